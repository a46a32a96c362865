//! Edits of a text.

use owl_lsp_syntax::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    pub span: Span,
    pub text: String,
}

impl Replacement {
    pub fn new(span: Span, text: impl Into<String>) -> Replacement {
        Replacement { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: String) -> Replacement {
        Replacement { span: Span::new(offset, offset), text }
    }

    pub(super) fn delete(start: usize, end: usize) -> Replacement {
        Replacement::new(Span::new(start, end), "")
    }

    /// Writes `new` over `span`, but leaves out the words at both ends that stay.
    pub(super) fn of_difference(text: &str, span: Span, new: &str) -> Replacement {
        fn shared<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
            pairs.take_while(|(old, new)| old == new).map(|(old, _)| old.len()).sum()
        }
        fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
            text.split_inclusive([' ', '\n', '(', ')'])
        }
        let old = &text[span.range()];
        let head = shared(words(old).zip(words(new)));
        let (old, new) = (&old[head..], &new[head..]);
        let tail = shared(words(old).rev().zip(words(new).rev()));
        Replacement::new(Span::new(span.start + head, span.end - tail), &new[..new.len() - tail])
    }
}

/// Sorts the edits, and joins those that touch or overlap. Insertions at one place keep their order.
pub(super) fn merged(mut edits: Vec<Replacement>) -> Vec<Replacement> {
    edits.retain(|edit| !edit.span.is_empty() || !edit.text.is_empty());
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by(|later, first| later == first && !first.span.is_empty());
    edits.dedup_by(|later, first| {
        let touches = later.span.start <= first.span.end;
        if touches {
            first.span.end = first.span.end.max(later.span.end);
            first.text.push_str(&later.text);
        }
        touches
    });
    edits
}

/// `text` starts at `start` of its file. The edits are in order, and lie within it.
pub(super) fn applied(text: &str, start: usize, edits: &[Replacement]) -> String {
    let (mut edited, mut done) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        edited.extend([&text[done..edit.span.start - start], &edit.text]);
        done = edit.span.end - start;
    }
    edited + &text[done..]
}
