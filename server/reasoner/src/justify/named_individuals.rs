//! Keys and rules apply to an individual because some axiom names it, so a conflict that needs
//! them must cite one.

use owl_lsp_models::UnsatCore;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms};
use rustc_hash::FxHashSet;

use crate::knowledge_base::KnowledgeBase;

/// Adds the first candidate that names each of `unnamed`.
pub(super) fn cite_names(
    terms: &Terms,
    cited: &mut Vec<Term>,
    mut unnamed: FxHashSet<Term>,
    candidates: impl Iterator<Item = Term>,
) {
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
}

pub(crate) fn cite_individuals(kb: &KnowledgeBase, core: &mut UnsatCore) {
    if !kb.program.has_guarded_joins() {
        return;
    }
    // The others are named by a supposition.
    let unnamed = core.individuals.iter().copied().filter(|&it| kb.individuals.contains(it));
    // Most conflicts name their individuals themselves, and then the rest is never sorted.
    let candidates = std::iter::once_with(|| {
        let mut candidates = kb.axioms();
        candidates
            .sort_by_key(|&it| !matches!(kb.terms.node(it), Node::Apply(Keyword::Declaration, _)));
        candidates
    });
    cite_names(&kb.terms, &mut core.axioms, unnamed.collect(), candidates.flatten());
}
