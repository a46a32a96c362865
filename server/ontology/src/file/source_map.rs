//! Where items and their parts stand in the user's text, in whichever syntax that is.

use owl_lsp_readers::Places;
use owl_lsp_syntax::{ItemId, Span, SyntaxNode, Text};
use owl_lsp_terms::{Category, Keyword, Term};

use super::content::IndexedText;
use super::original::Original;

#[derive(Clone, Copy)]
pub(super) struct SourceMap<'a> {
    pub content: &'a IndexedText,
    pub original: Option<&'a Original>,
}

impl<'a> SourceMap<'a> {
    pub fn text(self) -> &'a Text {
        self.original.map_or(self.content.parsed.text(), |original| &original.text)
    }

    pub fn header_span(self) -> Span {
        let header = self.content.outline(Keyword::Ontology).first().map(|&item| self.span(item));
        let span = header.unwrap_or_else(|| self.text().line_span(0));
        let line = self.text().line_span(self.text().line_of(span.start));
        Span::new(span.start, span.end.min(line.end).max(span.start))
    }

    pub fn span(self, item: ItemId) -> Span {
        let Some(original) = self.original else { return self.content.parsed.span(item) };
        let place =
            self.content.parsed.tree(item).and_then(|tree| original.places.of_item(tree.root()));
        place.unwrap_or_else(|| original.text.line_span(0))
    }

    pub fn spans_of(self, item: ItemId, subexpression: Term) -> Vec<Span> {
        let mut spans = Vec::new();
        let statement = self.original.map(|_| self.span(item));
        self.visit_occurrences(item, subexpression, |node| match statement {
            None => spans.push(node.span()),
            Some(statement) if node.category() == Category::Item => spans.push(statement),
            Some(statement) => spans.extend(Places::of_part(self.text(), statement, node)),
        });
        spans
    }

    pub fn argument_spans(self, item: ItemId, subexpression: Term) -> Vec<Span> {
        let mut spans = Vec::new();
        self.visit_occurrences(item, subexpression, |node| {
            if spans.is_empty() && self.original.is_none() {
                spans.extend(node.arguments().map(SyntaxNode::span));
            }
        });
        spans
    }

    fn visit_occurrences(self, item: ItemId, wanted: Term, mut visit: impl FnMut(SyntaxNode)) {
        let Some(tree) = self.content.parsed.tree(item) else { return };
        let mut lowering = self.content.lowering();
        if self.content.axiom(item).is_some() {
            lowering.term_visiting(tree.root(), &mut |node, term| {
                if term == wanted {
                    visit(node);
                }
            });
        } else {
            let names = tree.root().arguments().filter(|node| node.is_iri());
            names.filter(|node| lowering.name(node.text()) == Some(wanted)).for_each(visit);
        }
    }
}
