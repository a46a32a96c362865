//! Finds connection proofs. docs/calculus.md explains the terms.
//!
//! [`prove_grounded`] builds one from ground instances that are known to clash, and [`prove`]
//! searches for one in a matrix, with no other help.

mod from_instances;
mod from_matrix;
mod literal_code;
mod trim;

pub use from_instances::prove_grounded;
pub use from_matrix::{ProverOutcome, prove};
