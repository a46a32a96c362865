//! Adding, dropping and finding triples by the words of OWL's vocabulary.

use owl_lsp_syntax::Span;
use rustc_hash::FxHashSet;

use super::graph::{RdfGraph, ResourceId, Triple};

pub(super) fn add(
    graph: &mut RdfGraph,
    subject: ResourceId,
    predicate: &str,
    object: ResourceId,
    span: Span,
) {
    let predicate = graph.reserved(predicate);
    graph.triples.push(Triple { subject, predicate, object, span });
}

pub(super) fn add_type(graph: &mut RdfGraph, subject: ResourceId, class: &str, span: Span) {
    let class = graph.reserved(class);
    add(graph, subject, "rdf:type", class, span);
}

pub(super) fn retain(graph: &mut RdfGraph, keep: impl Fn(&RdfGraph, &Triple) -> bool) {
    let mut triples = std::mem::take(&mut graph.triples);
    triples.retain(|triple| keep(graph, triple));
    graph.triples = triples;
}

pub(super) fn subjects(
    graph: &RdfGraph,
    wanted: impl Fn((&str, &str)) -> bool,
) -> FxHashSet<ResourceId> {
    graph
        .triples
        .iter()
        .filter(|triple| wanted(graph.words(triple)))
        .map(|triple| triple.subject)
        .collect()
}

pub(super) fn value(
    graph: &RdfGraph,
    by_subject: &[Vec<Triple>],
    subject: ResourceId,
    predicate: &str,
) -> Option<ResourceId> {
    let mut own = by_subject.get(subject)?.iter();
    own.find(|triple| graph.word(triple.predicate) == predicate).map(|triple| triple.object)
}

/// The cells and the members of a well-formed list.
pub(super) fn list(
    graph: &RdfGraph,
    by_subject: &[Vec<Triple>],
    mut cell: ResourceId,
) -> Option<(Vec<ResourceId>, Vec<ResourceId>)> {
    let (mut cells, mut members) = (Vec::new(), Vec::new());
    while graph.word(cell) != "rdf:nil" {
        if cells.len() > by_subject.len() {
            return None;
        }
        cells.push(cell);
        members.push(value(graph, by_subject, cell, "rdf:first")?);
        cell = value(graph, by_subject, cell, "rdf:rest")?;
    }
    Some((cells, members))
}
