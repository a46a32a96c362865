//! Git may store a file with other line ends than it has on the disk, and a literal of several
//! lines includes them.

use rustc_hash::FxHashSet;

/// `old` has only line feeds. Its lines end as most of `today`'s do, except that a line which is
/// still there after the same line ends as that one does.
pub(super) fn with_line_ends_of(today: &str, old: &str) -> String {
    let is_mostly_crlf = 2 * today.matches("\r\n").count() > today.matches('\n').count();
    let exceptions = lines(today).filter(|(_, end)| (*end == "\r\n") != is_mostly_crlf);
    let exceptions: FxHashSet<[&str; 2]> = exceptions.map(|(context, _)| context).collect();
    let mut text = String::with_capacity(today.len());
    for (context, end) in lines(old) {
        let is_crlf = !end.is_empty() && exceptions.contains(&context) != is_mostly_crlf;
        text.extend([context[1], if is_crlf { "\r\n" } else { end }]);
    }
    text
}

/// The line before and the line itself, and how that ends. The last may have no end.
fn lines(text: &str) -> impl Iterator<Item = ([&str; 2], &str)> {
    let mut before = "";
    text.split_inclusive('\n').map(move |whole| {
        let line = whole.strip_suffix("\r\n").or(whole.strip_suffix('\n')).unwrap_or(whole);
        ([std::mem::replace(&mut before, line), line], &whole[line.len()..])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_old_line_ends_as_it_does_today_or_else_as_most_do() {
        for (today, old, expected) in [
            ("a\r\nb\r\nc", "a\nx\nc", "a\r\nx\r\nc"),
            ("a\r\nb\nc\r\nd\r\n", "a\nb\nx\n", "a\r\nb\nx\r\n"),
            ("a\nb\r\nc\nd\n", "x\na\nb\n", "x\na\nb\r\n"),
        ] {
            assert_eq!(with_line_ends_of(today, old), expected);
        }
    }
}
