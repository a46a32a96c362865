//! From the axioms that closed a search to one justification.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::{Goal, suppositions};
use owl_lsp_models::{ModelQuery, ModelSearch, SearchOutcome, UnsatCore};
use owl_lsp_terms::{EntityKind, Term, Terms, vocabulary};

use super::justification::Justification;
use super::proving::prove;
use super::shrinking::{Shrunk, TIME_FOR_ONE_AXIOM, shrink};
use super::subproblem::Subproblem;
use crate::Undecided;

/// Larger conflicts are not searched for smaller ones inside them.
const MOST_AXIOMS_TO_COMPARE: usize = 300;

pub(crate) struct Justifier {
    problem: Subproblem,
    budget: Budget,
}

/// An unsatisfiable class, with axioms that are enough for that.
pub(crate) struct ClassCore {
    pub class: Term,
    pub axioms: Vec<Term>,
}

impl Justifier {
    pub fn new(terms: Arc<Terms>, budget: &Budget) -> Justifier {
        Justifier { problem: Subproblem::new(terms), budget: budget.clone() }
    }

    /// The axioms of `core` lead to `goal`.
    pub fn justify(&mut self, goal: Goal, core: UnsatCore) -> Justification {
        let Some(suppositions) = suppositions(&self.problem.terms, goal) else {
            return Justification::unproved(goal, core.axioms, false, Undecided::Unsupported);
        };
        self.problem.add(core.axioms.iter().chain(suppositions.iter().flatten()));
        let Shrunk { mut axioms, is_minimal } =
            shrink(&self.problem, core.axioms, &suppositions, &self.budget);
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

#[cfg(test)]
mod tests {
    use owl_lsp_readers::functional::parse_axioms;

    use super::*;
    use crate::{Bug, Report};

    #[test]
    fn a_core_that_has_a_model_is_a_bug_and_no_conflict() {
        let terms = Arc::new(Terms::default());
        let axioms = parse_axioms(&terms, "SubClassOf(:A :B) ClassAssertion(:A :a)").unwrap();
        let core = UnsatCore { axioms, ..UnsatCore::default() };
        let finding = Justifier::new(terms, &Budget::default()).justify(Goal::Inconsistent, core);
        let mut report = Report::default();
        report.add(Arc::new(finding));
        assert_eq!((report.conflicts.len(), report.disputed.len()), (0, 1));
        assert_eq!(report.stopped, Some(Undecided::Bug(Bug::SearchesDisagree)));
    }
}
