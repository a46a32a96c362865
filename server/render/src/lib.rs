//! Axioms, clauses and proofs as people read them: in DL notation, English, text, SVG and HTML.

pub mod markdown;
pub mod notation;
pub mod proof;
