//! What a closed search rests on: its axioms for a justification, and its instances for a proof.

mod grounding;
mod trace;
mod unsat_core;

pub(super) use self::grounding::export_grounding;
pub(super) use self::trace::RefutationTrace;
pub use self::unsat_core::UnsatCore;
