//! A text with its items, kept in step under edits.

mod details;
mod items;
mod positions;
mod segment;
mod structure;

use self::items::Items;
pub use self::segment::Segment;
use crate::lexer::{Lexer, TokenKind};
use crate::scanner::parse_item;
use crate::{ItemId, ItemKind, Problem, ScannedItem, Scanner, Span, SyntaxNode, SyntaxTree, Text};

/// How far past an edit the first attempt to rescan reads.
const FIRST_RESCAN_BYTES: usize = 2048;

/// The items that an edit reparsed, with the trees of those that parse.
pub struct Reparsed {
    pub removed: Vec<(ItemId, Option<SyntaxTree>)>,
    pub added: Vec<(ItemId, Option<SyntaxTree>)>,
}

/// The items that take the place of those that an edit touched.
struct Rescan {
    items: Vec<ScannedItem>,
    trees: Vec<Option<SyntaxTree>>,
    /// Where the replaced items end in the old text.
    old_end: usize,
}

#[derive(Default)]
pub struct ParsedText {
    text: Text,
    items: Items,
}

impl ParsedText {
    pub fn parse(text: &str) -> ParsedText {
        let whole = Segment::scan(text, Span::new(0, text.len()), 0, |_, _| {});
        ParsedText::from_segment(Text::new(text), whole)
    }

    /// The segment must cover the text. Items are numbered in order from 0.
    pub fn from_segment(text: Text, whole: Segment) -> ParsedText {
        ParsedText { text, items: Items::from_segment(whole) }
    }

    #[inline]
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// Spares the first edit the cost of building a rope.
    pub fn expect_edits(&mut self) {
        self.text.expect_edits();
    }

    pub fn item_count(&self) -> usize {
        self.items.positions().len()
    }

    #[inline]
    pub fn span(&self, item: ItemId) -> Span {
        self.items.positions().span(item)
    }

    #[inline]
    pub fn kind(&self, item: ItemId) -> ItemKind {
        self.items.positions().kind(item)
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.items.positions().from(0)
    }

    /// The items that overlap or touch `span`, in order.
    pub fn items_in(&self, span: Span) -> impl Iterator<Item = ItemId> {
        self.items
            .positions()
            .from(span.start)
            .take_while(move |&item| self.span(item).start <= span.end)
    }

    /// The items that end before `offset`, the nearest first.
    pub fn items_before(&self, offset: usize) -> impl Iterator<Item = ItemId> {
        self.items.positions().before(offset)
    }

    pub fn item_at(&self, offset: usize) -> Option<ItemId> {
        self.items_in(Span::new(offset, offset)).last()
    }

    /// The items of a kind that `wanted` accepts, in order, without a scan of the file.
    /// Axioms that parse are not among them.
    pub fn non_axioms(&self, wanted: impl Fn(ItemKind) -> bool) -> Vec<ItemId> {
        self.items.non_axioms(wanted)
    }

    /// Parses the item again. A broken item has no tree.
    pub fn tree(&self, item: ItemId) -> Option<SyntaxTree> {
        let ItemKind::Parsed(_) = self.kind(item) else { return None };
        parse_item(&self.text, self.span(item))
    }

    /// The IRIs in an item as they are written, also if it does not parse.
    pub fn names_in(&self, item: ItemId) -> Vec<(Span, String)> {
        if let Some(tree) = self.tree(item) {
            let names = tree.root().descendants().filter(|node| node.is_iri());
            return names.map(|node| (node.span(), node.text().to_owned())).collect();
        }
        let span = self.span(item);
        let text = self.text().slice(span);
        let mut lexer = Lexer::new(&text, 0);
        let tokens =
            std::iter::from_fn(|| Some(lexer.token()).filter(|token| token.kind != TokenKind::End));
        let names =
            tokens.filter(|token| matches!(token.kind, TokenKind::Name | TokenKind::FullIri));
        names
            .map(|token| (token.span.shifted(span.start), text[token.span.range()].to_owned()))
            .collect()
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = structure::problems(&self.text, &self.items);
        problems.extend(self.items.problems());
        problems.sort_by_key(|problem| problem.span);
        problems
    }

    pub fn edit(&mut self, span: Span, replacement: &str) -> Reparsed {
        let span = self.text.clamp(span);
        let growth = replacement.len() as isize - span.len() as isize;
        let restart = self.items.restart_offset(span.start);
        let mut text = self.text.clone();
        text.replace(span, replacement);

        let mut window = span.start - restart + replacement.len() + FIRST_RESCAN_BYTES;
        let Rescan { items, trees, old_end } = loop {
            match self.rescan(&text, Span::new(restart, restart + window), span.end, growth) {
                Some(result) => break result,
                None => window *= 4,
            }
        };
        let old = Span::new(restart, old_end);
        let removed = self.items.starting_in(old).map(|item| (item, self.tree(item))).collect();
        let added = self.items.splice(old, items, growth).into_iter().zip(trees).collect();
        self.text = text;
        Reparsed { removed, added }
    }

    /// Scans `window` of the new text until an item ends where an old one did, past the edit.
    /// Gives `None` if the window is too short.
    fn rescan(&self, text: &Text, window: Span, edit_end: usize, growth: isize) -> Option<Rescan> {
        let window = text.clamp(window);
        let is_cut_off = window.end < text.len();
        let source = text.slice(window);
        let mut scanner = Scanner::new(&source, 0, window.start);
        let mut old_ends =
            self.items.positions().from(edit_end).map(|item| self.span(item).end).peekable();
        let (mut items, mut trees) = (Vec::new(), Vec::new());
        while let Some(item) = scanner.next_item() {
            if is_cut_off && item.lookahead >= window.end {
                return None;
            }
            let end = item.span.end.saturating_add_signed(-growth);
            items.push(item);
            trees.push(scanner.root().map(SyntaxNode::to_tree));
            while old_ends.next_if(|&old_end| old_end < end).is_some() {}
            if old_ends.peek() == Some(&end) {
                return Some(Rescan { items, trees, old_end: end });
            }
        }
        (!is_cut_off).then_some(Rescan { items, trees, old_end: self.text.len() })
    }
}
