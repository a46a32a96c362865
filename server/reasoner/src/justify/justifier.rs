//! From the axioms that closed a search to one justification.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::{Goal, suppositions};
use owl_lsp_models::{ModelQuery, ModelSearch, SearchOutcome, UnsatCore};
use owl_lsp_terms::{EntityKind, Term, Terms, vocabulary};

use super::justification::Justification;
use super::named_individuals::cite_individuals;
use super::proving::prove;
use super::shrinking::{Shrunk, TIME_FOR_ONE_AXIOM, shrink};
use super::subproblem::Subproblem;
use crate::Undecided;
use crate::knowledge_base::KnowledgeBase;

/// Larger conflicts are not searched for smaller ones inside them.
const MOST_AXIOMS_TO_COMPARE: usize = 300;

pub(crate) struct Justifier {
    problem: Subproblem,
    budget: Budget,
    /// The axioms that may be cited only because they name an individual.
    names_only: Vec<Term>,
}

/// An unsatisfiable class, with axioms that are enough for that.
pub(crate) struct ClassCore {
    pub class: Term,
    pub axioms: Vec<Term>,
}

impl Justifier {
    pub fn new(terms: Arc<Terms>, budget: &Budget) -> Justifier {
        Justifier {
            problem: Subproblem::new(terms),
            budget: budget.clone(),
            names_only: Vec::new(),
        }
    }

    /// Adds to `core` the axioms that name its individuals. One that is set aside may lend its
    /// names but not its clauses, or else the justification could shrink to the conflict that it
    /// was set aside for.
    pub fn for_core(
        kb: &KnowledgeBase,
        core: &mut UnsatCore,
        set_aside: &[Term],
        budget: &Budget,
    ) -> Justifier {
        cite_individuals(kb, core, set_aside);
        let mut justifier = Justifier::new(kb.terms.clone(), budget);
        for &axiom in core.axioms.iter().filter(|&&axiom| !kb.has(axiom)) {
            justifier.problem.add_names_only(axiom);
            justifier.names_only.push(axiom);
        }
        justifier
    }

    /// The axioms of `core` lead to `goal`.
    pub fn justify(&mut self, goal: Goal, core: UnsatCore) -> Justification {
        let Some(suppositions) = suppositions(&self.problem.terms, goal) else {
            return Justification::unproved(goal, core.axioms, false, Undecided::Unsupported);
        };
        self.problem.add(core.axioms.iter().chain(suppositions.iter().flatten()));
        let Shrunk { mut axioms, mut is_minimal } =
            shrink(&self.problem, core.axioms, &suppositions, &self.budget);
        if is_minimal && self.names_only.iter().any(|axiom| axioms.contains(axiom)) {
            // What those axioms say may make others needless.
            let mut whole = Subproblem::new(self.problem.terms.clone());
            whole.add(axioms.iter().chain(suppositions.iter().flatten()));
            let again = shrink(&whole, axioms.clone(), &suppositions, &self.budget);
            is_minimal = again.is_minimal && again.axioms.len() == axioms.len();
        }
        axioms.sort_unstable();
        match prove(&self.problem, &axioms, goal, &suppositions, &self.budget) {
            Ok(proof) => Justification::proved(proof, is_minimal),
            Err(cause) => Justification::unproved(goal, axioms, is_minimal, cause),
        }
    }

    /// The classes that some of the last justification's axioms make unsatisfiable.
    pub fn unsatisfiable_classes(&self, axioms: &[Term], except: Option<Term>) -> Vec<ClassCore> {
        let mut classes = Vec::new();
        for &axiom in axioms.iter().filter(|_| axioms.len() <= MOST_AXIOMS_TO_COMPARE) {
            self.problem.terms.for_each_entity(axiom, &mut |entity, kind| {
                classes.extend((kind == EntityKind::Class).then_some(entity))
            });
        }
        classes.sort_unstable();
        classes.dedup();
        classes.retain(|&class| class != vocabulary::NOTHING && Some(class) != except);
        if classes.is_empty() {
            return Vec::new();
        }
        let program = self.problem.program(&[], axioms);
        let budget = self.budget.within(TIME_FOR_ONE_AXIOM);
        let mut search = ModelSearch::tracing(&program);
        let core_of = |class: Term| {
            let inside = &[program.find_class(class)?];
            let outcome = search.ask(ModelQuery { subject: None, inside, outside: &[] }, &budget);
            if outcome.is_err() {
                search = ModelSearch::tracing(&program);
            }
            (outcome == Ok(SearchOutcome::Closed))
                .then(|| ClassCore { class, axioms: search.unsat_core().axioms })
        };
        classes.into_iter().filter_map(core_of).collect()
    }
}
