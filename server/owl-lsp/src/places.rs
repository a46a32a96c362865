//! Locations as LSP counts them, which the command line's JSON and HTML share.

use owl_lsp_ide::{Location, View, shorten};
use owl_lsp_ontology::FileId;
use owl_lsp_readers::functional;
use owl_lsp_render::html::{self, Excerpt, ExcerptRange};
use owl_lsp_render::{AxiomPart, RenderedProof};
use owl_lsp_syntax::{Encoding, Span, Text};
use tower_lsp::lsp_types::{Position, Range};

/// An axiom of 20,000 members is not quoted in full.
const LONGEST_QUOTE: usize = 2000;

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

/// "zoo.ofn:12:21", counted from 1 and in characters, as compilers do.
pub fn label(view: View<'_>, location: Location, file_name: &str) -> String {
    let start = range_of(view, location, Encoding::Utf32).start;
    format!("{file_name}:{}:{}", start.line + 1, start.character + 1)
}

/// The axiom as the user wrote it, or in functional syntax if they wrote another.
pub fn quote(view: View<'_>, axiom: owl_lsp_terms::Term) -> String {
    let written = view.locate_axiom(axiom).and_then(|location| {
        let file = view.project.file(location.file);
        file.is_functional().then(|| shorten(&file.text().slice(location.span), LONGEST_QUOTE))
    });
    let converted = || functional::with_prefixes(view.terms(), axiom, view.project.prefixes());
    written.unwrap_or_else(|| shorten(&converted(), LONGEST_QUOTE))
}

pub fn proof_page(
    view: View<'_>,
    title: &str,
    rendered: &[RenderedProof],
    encoding: Encoding,
    uri: &dyn Fn(FileId) -> String,
) -> String {
    html::page(title, rendered, &|place: AxiomPart| {
        let location = view.locate(place)?;
        let Range { start, end } = range_of(view, location, encoding);
        Some(Excerpt {
            label: label(view, location, &view.project.file(location.file).name()),
            uri: uri(location.file),
            range: ExcerptRange {
                start_line: start.line,
                start_column: start.character,
                end_line: end.line,
                end_column: end.character,
            },
            text: quote(view, place.axiom),
        })
    })
}
