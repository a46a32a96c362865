//! What axioms and clauses mean in a small finite interpretation.
//!
//! `data`, `interpretation` and `direct` follow the OWL 2 Direct Semantics, and use nothing of the
//! crate under test.

pub mod clauses;
pub mod data;
pub mod direct;
mod interpretation;
mod sat;

pub use interpretation::{Interpretation, Names, Set};
