//! Finds an open path through a matrix, which is a model, or the clauses that close every path.
//!
//! `program` compiles the clauses, with the property hierarchy in `roles`. `saturation` draws what
//! needs no choice, and `search` decides the rest. docs/search.md describes both.

mod id;
mod numbering;
mod program;
mod roles;
mod saturation;
mod search;

pub use program::{ConceptId, Program, ProgramChanges, RoleEdit};
pub use roles::is_role_clause;
pub use saturation::abox::{Abox, AboxQuestion, IndividualGroup, Obstacle, is_plain_assertion};
pub use saturation::{ContextId, Saturation};
pub use search::{
    IndividualLabels, KeptModel, Membership, ModelQuery, ModelSearch, SearchOutcome, UnsatCore,
    ground,
};
