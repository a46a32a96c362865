//! The direct types of the individuals, and which of them the user stated.

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_reasoner::DirectTypes;
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;
use rustc_hash::FxHashMap;

use super::inferred::InferredFact;
use crate::axioms::{StatedAxioms, StatedLinks};

pub struct IndividualTypes {
    direct: FxHashMap<Term, Vec<Term>>,
    stated: StatedLinks,
}

impl IndividualTypes {
    pub(crate) fn new(
        realization: &[DirectTypes],
        axioms: &StatedAxioms,
        budget: &Budget,
    ) -> Result<IndividualTypes, Interrupted> {
        let direct = realization.iter().map(|it| (it.individual, it.classes.clone())).collect();
        Ok(IndividualTypes { direct, stated: axioms.types(budget)? })
    }

    /// Each named individual with its direct types, in no order.
    pub fn iter(&self) -> impl Iterator<Item = (Term, &[Term])> {
        self.direct.iter().map(|(&individual, classes)| (individual, &classes[..]))
    }

    pub fn of(&self, individual: Term) -> &[Term] {
        self.direct.get(&individual).map_or(&[], Vec::as_slice)
    }

    pub fn is_stated(&self, individual: Term, class: Term) -> bool {
        class == THING || self.stated.contains(individual, class)
    }

    pub fn inferences(&self, individual: Term) -> Vec<InferredFact> {
        (self.of(individual).iter())
            .filter(|&&class| !self.is_stated(individual, class))
            .map(|&class| InferredFact::Instance(individual, class))
            .collect()
    }
}
