//! Text in any syntax to axioms with their places, and axioms to text. It knows no files and
//! follows no imports.
//!
//! Each syntax has a folder. All but the functional one, which is read incrementally, give a
//! [`reading::Parsed`].

pub mod functional;

pub mod manchester;

pub mod obo;

pub mod owl_xml;

pub mod rdf;

pub mod reading;

mod syntax;
mod translation;

pub mod xml;

pub use syntax::{HEAD_BYTES, Syntax};
pub use translation::read::{header_iris, translate};
pub use translation::xml::attribute;
pub use translation::{ExternalKinds, Places, Translation};
