//! From axioms that lead to a goal to a minimal set of them, by dropping some at a time.

use std::time::Duration;

use owl_lsp_matrix::reduction::Supposition;
use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use super::prefilter::necessary_axioms;
use super::subproblem::Subproblem;

/// Showing that an axiom is needed takes a model, which may be harder to find than the conflict.
pub(super) const TIME_FOR_ONE_AXIOM: Duration = Duration::from_secs(5);
/// Each of very many axioms takes a search, so dropping none for this long ends the shrinking.
const STALL_TIME_WITH_MANY: Duration = Duration::from_secs(2);
const MANY_AXIOMS: usize = 200;

pub(super) struct Shrunk {
    pub axioms: Vec<Term>,
    /// Each axiom is known to be needed.
    pub is_minimal: bool,
}

/// The axioms in `untried` contradict each of the suppositions.
pub(super) fn shrink(
    problem: &Subproblem,
    mut untried: Vec<Term>,
    suppositions: &[Supposition],
    budget: &Budget,
) -> Shrunk {
    // The result should not depend on the path that a search happened to take.
    untried.sort_unstable();
    untried.dedup();
    let (mut kept, mut is_minimal, mut needs_prefilter) = (Vec::new(), true, true);
    // The proof matters more, so half of the time is left for it.
    let budget = budget.half();
    let (mut batch, mut stall) = (1, budget.within(STALL_TIME_WITH_MANY));
    while !untried.is_empty() {
        if (if untried.len() > MANY_AXIOMS { &stall } else { &budget }).check().is_err() {
            return Shrunk { axioms: [kept, untried].concat(), is_minimal: false };
        }
        if std::mem::take(&mut needs_prefilter) {
            let all = [&kept[..], &untried].concat();
            let needed: FxHashSet<Term> = suppositions
                .iter()
                .flat_map(|supposed| necessary_axioms(problem, supposed, &all))
                .collect();
            kept.extend(untried.extract_if(.., |axiom| needed.contains(axiom)));
            continue;
        }
        batch = batch.min(untried.len());
        let rest = &untried[..untried.len() - batch];
        match used_axioms(problem, suppositions, &[&kept[..], rest].concat(), &budget) {
            Ok(Some(used)) => {
                untried = rest.iter().copied().filter(|axiom| used.contains(axiom)).collect();
                (batch, needs_prefilter) = (batch * 2, true);
                stall = budget.within(STALL_TIME_WITH_MANY);
            }
            _ if batch > 1 => batch /= 2,
            outcome => {
                is_minimal &= outcome.is_ok();
                kept.extend(untried.pop());
            }
        }
    }
    Shrunk { axioms: kept, is_minimal }
}

/// The axioms that refute every supposition, if `axioms` do.
fn used_axioms(
    problem: &Subproblem,
    suppositions: &[Supposition],
    axioms: &[Term],
    budget: &Budget,
) -> Result<Option<FxHashSet<Term>>, Interrupted> {
    let mut used = FxHashSet::default();
    for supposed in suppositions {
        match problem.refute(supposed, axioms, &budget.within(TIME_FOR_ONE_AXIOM))? {
            Some(core) => used.extend(core.axioms),
            None => return Ok(None),
        }
    }
    Ok(Some(used))
}
