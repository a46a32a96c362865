//! The content of a property element that may be a literal.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::Term;

use super::properties::PropertyValue;
use super::{RdfXmlNode, RdfXmlParser};
use crate::rdf::RdfNode;
use crate::reading::Stopped;
use crate::xml::{CanonicalXml, ElementEnd, NextTag, XmlFault, XmlReader, is_blank};

impl RdfXmlParser<'_> {
    /// The content of a property element whose attributes leave open what it holds.
    pub(super) fn text_or_node(
        &mut self,
        start_tag: Span,
        datatype: Option<Term>,
        xml: &mut XmlReader,
    ) -> Result<(Option<PropertyValue>, ElementEnd), Stopped> {
        let property = xml.element().name.written;
        if let Some((literal, end)) = self.plain_literal(start_tag, datatype, xml)? {
            return Ok((Some(PropertyValue::until(end, literal)), end));
        }
        if datatype == Some(self.rdf.xml_literal) {
            let message = "elements in a literal need `rdf:parseType=\"Literal\"`";
            self.faults.add(XmlFault::tolerated(xml.element().name.span, message));
            let canonical = CanonicalXml::starting_with(&self.text_buffer, xml.element(), "");
            let (literal, end) = self.xml_literal(start_tag, canonical, xml)?;
            return Ok((Some(PropertyValue::until(end, literal)), end));
        }
        if datatype.is_some() || !is_blank(&self.text_buffer) {
            let advice = "write `&lt;` for `<` in a text, or add `rdf:parseType=\"Literal\"`";
            return Ok((None, self.skip_surplus_element(property, "a text", advice, xml)?));
        }
        let node = self.node_element(xml)?;
        let NextTag::End(end) = self.next_tag(xml, "the property's end tag")? else {
            let advice = "repeat the property, or add `rdf:parseType=\"Collection\"` for a list";
            return Ok((None, self.skip_surplus_element(property, "its value", advice, xml)?));
        };
        let value = node.map(|node| {
            match node.subject.is_blank() || node.end.span.end == node.start_tag.end {
                true => PropertyValue::until(end, node.subject),
                false => PropertyValue { object: node.subject, span_end: node.start_tag.end },
            }
        });
        Ok((value, end))
    }

    /// Gives nothing at a child's start tag, and leaves the text before it in the buffer.
    #[inline(never)]
    fn plain_literal(
        &mut self,
        start_tag: Span,
        datatype: Option<Term>,
        xml: &mut XmlReader,
    ) -> Result<Option<(RdfXmlNode, ElementEnd)>, Stopped> {
        let language = xml.language().clone();
        let tag = xml.text_until_tag(&mut self.text_buffer, &mut self.faults, self.context)?;
        let NextTag::End(end) = tag else { return Ok(None) };
        let span = end.content_span(start_tag);
        let literal = match datatype {
            // RDF/XML cannot say this, but it is plain what is meant.
            Some(datatype) if datatype == self.rdf.lang_string && !language.is_empty() => {
                self.context.string_literal(&self.text_buffer, &language)
            }
            Some(datatype) => self.context.typed_literal(&self.text_buffer, datatype),
            None => self.context.string_literal(&self.text_buffer, &language),
        };
        Ok(Some((RdfXmlNode { node: RdfNode::Literal(literal), span }, end)))
    }

    /// After the start tag of an element that follows `value`. Passes the rest of the property.
    #[cold]
    fn skip_surplus_element(
        &mut self,
        property: &str,
        value: &str,
        advice: &str,
        xml: &mut XmlReader,
    ) -> Result<ElementEnd, Stopped> {
        self.count_rdf_element(xml.element());
        let (name, span) = (xml.element().name.written, xml.element().name.span);
        let was_damaged = self.faults.is_damaged;
        self.skip_element(xml)?;
        let end = self.skip_element(xml)?;
        // A missing end tag is reported already, and is the cause.
        if !end.is_missing() && !was_damaged {
            let (property, name) = (excerpt(property), excerpt(name));
            let message = format!("`<{property}>` cannot hold `<{name}>` beside {value}: {advice}");
            self.faults.add(XmlFault::error(span, message));
        }
        Ok(end)
    }

    /// The rest of a property element's content, after what `canonical` holds.
    #[inline(never)]
    pub(super) fn xml_literal<'x>(
        &mut self,
        start_tag: Span,
        mut canonical: CanonicalXml<'x>,
        xml: &mut XmlReader<'x>,
    ) -> Result<(RdfXmlNode, ElementEnd), Stopped> {
        let end = xml.canonical_content(&mut canonical, &mut self.faults, self.context)?;
        let literal = self.context.typed_literal(&canonical.text, self.rdf.xml_literal);
        Ok((RdfXmlNode { node: RdfNode::Literal(literal), span: end.content_span(start_tag) }, end))
    }
}
