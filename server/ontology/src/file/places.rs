//! A reading's statements as items, with places that follow the edits of the text.

use std::ops::Range;
use std::sync::OnceLock;

use owl_lsp_readers::reading::{CompactSpan, Occurrence, Statement, Statements, TextEdit};
use owl_lsp_syntax::{ItemId, Span, Text};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

const ITEMS_IN_BLOCK: usize = 256;

/// An item's id is its position. A removed item keeps its room, and a new one comes last.
#[derive(Default)]
pub(super) struct PlacedStatements {
    statements: Statements,
    /// Made on first use, since only an editor needs them.
    blocks: OnceLock<Vec<Block>>,
    /// It may end before the last item.
    is_removed: Vec<bool>,
    removed_count: usize,
    /// The items of which an edit has changed some text.
    touched: FxHashSet<ItemId>,
}

/// Readers give statements in about the order of the text. So neighbours can be passed over
/// together by a search, and moved together by an edit.
struct Block {
    /// Holds all places of its items.
    extent: Span,
    /// To be added to those places as they are stored.
    shift: isize,
}

/// An edit, and the places whose meaning it may change.
#[derive(Clone, Copy)]
pub(super) struct PlacedEdit {
    pub edit: TextEdit,
    /// What was replaced, and a byte more at each end where a name would now run on.
    disturbed: Span,
}

impl PlacedEdit {
    /// `text` is that after the edit.
    pub fn new(edit: TextEdit, text: &Text) -> PlacedEdit {
        let TextEdit { replaced, new_end } = edit;
        let runs_on = |at: usize| {
            let byte = text.slice(Span::new(at, at + 1));
            usize::from(at < text.len() && !byte.starts_with([' ', '\t', '\n', '\r']))
        };
        let start = replaced.start.saturating_sub(runs_on(replaced.start));
        let end = replaced.end + new_end.checked_sub(1).map_or(0, runs_on);
        PlacedEdit { edit, disturbed: Span::new(start, end) }
    }

    pub fn touches(self, span: Span) -> bool {
        span.start < self.disturbed.end && self.disturbed.start < span.end
    }
}

fn shifted(span: impl Into<Span>, shift: isize) -> Span {
    let Span { start, end } = span.into();
    Span::new(start.wrapping_add_signed(shift), end.wrapping_add_signed(shift))
}

fn hull(a: Span, b: Span) -> Span {
    Span::new(a.start.min(b.start), a.end.max(b.end))
}

fn all_occurrences(statement: Statement<'_>) -> impl Iterator<Item = &Occurrence> {
    statement.occurrences.iter().chain(statement.further_names)
}

impl PlacedStatements {
    pub fn new(statements: Statements) -> PlacedStatements {
        PlacedStatements { statements, ..PlacedStatements::default() }
    }

    /// Its places are as they are stored, and so may be out of date.
    pub fn get(&self, item: ItemId) -> Statement<'_> {
        self.statements.get(item.index())
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.items_among(0..self.statements.len())
    }

    fn items_among(&self, positions: Range<usize>) -> impl Iterator<Item = ItemId> {
        positions.filter(|&it| self.is_removed.get(it) != Some(&true)).map(ItemId::from_index)
    }

    /// Whether so many items were removed that reading afresh would free much.
    pub fn is_mostly_removed(&self) -> bool {
        const FEW: usize = 1 << 16;
        self.removed_count > FEW.max(self.statements.len() / 2)
    }

    pub fn touched(&self) -> &FxHashSet<ItemId> {
        &self.touched
    }

    fn shift(&self, item: ItemId) -> isize {
        self.blocks.get().map_or(0, |blocks| blocks[item.index() / ITEMS_IN_BLOCK].shift)
    }

    pub fn span(&self, item: ItemId) -> Span {
        shifted(self.get(item).span, self.shift(item))
    }

    /// Of the axiom's parts, but for those that an edit has touched.
    pub fn occurrences(&self, item: ItemId) -> impl Iterator<Item = (Term, Span)> {
        self.placed(item, self.get(item).occurrences.iter())
    }

    pub fn with_further_names(&self, item: ItemId) -> impl Iterator<Item = (Term, Span)> {
        self.placed(item, all_occurrences(self.get(item)))
    }

    fn placed<'a>(
        &self,
        item: ItemId,
        occurrences: impl Iterator<Item = &'a Occurrence>,
    ) -> impl Iterator<Item = (Term, Span)> {
        let (shift, is_touched) = (self.shift(item), self.touched.contains(&item));
        let placed = occurrences.map(move |it| (it.term, shifted(it.span, shift)));
        placed.filter(move |(_, span)| !(is_touched && span.is_empty()))
    }

    /// Whether `item` is `statement` in all respects.
    pub fn is_same(&self, item: ItemId, statement: Statement) -> bool {
        let (own, places) = (self.get(item), all_occurrences(statement));
        (own.axiom, own.annotations, own.occurrences.len(), self.span(item))
            == (statement.axiom, statement.annotations, statement.occurrences.len(), statement.span)
            && self.with_further_names(item).eq(places.map(|it| (it.term, it.span.into())))
    }

    /// All that have a place which touches one of `spans`, and some others. The spans are in order.
    pub fn items_near<'a>(&'a self, spans: &'a [Span]) -> impl Iterator<Item = ItemId> {
        let is_near = |block: &Block| {
            let next = spans.partition_point(|span| span.end < block.extent.start);
            spans.get(next).is_some_and(|span| span.start <= block.extent.end)
        };
        let near = self.blocks().iter().enumerate().filter(move |(_, block)| is_near(block));
        near.flat_map(|(number, _)| self.items_among(self.positions(number)))
    }

    fn positions(&self, block: usize) -> Range<usize> {
        block * ITEMS_IN_BLOCK..self.statements.len().min((block + 1) * ITEMS_IN_BLOCK)
    }

    fn blocks(&self) -> &[Block] {
        let count = self.statements.len().div_ceil(ITEMS_IN_BLOCK);
        self.blocks.get_or_init(|| (0..count).map(|number| self.measure(number)).collect())
    }

    /// For a block whose places are stored as they are.
    fn measure(&self, block: usize) -> Block {
        let extents = self.positions(block).map(|position| self.extent(position));
        Block { extent: extents.reduce(hull).unwrap_or_default(), shift: 0 }
    }

    fn extent(&self, position: usize) -> Span {
        let statement = self.statements.get(position);
        all_occurrences(statement).map(|it| it.span.into()).fold(statement.span, hull)
    }

    fn take_blocks(&mut self) -> Vec<Block> {
        self.blocks();
        self.blocks.take().unwrap_or_default()
    }

    /// An occurrence that the edit touches becomes empty, and counts no more.
    pub fn follow(&mut self, placed: PlacedEdit) {
        let (edit, mut blocks) = (placed.edit, self.take_blocks());
        for (number, block) in blocks.iter_mut().enumerate() {
            if block.extent.start > placed.disturbed.end {
                block.extent = edit.moved(block.extent);
                block.shift += edit.new_end as isize - edit.replaced.end as isize;
            } else if block.extent.end >= placed.disturbed.start {
                self.positions(number).for_each(|it| self.move_item(it, block.shift, placed));
                *block = self.measure(number);
            }
        }
        self.blocks = blocks.into();
    }

    fn move_item(&mut self, position: usize, shift: isize, placed: PlacedEdit) {
        let mut is_touched = false;
        let mut follow = |place: &mut CompactSpan| {
            let old = shifted(*place, shift);
            *place = placed.edit.moved(old).into();
            is_touched |= placed.touches(old);
            placed.touches(old)
        };
        let (span, occurrences) = self.statements.places_mut(position);
        follow(span);
        for Occurrence { span, .. } in occurrences {
            if follow(span) {
                span.end = span.start;
            }
        }
        if is_touched && self.is_removed.get(position) != Some(&true) {
            self.touched.insert(ItemId::from_index(position));
        }
    }

    pub fn remove(&mut self, item: ItemId) {
        self.is_removed.resize(self.statements.len(), false);
        self.is_removed[item.index()] = true;
        self.removed_count += 1;
        self.touched.remove(&item);
    }

    pub fn push(&mut self, statement: Statement) -> ItemId {
        let (position, mut blocks) = (self.statements.len(), self.take_blocks());
        let number = position / ITEMS_IN_BLOCK;
        let shift = blocks.get(number).map_or(0, |block| block.shift);
        for earlier in self.positions(number).filter(|_| shift != 0) {
            let (span, occurrences) = self.statements.places_mut(earlier);
            let places = occurrences.iter_mut().map(|it| &mut it.span).chain([span]);
            places.for_each(|place| *place = shifted(*place, shift).into());
        }
        self.statements.push_moved(statement, |span| span);
        let extent = self.extent(position);
        let extent = blocks.drain(number..).map(|block| block.extent).fold(extent, hull);
        blocks.push(Block { extent, shift: 0 });
        self.blocks = blocks.into();
        ItemId::from_index(position)
    }
}
