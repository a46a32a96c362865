//! The propositional core: conflict-driven clause learning over atoms that are made on demand.
//!
//! It knows nothing of what an atom means. Its owner attaches a payload to each atom and clause,
//! may assign literals by rules of its own, and explains those when a conflict is analysed.
//!
//! The parts are borrowed apart, and each states its invariants:
//! - [`Assignment`]: the atoms, their values, activities and saved phases, and the trail.
//! - [`ClauseStore`]: the clauses and their watches.
//! - [`Learner`]: from a conflict to a learned clause and a backjump, with forgetting and restarts.
//!
//! Clauses here are disjunctions, as in any SAT solver: the complements of the matrix's
//! conjunctions.

mod analysis;
mod assignment;
mod clauses;
mod learner;
mod literal;
mod reason;
mod restarts;
#[cfg(test)]
mod tests;

pub(crate) use self::analysis::{RuleExplainer, premises};
pub(crate) use self::assignment::Assignment;
pub(crate) use self::clauses::{ClauseOrigin, ClauseStatus, ClauseStore};
pub(crate) use self::learner::{Backjump, FailedAssumption, Learned, Learner};
pub(crate) use self::literal::{AtomId, ClauseId, Lit, Lits};
pub(crate) use self::reason::{NO_FLOOR, Payloads, SatConflict, SatInference, SatReason};
