//! RDF/XML, by RDF 1.1.
//!
//! A statement is a property element of a named node, or a blank node below the root. A fault takes
//! back all the triples of its statement, since what is left of an expression could say more than
//! the whole.

mod attributes;
mod literals;
mod names;
mod nodes;
mod properties;

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use self::names::RdfVocabulary;
use super::{Graph, RdfNode, Triple};
use crate::reading::{ReadContext, Stopped};
use crate::xml::{
    ElementEnd, HeldFaults, NextTag, OWL_NAMESPACE, RDF_NAMESPACE, RDFS_NAMESPACE, RecentIris,
    SCHEMA_INSTANCE_NAMESPACE, XML_NAMESPACE, XmlElement, XmlFault, XmlReader, read_document,
};

pub fn parse(text: &str, context: &ReadContext) -> Graph {
    read_document(text, context.base, Some(looks_like_node), |xml| {
        let mut parser = RdfXmlParser::new(context);
        // The caller asks the context whether reading was stopped.
        let _ = parser.document(xml);
        parser.graph.problems = parser.faults.into_problems();
        parser.graph
    })
}

/// A node or a literal, with its place.
#[derive(Clone, Copy)]
struct RdfXmlNode {
    node: RdfNode,
    span: Span,
}

impl RdfXmlNode {
    fn iri(iri: Term, span: Span) -> RdfXmlNode {
        RdfXmlNode { node: RdfNode::Iri(iri), span }
    }

    fn is_blank(self) -> bool {
        matches!(self.node, RdfNode::Blank(_))
    }
}

struct RdfXmlParser<'c> {
    context: &'c ReadContext<'c>,
    graph: Graph,
    faults: HeldFaults,
    rdf: RdfVocabulary,
    iris: RecentIris<'c>,
    /// The IRIs that an `rdf:ID` has made.
    ids: FxHashSet<Term>,
    /// Those that the text has declared so far.
    annotation_properties: FxHashSet<Term>,
    /// The triples of the open blank nodes, by index. Their subjects' ends are not yet known.
    open_subjects: Vec<usize>,
    /// Counts those within property elements. A broken annotation that holds none is mere text.
    rdf_elements: usize,
    iri_buffer: String,
    text_buffer: String,
}

impl<'c> RdfXmlParser<'c> {
    fn new(context: &'c ReadContext<'c>) -> RdfXmlParser<'c> {
        RdfXmlParser {
            context,
            graph: Graph::default(),
            faults: HeldFaults::default(),
            rdf: RdfVocabulary::new(context.terms),
            iris: RecentIris::new(context.terms),
            ids: FxHashSet::default(),
            annotation_properties: FxHashSet::default(),
            open_subjects: Vec::new(),
            rdf_elements: 0,
            iri_buffer: String::new(),
            text_buffer: String::new(),
        }
    }

    fn document(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        if let NextTag::End(_) = self.next_tag(xml, "the root element")? {
            return Ok(());
        }
        self.faults.release();
        for (prefix, namespace) in xml.declared_prefixes() {
            self.graph.prefixes.insert(prefix, namespace);
        }
        let name = &xml.element().name;
        if name.is(RDF_NAMESPACE, "RDF") {
            self.rdf_element(xml)?;
        } else if name.local == "RDF" {
            let message =
                format!("the namespace of `{}` must be <{RDF_NAMESPACE}>", excerpt(name.written));
            self.faults.add(XmlFault::error(name.span, message));
            self.skip_element(xml)?;
        } else {
            self.top_node_element(xml)?;
        }
        self.next_tag(xml, "the end").map(drop)
    }

    fn rdf_element(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        for attribute in &xml.element().attributes {
            if ![XML_NAMESPACE, SCHEMA_INSTANCE_NAMESPACE].contains(&&*attribute.name.namespace) {
                self.faults.add(XmlFault::ignored(attribute, xml.element()));
            }
        }
        while let NextTag::Child = self.next_tag(xml, "an element that describes something")? {
            self.top_node_element(xml)?;
        }
        Ok(())
    }

    fn top_node_element(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        self.faults.release();
        let first = self.graph.triples.len();
        let read = self.node_element(xml)?;
        if self.faults.is_damaged
            && read.is_none_or(|it| it.subject.is_blank() || it.end.is_mismatched)
        {
            self.graph.triples.truncate(first);
        }
        Ok(())
    }

    #[inline]
    fn next_tag(&mut self, xml: &mut XmlReader, expected: &str) -> Result<NextTag, Stopped> {
        xml.next_tag(expected, &mut self.faults, self.context)
    }

    fn skip_element(&mut self, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        xml.skip_element(&mut self.faults, self.context, |element| {
            self.rdf_elements += usize::from(is_rdf_element(element));
        })
    }

    #[inline]
    fn count_rdf_element(&mut self, element: &XmlElement) {
        self.rdf_elements += usize::from(is_rdf_element(element));
    }

    /// Returns its index.
    #[inline]
    fn add_triple(
        &mut self,
        subject: RdfXmlNode,
        predicate: PlacedPredicate,
        object: RdfXmlNode,
        span: Span,
    ) -> usize {
        self.graph.triples.push(Triple {
            subject: subject.node,
            predicate: predicate.iri,
            object: object.node,
            span: span.into(),
            subject_span: subject.span.into(),
            predicate_span: predicate.span.into(),
            object_span: object.span.into(),
        });
        self.graph.triples.len() - 1
    }

    #[inline]
    fn note_declaration(&mut self, index: usize) {
        let triple = &self.graph.triples[index];
        if triple.object == RdfNode::Iri(self.rdf.annotation_property)
            && triple.predicate == self.rdf.type_
            && let RdfNode::Iri(property) = triple.subject
        {
            self.annotation_properties.insert(property);
        }
    }
}

#[derive(Clone, Copy)]
struct PlacedPredicate {
    iri: Term,
    span: Span,
}

fn is_reserved(namespace: &str) -> bool {
    [RDF_NAMESPACE, RDFS_NAMESPACE, OWL_NAMESPACE].contains(&namespace)
}

fn is_rdf_element(element: &XmlElement) -> bool {
    is_reserved(&element.name.namespace)
        || element.attributes.iter().any(|it| is_reserved(&it.name.namespace))
}

/// A property element has no `rdf:about`, and its name is no class.
fn looks_like_node(element: &XmlElement) -> bool {
    let has = |local| element.attributes.iter().any(|it| it.name.is(RDF_NAMESPACE, local));
    let is_capitalized = element.name.local.starts_with(char::is_uppercase);
    has("about") || is_capitalized && (has("ID") || is_reserved(&element.name.namespace))
}
