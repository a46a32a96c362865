//! Locations as LSP counts them, which the command line's formats share.

use owl_lsp_ide::{Location, View};
use owl_lsp_syntax::{Encoding, Span, Text};
use tower_lsp::lsp_types::{Position, Range};

pub fn range(text: &Text, span: Span, encoding: Encoding) -> Range {
    let position = |offset| {
        let position = text.position(offset, encoding);
        Position::new(position.line, position.character)
    };
    Range::new(position(span.start), position(span.end))
}

pub fn range_of(view: View<'_>, location: Location, encoding: Encoding) -> Range {
    range(view.project.file(location.file).text(), location.span, encoding)
}

pub fn offset(text: &Text, position: Position, encoding: Encoding) -> usize {
    let Position { line, character } = position;
    text.offset(owl_lsp_syntax::Position { line, character }, encoding)
}

pub fn span(text: &Text, range: Range, encoding: Encoding) -> Span {
    let (start, end) = (offset(text, range.start, encoding), offset(text, range.end, encoding));
    Span { start: start.min(end), end: start.max(end) }
}
