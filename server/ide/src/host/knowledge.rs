//! What the worker has found out so far. Reading it never waits for reasoning.

use std::sync::Arc;

use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_terms::Term;

use crate::inference::{Equivalence, Hierarchy, Inference, Repair, Types, empty_classes};

/// All of it is about the present axioms: a change empties it.
#[derive(Clone, Default)]
pub struct Knowledge {
    pub report: Option<Arc<Report>>,
    /// The findings so far of a check that still has hard classes open.
    pub(super) interim: Option<Arc<Report>>,
    pub(super) crashed: bool,
    pub(super) hierarchy: Option<Arc<Hierarchy>>,
    pub(super) types: Option<Arc<Types>>,
    pub(super) equivalences: Option<Arc<[Equivalence]>>,
    pub(super) repairs: Vec<(Arc<Justification>, Arc<[Repair]>)>,
}

impl Knowledge {
    pub fn inferences(&self, entity: Term) -> Vec<Inference> {
        let reports = self.report.iter().chain(&self.interim);
        let mut empty = reports.flat_map(|report| empty_classes(report));
        let empty = empty.find(|&class| class == entity).map(Inference::Empty);
        let as_class = self.hierarchy.iter().flat_map(|hierarchy| hierarchy.inferences(entity));
        let as_individual = self.types.iter().flat_map(|types| types.inferences(entity));
        empty.into_iter().chain(as_class).chain(as_individual).collect()
    }

    pub(super) fn repairs(&self, conflict: &Arc<Justification>) -> Option<&[Repair]> {
        let tried = self.repairs.iter().find(|(tried, _)| Arc::ptr_eq(tried, conflict));
        tried.map(|(_, repairs)| &repairs[..])
    }
}
