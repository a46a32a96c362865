//! Keys and rules apply to an individual because some axiom names it, so a conflict that needs
//! them must cite one.

use owl_lsp_matrix::Budget;
use owl_lsp_models::Core;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms};
use rustc_hash::FxHashSet;

use crate::Reasoner;
use crate::explain::Explainer;
use crate::knowledge::Knowledge;

/// Adds the first candidate that names each of `unnamed`. Returns whether each has one.
pub(crate) fn cite_names(
    terms: &Terms,
    cited: &mut Vec<Term>,
    mut unnamed: FxHashSet<Term>,
    candidates: impl Iterator<Item = Term>,
) -> bool {
    let mut candidates = cited.clone().into_iter().chain(candidates);
    while !unnamed.is_empty()
        && let Some(axiom) = candidates.next()
    {
        terms.for_each_entity(axiom, &mut |entity, kind| {
            if kind == EntityKind::Individual && unnamed.remove(&entity) {
                cited.push(axiom);
            }
        });
    }
    unnamed.is_empty()
}

impl Knowledge {
    /// Returns whether each of the core's individuals could be found, here or among `others`.
    pub fn cite_individuals(&self, core: &mut Core, others: &[Term]) -> bool {
        if !self.program.has_guarded_joins() {
            return true;
        }
        let unnamed = core.individuals.iter().copied().filter(|&it| self.has_individual(it));
        // Most conflicts name their individuals themselves, and then the rest is never sorted.
        let candidates = std::iter::once_with(|| {
            let mut candidates = [&self.axioms()[..], others].concat();
            candidates.sort_by_key(|&it| {
                !matches!(self.terms.node(it), Node::Apply(Keyword::Declaration, _))
            });
            candidates
        });
        cite_names(&self.terms, &mut core.axioms, unnamed.collect(), candidates.flatten())
    }
}

impl Reasoner {
    /// An axiom that is set aside may lend its names but not its clauses, or else the explanation
    /// could shrink to the conflict that it was set aside for.
    pub(crate) fn explainer_with_names(&self, core: &mut Core, budget: &Budget) -> Explainer {
        self.knowledge.cite_individuals(core, &self.set_aside);
        let mut explainer = self.explainer(budget);
        let lenders = core.axioms.iter().filter(|&&axiom| !self.knowledge.has(axiom));
        lenders.for_each(|&axiom| explainer.mute(axiom));
        explainer
    }
}
