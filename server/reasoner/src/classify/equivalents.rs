//! The classes that are equivalent to another, read off the saturation without a hierarchy.

use std::hash::BuildHasher;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{ConceptId, ContextId};
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::FxBuildHasher;

use crate::knowledge_base::KnowledgeBase;

#[derive(Clone, Copy)]
struct SaturatedClass {
    term: Term,
    concept: ConceptId,
    context: ContextId,
}

/// Gives nothing unless every class's label holds all its superclasses.
pub(crate) fn equivalents_by_saturation(
    kb: &mut KnowledgeBase,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Term>>>, Interrupted> {
    let top = kb.saturate_classes(budget)?;
    let is_lower_bound = kb.saturation.inconclusive(&kb.program);
    let saturation = &kb.saturation;
    let named = kb.signature.classes.iter().filter_map(|class| {
        Some(SaturatedClass { term: class.term, concept: class.concept, context: class.context? })
    });
    let thing = SaturatedClass { term: vocabulary::THING, concept: ConceptId::THING, context: top };
    let classes: Vec<SaturatedClass> =
        named.chain([thing]).filter(|class| !saturation.is_unsatisfiable(class.context)).collect();
    if classes.iter().any(|class| is_lower_bound[class.context.index()]) {
        return Ok(None);
    }

    // Equivalent classes have the same superclasses, so only those with one hash are compared.
    let mut is_class = vec![false; kb.program.concept_count()];
    classes.iter().for_each(|class| is_class[class.concept.index()] = true);
    let mut hashed = Vec::with_capacity(classes.len());
    for class in classes {
        budget.check()?;
        let above = saturation.label(class.context).iter().filter(|it| is_class[it.index()]);
        let hashes = above.map(|it| FxBuildHasher.hash_one(it).wrapping_pow(2));
        hashed.push((hashes.fold(0, u64::wrapping_add), class));
    }
    hashed.sort_by_key(|&(hash, _)| hash);
    let mut groups = Vec::new();
    for run in hashed.chunk_by(|(a, _), (b, _)| a == b).filter(|run| run.len() > 1) {
        let mut rest: Vec<_> = run.iter().map(|&(_, class)| class).collect();
        while let Some(&first) = rest.first() {
            let group = rest.extract_if(.., |other| {
                saturation.label(first.context).contains(&other.concept)
                    && saturation.label(other.context).contains(&first.concept)
            });
            groups.push(group.map(|class| class.term).collect::<Vec<_>>());
        }
    }
    groups.retain(|group| group.len() > 1);
    Ok(Some(groups))
}
