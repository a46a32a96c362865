//! Some parts of a text as one string, which a reader reads in place of the whole.

use owl_lsp_syntax::{Span, Text};

use super::keys::Placed;
use super::parts::{Part, PartId, by_part};

#[derive(Default)]
pub struct Excerpt {
    /// Each part is followed by as much as a parser looks at to read it.
    pub text: String,
    /// In `text`, in order.
    pub part_spans: Vec<Span>,
    pub(super) ids: Vec<PartId>,
    /// Of each part in the whole text.
    starts_in_file: Vec<usize>,
    /// Where `text` ends in the whole text.
    end_in_file: usize,
}

impl Excerpt {
    /// In the order of the text.
    pub(super) fn push<S>(&mut self, file: &Text, id: PartId, part: &Part<S>) {
        let span = part.span();
        let from = self.end_in_file.max(span.start);
        let start = self.text.len() - (from - span.start);
        let copied = file.clamp(Span::new(from, from.max(part.reach() + 1)));
        self.text.push_str(&file.slice(copied));
        self.end_in_file = copied.end;
        self.part_spans.push(Span::new(start, start + span.len()));
        self.ids.push(id);
        self.starts_in_file.push(span.start);
    }

    /// For each part, the values that are placed in it.
    pub(super) fn by_part<T>(&self, values: Placed<T>) -> impl Iterator<Item = (PartId, Vec<T>)> {
        let starts: Vec<usize> = self.part_spans.iter().map(|span| span.start).collect();
        self.ids.iter().copied().zip(by_part(&starts, values))
    }

    fn position_at(&self, offset: usize) -> usize {
        self.part_spans.partition_point(|span| span.start <= offset) - 1
    }

    /// Where the part that holds `offset` starts in the whole text.
    pub(super) fn part_start_in_file(&self, offset: usize) -> usize {
        self.starts_in_file[self.position_at(offset)]
    }

    pub(super) fn span_in_file(&self, span: Span) -> Span {
        let position = self.position_at(span.start);
        let start = self.starts_in_file[position] + span.start - self.part_spans[position].start;
        Span::new(start, start + span.len())
    }
}
