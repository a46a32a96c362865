//! Text in any syntax to axioms with their places, and axioms to text. It knows no files and
//! follows no imports.
//!
//! Each syntax has a folder. All but the functional one, which is read incrementally, give a
//! [`reading::Parsed`].

mod detection;
pub mod editing;
pub mod functional;
pub mod manchester;
pub mod obo;
pub mod owl_xml;
mod parse;
pub mod rdf;
pub mod reading;
mod reserved_names;
mod syntax;
pub mod writing;
pub mod xml;

pub use detection::HEAD_BYTES;
pub use parse::{leading_header, parse};
pub use syntax::Syntax;
