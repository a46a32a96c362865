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
            && numbers(&name).eq(numbers(other_name))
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
pub fn numbers(name: &str) -> impl Iterator<Item = &str> {
    let runs = name.split(|it: char| !it.is_ascii_digit()).filter(|run| !run.is_empty());
    runs.map(|run| run.trim_start_matches('0'))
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
