//! Text in any syntax to axioms with their places, and axioms to text. It knows no files and
//! follows no imports.
//!
//! Each syntax has a folder. All but the functional one are reached through [`translate`].

pub mod functional;
mod manchester;
mod obo;
mod owl_xml;
mod rdf;
mod read;
mod syntax;
mod translation;
pub mod xml;

pub use read::{header_iris, translate};
pub use syntax::{HEAD_BYTES, Syntax};
pub use translation::{ExternalKinds, Places, Translation};
