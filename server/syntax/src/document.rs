//! A text with its items, kept in step under edits.

use std::collections::BTreeMap;

use owl_lsp_terms::Keyword;

use crate::items::{Items, Slot};
use crate::{ItemId, ItemKind, Problem, ScannedItem, Scanner, Span, SyntaxNode, SyntaxTree, Text};

/// What the few items that are not plain axioms need. Offsets count from the item's start.
struct Remarks {
    problems: Vec<Problem>,
    horizon: usize,
}

impl Remarks {
    fn of(item: ScannedItem) -> Option<Remarks> {
        let is_plain = matches!(item.kind, ItemKind::Parsed(keyword) if keyword.is_axiom());
        let start = item.span.start;
        (!is_plain || !item.problems.is_empty() || item.horizon > item.span.end).then(|| Remarks {
            problems: item.problems.iter().map(|problem| problem.moved(start, 0)).collect(),
            horizon: item.horizon - start,
        })
    }
}

/// The items of one stretch of a text. Stretches can be scanned in parallel.
pub struct Segment {
    slots: Vec<Slot>,
    remarks: Vec<(usize, Remarks)>,
    first_start: usize,
    next_start: usize,
}

impl Segment {
    /// Scans the items that start in `span`, and shows `visit` each with its index and its tree.
    pub fn scan(
        text: &str,
        span: Span,
        expected_items: usize,
        mut visit: impl FnMut(usize, Option<SyntaxNode>),
    ) -> Segment {
        let (first_start, next_start) = (text.len(), text.len());
        let mut segment = Segment {
            slots: Vec::with_capacity(expected_items),
            remarks: Vec::new(),
            first_start,
            next_start,
        };
        let mut scanner = Scanner::new(text, span.start, 0);
        while let Some(item) = scanner.next_item() {
            segment.first_start = segment.first_start.min(item.span.start);
            if item.span.start >= span.end {
                segment.next_start = item.span.start;
                break;
            }
            let index = segment.slots.len();
            visit(index, scanner.root());
            segment.slots.push(Slot::new(item.span, item.kind));
            segment.remarks.extend(Remarks::of(item).map(|remarks| (index, remarks)));
        }
        segment
    }

    /// False if `next` started in the middle of an item, such as inside a long string.
    pub fn meets(&self, next: &Segment) -> bool {
        self.next_start == next.first_start
    }
}

/// The items that an edit reparsed, with the trees of those that parse.
pub struct Reparsed {
    pub removed: Vec<(ItemId, Option<SyntaxTree>)>,
    pub added: Vec<(ItemId, Option<SyntaxTree>)>,
}

#[derive(Default)]
pub struct ParsedText {
    text: Text,
    items: Items,
    remarks: BTreeMap<ItemId, Remarks>,
}

impl ParsedText {
    pub fn parse(text: &str) -> ParsedText {
        let whole = Segment::scan(text, Span::new(0, text.len()), 0, |_, _| {});
        ParsedText::from_segments(Text::new(text), vec![whole])
    }

    /// The segments must meet and cover the text. Items are numbered in order from 0.
    pub fn from_segments(text: Text, segments: Vec<Segment>) -> ParsedText {
        let (mut slots, mut remarks) = (Vec::new(), BTreeMap::new());
        for segment in segments {
            let first = slots.len();
            for (index, remark) in segment.remarks {
                remarks.insert(ItemId::from_index(first + index), remark);
            }
            if first == 0 {
                slots = segment.slots;
            } else {
                slots.extend(segment.slots);
            }
        }
        ParsedText { text, items: Items::new(slots), remarks }
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    /// Spares the first edit the cost of building a rope.
    pub fn expect_edits(&mut self) {
        self.text.expect_edits();
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn span(&self, item: ItemId) -> Span {
        self.items.span(item)
    }

    pub fn kind(&self, item: ItemId) -> ItemKind {
        self.items.kind(item)
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.items.from(0)
    }

    /// The items that overlap or touch `span`, in order.
    pub fn items_in(&self, span: Span) -> impl Iterator<Item = ItemId> {
        self.items.from(span.start).take_while(move |&item| self.span(item).start <= span.end)
    }

    /// The items that end before `offset`, the nearest first.
    pub fn items_before(&self, offset: usize) -> impl Iterator<Item = ItemId> {
        self.items.before(offset)
    }

    pub fn item_at(&self, offset: usize) -> Option<ItemId> {
        self.items_in(Span::new(offset, offset)).last()
    }

    /// The items of a kind that `wanted` accepts, in order, without a scan of the file.
    /// Axioms that parse are not among them.
    pub fn outline(&self, wanted: impl Fn(ItemKind) -> bool) -> Vec<ItemId> {
        let is_axiom =
            |kind| matches!(kind, ItemKind::Parsed(keyword) if Keyword::is_axiom(keyword));
        let mut items: Vec<ItemId> = self.remarks.keys().copied().collect();
        items.retain(|&item| !is_axiom(self.kind(item)) && wanted(self.kind(item)));
        items.sort_by_key(|&item| self.span(item).start);
        items
    }

    /// Parses the item again. A broken item has no tree.
    pub fn tree(&self, item: ItemId) -> Option<SyntaxTree> {
        let ItemKind::Parsed(_) = self.kind(item) else { return None };
        let span = self.span(item);
        let text = self.text.slice(span);
        let mut scanner = Scanner::new(&text, 0, span.start);
        scanner.next_item()?;
        scanner.root().map(SyntaxNode::to_tree)
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = crate::structure::problems(self);
        for (&item, remarks) in &self.remarks {
            let start = self.span(item).start;
            problems.extend(remarks.problems.iter().map(|problem| problem.moved(0, start)));
        }
        problems.sort_by_key(|problem| problem.span);
        problems
    }

    pub fn edit(&mut self, span: Span, replacement: &str) -> Reparsed {
        let span = self.text.clamp(span);
        let growth = replacement.len() as isize - span.len() as isize;
        let restart = self.restart_offset(span.start);
        let mut text = self.text.clone();
        text.replace(span, replacement);

        let mut window = span.start - restart + replacement.len() + 2048;
        let (scanned, old_end) = loop {
            match self.rescan(&text, Span::new(restart, restart + window), span.end, growth) {
                Some(result) => break result,
                None => window *= 4,
            }
        };
        let old = Span::new(restart, old_end);
        let replaced =
            self.items_in(old).filter(|&item| (restart..old_end).contains(&self.span(item).start));
        let removed: Vec<_> = replaced.map(|item| (item, self.tree(item))).collect();
        for (item, _) in &removed {
            self.remarks.remove(item);
        }
        let slots: Vec<Slot> =
            scanned.iter().map(|(item, _)| Slot::new(item.span, item.kind)).collect();
        let mut added = Vec::new();
        for (id, (item, tree)) in self.items.splice(old, &slots, growth).into_iter().zip(scanned) {
            self.remarks.extend(Remarks::of(item).map(|remarks| (id, remarks)));
            added.push((id, tree));
        }
        self.text = text;
        Reparsed { removed, added }
    }

    /// The end of the last item whose reading, like that of all before it, ignores `offset`.
    fn restart_offset(&self, offset: usize) -> usize {
        let spans = self.remarks.iter().map(|(&item, remarks)| (self.span(item), remarks.horizon));
        let affected = spans.filter(|(span, horizon)| span.start + horizon >= offset);
        let first = affected.map(|(span, _)| span.end).fold(offset, usize::min);
        self.items.before(first).next().map_or(0, |item| self.span(item).end)
    }

    /// Scans `window` of the new text until an item ends where an old one did, past the edit.
    /// Gives the items and that end in the old text, or `None` if the window is too short.
    fn rescan(&self, text: &Text, window: Span, edit_end: usize, growth: isize) -> Option<Rescan> {
        let window = text.clamp(window);
        let is_cut_off = window.end < text.len();
        let source = text.slice(window);
        let mut scanner = Scanner::new(&source, 0, window.start);
        let mut old_ends = self.items.from(edit_end).map(|item| self.span(item).end).peekable();
        let mut scanned = Vec::new();
        while let Some(item) = scanner.next_item() {
            if is_cut_off && item.horizon >= window.end {
                return None;
            }
            let end = item.span.end.saturating_add_signed(-growth);
            scanned.push((item, scanner.root().map(SyntaxNode::to_tree)));
            while old_ends.next_if(|&old_end| old_end < end).is_some() {}
            if old_ends.peek() == Some(&end) {
                return Some((scanned, end));
            }
        }
        (!is_cut_off).then_some((scanned, self.text.len()))
    }
}

type Rescan = (Vec<(ScannedItem, Option<SyntaxTree>)>, usize);
