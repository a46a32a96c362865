//! The questions that take more than one call to the reasoner, each with the type of its answer.

pub mod equivalences;
pub mod hierarchy;
pub mod inferred;
pub mod proofs;
pub mod properties;
pub mod repairs;
pub mod trial;
pub mod types;
