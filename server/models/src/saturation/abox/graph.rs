//! Plain assertions, listed by individual. It knows nothing of the other axioms.

use std::collections::VecDeque;

use owl_lsp_matrix::{Role, Sort};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::assertion::{PlainAssertion, Predicate};
use crate::id::define_id;

define_id!(pub(super) struct IndividualId);

/// An assertion as one of its individuals sees it.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub axiom: Term,
    pub kind: FactKind,
}

#[derive(Clone, Copy)]
pub(super) enum FactKind {
    Declared,
    Class(Term),
    Edge { property: Term, inverse: bool, to: IndividualId },
    Value { property: Term, literal: Term },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Neighbour {
    Individual(IndividualId),
    Literal(Term),
}

impl Fact {
    #[inline]
    pub fn edge(self) -> Option<(Role, Neighbour)> {
        match self.kind {
            FactKind::Declared | FactKind::Class(_) => None,
            FactKind::Edge { property, inverse, to } => {
                Some((Role { property, inverse, sort: Sort::Object }, Neighbour::Individual(to)))
            }
            FactKind::Value { property, literal } => {
                let role = Role { property, inverse: false, sort: Sort::Data };
                Some((role, Neighbour::Literal(literal)))
            }
        }
    }

    /// Each axiom has one such fact.
    fn is_of_subject(self) -> bool {
        !matches!(self.kind, FactKind::Edge { inverse: true, .. })
    }
}

struct Individual {
    term: Term,
    /// With none, the individual is no part of the graph.
    facts: Vec<Fact>,
}

#[derive(Default)]
pub(super) struct AssertionGraph {
    ids: FxHashMap<Term, IndividualId>,
    individuals: Vec<Individual>,
    /// By the axiom's index.
    is_held: Vec<bool>,
    axiom_count: usize,
}

impl AssertionGraph {
    pub fn is_empty(&self) -> bool {
        self.axiom_count == 0
    }

    pub fn holds(&self, axiom: Term) -> bool {
        self.is_held.get(axiom.index()) == Some(&true)
    }

    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        let facts = self.individuals.iter().flat_map(|it| &it.facts);
        facts.filter(|fact| fact.is_of_subject()).map(|fact| fact.axiom)
    }

    /// One more than the largest index of an individual.
    pub fn id_count(&self) -> usize {
        self.individuals.len()
    }

    pub fn individuals(&self) -> impl Iterator<Item = IndividualId> {
        (0..self.id_count()).map(IndividualId::new).filter(|&id| self.has(id))
    }

    pub fn has(&self, id: IndividualId) -> bool {
        !self.facts(id).is_empty()
    }

    pub fn find(&self, individual: Term) -> Option<IndividualId> {
        self.ids.get(&individual).copied().filter(|&id| self.has(id))
    }

    pub fn term(&self, id: IndividualId) -> Term {
        self.individuals[id.index()].term
    }

    #[inline]
    pub fn facts(&self, id: IndividualId) -> &[Fact] {
        &self.individuals[id.index()].facts
    }

    pub fn neighbours(&self, id: IndividualId) -> impl Iterator<Item = IndividualId> {
        self.facts(id).iter().filter_map(|fact| match fact.kind {
            FactKind::Edge { to, .. } => Some(to),
            _ => None,
        })
    }

    /// The graph must not hold the axiom yet. Returns its individuals, which may be one twice.
    pub fn add(&mut self, axiom: Term, assertion: PlainAssertion) -> [IndividualId; 2] {
        if self.is_held.len() <= axiom.index() {
            self.is_held.resize(axiom.index() + 1, false);
        }
        self.is_held[axiom.index()] = true;
        self.axiom_count += 1;
        let subject = self.intern(assertion.subject);
        let (kind, other) = match assertion.predicate {
            Predicate::Declared => (FactKind::Declared, subject),
            Predicate::Class(class) => (FactKind::Class(class), subject),
            Predicate::Value { property, literal } => {
                (FactKind::Value { property, literal }, subject)
            }
            Predicate::Edge { property, object } => {
                let object = self.intern(object);
                let kind = FactKind::Edge { property, inverse: true, to: subject };
                self.individuals[object.index()].facts.push(Fact { axiom, kind });
                (FactKind::Edge { property, inverse: false, to: object }, object)
            }
        };
        self.individuals[subject.index()].facts.push(Fact { axiom, kind });
        [subject, other]
    }

    fn intern(&mut self, term: Term) -> IndividualId {
        *self.ids.entry(term).or_insert_with(|| {
            self.individuals.push(Individual { term, facts: Vec::new() });
            IndividualId::new(self.individuals.len() - 1)
        })
    }

    /// Returns whether it was held. Its individuals must be swept afterwards.
    pub fn release(&mut self, axiom: Term) -> bool {
        let was_held = self.holds(axiom);
        if was_held {
            self.is_held[axiom.index()] = false;
            self.axiom_count -= 1;
        }
        was_held
    }

    /// Drops the facts of released axioms.
    pub fn sweep(&mut self, id: IndividualId) {
        let facts = &mut self.individuals[id.index()].facts;
        facts.retain(|fact| self.is_held[fact.axiom.index()]);
        facts.shrink_to(2 * facts.len());
    }

    /// The individuals that edges tie to `start`, the nearest first.
    pub fn component(&self, start: IndividualId) -> impl Iterator<Item = IndividualId> {
        let (mut seen, mut pending) = (FxHashSet::from_iter([start]), VecDeque::from([start]));
        std::iter::from_fn(move || {
            let id = pending.pop_front()?;
            pending.extend(self.neighbours(id).filter(|&it| seen.insert(it)));
            Some(id)
        })
    }
}
