//! Propagations, which carry a concept over one edge.

use super::concepts::{ConceptTable, RolePropagation};
use super::ids::{ConceptId, LITERAL, THING};
use crate::roles::{RoleHierarchy, RoleId};

/// What has `source` puts `target` on its neighbours by `role`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Propagation {
    pub source: ConceptId,
    pub role: RoleId,
    pub target: ConceptId,
}

impl Propagation {
    /// Whether every edge of its role carries it.
    pub fn is_universal(self) -> bool {
        self.source == THING || self.source == LITERAL
    }

    fn of_source(self) -> RolePropagation {
        RolePropagation { role: self.role, target: self.target }
    }
}

/// Holds the universal propagations. Each other one is kept with its source.
#[derive(Default)]
pub(super) struct PropagationTable {
    universal: Vec<Propagation>,
    /// For each role, what any edge of it puts on its target.
    by_edge: Vec<Vec<ConceptId>>,
}

impl PropagationTable {
    #[inline]
    pub fn by_edge(&self, role: RoleId) -> &[ConceptId] {
        self.by_edge.get(role.index()).map_or(&[], Vec::as_slice)
    }

    pub fn contains(&self, concepts: &ConceptTable, propagation: Propagation) -> bool {
        if propagation.is_universal() {
            return self.universal.contains(&propagation);
        }
        concepts[propagation.source].propagations.contains(&propagation.of_source())
    }

    pub fn insert(&mut self, concepts: &mut ConceptTable, roles: &RoleHierarchy, new: Propagation) {
        if new.is_universal() {
            self.universal.push(new);
            self.index(roles, new);
        } else {
            concepts[new.source].propagations.push(new.of_source());
        }
    }

    /// After removing a universal one, the caller must [`PropagationTable::reindex`].
    pub fn remove(&mut self, concepts: &mut ConceptTable, old: Propagation) {
        if old.is_universal() {
            self.universal.retain(|&it| it != old);
        } else {
            concepts[old.source].propagations.retain(|&it| it != old.of_source());
        }
    }

    pub fn reindex(&mut self, roles: &RoleHierarchy) {
        self.by_edge.clear();
        (0..self.universal.len()).for_each(|at| self.index(roles, self.universal[at]));
    }

    fn index(&mut self, roles: &RoleHierarchy, propagation: Propagation) {
        self.by_edge.resize(roles.len(), Vec::new());
        for sub in roles.subroles(propagation.role) {
            self.by_edge[sub.index()].push(propagation.target);
        }
    }
}
