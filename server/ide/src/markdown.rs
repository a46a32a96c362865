//! Keeps users' text as text inside Markdown.

/// One line of text that renders as itself.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.trim_start().chars() {
        if character.is_ascii_punctuation() && !matches!(character, ',' | '\'' | '"' | ';' | '?') {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

/// A block whose fence is longer than any run of backticks inside it.
pub fn code_block(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_disarmed() {
        assert_eq!(escape("[a](b)\n<i>"), r"\[a\]\(b\) \<i\>");
        assert_eq!(code_block("```"), "````text\n```\n````");
    }
}
