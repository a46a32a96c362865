//! RDF/XML and Turtle, through the serializers that horned-owl uses.

use std::io;

use horned_owl::model::RcStr;
use horned_pretty_rdf::ox::WriterQuadSerializerAdaptor;
use horned_pretty_rdf::{
    ChunkedRdfXmlFormatterConfig, PNamedOrBlankNode, PTerm, PrettyRdfXmlFormatter, RdfFormatter,
};
use owl_lsp_syntax::Prefixes;
use owl_lsp_terms::{Keyword, Term, Terms};
use oxrdfio::{RdfFormat, RdfSerializer};
use rustc_hash::{FxHashMap, FxHashSet};

use super::guard::{guarded, xml_text};
use super::triples::{HornedTriple, triples};
use crate::writing::document::{DocumentStatement, OntologyDocument, Refusal};
use crate::xml::{OWL_NAMESPACE, RDF_NAMESPACE};

/// The nested layout recurses along blank nodes, so their chains must be short and end.
const LONGEST_NESTED_CHAIN: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RdfLayout {
    NestedXml,
    FlatXml,
    Turtle,
}

/// Gives each statement the form in which it is read back from its triples.
pub fn restate_for_rdf(document: &mut OntologyDocument, terms: &Terms) {
    let ontology = document.iri.as_ref().map(|iri| terms.iri(iri));
    let restated = |statement: &DocumentStatement| {
        let axioms = forms_in_rdf(statement, ontology, terms).into_iter();
        axioms.map(|axiom| DocumentStatement { axiom, ..statement.clone() }).collect::<Vec<_>>()
    };
    document.statements = document.statements.iter().flat_map(restated).collect();
}

fn forms_in_rdf(statement: &DocumentStatement, ontology: Option<Term>, terms: &Terms) -> Vec<Term> {
    use Keyword::*;
    match statement.parts(terms) {
        (
            keyword @ (EquivalentClasses
            | EquivalentObjectProperties
            | EquivalentDataProperties
            | SameIndividual),
            [first, others @ ..],
        ) => others.iter().map(|&other| terms.apply(keyword, &[*first, other])).collect(),
        (ObjectPropertyAssertion, &[role, from, to]) => match terms.applied(role) {
            Some((ObjectInverseOf, &[property])) => {
                vec![terms.apply(ObjectPropertyAssertion, &[property, to, from])]
            }
            _ => vec![statement.axiom],
        },
        (AnnotationAssertion, &[property, subject, value]) if Some(subject) == ontology => {
            vec![terms.apply(Annotation, &[property, value])]
        }
        _ => vec![statement.axiom],
    }
}

pub fn rdf(
    document: &OntologyDocument,
    layout: RdfLayout,
    terms: &Terms,
) -> Result<String, Refusal> {
    let triples = by_subject(triples(document, terms)?);
    if layout == RdfLayout::NestedXml && !has_only_short_chains(&triples) {
        return Err(Refusal::of_document("its blank nodes cannot be nested"));
    }
    let prefixes = prefixes(&document.prefixes);
    let bytes = guarded(|| {
        let format = match layout {
            RdfLayout::Turtle => RdfFormat::Turtle,
            RdfLayout::FlatXml => RdfFormat::RdfXml,
            RdfLayout::NestedXml => {
                let names = prefixes.iter().map(|&(name, iri)| (iri.to_owned(), name.to_owned()));
                let configuration = ChunkedRdfXmlFormatterConfig::all().prefix(names.collect());
                return serialize(PrettyRdfXmlFormatter::new(Vec::new(), configuration)?, triples);
            }
        };
        let mut serializer = RdfSerializer::from_format(format);
        for (name, namespace) in prefixes {
            serializer = serializer.with_prefix(name, namespace).map_err(io::Error::other)?;
        }
        serialize(WriterQuadSerializerAdaptor::new(serializer.for_writer(Vec::new())), triples)
    });
    let bytes = bytes.map_err(Refusal::of_document)?;
    match layout {
        RdfLayout::Turtle => Ok(String::from_utf8_lossy(&bytes).into_owned()),
        RdfLayout::NestedXml => xml_text(&bytes, document, terms),
        RdfLayout::FlatXml => {
            Ok(without_added_prefix(xml_text(&bytes, document, terms)?, document))
        }
    }
}

/// The flat serializer declares a namespace for text directions, which OWL does not have.
fn without_added_prefix(text: String, document: &OntologyDocument) -> String {
    match document.prefixes.get("its").is_some() || text.contains("<its:") {
        true => text,
        false => text.replacen(r#" xmlns:its="http://www.w3.org/2005/11/its""#, "", 1),
    }
}

/// The serializers take `rdf` and `owl` for granted, and XML reserves `xml`.
fn prefixes(prefixes: &Prefixes) -> Vec<(&str, &str)> {
    let fixed = [("rdf", RDF_NAMESPACE), ("owl", OWL_NAMESPACE)];
    let is_free = |&(name, iri): &(&str, &str)| {
        !name.starts_with("xml") && fixed.iter().all(|it| it.0 != name && it.1 != iri)
    };
    prefixes.iter().filter(is_free).chain(fixed).collect()
}

fn serialize(
    mut formatter: impl RdfFormatter<RcStr, Vec<u8>>,
    triples: Vec<HornedTriple>,
) -> io::Result<Vec<u8>> {
    triples.into_iter().try_for_each(|triple| formatter.format(triple))?;
    formatter.finish()
}

/// Each triple once, with the others of its subject.
#[expect(clippy::mutable_key_type, reason = "a cell in a name only caches where it splits")]
fn by_subject(mut triples: Vec<HornedTriple>) -> Vec<HornedTriple> {
    let mut seen = FxHashSet::default();
    triples.retain(|triple| seen.insert(triple.clone()));
    let mut ranks = FxHashMap::default();
    for triple in &triples {
        let next = ranks.len();
        ranks.entry(triple.subject.clone()).or_insert(next);
    }
    triples.sort_by_cached_key(|triple| ranks[&triple.subject]);
    triples
}

fn has_only_short_chains(triples: &[HornedTriple]) -> bool {
    let link = |triple: &HornedTriple| match (&triple.subject, &triple.object) {
        (PNamedOrBlankNode::BlankNode(from), PTerm::BlankNode(to)) => {
            Some((from.id.clone(), to.id.clone()))
        }
        _ => None,
    };
    // Each round takes away the first link of every chain.
    let mut links: Vec<_> = triples.iter().filter_map(link).collect();
    for _ in 0..LONGEST_NESTED_CHAIN {
        let targets: FxHashSet<RcStr> = links.iter().map(|(_, to)| to.clone()).collect();
        links.retain(|(from, _)| targets.contains(from));
    }
    links.is_empty()
}
