//! Pieces of sentences that several features use.

use owl_lsp_render::text::with_commas;
use owl_lsp_terms::vocabulary::local_name;

/// Names and labels are cut after this many characters.
pub const LONGEST_NAME: usize = 120;

/// "1 class", "2 classes".
pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", with_commas(number), if number == 1 { one } else { many })
}

/// The text, cut after `most` characters.
pub fn shorten(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Whether a name such as `:hasPart` spells out a label such as "has part".
pub fn says_the_same(name: &str, label: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(local_name(name)).eq(letters(label))
}
