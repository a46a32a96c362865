//! Names and numbers as plain text that is safe to show.

/// In quotes if it would not read as one name.
pub(crate) fn quoted(name: String) -> String {
    if name.contains([' ', ',', '(', ')', '…']) { format!("'{name}'") } else { name }
}

/// One line of at most `most` characters, with nothing in it that could steer a terminal or turn
/// the text around it backwards.
pub fn printable(text: &str, most: usize) -> String {
    let mut shown = String::with_capacity(text.len().min(most));
    for (count, character) in text.chars().enumerate() {
        if count == most {
            shown.push('…');
            break;
        }
        shown.push(match character {
            '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => ' ',
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
            _ if character.is_control() => '\u{fffd}',
            _ => character,
        });
    }
    shown
}

/// As [`printable`], at any length.
pub(crate) fn one_line(text: &str) -> String {
    printable(text, usize::MAX)
}

/// At most `most` characters, with a gap in the middle if there were more.
pub(crate) fn without_middle(text: &str, most: usize) -> String {
    let count = text.chars().count();
    if count <= most {
        return text.to_owned();
    }
    let Some(kept) = most.checked_sub(1) else { return String::new() };
    let at_end = kept * 2 / 5;
    let start: String = text.chars().take(kept - at_end).collect();
    let end: String = text.chars().skip(count - at_end).collect();
    // A stump of a word says little.
    let is_stump = |stump: &str, of: &str| stump.len() * 3 <= of.len();
    let whole_start = start.rsplit_once(' ').filter(|(_, stump)| is_stump(stump, &start));
    let whole_end = end.split_once(' ').filter(|(stump, _)| is_stump(stump, &end));
    format!("{}…{}", whole_start.map_or(&*start, |it| it.0), whole_end.map_or(&*end, |it| it.1))
}

/// With a capital and a full stop.
pub(crate) fn sentence(clause: &str) -> String {
    let mut characters = clause.chars();
    let capital = characters.next().into_iter().flat_map(char::to_uppercase);
    capital.chain(characters).chain(['.']).collect()
}

/// `number` written with the ten `digits`, such as subscripts.
fn in_digits(number: usize, digits: &str) -> String {
    let digit = |byte: u8| digits.chars().nth(usize::from(byte - b'0'));
    number.to_string().bytes().filter_map(digit).collect()
}

pub(crate) fn superscript(number: usize) -> String {
    in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}

pub(crate) fn subscript(number: usize) -> String {
    in_digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

/// Each of the `letters`, and then the first with subscripts.
pub(crate) fn nth_symbol(index: usize, letters: &[&str]) -> String {
    match letters.get(index) {
        Some(letter) => (*letter).to_owned(),
        None => format!("{}{}", letters[0], subscript(index + 1)),
    }
}

/// `20000` as `20,000`.
pub fn with_commas(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}

/// Safe in HTML or SVG, in an element's content and in a quoted attribute.
pub(crate) fn escape_xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(character),
        }
    }
    escaped
}
