//! An element's attributes: those of the syntax, and those that state a triple.

use owl_lsp_syntax::excerpt;
use smallvec::SmallVec;

use super::names::is_syntax_term;
use super::{PlacedPredicate, RdfXmlNode, RdfXmlParser, is_reserved};
use crate::rdf::RdfNode;
use crate::xml::{
    RDF_NAMESPACE, XML_NAMESPACE, XmlAttribute, XmlElement, XmlFault, XmlReader, near_miss,
};

const SYNTAX_ATTRIBUTES: [&str; 6] = ["about", "resource", "ID", "nodeID", "datatype", "parseType"];

#[derive(Default)]
pub(super) struct RdfAttributes<'e> {
    pub about: Option<&'e XmlAttribute<'e>>,
    pub id: Option<&'e XmlAttribute<'e>>,
    pub node_id: Option<&'e XmlAttribute<'e>>,
    pub resource: Option<&'e XmlAttribute<'e>>,
    pub datatype: Option<&'e XmlAttribute<'e>>,
    pub parse_type: Option<&'e XmlAttribute<'e>>,
    pub properties: SmallVec<[&'e XmlAttribute<'e>; 2]>,
}

impl RdfXmlParser<'_> {
    #[inline]
    pub(super) fn sort_attributes<'e>(
        &mut self,
        element: &'e XmlElement,
    ) -> Result<RdfAttributes<'e>, XmlFault> {
        let mut sorted = RdfAttributes::default();
        for attribute in &element.attributes {
            let name = &attribute.name;
            let is_rdf = *name.namespace == *RDF_NAMESPACE;
            let place = match name.local {
                _ if !is_rdf && !name.namespace.is_empty() => None,
                "about" => Some(&mut sorted.about),
                "resource" => Some(&mut sorted.resource),
                "datatype" => Some(&mut sorted.datatype),
                "nodeID" => Some(&mut sorted.node_id),
                "parseType" => Some(&mut sorted.parse_type),
                "ID" => Some(&mut sorted.id),
                _ => None,
            };
            if let Some(place) = place {
                if let Some(first) = place.replace(attribute) {
                    return Err(XmlFault::conflict(first, attribute));
                }
                if !is_rdf {
                    self.tolerate_unqualified(attribute);
                }
            } else if *name.namespace != *XML_NAMESPACE
                && self.is_property_attribute(attribute, element)?
            {
                sorted.properties.push(attribute);
            }
        }
        Ok(sorted)
    }

    fn is_property_attribute(
        &mut self,
        attribute: &XmlAttribute,
        element: &XmlElement,
    ) -> Result<bool, XmlFault> {
        let name = &attribute.name;
        if name.written.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml")) {
            return Ok(false);
        }
        let (is_rdf, is_unqualified) =
            (*name.namespace == *RDF_NAMESPACE, name.namespace.is_empty());
        if is_rdf && name.local == "bagID" {
            self.faults.add(XmlFault::ignored(attribute, element));
            return Ok(false);
        }
        let fault = |message: String| Err(XmlFault::error(name.span, message).counted());
        let written = || excerpt(name.written);
        if is_rdf && (is_syntax_term(name.local) || matches!(name.local, "li" | "Description")) {
            return fault(format!("RDF has no attribute `{}`", written()));
        }
        // Read as a property, it would leave the element without its name or its value.
        if (is_unqualified || is_reserved(&name.namespace) || name.prefix() == "rdf")
            && let Some(meant) = near_miss(name.local, SYNTAX_ATTRIBUTES)
        {
            return fault(match name.written.strip_prefix("rdf:") == Some(meant) {
                true => format!("the prefix of `rdf:{meant}` must stand for <{RDF_NAMESPACE}>"),
                false => {
                    format!("RDF has no attribute `{}`; did you mean `rdf:{meant}`?", written())
                }
            });
        }
        if is_unqualified && name.local == "type" {
            self.tolerate_unqualified(attribute);
        } else if is_unqualified {
            let message = format!("the attribute `{}` has no prefix, and is left out", written());
            self.faults.add(XmlFault::error(name.span, message).counted());
            return Ok(false);
        }
        Ok(true)
    }

    fn tolerate_unqualified(&mut self, attribute: &XmlAttribute) {
        let message = format!("`{0}` is read as `rdf:{0}`", attribute.name.local);
        self.faults.add(XmlFault::tolerated(attribute.name.span, message));
    }

    pub(super) fn property_attributes(
        &mut self,
        subject: RdfXmlNode,
        attributes: &[&XmlAttribute],
        xml: &XmlReader,
    ) -> Result<(), XmlFault> {
        for attribute in attributes {
            let name = &attribute.name;
            let iri = if name.written == "type" {
                self.rdf.type_
            } else {
                self.name_iri(name, xml.base())?
            };
            let node = match iri == self.rdf.type_ {
                true => RdfNode::Iri(self.value_iri(attribute, xml.base())),
                false => {
                    RdfNode::Literal(self.context.string_literal(&attribute.value, xml.language()))
                }
            };
            let object = RdfXmlNode { node, span: attribute.value_span };
            self.add_triple(
                subject,
                PlacedPredicate { iri, span: name.span },
                object,
                attribute.span,
            );
        }
        Ok(())
    }
}
