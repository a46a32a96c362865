//! Keeps the user's text from being obeyed by a terminal, a CI runner or a spreadsheet.

use std::borrow::Cow;

/// Whether a terminal would obey the character instead of showing it, or a program would end a
/// line at it.
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let mut escaped = String::new();
    for character in text.chars() {
        match is_unprintable(character) {
            true => escaped.extend(character.escape_default()),
            false => escaped.push(character),
        }
    }
    escaped.into()
}

/// The offsets of the characters that would make a command for a CI runner. GitHub's obeys `::`
/// after leading white space, and `##[` anywhere in a line. Azure's has `##vso[`, and TeamCity's
/// `##teamcity[`.
fn command_marks(text: &str) -> Vec<usize> {
    let mut marks: Vec<usize> = inline_command_marks(text).collect();
    let starts_line = |&at: &usize| {
        let mut before = text[..at].chars().rev().take_while(|it| !matches!(it, '\n' | '\r'));
        before.all(char::is_whitespace)
    };
    marks.extend(pairs(text, b':').filter(starts_line));
    marks.sort_unstable();
    marks
}

/// The offset of the bracket in each `##[`, `##vso[` and the like.
pub fn inline_command_marks(text: &str) -> impl Iterator<Item = usize> {
    pairs(text, b'#').filter_map(|at| {
        let rest = text[at + 2..].trim_start_matches(|it: char| it.is_ascii_alphabetic());
        rest.starts_with('[').then(|| text.len() - rest.len())
    })
}

/// Where `byte` stands twice in a row. The pairs may overlap.
fn pairs(text: &str, byte: u8) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    memchr::memchr_iter(byte, bytes).filter(move |&at| bytes.get(at + 1) == Some(&byte))
}

pub fn has_runner_command(text: &str) -> bool {
    !command_marks(text).is_empty()
}

/// Spells the ASCII character at each of `marks` in another way.
fn respell(text: &str, marks: Vec<usize>, spell: fn(char) -> String) -> Cow<'_, str> {
    if marks.is_empty() {
        return text.into();
    }
    let (mut escaped, mut done) = (String::new(), 0);
    for at in marks {
        escaped.push_str(&text[done..at]);
        escaped.push_str(&spell(text.as_bytes()[at].into()));
        done = at + 1;
    }
    (escaped + &text[done..]).into()
}

pub fn without_runner_commands(text: &str) -> Cow<'_, str> {
    respell(text, command_marks(text), |mark| format!("\\{mark}"))
}

/// For the inside of a workflow command of our own.
pub fn without_inline_commands(text: &str) -> Cow<'_, str> {
    respell(text, inline_command_marks(text).collect(), |mark| format!("\\{mark}"))
}

/// For a page without scripts, in which the user's text is escaped for HTML already.
pub fn harmless_html(page: &str) -> String {
    let lines: Vec<_> =
        page.lines().map(|it| printable(&it.replace('\t', " ")).into_owned()).collect();
    let page = lines.join("\n");
    respell(&page, command_marks(&page), |mark| format!("&#{};", u32::from(mark))).into_owned()
}

/// A spreadsheet takes a cell that starts with an apostrophe as text.
pub fn tsv_cell(text: &str) -> Cow<'_, str> {
    // Quotes are stripped before the formula is looked for.
    const FORMULA_STARTS: [char; 9] = ['=', '+', '-', '@', '"', '＝', '＋', '－', '＠'];
    let cell = printable(text);
    if cell.trim_start().starts_with(FORMULA_STARTS) { format!("'{cell}").into() } else { cell }
}

#[cfg(test)]
mod tests {
    use super::without_runner_commands;

    #[test]
    fn only_what_a_runner_would_obey_is_escaped() {
        for (text, escaped) in [
            ("::error::x", r"\::error::x"),
            ("a\n \u{a0}:::x", "a\n \u{a0}\\:::x"),
            ("a ###[group]b ##vso[task.complete]", r"a ###\[group]b ##vso\[task.complete]"),
        ] {
            assert_eq!(without_runner_commands(text), escaped);
        }
        for ordinary in ["std::vec", ":A ⊑ :B", "## A [heading]", "x#[1]", ": :", "##", ""] {
            assert_eq!(without_runner_commands(ordinary), ordinary);
        }
    }
}
