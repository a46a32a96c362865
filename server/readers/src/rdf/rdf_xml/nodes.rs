//! Node elements, and the collections that are made of them.

use owl_lsp_syntax::{Span, excerpt};

use super::names::is_syntax_term;
use super::{PlacedPredicate, RdfXmlNode, RdfXmlParser};
use crate::rdf::RdfNode;
use crate::reading::Stopped;
use crate::xml::{ElementEnd, NextTag, RDF_NAMESPACE, XmlFault, XmlReader};

#[derive(Clone, Copy)]
pub(super) struct NodeElement {
    /// A blank node's place is all of the element.
    pub subject: RdfXmlNode,
    pub start_tag: Span,
    pub end: ElementEnd,
}

impl NodeElement {
    /// A named node's properties are statements of their own, so they are no part of this.
    pub fn span(self) -> Span {
        if self.subject.is_blank() { self.subject.span } else { self.start_tag }
    }
}

impl RdfXmlParser<'_> {
    /// After its start tag. Gives nothing if that has a fault.
    pub(super) fn node_element(
        &mut self,
        xml: &mut XmlReader,
    ) -> Result<Option<NodeElement>, Stopped> {
        self.count_rdf_element(xml.element());
        let (start_tag, first_triple) = (xml.element().span, self.graph.triples.len());
        let started = (!xml.element().is_faulty).then(|| self.node_start_tag(xml));
        let Some(Ok(mut subject)) = started else {
            started.into_iter().filter_map(Result::err).for_each(|fault| self.faults.add(fault));
            return self.skip_element(xml).map(|_| None);
        };
        let first_open = self.open_subjects.len();
        if subject.is_blank() {
            self.open_subjects.extend(first_triple..self.graph.triples.len());
        }
        let end = self.property_elements(subject, xml)?;
        if subject.is_blank() {
            subject.span = end.span_from(start_tag);
            self.place_open_subjects(first_open, subject.span);
        }
        Ok(Some(NodeElement { subject, start_tag, end }))
    }

    /// Adds the triples that the tag states, and returns their subject.
    #[inline(never)]
    fn node_start_tag(&mut self, xml: &XmlReader) -> Result<RdfXmlNode, XmlFault> {
        let element = xml.element();
        let name = &element.name;
        let is_rdf = *name.namespace == *RDF_NAMESPACE;
        if is_rdf && (is_syntax_term(name.local) || name.local == "li") {
            let message = format!("`<{}>` cannot stand here", excerpt(name.written));
            return Err(XmlFault::error(name.span, message));
        }
        let attributes = self.sort_attributes(element)?;
        if let Some(misplaced) =
            attributes.resource.or(attributes.parse_type).or(attributes.datatype)
        {
            let (attribute, element) = (excerpt(misplaced.name.written), excerpt(name.written));
            let mut message = format!(
                "`{attribute}` belongs on a property, but `<{element}>` stands where a thing is described"
            );
            if attributes.resource.is_some() && name.local.starts_with(char::is_uppercase) {
                message += "; did you mean `rdf:about`?";
            }
            return Err(XmlFault::error(misplaced.name.span, message));
        }
        let subject = match (attributes.about, attributes.id, attributes.node_id) {
            (Some(about), None, None) => {
                RdfXmlNode::iri(self.value_iri(about, xml.base()), about.value_span)
            }
            (None, Some(id), None) => self.id_iri(id, xml.base()),
            (None, None, Some(node_id)) => self.labelled_node(node_id),
            (None, None, None) => self.new_blank_node(element.span),
            (Some(first), Some(second), _)
            | (Some(first), _, Some(second))
            | (_, Some(first), Some(second)) => {
                return Err(XmlFault::conflict(first, second));
            }
        };
        if !(is_rdf && name.local == "Description") {
            let class = RdfXmlNode::iri(self.name_iri(name, xml.base())?, name.span);
            let predicate = PlacedPredicate { iri: self.rdf.type_, span: name.span };
            let triple = self.add_triple(subject, predicate, class, element.span);
            self.note_declaration(triple);
        }
        self.property_attributes(subject, &attributes.properties, xml)?;
        Ok(subject)
    }

    pub(super) fn new_blank_node(&mut self, span: Span) -> RdfXmlNode {
        RdfXmlNode { node: RdfNode::Blank(self.graph.new_blank_node()), span }
    }

    /// Gives the triples of a blank node that has just ended their subject's place.
    pub(super) fn place_open_subjects(&mut self, first_open: usize, span: Span) {
        for index in self.open_subjects.drain(first_open..) {
            self.graph.triples[index].subject_span = span.into();
        }
    }

    /// The content of a property element with `rdf:parseType="Collection"`. Returns the list.
    pub(super) fn collection(
        &mut self,
        xml: &mut XmlReader,
    ) -> Result<(RdfXmlNode, ElementEnd), Stopped> {
        let start_tag = xml.element().span;
        let mut list = RdfXmlNode::iri(self.rdf.nil, start_tag);
        let mut last_rest = None;
        loop {
            if let NextTag::End(end) = self.next_tag(xml, "an element for a member of the list")? {
                return Ok((RdfXmlNode { span: end.span_from(start_tag), ..list }, end));
            }
            let Some(member) = self.node_element(xml)? else { continue };
            let span = member.span();
            let cell = self.new_blank_node(span);
            match last_rest {
                None => list = cell,
                Some(rest) => self.set_object(rest, cell),
            }
            let [first, rest] =
                [self.rdf.first, self.rdf.rest].map(|iri| PlacedPredicate { iri, span });
            self.add_triple(cell, first, member.subject, span);
            last_rest =
                Some(self.add_triple(cell, rest, RdfXmlNode::iri(self.rdf.nil, span), span));
        }
    }

    fn set_object(&mut self, triple: usize, object: RdfXmlNode) {
        let triple = &mut self.graph.triples[triple];
        (triple.object, triple.object_span) = (object.node, object.span.into());
        triple.span.end = triple.span.end.max(triple.object_span.end);
    }
}
