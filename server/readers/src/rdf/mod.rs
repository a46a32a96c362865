//! The RDF syntaxes. Each is parsed to one [`Graph`], which is then mapped to axioms.

mod escapes;
mod graph;

pub mod json_ld;
pub mod mapping;
pub mod rdf_xml;
mod shorthands;
pub mod turtle;

pub use graph::{BlankNode, DamagedValue, Graph, RdfNode, Triple};
pub(crate) use graph::{Division, PartParser};
