//! Hover, with links to proofs for the clients that follow them.

use owl_lsp_ide::hover::{self, HoverFormat};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::backend::Backend;
use super::proofs;

pub fn hover(backend: &Backend, params: HoverParams) -> Result<Option<Hover>> {
    let TextDocumentPositionParams { text_document, position } =
        params.text_document_position_params;
    // The diagnostics must be those of the present text.
    backend.server().publish();
    backend.read(&text_document.uri, |cx| {
        let link = |goal| proofs::link(cx, goal);
        let results = cx.document.session().results();
        let format = cx.client.hover_format;
        let hover = hover::hover(
            cx.view,
            &results,
            cx.document.diagnostics(),
            cx.offset(position),
            format,
            &link,
        )?;
        let kind = match format {
            HoverFormat::Markdown => MarkupKind::Markdown,
            HoverFormat::PlainText => MarkupKind::PlainText,
        };
        let markup = MarkupContent { kind, value: hover.text };
        Some(Hover { contents: HoverContents::Markup(markup), range: Some(cx.range(hover.span)) })
    })
}
