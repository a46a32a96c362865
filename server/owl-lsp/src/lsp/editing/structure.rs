//! Symbols, folding, selection ranges and semantic tokens.

use owl_lsp_ide::editing::folding::{self, Fold, FoldKind};
use owl_lsp_ide::editing::symbols::{self, EntitySymbol};
use owl_lsp_ide::editing::{navigation, tokens};
use owl_lsp_syntax::Span;
use owl_lsp_terms::EntityKind;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::lsp::backend::Backend;
use crate::lsp::context::DocumentContext;

/// Each range holds its parent, and clients' JSON readers refuse deep nesting.
const MOST_SELECTIONS: usize = 50;

pub fn outline(
    backend: &Backend,
    params: DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>> {
    backend.read(&params.text_document.uri, |cx| {
        let symbols = symbols::outline(cx.view).into_iter();
        let later_kinds = cx.client.later_outline_kinds;
        Some(match cx.client.nested_symbols {
            true => symbols.map(|it| document_symbol(cx, it)).collect::<Vec<_>>().into(),
            false => symbols
                .filter_map(|it| symbol_information(cx, it, later_kinds))
                .collect::<Vec<_>>()
                .into(),
        })
    })
}

pub fn find_symbols(
    backend: &Backend,
    params: WorkspaceSymbolParams,
) -> Result<Vec<SymbolInformation>> {
    let server = backend.server();
    let (mut found, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    for cx in server.host.workspace().open_files().filter_map(|file| server.context_of(file)) {
        for mut symbol in symbols::find(cx.view, &params.query) {
            // Editors filter by the name again, so it has to show what matched.
            let query = params.query.trim().to_lowercase();
            let name = symbol.name.to_lowercase();
            if !query.split_whitespace().all(|word| name.contains(word)) && symbol.name != symbol.id
            {
                symbol.name += &format!(" ({})", symbol.alias.as_ref().unwrap_or(&symbol.id));
            }
            if seen.insert(symbol.entity) {
                found.extend(symbol_information(cx, symbol, cx.client.later_search_kinds));
            }
        }
    }
    Ok(found)
}

pub fn folds(backend: &Backend, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
    let range = |fold: Fold| FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: match fold.kind {
            FoldKind::Region => None,
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
            FoldKind::Comment => Some(FoldingRangeKind::Comment),
        },
        ..Default::default()
    };
    backend.read_functional(&params.text_document, |cx| {
        Some(folding::folds(cx.view).into_iter().map(range).collect())
    })
}

pub fn selections(
    backend: &Backend,
    params: SelectionRangeParams,
) -> Result<Option<Vec<SelectionRange>>> {
    backend.read_functional(&params.text_document, |cx| {
        let nested = |&position| {
            let mut spans = navigation::selection(cx.view, cx.offset(position));
            if spans.len() > MOST_SELECTIONS {
                spans.drain(2..spans.len() - MOST_SELECTIONS + 2);
            }
            spans.into_iter().fold(None, |parent: Option<SelectionRange>, span| {
                Some(SelectionRange { range: cx.range(span), parent: parent.map(Box::new) })
            })
        };
        params.positions.iter().map(nested).collect()
    })
}

pub fn all_tokens(
    backend: &Backend,
    params: SemanticTokensParams,
) -> Result<Option<SemanticTokens>> {
    backend.read_functional(&params.text_document, |cx| {
        let length = cx.view.file().text().len();
        (length <= tokens::WIDEST_REQUEST).then(|| encoded_tokens(cx, Span::new(0, length)))
    })
}

pub fn tokens_in_range(
    backend: &Backend,
    params: SemanticTokensRangeParams,
) -> Result<Option<SemanticTokens>> {
    backend.read_functional(&params.text_document, |cx| {
        Some(encoded_tokens(cx, cx.span(params.range)))
    })
}

fn symbol_kind(kind: EntityKind, later_kinds: bool) -> SymbolKind {
    match kind {
        EntityKind::Class => SymbolKind::CLASS,
        EntityKind::ObjectProperty => SymbolKind::PROPERTY,
        EntityKind::DataProperty => SymbolKind::FIELD,
        _ if !later_kinds => SymbolKind::CONSTANT,
        EntityKind::AnnotationProperty => SymbolKind::KEY,
        EntityKind::Individual => SymbolKind::OBJECT,
        EntityKind::Datatype => SymbolKind::STRUCT,
    }
}

#[expect(deprecated, reason = "the field `deprecated` has to be named")]
fn document_symbol(cx: DocumentContext<'_>, symbol: EntitySymbol) -> DocumentSymbol {
    DocumentSymbol {
        detail: (symbol.id != symbol.name).then_some(symbol.id),
        name: symbol.name,
        kind: symbol_kind(symbol.kind, cx.client.later_outline_kinds),
        tags: symbol.deprecated.then(|| vec![SymbolTag::DEPRECATED]),
        deprecated: None,
        range: cx.range(symbol.extent),
        selection_range: cx.range(symbol.location.span),
        children: None,
    }
}

#[expect(deprecated, reason = "the field `deprecated` has to be named")]
fn symbol_information(
    cx: DocumentContext<'_>,
    symbol: EntitySymbol,
    later_kinds: bool,
) -> Option<SymbolInformation> {
    Some(SymbolInformation {
        container_name: (symbol.id != symbol.name).then_some(symbol.id),
        name: symbol.name,
        kind: symbol_kind(symbol.kind, later_kinds),
        tags: symbol.deprecated.then(|| vec![SymbolTag::DEPRECATED]),
        deprecated: None,
        location: cx.location(symbol.location)?,
    })
}

/// Standard types, so that every theme colours them. They are in the order of `EntityKind::ALL`.
pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: vec![
            SemanticTokenType::CLASS,
            SemanticTokenType::PROPERTY,
            SemanticTokenType::METHOD,
            SemanticTokenType::DECORATOR,
            SemanticTokenType::ENUM_MEMBER,
            SemanticTokenType::TYPE,
        ],
        token_modifiers: vec![
            SemanticTokenModifier::DECLARATION,
            SemanticTokenModifier::DEPRECATED,
            SemanticTokenModifier::DEFAULT_LIBRARY,
        ],
    }
}

fn encoded_tokens(cx: DocumentContext<'_>, span: Span) -> SemanticTokens {
    let tokens = tokens::tokens(cx.view, span);
    let offsets: Vec<usize> =
        tokens.iter().flat_map(|token| [token.span.start, token.span.end]).collect();
    let mut previous = Position::default();
    let encode = |(token, ends): (&tokens::EntityToken, &[Position])| {
        let (start, before) = (ends[0], std::mem::replace(&mut previous, ends[0]));
        SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character
                - if start.line == before.line { before.character } else { 0 },
            length: ends[1].character - start.character,
            token_type: token.kind as u32,
            token_modifiers_bitset: u32::from(token.is_declaration)
                | u32::from(token.is_deprecated) << 1
                | u32::from(token.is_built_in) << 2,
        }
    };
    let data = tokens.iter().zip(cx.positions(&offsets).chunks(2)).map(encode).collect();
    SemanticTokens { result_id: None, data }
}
