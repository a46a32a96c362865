//! XML 1.0 with namespaces, as a stream of events with their places.
//!
//! The parser is our own because no crate does all of this: quick-xml and xmlparser neither read
//! the internal DTD nor go on after a fault, and roxmltree gives up at the first one.
//!
//! Nothing outside the text is ever read. What comes from an entity has the place of the reference.

mod base;
mod canonical;
mod cursor;
mod dtd;
mod entities;
mod events;
mod faults;
mod names;
mod outline;
mod reader;
mod scope;

pub(crate) use self::base::{BaseIri, forbidden_in_iri, has_scheme};
pub(crate) use self::canonical::CanonicalXml;
pub(crate) use self::cursor::{is_blank, is_nc_name, trim};
pub(crate) use self::events::{ElementEnd, XmlFault};
pub use self::events::{XmlAttribute, XmlElement, XmlName};
pub(crate) use self::faults::HeldFaults;
pub(crate) use self::names::{RecentIris, near_miss};
pub use self::outline::{
    VisitedElement, XmlOutline, escape_attribute, visit_elements, with_root_element,
};
pub use self::reader::MAX_ELEMENT_DEPTH;
pub(crate) use self::reader::{NextTag, XmlReader, read_document};
pub(crate) use self::scope::check_length;

pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
pub const RDF_NAMESPACE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS_NAMESPACE: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const OWL_NAMESPACE: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const SCHEMA_INSTANCE_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";
