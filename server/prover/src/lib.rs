//! Finds connection proofs.
//!
//! [`prove_grounded`] builds one from ground instances that are known to clash, and [`prove`]
//! searches for one in a matrix, with no other help.

mod alone;
mod guided;
mod trim;

pub use alone::{Outcome, prove};
pub use guided::prove_grounded;
