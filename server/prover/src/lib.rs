//! Finds connection proofs.
//!
//! [`prove_grounded`] builds one from ground instances that are known to clash.

mod guided;
mod trim;

pub use guided::prove_grounded;
