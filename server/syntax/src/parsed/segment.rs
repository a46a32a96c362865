//! Scans a part of a text, so that a large file can be read on several cores.

use super::details::ItemDetails;
use super::positions::ItemRecord;
use crate::{Scanner, Span, SyntaxNode};

/// The items that start in one part of a text.
pub struct Segment {
    pub(super) records: Vec<ItemRecord>,
    /// With the index of the item in this segment.
    pub(super) details: Vec<(usize, ItemDetails)>,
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
            records: Vec::with_capacity(expected_items),
            details: Vec::new(),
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
            let index = segment.records.len();
            visit(index, scanner.root());
            segment.records.push(ItemRecord::new(item.span, item.kind));
            segment.details.extend(ItemDetails::of(item).map(|details| (index, details)));
        }
        segment
    }

    pub fn item_count(&self) -> usize {
        self.records.len()
    }

    /// Where the first item at or after its span's start was found.
    pub fn first_start(&self) -> usize {
        self.first_start
    }

    /// Where the item after its last one starts. If that is not the next segment's first start,
    /// that segment began in the middle of an item, such as inside a long string.
    pub fn next_start(&self) -> usize {
        self.next_start
    }

    /// Takes in the segment that follows it.
    pub fn append(&mut self, next: Segment) {
        let first = self.records.len();
        self.details.extend(next.details.into_iter().map(|(index, own)| (first + index, own)));
        self.records.extend(next.records);
        self.next_start = next.next_start;
    }
}
