//! The user's comments that edits take out of a text.

use owl_lsp_syntax::Span;

use super::lines::{line_end, line_start, space_before};
use super::replacement::Replacement;

/// The OWL API heads an entity's axioms with one of these, in functional syntax.
const HEADINGS: [&str; 7] = [
    "# Class: ",
    "# Object Property: ",
    "# Data Property: ",
    "# Annotation Property: ",
    "# Datatype: ",
    "# Individual: ",
    "# Named Individual: ",
];

/// Those of `comments` that an edit covers and none writes again. Both lists are in order.
pub(super) fn removed(text: &str, comments: Vec<Span>, edits: &[Replacement]) -> Vec<Span> {
    let is_covered = |comment: &Span| {
        let next = edits.get(edits.partition_point(|it| it.span.end <= comment.start));
        next.is_some_and(|edit| edit.span.start <= comment.start)
    };
    let is_written_again = |comment: &Span| {
        edits.iter().any(|edit| edit.text.contains(text[comment.range()].trim_ascii_end()))
    };
    comments.into_iter().filter(|it| is_covered(it) && !is_written_again(it)).collect()
}

/// Those that start with `#`, but for the OWL API's headings and banners.
pub(super) fn hash_comments(text: &str) -> Vec<Span> {
    let (bytes, mut at, mut comments) = (text.as_bytes(), 0, Vec::new());
    while let Some(&byte) = bytes.get(at) {
        at = match byte {
            b'#' => {
                let comment = Span::new(at, line_end(text, at));
                comments.extend((!is_generated(text, comment)).then_some(comment));
                comment.end
            }
            b'"' | b'\'' => end_of_quoted(bytes, at),
            // An IRI has no white space, and a facet such as `< 5` no `#`.
            b'<' => {
                let ends_it = |it: &u8| *it == b'>' || it.is_ascii_whitespace();
                bytes[at..].iter().position(ends_it).map_or(bytes.len(), |length| at + length)
            }
            b'\\' => at + 2,
            _ => at + 1,
        };
    }
    comments
}

fn is_generated(text: &str, comment: Span) -> bool {
    let above = space_before(text, comment.start);
    let is_title = text[comment.range()].starts_with("#   ") && text[..above].ends_with("####");
    (is_title || ["###"].iter().chain(&HEADINGS).any(|it| text[comment.range()].starts_with(it)))
        && text[line_start(text, comment.start)..comment.start].trim_ascii().is_empty()
}

/// An apostrophe within a name opens nothing.
fn end_of_quoted(bytes: &[u8], start: usize) -> usize {
    let mark = bytes[start];
    if mark == b'\'' && bytes[..start].last().is_some_and(u8::is_ascii_alphanumeric) {
        return start + 1;
    }
    let marks = &[mark; 3][..if bytes[start..].starts_with(&[mark; 3]) { 3 } else { 1 }];
    let mut at = start + marks.len();
    while at < bytes.len() && !bytes[at..].starts_with(marks) {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    at + marks.len()
}
