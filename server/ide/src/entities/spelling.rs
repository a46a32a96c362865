//! "Did you mean": the declared entity that an undeclared name most likely misspells.

use owl_lsp_ontology::{MentionKind, Project};
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashMap;

/// How many names one list of warnings may compare. A quick fix always searches.
const MOST_COMPARISONS: usize = 500_000;
const MOST_SEARCHES: usize = 1000;

/// Remembers answers until a declaration changes.
#[derive(Default)]
pub struct Speller(FxHashMap<(Term, EntityKind), Option<Term>>);

/// The searches for one list of warnings, which are limited in number.
pub struct SpellingRound<'a> {
    speller: &'a mut Speller,
    project: Project<'a>,
    /// Counting the names means listing them, so it waits for the first search.
    searches_left: Option<usize>,
}

impl Speller {
    pub fn forget(&mut self) {
        self.0.clear();
    }

    pub fn round<'a>(&'a mut self, project: Project<'a>) -> SpellingRound<'a> {
        // Each keystroke in a name makes another one.
        if self.0.len() > 2 * MOST_SEARCHES {
            self.forget();
        }
        SpellingRound { speller: self, project, searches_left: None }
    }
}

impl SpellingRound<'_> {
    pub fn meant(&mut self, entity: Term, kind: EntityKind) -> Option<Term> {
        let left = self.searches_left.get_or_insert_with(|| {
            let names: usize = self.project.each_file().map(|file| file.local_names().len()).sum();
            (MOST_COMPARISONS / names.max(1)).clamp(1, MOST_SEARCHES)
        });
        *left = left.checked_sub(1)?;
        *self.speller.0.entry((entity, kind)).or_insert_with(|| meant(self.project, entity, kind))
    }
}

pub fn meant(project: Project<'_>, entity: Term, kind: EntityKind) -> Option<Term> {
    let iri = |entity| project.terms().iri_of(entity).unwrap_or_default();
    let name = local_name(iri(entity)).to_lowercase();
    let slips = match name.chars().count() {
        0..3 => 0,
        3..8 => 1,
        _ => 2,
    };
    let is_id = name.bytes().filter(u8::is_ascii_digit).count() > 1;
    let mut near = Vec::new();
    for (other, other_name) in project.each_file().flat_map(|file| file.local_names()) {
        let (typed, known) = (name.as_bytes(), other_name.as_bytes());
        if is_within(typed, known, if is_id { 1 } else { slips })
            && other != entity
            && have_the_same_numbers(local_name(iri(entity)), local_name(iri(other)))
            && project.has(other, MentionKind::Declared(kind))
        {
            let distance = (0..2).find(|&slips| is_within(typed, known, slips)).unwrap_or(2);
            near.push((distance, iri(other), other));
        }
    }
    near.sort_unstable();
    near.dedup();
    match near[..] {
        // Many ontologies use one number, so among several none is likelier than the others.
        [(first, ..), (second, ..), ..] if is_id && first == second => None,
        _ => near.first().map(|&(.., other)| other),
    }
}

/// Another number is another thing, however alike the two look. Only its padding can be a slip.
pub fn have_the_same_numbers(one: &str, other: &str) -> bool {
    // Without its capitals, a name does not show where a numeral ends.
    one.eq_ignore_ascii_case(other)
        || numbers(one) == numbers(other) && roman_numerals(one) == roman_numerals(other)
}

/// The zeros of a fraction, as in `0.05` or `0_05`, are no padding.
fn numbers(name: &str) -> Vec<&str> {
    let (mut numbers, mut rest) = (Vec::new(), name);
    while let Some(start) = rest.find(char::is_numeric) {
        let (gap, from_digits) = rest.split_at(start);
        let digits;
        (digits, rest) = from_digits
            .split_at(from_digits.find(|it: char| !it.is_numeric()).unwrap_or(from_digits.len()));
        let is_fraction =
            gap.ends_with('.') || !numbers.is_empty() && matches!(gap, "," | "_" | " " | "p");
        numbers.push(if is_fraction { digits } else { digits.trim_start_matches('0') });
    }
    numbers
}

/// The words that are one, as in `TypeIIDiabetes`, `factor_viii` or `stage IVb`, in lower case.
fn roman_numerals(name: &str) -> Vec<String> {
    const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    let (letters, mut spaced) = (name.chars().collect::<Vec<_>>(), String::new());
    for (at, letter) in letters.iter().enumerate() {
        let starts_word = letters[..at].last().is_some_and(|it| it.is_lowercase())
            || letters.get(at + 1).is_some_and(|it| it.is_lowercase());
        spaced.extend((letter.is_uppercase() && starts_word).then_some(' '));
        spaced.push(letter.to_ascii_lowercase());
    }
    let is_numeral = |word: &&str| {
        let number = word.strip_suffix(['a', 'b', 'c']).unwrap_or(word);
        !number.is_empty() && UNITS.contains(&number.trim_start_matches('x'))
    };
    spaced.split(|it: char| !it.is_alphabetic()).filter(is_numeral).map(String::from).collect()
}

/// Whether this many insertions, deletions, changes or swaps turn one into the other. Unlike a
/// full edit distance, it gives up on most pairs after a few bytes.
pub fn is_within(one: &[u8], other: &[u8], slips: usize) -> bool {
    if one.len().abs_diff(other.len()) > slips {
        return false;
    }
    let same = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    match (&one[same..], &other[same..], slips.checked_sub(1)) {
        ([], _, _) | (_, [], _) => true,
        (_, _, None) => false,
        (one, other, Some(slips)) => {
            let is_swap = matches!((one, other), ([a, b, ..], [c, d, ..]) if a == d && b == c);
            is_within(&one[1..], &other[1..], slips)
                || is_within(&one[1..], other, slips)
                || is_within(one, &other[1..], slips)
                || (is_swap && is_within(&one[2..], &other[2..], slips))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::have_the_same_numbers;

    #[test]
    fn a_fraction_or_a_numeral_is_a_number_too() {
        for (one, other) in [
            ("Dose0.05", "Dose0.5"),
            ("dose_1_05", "dose_1_5"),
            ("TypeIIDiabetes", "TypeIDiabetes"),
            ("factor_viii", "factor_vii"),
            ("StageIVa", "StageIIa"),
            ("stage iib", "stage iiib"),
            ("CO₂", "CO₃"),
        ] {
            assert!(!have_the_same_numbers(one, other), "{one}");
        }
        for (one, other) in [
            ("BFO_000030", "BFO_0000030"),
            ("TypeIIDiabtes", "TypeIIDiabetes"),
            ("typeiidiabetes", "TypeIIDiabetes"),
            ("Dose0.05mgg", "Dose0.05mg"),
            ("Penguiin", "Penguin"),
        ] {
            assert!(have_the_same_numbers(one, other), "{one}");
        }
    }
}
