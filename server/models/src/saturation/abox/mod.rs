//! Plain assertions, kept apart from the program and saturated by shape.
//!
//! An individual's shape is the context of what it is told and what its neighbours send it, so
//! like individuals share all their reasoning. The caller must keep the individuals here apart from
//! those of the program. Then the two have a model together if each has one.

mod assertion;
mod graph;
mod labels;
mod model_test;
mod shapes;

use std::collections::BTreeMap;

use owl_lsp_matrix::{Budget, Caveat, Interrupted};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::assertion::is_plain_assertion;
use self::assertion::{OddLiteral, PlainAssertion};
use self::graph::{AssertionGraph, IndividualId};
use self::labels::{AboxView, Labels, check_budget};
use self::model_test::ModelTest;
pub use self::model_test::Obstacle;
use crate::program::{ConceptId, Program};

/// What a caller needs to know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AboxQuestion {
    /// Any model will do, also one of assertions that are gone.
    Consistency,
    /// The labels must hold just what follows.
    Types,
}

/// Individuals with one label.
pub struct IndividualGroup<'a> {
    pub label: &'a FxHashSet<ConceptId>,
    pub members: Vec<Term>,
}

#[derive(Default)]
pub struct Abox {
    graph: AssertionGraph,
    /// By axiom.
    opaque_literals: BTreeMap<Term, Term>,
    labels: Option<Labels>,
    /// The individuals that the labels have yet to follow, or that failed the test.
    edited: Vec<IndividualId>,
    /// The labels may hold what only a removed assertion gave.
    has_stale_concepts: bool,
    /// No model is known for something that was added.
    is_in_doubt: bool,
}

impl Abox {
    pub fn is_empty(&self) -> bool {
        self.graph.is_empty()
    }

    pub fn holds(&self, axiom: Term) -> bool {
        self.graph.holds(axiom)
    }

    /// In no particular order.
    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        self.graph.axioms()
    }

    pub fn caveats(&self) -> impl Iterator<Item = (Term, Caveat)> {
        self.opaque_literals.iter().map(|(&axiom, &it)| (axiom, Caveat::OpaqueDatatype(it)))
    }

    /// Takes a new axiom if it is a plain assertion about individuals that the program lacks.
    pub fn add(&mut self, program: &Program, axiom: Term) -> bool {
        let Some(assertion) = PlainAssertion::of(&program.terms, axiom) else { return false };
        if assertion.individuals().any(|it| program.has_individual(it)) {
            return false;
        }
        match assertion.odd_literal(&program.terms) {
            None => {}
            Some(OddLiteral::Opaque(it)) => drop(self.opaque_literals.insert(axiom, it)),
            Some(OddLiteral::IllFormed) => return false,
        }
        let individuals = self.graph.add(axiom, assertion);
        if self.labels.is_some() {
            self.edited.extend(individuals);
        }
        self.is_in_doubt = true;
        true
    }

    /// Returns those that it held.
    pub fn remove(&mut self, terms: &Terms, axioms: &[Term]) -> Vec<Term> {
        let removed: Vec<Term> = axioms.iter().copied().filter(|&it| self.release(it)).collect();
        let assertions = removed.iter().filter_map(|&axiom| PlainAssertion::of(terms, axiom));
        let individuals = assertions.flat_map(PlainAssertion::individuals);
        let mut ids: Vec<IndividualId> = individuals.filter_map(|it| self.graph.find(it)).collect();
        ids.sort_unstable();
        ids.dedup();
        ids.iter().for_each(|&id| self.sweep(id));
        if self.labels.is_some() && !ids.is_empty() {
            self.has_stale_concepts = true;
            self.edited.extend(ids);
        }
        removed
    }

    /// Gives up the assertions of this individual and of all that edges tie to it.
    pub fn take_component(&mut self, individual: Term) -> Vec<Term> {
        let Some(start) = self.graph.find(individual) else { return Vec::new() };
        let members: Vec<IndividualId> = self.graph.component(start).collect();
        let facts = members.iter().flat_map(|&id| self.graph.facts(id));
        let mut axioms: Vec<Term> = facts.map(|fact| fact.axiom).collect();
        axioms.retain(|&axiom| self.release(axiom));
        members.into_iter().for_each(|id| self.sweep(id));
        axioms
    }

    fn release(&mut self, axiom: Term) -> bool {
        self.opaque_literals.remove(&axiom);
        self.graph.release(axiom)
    }

    fn sweep(&mut self, id: IndividualId) {
        self.graph.sweep(id);
        if let (Some(labels), false) = (&mut self.labels, self.graph.has(id)) {
            labels.forget(id);
        }
    }

    /// The assertions nearest to an individual, some of them twice.
    pub fn around(&self, individual: Term) -> impl Iterator<Item = Term> {
        let members =
            self.graph.find(individual).into_iter().flat_map(|it| self.graph.component(it));
        members.flat_map(|id| self.graph.facts(id)).map(|fact| fact.axiom)
    }

    fn forget_labels(&mut self) {
        (self.labels, self.edited) = (None, Vec::new());
    }

    /// The program has changed. Even a removal can make it say more, by bringing an axiom that was
    /// left out into force.
    pub fn forget_model(&mut self) {
        self.forget_labels();
        self.is_in_doubt = true;
    }

    /// The individuals that saturation cannot make part of a model. If there are none, the
    /// question is answered.
    pub fn saturate(
        &mut self,
        program: &Program,
        question: AboxQuestion,
        budget: &Budget,
    ) -> Result<Vec<(Term, Obstacle)>, Interrupted> {
        if self.is_empty() || question == AboxQuestion::Consistency && !self.is_in_doubt {
            return Ok(Vec::new());
        }
        if question == AboxQuestion::Types && self.has_stale_concepts {
            self.forget_labels();
        }
        let mut obstacles = self.update_labels(program, budget)?;
        if !obstacles.is_empty() && self.has_stale_concepts {
            self.forget_labels();
            obstacles = self.update_labels(program, budget)?;
        }
        self.edited = obstacles.iter().map(|it| it.0).collect();
        self.is_in_doubt = !obstacles.is_empty();
        Ok(obstacles.into_iter().map(|(id, obstacle)| (self.graph.term(id), obstacle)).collect())
    }

    /// An interruption leaves no labels.
    fn update_labels(
        &mut self,
        program: &Program,
        budget: &Budget,
    ) -> Result<Vec<(IndividualId, Obstacle)>, Interrupted> {
        let (graph, mut edited) = (&self.graph, std::mem::take(&mut self.edited));
        let mut labels = self.labels.take().unwrap_or_else(|| {
            (edited, self.has_stale_concepts) = (graph.individuals().collect(), false);
            Labels::default()
        });
        edited.retain(|&id| graph.has(id));
        let view = AboxView { program, graph, budget };
        let mut affected = labels.update(view, &distinct(edited))?;
        // A bound counts what the neighbours have.
        if program.concepts.has_counting() {
            affected = distinct(affected);
            let neighbours: Vec<_> = affected.iter().flat_map(|&id| graph.neighbours(id)).collect();
            affected.extend(neighbours);
        }
        let (mut test, mut obstacles) = (ModelTest::new(view, &mut labels), Vec::new());
        for (done, id) in distinct(affected).into_iter().enumerate() {
            check_budget(budget, done)?;
            obstacles.extend(test.obstacle(id)?.map(|obstacle| (id, obstacle)));
        }
        self.labels = Some(labels);
        Ok(obstacles)
    }

    /// All individuals, anonymous ones too. [`AboxQuestion::Types`] must have been answered.
    pub fn groups(&self) -> Vec<IndividualGroup<'_>> {
        let Some(labels) = &self.labels else { return Vec::new() };
        let (mut groups, mut positions) = (Vec::new(), FxHashMap::default());
        for id in self.graph.individuals() {
            let Some(shape) = labels.shape(id) else { continue };
            let at = *positions.entry(shape).or_insert_with(|| {
                let label = &labels.shapes.get(shape).label;
                groups.push(IndividualGroup { label, members: Vec::new() });
                groups.len() - 1
            });
            groups[at].members.push(self.graph.term(id));
        }
        groups
    }
}

fn distinct(mut individuals: Vec<IndividualId>) -> Vec<IndividualId> {
    individuals.sort_unstable();
    individuals.dedup();
    individuals
}
