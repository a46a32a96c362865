//! Finds an open path through a matrix, which is a model, or the clauses that close every path.

mod ids;
mod program;
mod roles;
mod saturation;
mod search;

pub use program::{Changes, ConceptId, Program};
pub use roles::is_role_clause;
pub use saturation::{ContextId, Saturation};
pub use search::{Core, Outcome, Question, Search, Snapshot, ground};
