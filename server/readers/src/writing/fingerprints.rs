//! Hashes of statements that ignore the order of set operands and the labels of anonymous
//! individuals.
//!
//! An anonymous individual is known by the statements that it occurs in. Each round of refinement
//! takes in its neighbours one step further away.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::document::DocumentStatement;
use super::normal_form::without_default_filler;

/// Enough to tell apart any two individuals that a faulty writer could mix up.
pub(super) const REFINEMENTS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint {
    pub axiom: u64,
    pub annotations: Option<u64>,
}

/// One for each statement. With no rounds, all anonymous individuals are alike.
pub(crate) fn fingerprints(
    statements: &[&DocumentStatement],
    terms: &Terms,
    rounds: usize,
) -> Vec<Fingerprint> {
    let mut hasher = StatementHasher { terms, colours: FxHashMap::default(), marked: None };
    let mut occurrences: FxHashMap<Term, Vec<&DocumentStatement>> = FxHashMap::default();
    let mut crowded = Vec::new();
    for &statement in statements {
        let mut individuals = FxHashSet::default();
        statement.for_each_leaf(terms, |leaf| {
            individuals.extend(matches!(terms.node(leaf), Node::Anonymous { .. }).then_some(leaf));
        });
        if individuals.len() > MOST_MARKED {
            crowded.push((statement, individuals));
        } else {
            individuals.iter().for_each(|&it| occurrences.entry(it).or_default().push(statement));
        }
    }
    for _ in 0..rounds {
        let mut seen_in: FxHashMap<Term, Vec<u64>> = FxHashMap::default();
        for (&individual, statements) in &occurrences {
            hasher.marked = Some(individual);
            seen_in.insert(
                individual,
                statements.iter().map(|it| hash(hasher.statement(it))).collect(),
            );
        }
        hasher.marked = None;
        for (statement, individuals) in &crowded {
            let whole = hash(hasher.statement(statement));
            individuals.iter().for_each(|&it| seen_in.entry(it).or_default().push(whole));
        }
        hasher.colours = seen_in.into_iter().map(|(it, hashes)| (it, hash(set(hashes)))).collect();
    }
    statements.iter().map(|statement| hasher.statement(statement)).collect()
}

/// A statement with more anonymous individuals is hashed once for all, not once for each.
const MOST_MARKED: usize = 16;

struct StatementHasher<'a> {
    terms: &'a Terms,
    colours: FxHashMap<Term, u64>,
    /// The individual whose place in the statement counts.
    marked: Option<Term>,
}

impl StatementHasher<'_> {
    fn statement(&self, statement: &DocumentStatement) -> Fingerprint {
        let annotations = set(self.each(&statement.annotations));
        let annotations = (!annotations.is_empty()).then(|| hash(annotations));
        Fingerprint { axiom: self.term(statement.axiom), annotations }
    }

    fn each(&self, terms: &[Term]) -> Vec<u64> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn term(&self, term: Term) -> u64 {
        use Keyword::*;
        let (keyword, arguments) = match self.terms.node(term) {
            Node::Apply(keyword, arguments) => (keyword, arguments),
            Node::Anonymous { .. } => {
                return hash((self.colours.get(&term), self.marked == Some(term)));
            }
            _ => return hash(term),
        };
        let mut parts = self.each(without_default_filler(keyword, arguments));
        match keyword {
            ObjectIntersectionOf
            | ObjectUnionOf
            | DataIntersectionOf
            | DataUnionOf
            | ObjectOneOf
            | DataOneOf
            | List
            | Body
            | Head
            | EquivalentClasses
            | EquivalentObjectProperties
            | EquivalentDataProperties
            | SameIndividual
            | InverseObjectProperties
            | DisjointClasses
            | DisjointObjectProperties
            | DisjointDataProperties
            | DifferentIndividuals => parts.sort_unstable(),
            DisjointUnion => parts[1..].sort_unstable(),
            DatatypeRestriction => parts[1..].as_chunks_mut::<2>().0.sort_unstable(),
            Annotation => parts[..arguments.len() - 2].sort_unstable(),
            _ => {}
        }
        hash((keyword, parts))
    }
}

fn set(mut hashes: Vec<u64>) -> Vec<u64> {
    hashes.sort_unstable();
    hashes.dedup();
    hashes
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
