//! A proof in words: its steps, and a headline that needs no steps.

mod clause_reading;
pub(crate) mod headline;
mod origins;
mod pigeonhole;
pub(crate) mod referents;
pub(crate) mod simplify;
mod statement;
pub(crate) mod steps;
mod theories;
mod used_part;
