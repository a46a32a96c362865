//! What the workers have found out so far.

use std::sync::Arc;

use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_terms::Term;

use super::job::IdleResult;
use crate::questions::equivalences::UnstatedEquivalence;
use crate::questions::hierarchy::ClassHierarchy;
use crate::questions::inferred::{InferredFact, empty_classes};
use crate::questions::repairs::Repair;
use crate::questions::types::IndividualTypes;

/// All of it is about the present axioms: a change empties it.
#[derive(Clone, Default)]
pub struct SessionResults {
    pub report: Option<Arc<Report>>,
    /// The findings so far of a check that still has hard classes open.
    pub interim: Option<Arc<Report>>,
    /// The check panicked, or a worker could not be started.
    pub crashed: bool,
    pub equivalences: Option<Arc<[UnstatedEquivalence]>>,
    hierarchy: Option<Arc<ClassHierarchy>>,
    types: Option<Arc<IndividualTypes>>,
    repairs: Vec<TriedRepairs>,
}

#[derive(Clone)]
struct TriedRepairs {
    conflict: Arc<Justification>,
    suspects: Vec<Term>,
    repairs: Arc<[Repair]>,
}

impl SessionResults {
    pub fn inferences(&self, entity: Term) -> Vec<InferredFact> {
        let reports = self.report.iter().chain(&self.interim);
        let mut empty = reports.flat_map(|report| empty_classes(report));
        let empty = empty.find(|&class| class == entity).map(InferredFact::Empty);
        let as_class = self.hierarchy.iter().flat_map(|hierarchy| hierarchy.inferences(entity));
        let as_individual = self.types.iter().flat_map(|types| types.inferences(entity));
        empty.into_iter().chain(as_class).chain(as_individual).collect()
    }

    /// Nothing until they have been tried.
    pub fn repairs(&self, conflict: &Arc<Justification>, suspects: &[Term]) -> Option<&[Repair]> {
        let tried = self
            .repairs
            .iter()
            .find(|it| Arc::ptr_eq(&it.conflict, conflict) && it.suspects == suspects);
        tried.map(|tried| &tried.repairs[..])
    }

    pub(super) fn add(&mut self, result: IdleResult) {
        match result {
            IdleResult::Repairs { conflict, suspects, repairs } => {
                self.repairs.push(TriedRepairs { conflict, suspects, repairs });
            }
            IdleResult::Hierarchy(hierarchy) => self.hierarchy = hierarchy,
            IdleResult::Equivalences(found) => self.equivalences = Some(found),
            IdleResult::Types(types) => self.types = types,
        }
    }
}
