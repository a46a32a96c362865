//! Axioms to clauses.

mod agreement;
mod axioms;
mod caveats;
mod expressions;
mod fresh_names;
mod notation;
mod size;
