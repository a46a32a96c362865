//! Seeded damage to a valid text, and what a reader owes the rest of it.

use std::ops::Range;

use fastrand::Rng;
use owl_lsp_readers::rdf::Graph;
use owl_lsp_syntax::{Problem, Span};
use owl_lsp_terms::{Terms, vocabulary};
use owl_lsp_test_support::seeds;

use crate::rdf_suite::{ParseGraph, parse_graph};
use crate::support::BASE;

const INSERTIONS: [&str; 26] = [
    "\"",
    "'",
    "\"\"\"",
    "\\",
    "<",
    ">",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ";",
    ".",
    ":",
    "@",
    "^^",
    "?",
    " ",
    "\n",
    "\r",
    "é",
    "\u{a0}",
    "\u{1f600}",
    "\0",
];

/// What a reader made of a text.
pub struct DamageOutcome {
    /// A short place for each thing read that could carry logical meaning.
    pub logical: Vec<Span>,
    pub problems: Vec<Problem>,
}

/// Returns the range that was replaced.
fn damage(text: &mut String, rng: &mut Rng) -> Range<usize> {
    let start = text.floor_char_boundary(rng.usize(..=text.len()));
    let end = text.floor_char_boundary(start + rng.usize(1..4));
    let (range, new) = match rng.u8(..10) {
        0 => (start..text.len(), String::new()),
        1..4 => (start..end, String::new()),
        4 => (start..end, text[start..end].chars().rev().collect()),
        _ => (start..start, rng.choice(INSERTIONS).unwrap().to_owned()),
    };
    text.replace_range(range.clone(), &new);
    range
}

/// After one slip, either the verdict is open, or as much is read as stands on the other lines.
/// After many, there is at least no panic.
pub fn assert_damage_is_noticed(text: &str, read: impl Fn(&str) -> DamageOutcome) {
    let intact = read(text);
    assert_eq!(intact.problems, []);
    for seed in seeds(1500) {
        let (mut rng, mut damaged) = (Rng::with_seed(seed), text.to_owned());
        let range = damage(&mut damaged, &mut rng);
        let start = text[..range.start].rfind('\n').unwrap_or(0);
        let end = text[range.end..].find('\n').map_or(text.len(), |it| range.end + it);
        let spared = intact.logical.iter().filter(|it| it.end <= start || it.start > end).count();
        let outcome = read(&damaged);
        let is_open = outcome.problems.iter().any(|it| it.incomplete);
        assert!(
            is_open || outcome.logical.len() >= spared,
            "seed {seed}: {:?}\n{damaged}",
            outcome.problems
        );
        for _ in 0..rng.u8(..20) {
            damage(&mut damaged, &mut rng);
        }
        read(&damaged);
    }
}

pub fn graph_outcome(parse: ParseGraph, text: &str) -> DamageOutcome {
    let Graph { triples, problems, .. } = parse_graph(parse, text, &Terms::default(), BASE);
    let problems = problems.into_vec();
    let parts =
        triples.iter().flat_map(|it| [it.span, it.subject_span, it.predicate_span, it.object_span]);
    for span in parts.map(Span::from).chain(problems.iter().map(|it| it.span)) {
        assert!(text.get(span.range()).is_some(), "{span:?} in {text:?}");
    }
    let logical = triples
        .iter()
        .filter(|it| ![vocabulary::LABEL, vocabulary::COMMENT].contains(&it.predicate));
    DamageOutcome { logical: logical.map(|it| it.span.into()).collect(), problems }
}
