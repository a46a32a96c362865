//! What is kept of the few items that are not plain axioms.

use crate::{Problem, ScannedItem};

/// Offsets count from the item's start, so that they hold when it moves.
pub(super) struct ItemDetails {
    pub problems: Vec<Problem>,
    /// An edit up to this offset may change how the item is read.
    pub lookahead: usize,
}

impl ItemDetails {
    /// Nothing for an axiom without problems, whose reading ends with its own text.
    #[inline]
    pub fn of(item: ScannedItem) -> Option<ItemDetails> {
        let is_plain = item.kind.is_parsed_axiom()
            && item.problems.is_empty()
            && item.lookahead <= item.span.end;
        let start = item.span.start;
        (!is_plain).then(|| ItemDetails {
            problems: item.problems.iter().map(|problem| problem.moved(start, 0)).collect(),
            lookahead: item.lookahead - start,
        })
    }
}
