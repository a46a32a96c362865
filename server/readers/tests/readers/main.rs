//! Each reader through the interface that all share.

mod damaged_texts;
mod json_ld;
mod manchester;
mod obo;
mod owl_xml;
mod rdf_mapping;
mod rdf_suite;
mod rdf_xml;
mod read_graph;
mod support;
mod turtle;
mod writing;
mod xml;
