//! Keeps a `;` or `.` from being left at the start of a line.

use crate::editing::lines::{ends_line, line_start, next_line, next_token, starts_line};
use crate::editing::replacement::Replacement;

const MARKS: [char; 3] = [';', '.', ','];

/// Where the last of a list goes from below a comment, the mark that followed it takes the place of
/// the one before that comment. The edits are in order, and do not touch.
pub(super) fn move_up(text: &str, edits: &mut [Replacement]) {
    for last in 1..edits.len() {
        let Some(separator) = removed_separator(text, &edits[..=last]) else { continue };
        let edit = &mut edits[last];
        let following = if edit.text.is_empty() { &text[edit.span.end..] } else { &edit.text };
        let marked = following.trim_start_matches([' ', '\t']);
        let Some(rest) = marked.strip_prefix(MARKS) else { continue };
        let mark = marked[..1].to_owned();
        if edit.text.is_empty() {
            edit.span.end = text.len() - rest.trim_start_matches([' ', '\t']).len();
            if ends_line(text, edit.span.end) {
                edit.span.start = line_start(text, edit.span.start);
                edit.span.end = next_line(text, edit.span.end);
            }
        } else {
            edit.text = rest.trim_ascii_start().to_owned();
        }
        edits[separator].text = mark;
    }
}

/// The edit that removes the separator before the last edit, with only comments left between.
fn removed_separator(text: &str, edits: &[Replacement]) -> Option<usize> {
    for index in (1..edits.len()).rev() {
        let (above, below) = (&edits[index - 1], &edits[index]);
        let is_next = starts_line(text, below.span.start)
            && above.text.is_empty()
            && next_token(text, above.span.end) >= below.span.start;
        if !is_next {
            return None;
        } else if !starts_line(text, above.span.start) {
            return text[above.span.range()].ends_with([';', ',']).then_some(index - 1);
        }
    }
    None
}
