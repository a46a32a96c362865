//! Names and numbers as plain text that is safe to show.

pub(crate) fn quoted(name: String) -> String {
    if name.contains([' ', ',', '(', ')']) { format!("'{name}'") } else { name }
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

/// `number` written with the ten `digits`, such as subscripts.
pub(crate) fn in_digits(number: usize, digits: &str) -> String {
    let digit = |byte: u8| digits.chars().nth(usize::from(byte - b'0'));
    number.to_string().bytes().filter_map(digit).collect()
}

pub(crate) fn subscript(number: usize) -> String {
    in_digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

/// `20000` as `20,000`.
pub fn with_commas(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}
