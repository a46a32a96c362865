//! JSON-LD.

mod expansion;
mod recovery;

use owl_lsp_readers::rdf::json_ld;

use crate::read_graph::{ShownGraph, read_graph};

const CONTEXT: &str = r#""@context": {"e": "http://example.org/t#",
  "label": "http://www.w3.org/2000/01/rdf-schema#label", "p": {"@id": "e:p", "@type": "@id"}}"#;

fn read(text: &str) -> ShownGraph {
    read_graph(json_ld::parse, text)
}

fn document(nodes: &str) -> String {
    format!("{{{CONTEXT},\n\"@graph\": [\n{nodes}\n]}}")
}

fn read_nodes(nodes: &str) -> ShownGraph {
    read(&document(nodes))
}
