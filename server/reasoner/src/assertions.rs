//! Settles the plain assertions by saturation, and leaves the rest of them to the search.

use std::time::Duration;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{AboxQuestion, ModelSearch, Obstacle, SearchOutcome, UnsatCore};
use owl_lsp_terms::Term;

use crate::knowledge_base::KnowledgeBase;

/// So many assertions around a clash are tried, before all that are tied to it.
const NEIGHBOURHOODS: [usize; 4] = [8, 64, 512, 4096];
const TIME_FOR_A_NEIGHBOURHOOD: Duration = Duration::from_millis(500);

/// Afterwards the axioms are consistent if the program is. Returns the axioms of an inconsistency
/// instead, if it comes upon one.
pub(crate) fn settle(
    kb: &mut KnowledgeBase,
    question: AboxQuestion,
    budget: &Budget,
) -> Result<Option<UnsatCore>, Interrupted> {
    loop {
        let obstacles = kb.abox.saturate(&kb.program, question, budget)?;
        if obstacles.is_empty() {
            return Ok(None);
        }
        let clash = obstacles.iter().find(|it| it.1 == Obstacle::Clash);
        if let Some(core) = clash.and_then(|it| refute_around(kb, it.0, budget)) {
            return Ok(Some(core));
        }
        budget.check()?;
        kb.compile_components(obstacles.into_iter().map(|it| it.0));
    }
}

fn refute_around(kb: &mut KnowledgeBase, individual: Term, budget: &Budget) -> Option<UnsatCore> {
    // With keys or rules, a core may need a further axiom that names one of its individuals.
    let is_closed_by_itself = |kb: &KnowledgeBase, core: &UnsatCore| {
        let is_named = |&it: &Term| core.axioms.iter().any(|&axiom| kb.terms.mentions(axiom, it));
        !kb.program.has_guarded_joins() || core.individuals.iter().all(is_named)
    };
    NEIGHBOURHOODS.into_iter().find_map(|size| {
        let nearest: Vec<Term> = kb.abox.around(individual).take(size).collect();
        kb.with_compiled(&nearest, |kb| {
            let mut search = ModelSearch::tracing(&kb.program);
            let outcome = search.consistency(&budget.within(TIME_FOR_A_NEIGHBOURHOOD));
            let core = (outcome == Ok(SearchOutcome::Closed)).then(|| search.unsat_core());
            core.filter(|core| is_closed_by_itself(kb, core))
        })
    })
}
