//! Definitions, references, highlights, links and rename.

use owl_lsp_ide::editing::navigation::{self, ImportLink, Occurrence};
use owl_lsp_ide::editing::rename::{self, FileEdits};
use owl_lsp_ontology::File;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::{Backend, Context};
use crate::lsp::failure;
use crate::places;

impl Backend {
    pub fn definition(&self, params: GotoDefinitionParams) -> Result<Option<Location>> {
        self.read_at(&params.text_document_position_params, |cx, offset| {
            cx.location(navigation::definition(cx.view, offset)?)
        })
    }

    pub fn find_references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.read_at(&params.text_document_position, |cx, offset| {
            let (entity, _) = cx.view.root().entity_at(offset)?;
            let found = navigation::references(&related_files(cx), entity).into_iter();
            let wanted =
                found.filter(|it| params.context.include_declaration || !it.is_declaration);
            Some(wanted.filter_map(|it| cx.location(it.location)).collect())
        })
    }

    pub fn highlights(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.read_at(&params.text_document_position_params, |cx, offset| {
            let highlight = |found: Occurrence| DocumentHighlight {
                range: cx.range(found.location.span),
                kind: Some(match found.is_declaration {
                    true => DocumentHighlightKind::WRITE,
                    false => DocumentHighlightKind::READ,
                }),
            };
            Some(navigation::highlights(cx.view, offset).into_iter().map(highlight).collect())
        })
    }

    pub fn links(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.read_text(&params.text_document, |cx| {
            let link = |ImportLink { span, target: file }| DocumentLink {
                range: cx.range(span),
                target: cx.uri(file),
                tooltip: Some(format!("Open {}", cx.view.project.file(file).name())),
                data: None,
            };
            Some(navigation::links(cx.view).into_iter().map(link).collect())
        })
    }

    pub fn rename_target(&self, params: TextDocumentPositionParams) -> Result<Option<Range>> {
        let target = self.read_at(&params, |cx, offset| {
            cx.view.root().entity_at(offset)?;
            Some(rename::target(cx.view, offset).map(|(_, span)| cx.range(span)))
        });
        target?.transpose().map_err(failure)
    }

    pub fn rename_entity(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let place = &params.text_document_position;
        let Some(file) = self.server().file(&place.text_document.uri) else { return Ok(None) };
        let importers = self.server().host.load_importers(file);
        let outcome = self.read_at(place, |cx, offset| {
            let renaming = rename::rename(cx.view, &related_files(cx), offset, &params.new_name);
            Some(renaming.map(|renaming| {
                let unchanged =
                    renaming.unchanged.iter().map(|&id| cx.view.project.file(id).name());
                (workspace_edit(cx, &renaming), unchanged.collect::<Vec<_>>())
            }))
        });
        self.change(|server| server.host.unload(importers));
        let Some((edit, unchanged)) = outcome?.transpose().map_err(failure)? else {
            return Ok(None);
        };
        if !unchanged.is_empty() {
            let files = unchanged.join(", ");
            let message =
                format!("The old IRI stays in {files}: only functional syntax is edited.");
            self.server().show(MessageType::WARNING, message);
        }
        Ok(Some(edit))
    }
}

fn workspace_edit(cx: Context<'_>, renaming: &rename::Renaming) -> WorkspaceEdit {
    let changes = renaming.edits.iter().filter_map(|FileEdits { file, replacements: edits }| {
        let text = cx.view.project.file(*file).text();
        let edits = edits.iter().map(|edit| {
            TextEdit::new(places::range(text, edit.span, cx.encoding), edit.text.clone())
        });
        Some((cx.uri(*file)?, edits.collect()))
    });
    WorkspaceEdit::new(changes.collect())
}

/// The document's imports, and those of every known file that imports it. It comes first.
fn related_files<'a>(cx: Context<'a>) -> Vec<&'a File> {
    let root = cx.view.project.root();
    let projects = [cx.view.project].into_iter().chain(cx.view.project.all_projects());
    let mut seen = rustc_hash::FxHashSet::default();
    let files =
        projects.filter(|project| project.files().contains(&root)).flat_map(|it| it.each_file());
    files.filter(|file| seen.insert(file.id())).collect()
}
