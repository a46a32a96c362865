//! The syntaxes that horned-owl writes: OWL/XML, Manchester syntax, RDF/XML and Turtle.

mod axioms;
mod expressions;
mod guard;
mod manchester;
mod owl_xml;
mod rdf;
mod triples;

pub(super) use self::manchester::{DefaultPrefix, manchester};
pub(super) use self::owl_xml::owl_xml;
pub(super) use self::rdf::{RdfLayout, rdf, restate_for_rdf};
