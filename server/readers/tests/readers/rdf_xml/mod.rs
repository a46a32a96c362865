//! RDF/XML to triples.

mod grammar;
mod recovery;
mod suite;

use owl_lsp_readers::rdf::{Triple, rdf_xml};
use owl_lsp_readers::reading::CompactSpan;
use owl_lsp_readers::xml::{OWL_NAMESPACE, RDF_NAMESPACE, RDFS_NAMESPACE};
use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::Terms;

use crate::rdf_suite::{parse_graph, show_triples_with};
use crate::support::{BASE, NAMESPACE};

pub fn document(body: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf='{RDF_NAMESPACE}' xmlns:rdfs='{RDFS_NAMESPACE}' xmlns:owl='{OWL_NAMESPACE}' \
         xmlns='{NAMESPACE}' xmlns:t='{NAMESPACE}' xml:base='http://example.org/t'>{body}</rdf:RDF>"
    )
}

pub struct ReadGraph {
    /// In the order of the text.
    pub triples: Vec<String>,
    /// As the other readers' tests show them.
    pub problems: Vec<String>,
    pub prefixes: Prefixes,
    text: String,
    placed: Vec<Triple>,
}

impl ReadGraph {
    pub fn of(text: &str) -> ReadGraph {
        let terms = Terms::default();
        let graph = parse_graph(rdf_xml::parse, text, &terms, BASE);
        let mut shown = Prefixes::default();
        shown.insert("", NAMESPACE);
        let triples = show_triples_with(&graph, &terms, |iri| shown.abbreviate(iri));
        let show = |it: owl_lsp_syntax::Problem| {
            let open = if it.incomplete { "open " } else { "" };
            format!("{open}{} `{}`: {}", it.kind.as_str(), &text[it.span.range()], it.message)
        };
        let problems = graph.problems.into_vec().into_iter().map(show).collect();
        let read = ReadGraph {
            triples,
            problems,
            prefixes: graph.prefixes,
            text: text.to_owned(),
            placed: graph.triples,
        };
        read.placed.iter().for_each(|triple| _ = read.places_of(triple));
        read
    }

    pub fn of_body(body: &str) -> ReadGraph {
        ReadGraph::of(&document(body))
    }

    /// Of the triple, its subject, its predicate and its object.
    pub fn places(&self, triple: &str) -> [&str; 4] {
        let index = self.triples.iter().position(|it| it == triple);
        self.places_of(
            &self.placed[index.unwrap_or_else(|| panic!("no {triple} in {:#?}", self.triples))],
        )
    }

    fn places_of(&self, triple: &Triple) -> [&str; 4] {
        let spans = [triple.span, triple.subject_span, triple.predicate_span, triple.object_span];
        spans.map(|span: CompactSpan| &self.text[Span::from(span).range()])
    }

    pub fn is_open(&self) -> bool {
        self.problems.iter().any(|it| it.starts_with("open "))
    }
}
