//! The requests about the text, which never wait for the reasoner.

mod navigation;
mod refresh;
mod structure;
mod typing;

use owl_lsp_ide::{CodeTag, DiagnosticCode};
use owl_lsp_syntax::{Encoding, Span};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

pub use self::refresh::Refresher;
use super::Backend;
use super::context::Context;

#[derive(Clone, Copy, Debug, Default)]
pub struct EditingFlags {
    snippets: bool,
    label_details: bool,
    nested_symbols: bool,
    token_ranges: bool,
    hint_refresh: bool,
    token_refresh: bool,
}

impl EditingFlags {
    pub fn new(client: &ClientCapabilities) -> EditingFlags {
        let text = client.text_document.clone().unwrap_or_default();
        let workspace = client.workspace.clone().unwrap_or_default();
        let item = text.completion.as_ref().and_then(|it| it.completion_item.as_ref());
        let symbols = text.document_symbol.as_ref();
        EditingFlags {
            hint_refresh: workspace.inlay_hint.and_then(|it| it.refresh_support) == Some(true),
            token_refresh: workspace.semantic_tokens.and_then(|it| it.refresh_support)
                == Some(true),
            snippets: item.and_then(|it| it.snippet_support) == Some(true),
            label_details: item.and_then(|it| it.label_details_support) == Some(true),
            nested_symbols: symbols.and_then(|it| it.hierarchical_document_symbol_support)
                == Some(true),
            token_ranges: text.semantic_tokens.as_ref().and_then(|it| it.requests.range)
                == Some(true),
        }
    }

    pub fn server_capabilities(self) -> ServerCapabilities {
        let characters = |list: &[&str]| Some(list.iter().map(|&it| it.to_owned()).collect());
        let work_done_progress_options = WorkDoneProgressOptions::default();
        let tokens = SemanticTokensOptions {
            legend: structure::legend(),
            range: Some(true),
            // Given the choice, editors ask for the whole file after each edit, whatever its size.
            full: Some(SemanticTokensFullOptions::Bool(!self.token_ranges)),
            ..Default::default()
        };
        ServerCapabilities {
            completion_provider: Some(CompletionOptions {
                trigger_characters: characters(&[":"]),
                ..Default::default()
            }),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: characters(&["("]),
                retrigger_characters: characters(&[" ", ")"]),
                ..Default::default()
            }),
            inlay_hint_provider: Some(OneOf::Left(true)),
            document_formatting_provider: Some(OneOf::Left(true)),
            document_range_formatting_provider: Some(OneOf::Left(true)),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_link_provider: Some(DocumentLinkOptions {
                resolve_provider: None,
                work_done_progress_options,
            }),
            rename_provider: Some(OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options,
            })),
            document_symbol_provider: Some(OneOf::Left(true)),
            workspace_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            semantic_tokens_provider: Some(tokens.into()),
            ..Default::default()
        }
    }
}

/// Editors strike out what is deprecated, and fade what can go.
pub fn tags(code: DiagnosticCode) -> Option<Vec<DiagnosticTag>> {
    Some(vec![match code.tag()? {
        CodeTag::Deprecated => DiagnosticTag::DEPRECATED,
        CodeTag::Unnecessary => DiagnosticTag::UNNECESSARY,
    }])
}

impl Backend {
    /// As `read`. A file in another syntax has no answer.
    fn read_text<T>(
        &self,
        document: &TextDocumentIdentifier,
        answer: impl FnOnce(Context<'_>) -> Option<T>,
    ) -> Result<Option<T>> {
        self.read(&document.uri, |cx| cx.view.root().is_functional().then(|| answer(cx))?)
    }

    fn read_at<T>(
        &self,
        place: &TextDocumentPositionParams,
        answer: impl FnOnce(Context<'_>, usize) -> Option<T>,
    ) -> Result<Option<T>> {
        self.read_text(&place.text_document, |cx| answer(cx, cx.offset(place.position)))
    }
}

/// The positions of offsets in ascending order. One pass over the text is far quicker than asking
/// the rope for each.
fn positions(cx: Context<'_>, offsets: &[usize]) -> Vec<Position> {
    let (Some(&first), Some(&last)) = (offsets.first(), offsets.last()) else { return Vec::new() };
    let text = cx.view.root().text().slice(Span::new(first, last));
    let (mut position, mut done) = (cx.range(Span::new(first, first)).start, 0);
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
        position.character += match cx.encoding {
            Encoding::Utf8 => passed.len(),
            Encoding::Utf16 => passed.encode_utf16().count(),
            Encoding::Utf32 => passed.chars().count(),
        } as u32;
        position
    };
    offsets.iter().map(advance).collect()
}
