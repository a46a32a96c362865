//! What is known of each class's satisfiability.

use owl_lsp_matrix::Limit;
use owl_lsp_models::{ConceptId, ContextId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClassStatus {
    /// Not tried yet, or not for long enough.
    Open,
    Satisfiable,
    Unsatisfiable,
    PastLimit(Limit),
}

pub(crate) struct ClassStatuses {
    by_concept: Vec<ClassStatus>,
    /// By context.
    is_lower_bound: Vec<bool>,
}

impl ClassStatuses {
    pub(super) fn new(concept_count: usize, is_lower_bound: Vec<bool>) -> ClassStatuses {
        ClassStatuses { by_concept: vec![ClassStatus::Open; concept_count], is_lower_bound }
    }

    pub fn of(&self, concept: ConceptId) -> ClassStatus {
        self.by_concept[concept.index()]
    }

    pub fn is_unsatisfiable(&self, concept: ConceptId) -> bool {
        self.of(concept) == ClassStatus::Unsatisfiable
    }

    /// Whether saturation found all that follows there, and not just a lower bound.
    pub fn is_complete(&self, context: ContextId) -> bool {
        !self.is_lower_bound[context.index()]
    }

    pub(super) fn set(&mut self, concept: ConceptId, status: ClassStatus) {
        self.by_concept[concept.index()] = status;
    }

    /// Takes the label of a node in a model.
    pub(super) fn witness(&mut self, label: impl Iterator<Item = ConceptId>) {
        label.for_each(|concept| self.set(concept, ClassStatus::Satisfiable));
    }
}
