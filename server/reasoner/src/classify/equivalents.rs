//! The classes that are equivalent to another, found without a hierarchy.
//!
//! Equivalent classes stand in the same labels of any model. So only classes that no known label
//! tells apart need a test, and each failed test brings new labels.

use std::hash::BuildHasher;
use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_models::{ConceptId, ContextId, ModelQuery, Saturation, SearchOutcome};
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::FxBuildHasher;

use crate::knowledge_base::KnowledgeBase;
use crate::satisfiability::{Satisfiability, SlicedSearch, UnsatCores};
use crate::{Progress, Undecided};

#[derive(Clone, Copy)]
struct SaturatedClass {
    term: Term,
    concept: ConceptId,
    context: ContextId,
}

/// For each concept, a hash of the labels that it was seen in. Different hashes prove that two
/// classes differ, and equal ones prove nothing.
struct Occurrences {
    hashes: Vec<u64>,
    labels: u64,
}

impl Occurrences {
    fn observe(&mut self, label: impl Iterator<Item = ConceptId>) {
        self.labels += 1;
        let hash = FxBuildHasher.hash_one(self.labels).wrapping_pow(3);
        label.for_each(|it| self.hashes[it.index()] = self.hashes[it.index()].wrapping_add(hash));
    }

    fn of(&self, class: &SaturatedClass) -> u64 {
        self.hashes[class.concept.index()]
    }
}

/// The groups of several satisfiable classes. The knowledge base must be consistent.
pub(crate) fn equivalents(
    kb: &mut KnowledgeBase,
    cores: &mut UnsatCores,
    budget: &Budget,
    progress: Progress,
) -> Result<Vec<Vec<Term>>, Undecided> {
    let top = kb.saturate_classes(budget)?;
    let mut satisfiability = Satisfiability::without_search(kb, cores, budget)?;
    let mut sliced = SlicedSearch::new(&kb.program, budget, Duration::MAX);
    satisfiability.search_open_classes(kb, &mut sliced, cores, progress);
    if let Some(cause) = satisfiability.interruption(kb, budget) {
        return Err(cause.into());
    }
    let (statuses, saturation) = (satisfiability.statuses, &kb.saturation);
    let named = kb.signature.classes.iter().filter_map(|class| {
        Some(SaturatedClass { term: class.term, concept: class.concept, context: class.context? })
    });
    let thing = SaturatedClass { term: vocabulary::THING, concept: ConceptId::THING, context: top };
    let mut classes: Vec<SaturatedClass> =
        named.filter(|class| !statuses.is_unsatisfiable(class.concept)).chain([thing]).collect();

    let mut seen = Occurrences { hashes: vec![0; kb.program.concept_count()], labels: 0 };
    for class in classes.iter().filter(|class| statuses.is_complete(class.context)) {
        budget.check()?;
        seen.observe(saturation.label(class.context).iter().copied());
    }
    let current = sliced.model();
    for label in kb.kept_models.iter().chain(&current).flat_map(|it| it.labels()) {
        seen.observe(label.iter().copied());
    }
    classes.sort_by_key(|class| seen.of(class));
    let runs = classes.chunk_by(|a, b| seen.of(a) == seen.of(b)).filter(|run| run.len() > 1);
    let runs: Vec<Vec<SaturatedClass>> = runs.map(Vec::from).collect();

    let (total, mut groups) = (runs.len(), Vec::new());
    let mut tests = EquivalenceTests { saturation, sliced, seen };
    for (done, mut rest) in runs.into_iter().enumerate() {
        progress(done, total);
        // The model of a general class leaves out the most others.
        rest.sort_by_key(|class| saturation.label(class.context).len());
        while !rest.is_empty() {
            budget.check()?;
            groups.push(tests.take_equivalents_of_first(&mut rest)?);
        }
    }
    let kept_models = tests.sliced.finish();
    kb.kept_models.extend(kept_models);
    groups.retain(|group| group.len() > 1);
    Ok(groups)
}

struct EquivalenceTests<'a> {
    saturation: &'a Saturation,
    sliced: SlicedSearch<'a>,
    seen: Occurrences,
}

impl EquivalenceTests<'_> {
    fn take_equivalents_of_first(
        &mut self,
        classes: &mut Vec<SaturatedClass>,
    ) -> Result<Vec<Term>, Undecided> {
        let (first, mut group) = (classes[0], Vec::new());
        for other in std::mem::take(classes) {
            if self.seen.of(&first) == self.seen.of(&other)
                && self.is_under(first, other)?
                && self.is_under(other, first)?
            {
                group.push(other.term);
            } else {
                classes.push(other);
            }
        }
        Ok(group)
    }

    fn is_under(
        &mut self,
        class: SaturatedClass,
        other: SaturatedClass,
    ) -> Result<bool, Undecided> {
        if self.saturation.label(class.context).contains(&other.concept) {
            return Ok(true);
        }
        let (inside, outside) = (&[class.concept], &[other.concept]);
        if self.sliced.ask(ModelQuery { subject: None, inside, outside })? == SearchOutcome::Closed
        {
            return Ok(true);
        }
        self.seen.observe(self.sliced.search.subject_label());
        self.sliced.search.visit_new_labels(|label| self.seen.observe(label));
        Ok(false)
    }
}
