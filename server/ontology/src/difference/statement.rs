//! A statement of one version, and the key by which the other version's is known to be the same.

use std::hash::BuildHasher;

use owl_lsp_readers::functional::with_full_iris;
use owl_lsp_syntax::Span;
use owl_lsp_terms::vocabulary::{LITERAL, THING, local_name};
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::file::{File, FileId};
use crate::fingerprint::{mix, takes_a_set};

/// An axiom as it is written, or a part of a header: `Ontology(…)`, `Import(…)` or `Annotation(…)`.
#[derive(Clone, Debug)]
pub struct PlacedStatement {
    pub axiom: Term,
    pub annotations: Vec<Term>,
    pub file: FileId,
    pub span: Span,
    /// A part of a header counts only within the two versions of its file, which this numbers.
    pub(super) header_of: Option<usize>,
}

impl PlacedStatement {
    pub(super) fn new(axiom: Term, annotations: Vec<Term>, file: &File, span: Span) -> Self {
        PlacedStatement { axiom, annotations, file: file.id(), span, header_of: None }
    }

    pub fn is_in_header(&self) -> bool {
        self.header_of.is_some()
    }

    /// In functional syntax, with full IRIs and with its annotations.
    pub fn to_functional(&self, terms: &Terms) -> String {
        let mut text = with_full_iris(terms, self.axiom);
        let annotations = self.annotations.iter().map(|&it| with_full_iris(terms, it) + " ");
        text.insert_str(text.find('(').map_or(0, |at| at + 1), &String::from_iter(annotations));
        text
    }

    /// Also those of its annotations. Each comes once.
    pub(super) fn anonymous_individuals(&self, terms: &Terms) -> Vec<Term> {
        let mut found = Vec::new();
        for &part in self.annotations.iter().chain([&self.axiom]) {
            terms.for_each_leaf(part, &mut |leaf| {
                found.extend(matches!(terms.node(leaf), Node::Anonymous { .. }).then_some(leaf));
            });
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct StatementKey {
    pub axiom: u64,
    pub annotations: Option<u64>,
}

/// Hashes that leave out what depends on the syntax: the order and the repetition of operands,
/// default fillers, the direction of an assertion, and the namespace of a rule's variables.
#[derive(Clone, Copy)]
pub(super) struct KeyMaker<'a> {
    pub terms: &'a Terms,
    /// What stands for an anonymous individual.
    pub anonymous: &'a dyn Fn(Term) -> u64,
}

impl KeyMaker<'_> {
    pub fn key(self, statement: &PlacedStatement) -> StatementKey {
        let axiom = match statement.header_of {
            Some(file) => combine(file as u64, &[self.hash(statement.axiom)]),
            None => self.hash(statement.axiom),
        };
        let annotations = as_set(self.each(&statement.annotations));
        StatementKey {
            axiom,
            annotations: (!annotations.is_empty()).then(|| combine(0, &annotations)),
        }
    }

    /// The different ones, in order.
    pub fn operands(self, arguments: &[Term]) -> SmallVec<[u64; 4]> {
        as_set(self.each(arguments))
    }

    fn each(self, terms: &[Term]) -> SmallVec<[u64; 4]> {
        terms.iter().map(|&term| self.hash(term)).collect()
    }

    fn hash(self, term: Term) -> u64 {
        use Keyword::*;
        let (keyword, arguments) = match self.terms.node(term) {
            Node::Apply(keyword, arguments) => (keyword, arguments),
            Node::Anonymous { .. } => return mix(!(self.anonymous)(term)),
            _ => return mix(term.index() as u64),
        };
        let mut parts = self.each(arguments);
        match (keyword, arguments) {
            (
                ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality,
                [_, _, THING],
            )
            | (DataMinCardinality | DataMaxCardinality | DataExactCardinality, [_, _, LITERAL]) => {
                parts.truncate(2);
            }
            (ObjectPropertyAssertion | NegativeObjectPropertyAssertion, &[role, from, to]) => {
                if let Some((ObjectInverseOf, &[property])) = self.terms.applied(role) {
                    parts = self.each(&[property, to, from]);
                }
            }
            (ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf, _) => {
                parts = as_set(parts);
                if let [operand] = parts[..] {
                    return operand;
                }
            }
            // Here a repeated operand has a meaning.
            (
                DisjointClasses
                | DisjointObjectProperties
                | DisjointDataProperties
                | DifferentIndividuals,
                _,
            ) => parts.sort_unstable(),
            (DisjointUnion, [_, ..]) => parts[1..].sort_unstable(),
            (DatatypeRestriction, [_, ..]) => parts[1..].as_chunks_mut::<2>().0.sort_unstable(),
            (Annotation, [own @ .., _, _]) => parts[..own.len()].sort_unstable(),
            (Variable, &[variable]) => {
                let name = self.terms.iri_of(variable).map(local_name);
                parts[0] = FxBuildHasher.hash_one(name);
            }
            (DLSafeRule, _) if self.has_namesake_variables(arguments) => {
                return mix(term.index() as u64);
            }
            _ if takes_a_set(keyword) => parts = as_set(parts),
            _ => {}
        }
        combine(!(keyword as u64), &parts)
    }

    /// Whether only their namespaces tell two variables of a rule apart.
    fn has_namesake_variables(self, body_and_head: &[Term]) -> bool {
        let arguments = |term: &Term| self.terms.applied(*term).map_or(&[][..], |it| it.1);
        let mut names = FxHashMap::default();
        body_and_head.iter().flat_map(arguments).flat_map(arguments).any(|&argument| {
            let Some((Keyword::Variable, &[iri])) = self.terms.applied(argument) else {
                return false;
            };
            *names.entry(self.terms.iri_of(iri).map(local_name)).or_insert(iri) != iri
        })
    }
}

fn as_set(mut hashes: SmallVec<[u64; 4]>) -> SmallVec<[u64; 4]> {
    hashes.sort_unstable();
    hashes.dedup();
    hashes
}

pub(super) fn combine(first: u64, others: &[u64]) -> u64 {
    others.iter().fold(mix(first), |hash, &other| mix(hash.rotate_left(1).wrapping_add(other)))
}
