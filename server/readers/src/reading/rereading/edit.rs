//! What makes a reading out of date.

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;

#[derive(Clone, Copy)]
pub enum Change<'a> {
    Text(TextEdit),
    /// The project gives other hints than before, and other kinds to these IRIs.
    Kinds(&'a [Term]),
}

#[derive(Clone, Copy, Debug)]
pub struct TextEdit {
    /// In the text before the edit.
    pub replaced: Span,
    /// Where the replacement ends in the text after it.
    pub new_end: usize,
}

impl TextEdit {
    /// For an offset that is not before the end of what was replaced.
    pub fn moved_offset(self, offset: usize) -> usize {
        offset - self.replaced.end + self.new_end
    }

    /// A span that reaches into what was replaced takes in all of the replacement.
    pub fn moved(self, span: Span) -> Span {
        let start = match span.start < self.replaced.end {
            true => span.start.min(self.replaced.start),
            false => self.moved_offset(span.start),
        };
        let end = match span.end <= self.replaced.start {
            true => span.end,
            false => self.moved_offset(span.end.max(self.replaced.end)),
        };
        Span::new(start, end.max(start))
    }
}
