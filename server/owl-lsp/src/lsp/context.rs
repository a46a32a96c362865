//! One open document, with the conversions between the analysis's places and LSP's.

use owl_lsp_ide::host::OpenDocument;
use owl_lsp_ide::{QuickFix, Severity, View};
use owl_lsp_ontology::FileId;
use owl_lsp_syntax::{Encoding, Span};
use tower_lsp::lsp_types::*;

use super::capabilities::ClientFlags;
use super::server::Server;
use crate::places;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub view: View<'a>,
    pub document: &'a OpenDocument,
    pub client: ClientFlags,
    pub encoding: Encoding,
    server: &'a Server,
}

impl<'a> Context<'a> {
    pub fn new(server: &'a Server, file: FileId) -> Option<Context<'a>> {
        let (document, view) = server.host.document(file)?;
        Some(Context {
            view,
            document,
            client: server.client,
            encoding: server.client.encoding(),
            server,
        })
    }

    pub fn offset(self, position: Position) -> usize {
        places::offset(self.view.root().text(), position, self.encoding)
    }

    pub fn span(self, range: Range) -> Span {
        places::span(self.view.root().text(), range, self.encoding)
    }

    pub fn range(self, span: Span) -> Range {
        places::range(self.view.root().text(), span, self.encoding)
    }

    pub fn uri(self, file: FileId) -> Option<Url> {
        let on_disk = || Url::from_file_path(self.view.project.file(file).path()?).ok();
        self.server.uris.get(&file).cloned().or_else(on_disk)
    }

    pub fn location(self, location: owl_lsp_ide::Location) -> Option<Location> {
        let range = places::range_of(self.view, location, self.encoding);
        Some(Location::new(self.uri(location.file)?, range))
    }

    pub fn diagnostic(self, diagnostic: &owl_lsp_ide::Diagnostic) -> Diagnostic {
        let related = diagnostic.related.iter().enumerate().filter_map(|(index, related)| {
            let message = match diagnostic.justification {
                Some(_) => format!("{}. {}", index + 1, related.message),
                None => related.message.clone(),
            };
            Some(DiagnosticRelatedInformation {
                location: self.location(related.location)?,
                message,
            })
        });
        Diagnostic {
            range: self.range(diagnostic.location.span),
            severity: Some(match diagnostic.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(diagnostic.code.to_string())),
            source: Some("owl-lsp".into()),
            message: diagnostic.message.clone(),
            tags: super::editing::tags(diagnostic.code),
            related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
            ..Default::default()
        }
    }

    pub fn quick_fix(self, fix: QuickFix, mends: &owl_lsp_ide::Diagnostic) -> CodeAction {
        let edits =
            fix.edits.into_iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text));
        let changes = self.uri(self.view.project.root()).map(|uri| (uri, edits.collect()));
        CodeAction {
            title: fix.title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![self.diagnostic(mends)]),
            edit: Some(WorkspaceEdit::new(changes.into_iter().collect())),
            is_preferred: Some(fix.preferred),
            ..Default::default()
        }
    }
}
