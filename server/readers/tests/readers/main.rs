//! Each reader through the interface that all share.

mod damaged_texts;
mod rdf_suite;
mod read_graph;
mod support;

mod json_ld;

mod manchester;

mod obo;

mod owl_xml;

mod rdf_mapping;

mod rdf_xml;

mod turtle;

mod xml;
