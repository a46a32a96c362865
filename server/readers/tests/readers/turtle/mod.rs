//! Turtle and N-Triples.

mod grammar;
mod recovery;
mod w3c;

use owl_lsp_readers::rdf::turtle;

use crate::read_graph::{ShownGraph, read_graph};

const PREFIXES: &str = "@prefix : <http://example.org/t#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
";

fn read(statements: &str) -> ShownGraph {
    read_graph(turtle::parse, &format!("{PREFIXES}{statements}"))
}
