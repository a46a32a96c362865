//! Changes to a text before a reader sees it, with the way back to the user's offsets.

use owl_lsp_syntax::Span;

/// Changes come in any order, but must not overlap.
#[derive(Default)]
pub(crate) struct Patch(Vec<(Span, String)>);

impl Patch {
    pub fn replace(&mut self, span: Span, new: impl Into<String>) {
        self.0.push((span, new.into()));
    }

    pub fn insert(&mut self, offset: usize, new: impl Into<String>) {
        self.replace(Span::new(offset, offset), new);
    }

    pub fn apply(&mut self, text: &str) -> String {
        self.0.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut patched, mut copied) = (String::with_capacity(text.len()), 0);
        for (span, new) in &self.0 {
            patched.extend([&text[copied..span.start], new]);
            copied = span.end;
        }
        patched + &text[copied..]
    }

    /// Where an offset in the result of `apply` came from.
    pub fn origin(&self, mut offset: usize) -> usize {
        let mut copied = 0;
        for (span, new) in &self.0 {
            let length = span.start - copied + new.len();
            if offset < length {
                return span.start.min(copied + offset);
            }
            offset -= length;
            copied = span.end;
        }
        copied + offset
    }
}
