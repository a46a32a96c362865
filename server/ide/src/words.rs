//! Pieces of sentences that several features use.

use owl_lsp_matrix::{Interrupted, Limit};
use owl_lsp_reasoner::Undecided;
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

/// Why a question got no answer.
pub fn why_unanswered(cause: Undecided) -> String {
    match cause {
        _ if cause.is_cut_short() => "the time limit ran out".to_owned(),
        _ => format!(
            "the question is outside OWL 2 DL, or too large for the search{}",
            limit_met(cause)
        ),
    }
}

/// An aside that names the limit at which a search stopped, if it stopped at one.
pub fn limit_met(cause: Undecided) -> String {
    let Undecided::Interrupted(Interrupted::AtLimit(limit)) = cause else { return String::new() };
    let limited = match limit {
        Limit::Facts => "the facts in one model",
        Limit::DistinctSuccessors => "the neighbours that must be told apart",
        Limit::DataValues => "the data values that must be tried one by one",
        Limit::PatternStates => "the size of the patterns on one value",
        Limit::Instances => "the copies of clauses",
        Limit::Counting => "what the connection prover counts one by one",
    };
    format!(" (it met the limit on {limited})")
}
