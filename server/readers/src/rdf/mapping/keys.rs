//! What ties the statements of a graph's text to each other.

use owl_lsp_terms::{EntityKind, Term, TermMap};
use rustc_hash::FxHashSet;

use super::evidence::Evidence;
use super::indexed::IndexedGraph;
use super::kinds::PropertyKinds;
use super::mapper::Mapper;
use super::signs::KindSign;
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::rereading::{PartKey, Placed};

/// What is kept of a mapping, beside its reading.
pub(super) struct MappingSummary {
    pub keys: Placed<PartKey>,
    pub properties: TermMap<PropertyKinds>,
    pub is_text_damaged: bool,
    pub rereads: usize,
}

impl Mapper<'_, '_> {
    /// `None` if the parts of the text cannot be mapped apart from each other.
    pub fn summary(&mut self) -> Option<MappingSummary> {
        // Such a variable is named by the number of its node in the whole graph.
        let has_blank_variable = self.kinds.evidence.variables.iter().any(|it| it.iri().is_none());
        if has_blank_variable || self.depends_on_whole_graph || self.context.was_stopped() {
            return None;
        }
        let mut keys = std::mem::take(&mut self.keys);
        self.anonymous.add_keys(&self.graph.graph, self.context, &mut keys);
        Some(MappingSummary {
            keys,
            properties: self.kinds.as_mapped(),
            is_text_damaged: self.is_text_damaged,
            rereads: self.rereads,
        })
    }
}

fn is_in_header(word: Word) -> bool {
    matches!(word, Word::Ontology | Word::Imports | Word::VersionIri)
}

/// The IRIs that may be those of ontologies.
pub(super) fn header_names(graph: &IndexedGraph) -> FxHashSet<Term> {
    let in_headers = graph.triples().filter(|(edge, _)| is_in_header(edge.word));
    in_headers.filter_map(|(_, triple)| triple.subject.iri()).collect()
}

/// Those that the triples show before they are mapped, with those of the parser.
pub(super) fn take_keys(
    graph: &mut IndexedGraph,
    header_names: &FxHashSet<Term>,
) -> Placed<PartKey> {
    let mut keys = std::mem::take(&mut graph.graph.keys);
    for (edge, triple) in graph.triples() {
        let mut add = |key| keys.push((triple.span.start, key));
        let subject = triple.subject.iri();
        if is_in_header(edge.word) || subject.is_some_and(|it| header_names.contains(&it)) {
            add(PartKey::Fixed);
        }
        if let Some(name) = subject.filter(|&it| graph.number(RdfNode::Iri(it)).is_some()) {
            add(PartKey::Shapes(name));
        }
        let names = [subject, Some(triple.predicate), triple.object.iri()];
        names.into_iter().flatten().for_each(|name| add(PartKey::Mentions(name)));
    }
    keys
}

/// A name that only its definition makes a datatype is one for the triples after that.
pub(super) fn datatype_keys(
    signs: &Placed<KindSign>,
    evidence: &Evidence,
    graph: &IndexedGraph,
) -> impl Iterator<Item = (u32, PartKey)> {
    signs.iter().filter_map(|&(offset, sign)| match sign {
        KindSign::DefinedDatatype(name)
            if !evidence.declared(graph, name).contains(EntityKind::Datatype) =>
        {
            Some((offset, PartKey::Shapes(name)))
        }
        _ => None,
    })
}
