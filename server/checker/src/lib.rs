//! Accepts or rejects a proof that some axioms lead to a goal. It does no search, and takes no
//! clause on trust: it reduces the goal and normalizes the axioms by itself.

mod checked_proof;
mod freshness;
mod ground_terms;
mod instance;
mod refutation;
mod rejection;
mod tableau;
#[cfg(test)]
mod tests;
mod theory;

pub use checked_proof::{CheckedProof, Refutation, check};
pub use rejection::{ProofPart, Rejection, Violation};
