//! A document's triples, from horned-owl's mapping of each axiom and annotation.
//!
//! Three things are done here, since horned-owl loses content on them: the header of an ontology
//! without an IRI, the disjointness of more than two classes, and the node that bears an axiom's
//! annotations.

use std::io;
use std::rc::Rc;

use horned_owl::io::StreamComponent;
use horned_owl::io::rdf::writer::write_stream;
use horned_owl::model::{
    AnnotatedComponent, Annotation, AnnotationAssertion, AnnotationSubject, Component,
    DisjointUnion, RcStr,
};
use horned_owl::vocab::{OWL, RDF};
use horned_pretty_rdf::{PBlankNode, PNamedNode, PNamedOrBlankNode, PTerm, PTriple, RdfFormatter};
use owl_lsp_terms::{Keyword, Terms, vocabulary};
use rustc_hash::FxHashMap;

use super::expressions::HornedBuilder;
use super::guard::{Written, for_each_statement, guarded};
use crate::writing::document::{DocumentStatement, OntologyDocument, Refusal};
use crate::writing::normal_form::EXPRESSION_LABEL;
use crate::xml::OWL_NAMESPACE;

pub(super) type HornedTriple = PTriple<RcStr>;
type HornedNode = PNamedOrBlankNode<RcStr>;

pub(super) fn triples(
    document: &OntologyDocument,
    terms: &Terms,
) -> Result<Vec<HornedTriple>, Refusal> {
    let builder = HornedBuilder::new(terms);
    let mut graph = GraphWriter { builder, triples: Vec::new(), blank_nodes: 0 };
    let ontology =
        document.iri.as_ref().map_or_else(|| graph.blank_node(), |iri| named(iri).into());
    graph.add(&ontology, &RDF::Type, named(&OWL::Ontology));
    if let Some(version) = &document.version {
        graph.add(&ontology, &OWL::VersionIRI, named(version));
    }
    for import in &document.imports {
        graph.add(&ontology, &OWL::Imports, named(import));
    }
    for_each_statement(document, |statement| graph.statement(statement, &ontology))?;
    Ok(graph.triples)
}

fn named(iri: &str) -> PNamedNode<RcStr> {
    PNamedNode::new(iri.into())
}

struct GraphWriter<'a> {
    builder: HornedBuilder<'a>,
    triples: Vec<HornedTriple>,
    blank_nodes: usize,
}

impl GraphWriter<'_> {
    fn statement(&mut self, statement: &DocumentStatement, ontology: &HornedNode) -> Written<()> {
        use Keyword::*;
        let (keyword, arguments) = statement.parts(self.builder.terms);
        let is_wide = arguments.len() != 2;
        let node = match keyword {
            Annotation => {
                let annotation =
                    self.builder.annotation(&statement.annotations, arguments[0], arguments[1])?;
                return self.annotate(ontology, annotation);
            }
            DisjointClasses if is_wide => {
                // The list of a disjoint union is that of the members.
                let union = self::DisjointUnion(
                    self.builder.named(vocabulary::THING)?,
                    self.builder.classes(arguments)?,
                );
                self.map(union.into())?;
                let (members, node) = (self.triples.pop().map(|it| it.object), self.blank_node());
                self.add(&node, &RDF::Type, named(&format!("{OWL_NAMESPACE}AllDisjointClasses")));
                members.into_iter().for_each(|list| self.add(&node, &OWL::Members, list));
                node
            }
            _ => {
                let start = self.triples.len();
                self.map(self.builder.axiom(keyword, arguments)?)?;
                let own = &self.triples[start..];
                let last = own.last().ok_or("horned-owl writes nothing for it")?.clone();
                match keyword {
                    NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion => last.subject,
                    DisjointObjectProperties | DisjointDataProperties | DifferentIndividuals
                        if is_wide =>
                    {
                        last.subject
                    }
                    // The last triple gives the type of the head's list.
                    DLSafeRule => own[own.len() - 2].subject.clone(),
                    _ if statement.annotations.is_empty() => return Ok(()),
                    _ => self.reify(&OWL::Axiom, last),
                }
            }
        };
        let annotations = self.builder.annotations(&statement.annotations)?;
        annotations.into_iter().try_for_each(|annotation| self.annotate(&node, annotation))
    }

    fn annotate(&mut self, node: &HornedNode, mut annotation: Annotation<RcStr>) -> Written<()> {
        let inner = std::mem::take(&mut annotation.ann);
        let placeholder = AnnotationSubject::IRI(self.builder.named(vocabulary::THING)?);
        self.map(AnnotationAssertion { subject: placeholder, ann: annotation }.into())?;
        let triple = self.triples.last_mut().ok_or("horned-owl writes nothing for it")?;
        triple.subject = node.clone();
        if inner.is_empty() {
            return Ok(());
        }
        let triple = triple.clone();
        let node = self.reify(&OWL::Annotation, triple);
        inner.into_iter().try_for_each(|annotation| self.annotate(&node, annotation))
    }

    fn reify(&mut self, class: &str, triple: HornedTriple) -> HornedNode {
        let node = self.blank_node();
        self.add(&node, &RDF::Type, named(class));
        self.add(&node, &OWL::AnnotatedSource, triple.subject);
        self.add(&node, &OWL::AnnotatedProperty, triple.predicate);
        self.add(&node, &OWL::AnnotatedTarget, triple.object);
        node
    }

    /// horned-owl numbers the blank nodes of each call from one, so they are numbered again.
    fn map(&mut self, axiom: Component<RcStr>) -> Written<()> {
        let axiom = StreamComponent::Component(Rc::new(AnnotatedComponent::from(axiom)));
        let start = self.triples.len();
        guarded(|| write_stream(TripleCollector(&mut self.triples), std::iter::once(Ok(axiom))))?;
        let mut labels = FxHashMap::default();
        let mut renumber = |node: &mut PBlankNode<RcStr>| {
            if node.id.starts_with(EXPRESSION_LABEL) {
                *node = labels
                    .entry(node.id.clone())
                    .or_insert_with(|| next_blank_node(&mut self.blank_nodes))
                    .clone();
            }
        };
        for triple in &mut self.triples[start..] {
            if let PNamedOrBlankNode::BlankNode(node) = &mut triple.subject {
                renumber(node);
            }
            if let PTerm::BlankNode(node) = &mut triple.object {
                renumber(node);
            }
        }
        Ok(())
    }

    fn blank_node(&mut self) -> HornedNode {
        PNamedOrBlankNode::BlankNode(next_blank_node(&mut self.blank_nodes))
    }

    fn add(&mut self, subject: &HornedNode, predicate: &str, object: impl Into<PTerm<RcStr>>) {
        let (subject, predicate) = (subject.clone(), named(predicate));
        self.triples.push(PTriple { subject, predicate, object: object.into() });
    }
}

fn next_blank_node(count: &mut usize) -> PBlankNode<RcStr> {
    *count += 1;
    PBlankNode::new(format!("{EXPRESSION_LABEL}{count}").into())
}

struct TripleCollector<'a>(&'a mut Vec<HornedTriple>);

impl RdfFormatter<RcStr, io::Sink> for TripleCollector<'_> {
    fn format(&mut self, triple: HornedTriple) -> io::Result<()> {
        self.0.push(triple);
        Ok(())
    }

    fn finish(self) -> io::Result<io::Sink> {
        Ok(io::sink())
    }
}
