//! The classes that are equivalent to another, where possible without the whole hierarchy.

use std::hash::BuildHasher;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{ConceptId, ContextId};
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::FxBuildHasher;

use crate::knowledge::Knowledge;
use crate::{Progress, Reasoner};

impl Reasoner {
    /// The groups of [`Reasoner::classify`] that have more than one class, in no particular order.
    pub fn equivalents(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Vec<Vec<Term>>, Interrupted> {
        self.prepare(budget)?;
        if self.taxonomy.is_none()
            && let Some(groups) = self.knowledge.equivalents_by_saturation(budget)?
        {
            return Ok(groups);
        }
        let taxonomy = self.classify(budget, progress)?;
        let groups = taxonomy.groups.iter().map(|group| &group.classes);
        Ok(groups.filter(|classes| classes.len() > 1).cloned().collect())
    }
}

impl Knowledge {
    /// Gives nothing unless every class's label holds all its superclasses.
    fn equivalents_by_saturation(
        &mut self,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Term>>>, Interrupted> {
        let top = self.saturate_classes(budget)?;
        let doubts = self.saturation.doubts(&self.program);
        let classes: Vec<(Term, ConceptId, ContextId)> = (self.classes.iter())
            .filter_map(|class| Some((class.term, class.concept, class.context?)))
            .chain([(vocabulary::THING, ConceptId::THING, top)])
            .filter(|class| !self.saturation.is_empty(class.2))
            .collect();
        if classes.iter().any(|class| doubts[class.2.index()]) {
            return Ok(None);
        }

        // Equivalent classes have the same superclasses, so only those with one hash are compared.
        let mut is_class = vec![false; self.program.concept_count()];
        classes.iter().for_each(|class| is_class[class.1.index()] = true);
        let mut hashed = Vec::with_capacity(classes.len());
        for class in classes {
            budget.check()?;
            let above = self.saturation.label(class.2).iter().filter(|it| is_class[it.index()]);
            let hashes = above.map(|it| FxBuildHasher.hash_one(it).wrapping_pow(2));
            hashed.push((hashes.fold(0, u64::wrapping_add), class));
        }
        hashed.sort_by_key(|it| it.0);
        let mut groups = Vec::new();
        for run in hashed.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
            let mut rest: Vec<_> = run.iter().map(|it| it.1).collect();
            while let Some(&(_, concept, context)) = rest.first() {
                let group = rest.extract_if(.., |other| {
                    self.saturation.label(context).contains(&other.1)
                        && self.saturation.label(other.2).contains(&concept)
                });
                groups.push(group.map(|class| class.0).collect::<Vec<_>>());
            }
        }
        groups.retain(|group| group.len() > 1);
        Ok(Some(groups))
    }
}
