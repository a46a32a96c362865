//! One open document, with the conversions between the analysis's places and LSP's.

use owl_lsp_ide::host::{Host, OpenDocument};
use owl_lsp_ide::questions::parse;
use owl_lsp_ide::{CodeTag, Replacement, Severity, View};
use owl_lsp_ontology::FileId;
use owl_lsp_syntax::{Encoding, Span};
use owl_lsp_terms::Term;
use tower_lsp::lsp_types::*;

use super::client::ClientFlags;
use super::protocol::{DocumentEdit, TermParams};
use super::uris::DocumentUris;
use crate::positions;

#[derive(Clone, Copy)]
pub struct DocumentContext<'a> {
    pub view: View<'a>,
    pub document: OpenDocument<'a>,
    pub client: ClientFlags,
    pub encoding: Encoding,
    pub host: &'a Host,
    pub uris: &'a DocumentUris,
}

impl DocumentContext<'_> {
    pub fn offset(self, position: Position) -> usize {
        positions::offset(self.view.file().text(), position, self.encoding)
    }

    pub fn span(self, range: Range) -> Span {
        positions::span(self.view.file().text(), range, self.encoding)
    }

    pub fn range(self, span: Span) -> Range {
        positions::range(self.view.file().text(), span, self.encoding)
    }

    /// The positions of offsets in ascending order. One pass over the text is far quicker than
    /// asking the rope for each.
    pub fn positions(self, offsets: &[usize]) -> Vec<Position> {
        let (Some(&first), Some(&last)) = (offsets.first(), offsets.last()) else {
            return Vec::new();
        };
        let text = self.view.file().text().slice(Span::new(first, last));
        let (mut position, mut done) = (self.range(Span::new(first, first)).start, 0);
        let advance = |&offset: &usize| {
            let mut passed = &text[done..offset - first];
            done = offset - first;
            if let Some(last_break) = passed.rfind(['\n', '\r']) {
                let count = |wanted| passed.bytes().filter(|&byte| byte == wanted).count();
                let pairs = if count(b'\r') > 0 { passed.matches("\r\n").count() } else { 0 };
                position =
                    Position::new(position.line + (count(b'\n') + count(b'\r') - pairs) as u32, 0);
                passed = &passed[last_break + 1..];
            }
            position.character += match self.encoding {
                Encoding::Utf8 => passed.len(),
                Encoding::Utf16 => passed.encode_utf16().count(),
                Encoding::Utf32 => passed.chars().count(),
            } as u32;
            position
        };
        offsets.iter().map(advance).collect()
    }

    /// The error is a sentence for the user.
    pub fn term(self, params: &TermParams) -> Result<Term, String> {
        let at = |position| Some(self.view.file().entity_at(self.offset(position))?.0);
        match &params.term {
            Some(name) => parse::entity(self.view, name),
            None => params.position.and_then(at).ok_or_else(|| "there is no term here".to_owned()),
        }
    }

    pub fn uri(self, file: FileId) -> Option<Url> {
        let project = self.view.project;
        let on_disk = || self.uris.beside(project.focus().id(), project.file(file).path()?);
        self.uris.of(file).cloned().or_else(on_disk)
    }

    pub fn location(self, location: owl_lsp_ide::Location) -> Option<Location> {
        let range = positions::range_of(self.view, location, self.encoding);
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
            range: positions::range_of(self.view, diagnostic.location, self.encoding),
            severity: Some(match diagnostic.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(diagnostic.code.to_string())),
            source: Some("owl-lsp".into()),
            message: diagnostic.message.clone(),
            tags: diagnostic.code.tag().map(|tag| vec![lsp_tag(tag)]),
            related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
            ..Default::default()
        }
    }

    pub fn document_edit(self, file: FileId, edits: Vec<Replacement>) -> Option<DocumentEdit> {
        let version = self.host.document(file).map(|(document, _)| document.version());
        Some(DocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier {
                uri: self.uri(file)?,
                version,
            },
            edits: self.text_edits(file, edits),
        })
    }

    pub fn text_edits(self, file: FileId, edits: Vec<Replacement>) -> Vec<TextEdit> {
        let text = self.view.project.file(file).text();
        let edit = |edit: Replacement| {
            TextEdit::new(positions::range(text, edit.span, self.encoding), edit.text)
        };
        edits.into_iter().map(edit).collect()
    }
}

fn lsp_tag(tag: CodeTag) -> DiagnosticTag {
    match tag {
        CodeTag::Deprecated => DiagnosticTag::DEPRECATED,
        CodeTag::Unnecessary => DiagnosticTag::UNNECESSARY,
    }
}
