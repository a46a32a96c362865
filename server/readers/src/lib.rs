//! Text in any syntax to axioms with their places, and axioms to text. It knows no files and
//! follows no imports.

pub mod foreign;
pub mod functional;
mod sniff;
pub mod xml;

pub use sniff::{HEAD_BYTES, Syntax};
