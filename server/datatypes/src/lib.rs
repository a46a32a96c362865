//! The OWL 2 datatype map: values, their lexical forms, and exact sets of values.
//!
//! This crate knows nothing of ontologies. Datatypes and facets are named by their full IRIs.

mod datatype;
mod intervals;
mod language_tags;
mod map;
mod namespaces;
mod operation;
mod regular;
mod symbolic_set;
mod value;
mod value_set;
mod value_spaces;

pub use datatype::Datatype;
pub use value::{CanonicalLiteral, Value};
pub use value_set::ValueSet;

/// Why a literal or a facet has no meaning: a sentence without its full stop.
pub type DatatypeError = String;
