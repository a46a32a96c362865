//! Does it follow? It does if the axioms contradict each supposition of its failure.

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::{Goal, Supposition};
use owl_lsp_models::{AboxQuestion, ModelQuery, ModelSearch, SearchOutcome, UnsatCore};

use crate::knowledge_base::KnowledgeBase;
use crate::{Answer, Undecided, assertions};

/// The axioms that contradict every one of the suppositions.
pub(crate) fn refute_all(
    kb: &mut KnowledgeBase,
    suppositions: &[Supposition],
    budget: &Budget,
) -> Answer<UnsatCore> {
    let (mut all, mut undecided) = (UnsatCore::default(), None);
    for supposed in suppositions {
        match kb.with_change(supposed, &[], |kb| refute(kb, budget)) {
            Answer::Yes(core) => {
                all.axioms.extend(core.axioms.into_iter().filter(|&axiom| kb.has(axiom)));
                all.individuals.extend(core.individuals);
            }
            Answer::No => return Answer::No,
            Answer::Unknown(cause) => undecided = Some(cause.or_earlier(undecided)),
        }
    }
    undecided.map_or(Answer::Yes(all), Answer::Unknown)
}

fn refute(kb: &mut KnowledgeBase, budget: &Budget) -> Answer<UnsatCore> {
    match assertions::settle(kb, AboxQuestion::Consistency, budget) {
        Ok(None) => {}
        Ok(Some(core)) => return Answer::Yes(core),
        Err(cause) => return Answer::Unknown(cause.into()),
    }
    let mut search = ModelSearch::tracing(&kb.program);
    match search.consistency(budget) {
        Ok(SearchOutcome::Closed) => Answer::Yes(search.unsat_core()),
        Ok(SearchOutcome::Open) if kb.uses_every_axiom() => Answer::No,
        Ok(SearchOutcome::Open) => Answer::Unknown(Undecided::Unsupported),
        Err(cause) => Answer::Unknown(cause.into()),
    }
}

/// As [`refute_all`], and for an unsatisfiable class without touching the program.
pub(crate) fn refute_goal(
    kb: &mut KnowledgeBase,
    goal: Goal,
    suppositions: &[Supposition],
    budget: &Budget,
) -> Answer<UnsatCore> {
    if let Goal::Unsatisfiable(class) = goal
        && let Some(concept) = kb.program.find_class(class)
    {
        let mut search = ModelSearch::tracing(&kb.program);
        let question = ModelQuery { subject: None, inside: &[concept], outside: &[] };
        if search.ask(question, budget) == Ok(SearchOutcome::Closed) {
            return Answer::Yes(search.unsat_core());
        }
    }
    refute_all(kb, suppositions, budget)
}
