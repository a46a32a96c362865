//! A reasoner with its answers, on the caller's thread or in the background.
//!
//! It knows terms only: no text, no positions and no words for the user. So it serves the editor
//! and the command line alike.

mod axioms;
mod background;
mod comparison;
mod questions;
mod session;

pub use background::{
    BackgroundSession, CheckProgress, PendingQuestion, SessionResults, Urgency, WakeCallback,
};
pub use comparison::{Consequence, Consequences, InferredDifference, Link};
pub use owl_lsp_threads::STACK_SIZE;
pub use questions::equivalences::UnstatedEquivalence;
pub use questions::hierarchy::{ClassHierarchy, HierarchyKind};
pub use questions::inferred::{InferredFact, empty_classes};
pub use questions::proofs::{ProofAnswer, ProofRequest};
pub use questions::repairs::{Repair, RepairEffect, Weakening};
pub use questions::trial::{Trial, TrialQuestion};
pub use questions::types::IndividualTypes;
pub use session::ReasoningSession;
