//! Axioms, clauses and proofs as people read them: in DL notation, English, text, SVG and HTML.

pub mod markdown;
mod notation;
mod proof;
pub mod text;

pub use notation::{ClauseWriter, Notation, short_name};
pub use proof::{AxiomPart, RenderedProof, RenderedStep, html};
