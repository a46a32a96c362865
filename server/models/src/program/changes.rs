//! What an edit did to a program, for those who keep results across edits.

use super::ids::{ConceptId, ConceptList, DisjointnessId, RuleId};
use crate::roles::RoleId;

/// What changed since the changes were last taken.
#[derive(Default)]
pub struct ProgramChanges {
    pub(crate) added_rules: Vec<RuleId>,
    pub(crate) added_propagations: Vec<AddedPropagation>,
    pub(crate) added_disjointness: Vec<DisjointnessId>,
    /// The body of each rule that is gone, and each member of a disjointness that is.
    pub(crate) removed_bodies: Vec<ConceptList>,
    pub(crate) added_individual: bool,
    /// A join, a self restriction or a test of data values came or went. Nothing tracks what those
    /// touch.
    pub(crate) is_global: bool,
}

/// What has `source` now puts something on its neighbours by `role`.
pub(crate) struct AddedPropagation {
    pub source: ConceptId,
    pub role: RoleId,
}
