//! The questions: consistent? satisfiable? entailed? why? Answers are kept across edits.

mod answer;
mod assertions;
mod classify;
mod connection_engine;
mod diagnose;
mod entailment;
mod justify;
mod knowledge_base;
mod query;
mod realize;
mod reasoner;
mod satisfiability;

pub use answer::{Answer, Bug, Progress, Undecided};
pub use classify::{Taxonomy, TaxonomyNode};
pub use diagnose::{DerivedClass, MOST_INCONSISTENCIES, Report, Verdict};
pub use justify::Justification;
pub use query::Relatives;
pub use realize::{DirectTypes, Realization};
pub use reasoner::Reasoner;
