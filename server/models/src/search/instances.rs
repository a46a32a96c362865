//! What a model shows of the individuals' classes, and a model in which few guesses hold.

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_terms::Term;

use super::explainer::GraphExplainer;
use super::ground::GroundAtoms;
use super::rules::Tableau;
use super::sat::{Lit, SatReason, premises};
use super::{ModelSearch, SearchOutcome};
use crate::program::ConceptId;

/// That an individual has a concept.
#[derive(Clone, Copy)]
pub struct Membership {
    pub individual: Term,
    pub concept: ConceptId,
}

/// The individuals of a search's current model.
pub struct IndividualLabels<'a> {
    tableau: &'a Tableau<'a>,
    /// By atom.
    rests_on_a_decision: Vec<bool>,
}

impl IndividualLabels<'_> {
    pub fn of(&self, individual: Term) -> impl Iterator<Item = Membership> {
        let graph = &self.tableau.graph;
        let node = graph.find_constant(individual).map(|it| graph.representative(it));
        let concepts = node.into_iter().flat_map(|it| graph.program_label(it));
        concepts.map(move |concept| Membership { individual, concept })
    }

    pub fn holds(&self, Membership { individual, concept }: Membership) -> bool {
        let Tableau { atoms, graph, .. } = self.tableau;
        let node = graph.find_constant(individual);
        node.is_some_and(|node| graph.has(atoms, graph.representative(node), concept))
    }

    /// Whether it was derived without a decision, so that it holds in every model.
    pub fn is_certain(&self, Membership { individual, concept }: Membership) -> bool {
        let Tableau { atoms, graph, .. } = self.tableau;
        let node = graph.find_constant(individual);
        let atom = node.and_then(|node| graph[node].concept_atoms.get(&concept));
        atom.is_some_and(|&it| atoms.holds(it) && !self.rests_on_a_decision[it.index()])
    }
}

/// Literals to decide before any clause, as far as they are open. Unlike assumptions they may fail.
#[derive(Default)]
pub(super) struct Preferences {
    literals: Vec<Lit>,
    /// The level that each of its decisions opened, and the position of the next literal.
    taken: Vec<(usize, usize)>,
}

impl Preferences {
    /// The caller must decide it.
    #[inline]
    pub fn next_decision(&mut self, atoms: &GroundAtoms) -> Option<Lit> {
        if self.literals.is_empty() {
            return None;
        }
        let level = atoms.current_level();
        self.taken.truncate(self.taken.partition_point(|it| it.0 <= level));
        let start = self.taken.last().map_or(0, |it| it.1);
        let found = (start..self.literals.len()).find(|&at| atoms.is_open(self.literals[at]));
        match found {
            Some(at) => self.taken.push((level + 1, at + 1)),
            None if start < self.literals.len() => self.taken.push((level, self.literals.len())),
            None => {}
        }
        found.map(|at| self.literals[at])
    }
}

impl ModelSearch<'_> {
    /// The last query must have been open. It takes time in proportion to the model.
    pub fn individual_labels(&self) -> IndividualLabels<'_> {
        let Tableau { atoms, clauses, graph, .. } = &self.tableau;
        let explainer = GraphExplainer { graph, is_lifting: false };
        let mut rests = vec![false; atoms.atom_count()];
        for &lit in atoms.above_level_zero() {
            let inference = atoms.inference(lit);
            rests[lit.atom().index()] = matches!(inference.reason, SatReason::Decision)
                || premises(clauses, &explainer, inference)
                    .iter()
                    .any(|it| rests[it.atom().index()]);
        }
        IndividualLabels { tableau: &self.tableau, rests_on_a_decision: rests }
    }

    /// As [`ModelSearch::consistency`], with a new model that avoids these where it can.
    pub fn consistency_avoiding(
        &mut self,
        avoided: &[Membership],
        budget: &Budget,
    ) -> Result<SearchOutcome, Interrupted> {
        self.tableau.backtrack(0);
        let Tableau { atoms, graph, .. } = &mut self.tableau;
        let denials = avoided.iter().map(|it| {
            let node = graph.constant(atoms, it.individual);
            graph.concept_atom(atoms, it.concept, node).negative()
        });
        self.preferences = Preferences { literals: denials.collect(), taken: Vec::new() };
        let outcome = self.consistency(budget);
        self.preferences = Preferences::default();
        outcome
    }
}
