//! Axioms, clauses and proofs as people read them: in DL notation, Manchester syntax, English,
//! text, SVG and HTML.
//!
//! [`Notation`] writes an axiom, through `dl`, `manchester` or `english`, and [`ClauseWriter`] its
//! clauses.
//! [`RenderedProof`] presents a checked proof: `derivation` puts its instances in a reading order,
//! `narration` gives the steps and the headline, and `picture` draws the matrix. [`html`] puts
//! these on a page. None of this decides anything: the checker has done that.

pub mod causes;
mod clauses;
mod derivation;
mod description;
mod dl;
mod english;
pub mod html;
mod manchester;
pub mod markdown;
mod names;
mod narration;
mod notation;
mod picture;
mod proof_view;
mod rendered_proof;
mod rendered_step;
pub mod text;

pub use clauses::ClauseWriter;
pub use names::short_name;
pub use narration::headline::HeadlineOptions;
pub use notation::Notation;
pub use rendered_proof::RenderedProof;
pub use rendered_step::{AxiomPart, RenderedStep, StepPurpose};
