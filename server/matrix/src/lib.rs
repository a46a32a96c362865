//! Axioms to clauses in two-lined disjunctive normal form, and the types of a proof.
//!
//! The ontology is negated, so a clause is a conjunction that nothing may satisfy. Read as a rule,
//! its positive literals are the body and its negated literals the head.

mod budget;
mod caveat;
mod clause;
mod normalize;
mod proof;
pub mod reduction;
pub mod values;

pub use budget::{Budget, Interrupted, Limit};
pub use caveat::Caveat;
pub use clause::*;
pub use normalize::{Normalized, matrix_of, members, normalize, pairs};
pub use proof::*;
