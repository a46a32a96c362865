//! Definitions, references, highlights, links and rename.

use owl_lsp_ide::editing::navigation::{self, EntityOccurrence, ImportLink, related_files};
use owl_lsp_ide::editing::rename::{self, FileEdits};
use owl_lsp_render::markdown;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::lsp::backend::Backend;
use crate::lsp::context::DocumentContext;
use crate::lsp::edits::workspace_edit;
use crate::lsp::errors::failure;

pub fn definition(backend: &Backend, params: GotoDefinitionParams) -> Result<Option<Location>> {
    backend.read_at(&params.text_document_position_params, |cx, offset| {
        cx.location(navigation::definition(cx.view, offset)?)
    })
}

pub fn find_references(
    backend: &Backend,
    params: ReferenceParams,
) -> Result<Option<Vec<Location>>> {
    backend.read_at(&params.text_document_position, |cx, offset| {
        let (entity, _) = cx.view.file().entity_at(offset)?;
        let found = navigation::references(&related_files(cx.view), entity).into_iter();
        let wanted = found.filter(|it| params.context.include_declaration || !it.is_declaration);
        Some(wanted.filter_map(|it| cx.location(it.location)).collect())
    })
}

pub fn highlights(
    backend: &Backend,
    params: DocumentHighlightParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    backend.read_at(&params.text_document_position_params, |cx, offset| {
        let highlight = |found: EntityOccurrence| DocumentHighlight {
            range: cx.range(found.location.span),
            kind: Some(match found.is_declaration {
                true => DocumentHighlightKind::WRITE,
                false => DocumentHighlightKind::READ,
            }),
        };
        Some(navigation::highlights(cx.view, offset).into_iter().map(highlight).collect())
    })
}

pub fn links(backend: &Backend, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
    backend.read(&params.text_document.uri, |cx| {
        let link = |ImportLink { span, target: file }| DocumentLink {
            range: cx.range(span),
            target: cx.uri(file),
            tooltip: Some(link_tooltip(&cx.view.project.file(file).name())),
            data: None,
        };
        Some(navigation::links(cx.view).into_iter().map(link).collect())
    })
}

/// VS Code puts it into trusted Markdown, and other editors would show the escapes.
fn link_tooltip(file_name: &str) -> String {
    let is_plain = markdown::escape(file_name) == file_name;
    format!("Open {}", if is_plain { file_name } else { "the import" })
}

pub fn rename_target(
    backend: &Backend,
    params: TextDocumentPositionParams,
) -> Result<Option<Range>> {
    let target = backend.read_at(&params, |cx, offset| {
        rename::name_at(cx.view, offset)?;
        Some(rename::target(cx.view, offset).map(|(_, span)| cx.range(span)))
    });
    target?.transpose().map_err(failure)
}

pub fn rename_entity(backend: &Backend, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let place = &params.text_document_position;
    let Some(file) = backend.server().file(&place.text_document.uri) else { return Ok(None) };
    let importers = backend.server().host.load_importers(file);
    let outcome = backend.read_at(place, |cx, offset| {
        let renaming = rename::rename(cx.view, &related_files(cx.view), offset, &params.new_name);
        Some(renaming.map(|renaming| (renaming.warning(cx.view), renaming_edit(cx, renaming))))
    });
    backend.change(|server| server.host.unload(importers));
    let Some((warning, edit)) = outcome?.transpose().map_err(failure)? else {
        return Ok(None);
    };
    if let Some(message) = warning {
        backend.server().show(MessageType::WARNING, message);
    }
    Ok(Some(edit))
}

fn renaming_edit(cx: DocumentContext<'_>, renaming: rename::Renaming) -> WorkspaceEdit {
    let edit = |FileEdits { file, replacements }| cx.document_edit(file, replacements);
    workspace_edit(cx.client, renaming.edits.into_iter().filter_map(edit))
}
