//! Property elements.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::Term;

use super::attributes::RdfAttributes;
use super::names::is_syntax_term;
use super::{PlacedPredicate, RdfXmlNode, RdfXmlParser};
use crate::rdf::mapping::is_ordinary_name;
use crate::rdf::{DamagedValue, RdfNode};
use crate::reading::Stopped;
use crate::xml::{
    CanonicalXml, ElementEnd, NextTag, RDF_NAMESPACE, XmlAttribute, XmlFault, XmlReader, near_miss,
};

/// What a property element's start tag says.
#[derive(Clone, Copy)]
pub(super) struct PropertyStart {
    pub predicate: PlacedPredicate,
    pub span: Span,
    /// The IRI of the reified triple.
    id: Option<RdfXmlNode>,
    content: PropertyContent,
}

#[derive(Clone, Copy)]
enum PropertyContent {
    /// The attributes give the object.
    Empty(RdfXmlNode),
    TextOrNode {
        datatype: Option<Term>,
    },
    XmlLiteral,
    Properties,
    Collection,
}

/// A property element's object.
#[derive(Clone, Copy)]
pub(super) struct PropertyValue {
    pub object: RdfXmlNode,
    /// Where the triple's place ends.
    pub span_end: usize,
}

impl PropertyValue {
    pub fn until(end: ElementEnd, object: RdfXmlNode) -> PropertyValue {
        PropertyValue { object, span_end: end.span.end }
    }
}

impl RdfXmlParser<'_> {
    /// The content of a node element.
    pub(super) fn property_elements(
        &mut self,
        subject: RdfXmlNode,
        xml: &mut XmlReader,
    ) -> Result<ElementEnd, Stopped> {
        let (mut list_items, first_property) = (0, self.graph.triples.len());
        let mut follows_property = false;
        loop {
            let lost_parents = xml.lost_parents();
            let tag = self.next_tag(xml, "an element for a property")?;
            // The properties so far may be those of a node whose start tag is missing.
            if follows_property && xml.lost_parents() > lost_parents && !subject.is_blank() {
                self.graph.triples.truncate(first_property);
            }
            if let NextTag::End(end) = tag {
                return Ok(end);
            }
            let (first_triple, first_fault) = (self.graph.triples.len(), self.faults.mark());
            let was_damaged = std::mem::take(&mut self.faults.is_damaged);
            let (rdf_elements, has_sure_name) = (self.rdf_elements, !xml.element().is_faulty);
            let (predicate, end) = self.property_element(subject, &mut list_items, xml)?;
            follows_property = !self.faults.is_damaged;
            if self.faults.is_damaged {
                self.graph.triples.truncate(first_triple);
                let predicate =
                    predicate.filter(|_| end.is_proper() && self.rdf_elements == rdf_elements);
                let is_annotation = predicate.is_some_and(|it| self.is_annotation_property(it));
                // An axiom is the same without one of its annotations.
                let is_axiom = self.is_typed_as_axiom(subject, first_property);
                let is_separable = predicate.is_some_and(|it| {
                    let iri = self.context.terms.iri_of(it).unwrap_or_default();
                    has_sure_name && (!subject.is_blank() || is_axiom && is_ordinary_name(iri))
                });
                if is_annotation {
                    self.faults.cost_only_an_annotation(first_fault);
                } else if let Some(predicate) = predicate.filter(|_| is_separable) {
                    for XmlFault { problem, cause, .. } in self.faults.take_since(first_fault) {
                        self.graph.damaged_values.push(DamagedValue { predicate, problem, cause });
                    }
                }
                self.faults.is_damaged = subject.is_blank() && !is_annotation && !is_separable;
            } else if subject.is_blank() {
                self.open_subjects.push(first_triple);
            }
            self.faults.is_damaged |= was_damaged;
        }
    }

    /// By the name of its element, whose triple comes right before those of its properties.
    fn is_typed_as_axiom(&self, node: RdfXmlNode, first_property: usize) -> bool {
        let typing = first_property.checked_sub(1).and_then(|at| self.graph.triples.get(at));
        typing.is_some_and(|triple| {
            triple.subject == node.node
                && matches!(triple.object, RdfNode::Iri(class)
                    if self.context.terms.iri_of(class) == Some("http://www.w3.org/2002/07/owl#Axiom"))
        })
    }

    /// After its start tag. Its own triple is the first that it adds. Returns the predicate, if
    /// that could be read.
    fn property_element(
        &mut self,
        subject: RdfXmlNode,
        list_items: &mut usize,
        xml: &mut XmlReader,
    ) -> Result<(Option<Term>, ElementEnd), Stopped> {
        let triple = self.graph.triples.len();
        let start = match self.property_start_tag(subject, list_items, xml) {
            Ok(start) => start,
            Err(predicate) => return Ok((predicate, self.skip_element(xml)?)),
        };
        let (value, end) = match start.content {
            PropertyContent::Empty(object) => {
                let end = self.no_content(xml)?;
                (Some(PropertyValue::until(end, object)), end)
            }
            PropertyContent::TextOrNode { datatype } => {
                self.text_or_node(start.span, datatype, xml)?
            }
            PropertyContent::XmlLiteral => {
                let (object, end) = self.xml_literal(start.span, CanonicalXml::default(), xml)?;
                (Some(PropertyValue::until(end, object)), end)
            }
            PropertyContent::Properties => {
                let (mut object, first_open) =
                    (self.new_blank_node(start.span), self.open_subjects.len());
                let end = self.property_elements(object, xml)?;
                object.span = end.span_from(start.span);
                self.place_open_subjects(first_open, object.span);
                (Some(PropertyValue::until(end, object)), end)
            }
            PropertyContent::Collection => {
                let (list, end) = self.collection(xml)?;
                (Some(PropertyValue::until(end, list)), end)
            }
        };
        match value {
            Some(value) if !end.is_missing() => {
                self.complete_triple(triple, subject, &start, value)
            }
            _ => self.faults.is_damaged = true,
        }
        Ok((Some(start.predicate.iri), end))
    }

    /// Adds the element's triple, with an object that is yet to be replaced. After a fault it
    /// returns the predicate, if that could be read.
    #[inline(never)]
    fn property_start_tag(
        &mut self,
        subject: RdfXmlNode,
        list_items: &mut usize,
        xml: &XmlReader,
    ) -> Result<PropertyStart, Option<Term>> {
        let element = xml.element();
        if element.is_faulty && element.name.namespace.is_empty() {
            return Err(None);
        }
        let iri = self.predicate(list_items, xml).map_err(|fault| {
            self.faults.add(fault);
            None
        })?;
        if element.is_faulty {
            return Err(Some(iri));
        }
        let predicate = PlacedPredicate { iri, span: element.name.span };
        self.add_triple(subject, predicate, subject, element.span);
        let start = self.sort_attributes(element).and_then(|attributes| {
            let content = self.property_content(&attributes, xml)?;
            let id = attributes.id.map(|id| self.id_iri(id, xml.base()));
            Ok(PropertyStart { predicate, span: element.span, id, content })
        });
        start.map_err(|fault| {
            self.faults.add(fault);
            Some(iri)
        })
    }

    fn predicate(&mut self, list_items: &mut usize, xml: &XmlReader) -> Result<Term, XmlFault> {
        let name = &xml.element().name;
        if *name.namespace == *RDF_NAMESPACE {
            if name.local == "li" {
                *list_items += 1;
                return Ok(self.rdf_term(&format!("_{list_items}")));
            }
            if name.local == "Description" && xml.next_is_text() {
                let message = "`rdf:Description` names no property; it is read as one all the same";
                self.faults.add(XmlFault::tolerated(name.span, message));
            } else if is_syntax_term(name.local) || name.local == "Description" {
                let message = format!("expected a property, found `<{}>`", excerpt(name.written));
                return Err(XmlFault::error(name.span, message));
            }
        }
        self.name_iri(name, xml.base())
    }

    fn property_content(
        &mut self,
        attributes: &RdfAttributes,
        xml: &XmlReader,
    ) -> Result<PropertyContent, XmlFault> {
        let element = xml.element();
        if let Some(about) = attributes.about {
            let (attribute, name) = (excerpt(about.name.written), excerpt(element.name.written));
            let mut message = format!(
                "`<{name}>` stands where a property is expected, and so cannot have `{attribute}`"
            );
            if !element.name.local.starts_with(char::is_uppercase) {
                message += "; did you mean `rdf:resource`?";
            }
            return Err(XmlFault::error(about.name.span, message));
        }
        let reference = attributes.resource.or(attributes.node_id);
        if let Some(parse_type) = attributes.parse_type {
            if let Some(other) = reference {
                return Err(XmlFault::conflict(parse_type, other));
            }
            let content = self.parse_type(parse_type)?;
            if let (PropertyContent::Properties, Some(other)) =
                (content, attributes.properties.first())
            {
                return Err(XmlFault::conflict(parse_type, other));
            }
            for ignored in attributes.properties.iter().chain(&attributes.datatype) {
                self.faults.add(XmlFault::ignored(ignored, element));
            }
            return Ok(content);
        }
        let object = match (attributes.resource, attributes.node_id) {
            (Some(resource), Some(node_id)) => return Err(XmlFault::conflict(resource, node_id)),
            (Some(resource), None) => {
                RdfXmlNode::iri(self.value_iri(resource, xml.base()), resource.value_span)
            }
            (None, Some(node_id)) => self.labelled_node(node_id),
            (None, None)
                if attributes.properties.is_empty()
                    || attributes.datatype.is_some()
                    || xml.has_content() =>
            {
                attributes
                    .properties
                    .iter()
                    .for_each(|it| self.faults.add(XmlFault::ignored(it, element)));
                let datatype = attributes.datatype.map(|it| self.value_iri(it, xml.base()));
                return Ok(PropertyContent::TextOrNode { datatype });
            }
            (None, None) => self.new_blank_node(element.span),
        };
        if let Some(datatype) = attributes.datatype {
            self.faults.add(XmlFault::ignored(datatype, element));
        }
        self.property_attributes(object, &attributes.properties, xml)?;
        Ok(PropertyContent::Empty(object))
    }

    fn parse_type(&mut self, attribute: &XmlAttribute) -> Result<PropertyContent, XmlFault> {
        Ok(match &*attribute.value {
            "Collection" => PropertyContent::Collection,
            "Resource" => PropertyContent::Properties,
            "Literal" => PropertyContent::XmlLiteral,
            other => {
                let (span, shown) = (attribute.value_span, excerpt(other));
                let word = other.rsplit(':').next().unwrap_or(other).trim();
                if let Some(meant) = near_miss(word, ["Collection", "Resource"]) {
                    let message =
                        format!("`{shown}` is no `rdf:parseType`; did you mean `{meant}`?");
                    return Err(XmlFault::error(span, message).counted());
                }
                let message = format!("the `rdf:parseType` `{shown}` is read as `Literal`");
                let mut fault = XmlFault::tolerated(span, message);
                // Its content may have been meant as statements.
                fault.problem.incomplete = near_miss(word, ["Literal"]).is_none();
                self.faults.add(fault);
                PropertyContent::XmlLiteral
            }
        })
    }

    /// The content of an element whose attributes give its object.
    fn no_content(&mut self, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        let name = xml.element().name.written;
        let name_span = xml.element().name.span;
        if !xml.has_content()
            && let NextTag::End(end) = self.next_tag(xml, "the end tag")?
        {
            return Ok(end);
        }
        let mark = self.faults.mark();
        let end = self.skip_element(xml)?;
        if self.faults.mark() == mark && !end.is_missing() {
            let message = format!(
                "`<{}>` has its value in an attribute, and so must be empty",
                excerpt(name)
            );
            self.faults.add(XmlFault::error(name_span, message));
        }
        Ok(end)
    }

    #[inline(never)]
    fn complete_triple(
        &mut self,
        index: usize,
        subject: RdfXmlNode,
        start: &PropertyStart,
        value: PropertyValue,
    ) {
        let span = Span::new(start.span.start, value.span_end.max(start.span.end));
        let triple = &mut self.graph.triples[index];
        triple.object = value.object.node;
        (triple.span, triple.object_span) = (span.into(), value.object.span.into());
        self.note_declaration(index);
        let Some(id) = start.id else { return };
        let statement = RdfXmlNode::iri(self.rdf_term("Statement"), id.span);
        let predicate = RdfXmlNode::iri(start.predicate.iri, start.predicate.span);
        let parts = [
            ("type", statement),
            ("subject", subject),
            ("predicate", predicate),
            ("object", value.object),
        ];
        for (part, object) in parts {
            let predicate = PlacedPredicate { iri: self.rdf_term(part), span: id.span };
            self.add_triple(id, predicate, object, span);
        }
    }
}
