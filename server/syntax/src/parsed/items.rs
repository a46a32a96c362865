//! A text's items: the positions of all, and the details of those that are not plain axioms.

use std::collections::BTreeMap;

use super::details::ItemDetails;
use super::positions::{ItemPositions, ItemRecord};
use super::segment::Segment;
use crate::{ItemId, ItemKind, Problem, ScannedItem, Span};

#[derive(Default)]
pub(super) struct Items {
    positions: ItemPositions,
    details: BTreeMap<ItemId, ItemDetails>,
}

impl Items {
    pub fn from_segment(whole: Segment) -> Items {
        let details = whole.details.into_iter().map(|(at, own)| (ItemId::from_index(at), own));
        Items { positions: ItemPositions::new(whole.records), details: details.collect() }
    }

    #[inline]
    pub fn positions(&self) -> &ItemPositions {
        &self.positions
    }

    /// The items of a kind that `wanted` accepts, in order. Axioms that parse are not among them.
    pub fn non_axioms(&self, wanted: impl Fn(ItemKind) -> bool) -> Vec<ItemId> {
        let mut items: Vec<ItemId> = self.details.keys().copied().collect();
        items.retain(|&item| {
            let kind = self.positions.kind(item);
            !kind.is_parsed_axiom() && wanted(kind)
        });
        items.sort_by_key(|&item| self.positions.span(item).start);
        items
    }

    /// The problems that lie within single items.
    pub fn problems(&self) -> impl Iterator<Item = Problem> {
        self.details.iter().flat_map(|(&item, details)| {
            let start = self.positions.span(item).start;
            details.problems.iter().map(move |problem| problem.moved(0, start))
        })
    }

    /// The end of the last item whose reading, like that of all before it, ignores `offset`.
    pub fn restart_offset(&self, offset: usize) -> usize {
        let affected_ends = self.details.iter().filter_map(|(&item, details)| {
            let span = self.positions.span(item);
            (span.start + details.lookahead >= offset).then_some(span.end)
        });
        let first = affected_ends.fold(offset, usize::min);
        self.positions.before(first).next().map_or(0, |item| self.positions.span(item).end)
    }

    pub fn starting_in(&self, span: Span) -> impl Iterator<Item = ItemId> {
        let start = |item| self.positions.span(item).start;
        let from_start = self.positions.from(span.start);
        from_start
            .take_while(move |&item| start(item) < span.end)
            .filter(move |&item| start(item) >= span.start)
    }

    /// Replaces the items that start in `old` by `new`, and moves all later ones by `growth`.
    pub fn splice(&mut self, old: Span, new: Vec<ScannedItem>, growth: isize) -> Vec<ItemId> {
        for item in Vec::from_iter(self.starting_in(old)) {
            self.details.remove(&item);
        }
        let records = Vec::from_iter(new.iter().map(|item| ItemRecord::new(item.span, item.kind)));
        let ids = self.positions.splice(old, &records, growth);
        for (&id, item) in ids.iter().zip(new) {
            self.details.extend(ItemDetails::of(item).map(|details| (id, details)));
        }
        ids
    }
}
