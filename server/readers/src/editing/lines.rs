//! Lines, indentation and comments in a text.

use owl_lsp_syntax::Span;

use super::replacement::Replacement;

const BREAKS: [char; 2] = ['\n', '\r'];
const BLANKS: [char; 2] = [' ', '\t'];

pub(super) fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |at| at + 1)
}

pub(super) fn line_end(text: &str, offset: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[offset..]).map_or(text.len(), |at| offset + at)
}

pub(super) fn next_line(text: &str, offset: usize) -> usize {
    let end = line_end(text, offset);
    (end + if text[end..].starts_with("\r\n") { 2 } else { 1 }).min(text.len())
}

pub(super) fn has_break(text: &str) -> bool {
    text.contains(BREAKS)
}

pub(super) fn count_breaks(text: &str) -> usize {
    text.matches(BREAKS).count() - text.matches("\r\n").count()
}

/// Of the line that holds `offset`.
pub(super) fn indentation(text: &str, offset: usize) -> &str {
    let line = &text[line_start(text, offset)..offset];
    &line[..line.len() - line.trim_start_matches(BLANKS).len()]
}

pub(super) fn column(text: &str, offset: usize) -> usize {
    text[line_start(text, offset)..offset].chars().count()
}

pub(super) fn starts_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches(BLANKS);
    before.is_empty() || before.ends_with(BREAKS)
}

pub(super) fn ends_line(text: &str, offset: usize) -> bool {
    let after = text[offset..].trim_start_matches(BLANKS);
    after.is_empty() || after.starts_with(BREAKS)
}

/// The end of the comment that follows on the same line, or else `offset`.
pub(super) fn after_comment(text: &str, offset: usize) -> usize {
    let has_comment = text[offset..].trim_start_matches(BLANKS).starts_with('#');
    if has_comment { line_end(text, offset) } else { offset }
}

/// The start of the white space before `offset`.
pub(super) fn space_before(text: &str, offset: usize) -> usize {
    text[..offset].trim_ascii_end().len()
}

pub(super) fn space_after(text: &str, offset: usize) -> usize {
    text.len() - text[offset..].trim_ascii_start().len()
}

/// The next offset that is in no white space and no comment.
pub(super) fn next_token(text: &str, offset: usize) -> usize {
    let mut at = space_after(text, offset);
    while text[at..].starts_with('#') {
        at = space_after(text, line_end(text, at));
    }
    at
}

/// The start of the comment lines right above `offset`, which starts a line. They belong to it.
pub(super) fn before_comments(text: &str, offset: usize, floor: usize, mark: char) -> usize {
    let mut start = line_start(text, offset);
    while start > floor {
        let above = line_start(text, start - if text[..start].ends_with("\r\n") { 2 } else { 1 });
        if above < floor || !text[above..start].trim_start_matches(BLANKS).starts_with(mark) {
            break;
        }
        start = above;
    }
    start
}

/// Takes the lines with it, if nothing else stands there.
pub(super) fn deletion(text: &str, span: Span) -> Replacement {
    match starts_line(text, span.start) && ends_line(text, span.end) {
        true => Replacement::delete(line_start(text, span.start), next_line(text, span.end)),
        false => Replacement::new(span, ""),
    }
}

/// Takes the blank lines after it too, so that the next block moves up into its place.
pub(super) fn block_deletion(text: &str, span: Span) -> Replacement {
    let next = space_after(text, span.end);
    if next == text.len() {
        let kept = next_line(text, space_before(text, span.start)).min(span.start);
        return Replacement::delete(kept, next);
    }
    match starts_line(text, span.start) && starts_line(text, next) {
        true => Replacement::delete(line_start(text, span.start), line_start(text, next)),
        false => Replacement::delete(span.start, next),
    }
}

/// Inserts blocks at the start of a line or at the end of the text. Each ends with its blank lines.
pub(super) fn block_insertion(
    text: &str,
    offset: usize,
    blocks: &str,
    line_break: &str,
) -> Replacement {
    if offset < text.len() {
        let lead = if starts_line(text, offset) { "" } else { line_break };
        return Replacement::insert(offset, format!("{lead}{blocks}"));
    }
    let breaks = count_breaks(&text[space_before(text, offset)..]);
    let blocks = match breaks {
        2.. => blocks.to_owned(),
        _ => format!("{}{}{line_break}", line_break.repeat(2 - breaks), blocks.trim_ascii_end()),
    };
    Replacement::insert(offset, blocks)
}

/// `written` with `mark` and a space before each of its lines.
pub(super) fn commented(written: &str, mark: char) -> String {
    let mut commented = format!("{mark} ");
    let mut characters = written.chars().peekable();
    while let Some(character) = characters.next() {
        commented.push(character);
        if character == '\n' || character == '\r' && characters.peek() != Some(&'\n') {
            commented.extend([mark, ' ']);
        }
    }
    commented
}

/// Makes a `#` comment of `span`. What follows on its line moves to the next.
pub(super) fn comment_out(text: &str, span: Span, line_break: &str) -> Replacement {
    let is_followed = !ends_line(text, after_comment(text, span.end));
    let ending = if is_followed { line_break } else { "" };
    Replacement::new(span, commented(&text[span.range()], '#') + ending)
}
