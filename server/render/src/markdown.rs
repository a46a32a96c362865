//! Keeps users' text as text inside Markdown.

/// One line of text that renders as itself. It escapes no more than it must, since some editors
/// show the backslashes.
pub fn escape(text: &str) -> String {
    let text = text.trim_start();
    let mut escaped = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        let (before, after) = (&text[..offset], &text[offset + character.len_utf8()..]);
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '&' | '~' | '|' | '$' | '@' => true,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            '#' | '-' | '+' | '=' => before.is_empty(),
            '(' => before.is_empty() || before.ends_with(']'),
            // These would make a link of an address, or a numbered list.
            ':' => after.starts_with("//"),
            '.' if before
                .as_bytes()
                .last_chunk()
                .is_some_and(|it: &[u8; 3]| it.eq_ignore_ascii_case(b"www")) =>
            {
                true
            }
            '.' | ')' => !before.is_empty() && before.bytes().all(|it| it.is_ascii_digit()),
            _ => false,
        };
        if is_markup {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

/// A block whose fence is longer than any run of backticks inside it.
pub fn code_block(text: &str) -> String {
    let fence = "`".repeat(most_backticks(text).max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

/// The same for text without a line break, within a line.
pub fn code_span(text: &str) -> String {
    let fence = "`".repeat(most_backticks(text) + 1);
    // One space at either end is stripped again.
    let space = if fence.len() > 1 || text.is_empty() || text.starts_with(' ') { " " } else { "" };
    format!("{fence}{space}{text}{space}{fence}")
}

fn most_backticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_disarmed() {
        assert_eq!(escape("[a](b)\n<i>"), r"\[a\]\(b) \<i\>");
        assert_eq!(escape("# _a_ *b* `c`"), r"\# \_a\_ \*b\* \`c\`");
        assert_eq!(escape("12. http://a.org www.b.org"), r"12\. http\://a.org www\.b.org");
        assert_eq!(code_block("```"), "````text\n```\n````");
    }

    #[test]
    fn prose_is_left_alone() {
        let prose = "A T-cell (GO_0042110) is part of 2.5% of it: see #3.";
        assert_eq!(escape(prose), prose);
    }
}
