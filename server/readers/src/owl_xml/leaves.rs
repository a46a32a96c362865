//! The elements without children: entities, individuals, variables, IRIs and literals.

use owl_lsp_syntax::{MAX_CARDINALITY, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, vocabulary};

use super::OwlXmlParser;
use super::attributes::{CARDINALITY, DATATYPE, IRI, NODE_ID, unknown};
use super::vocabulary::ElementKind;
use crate::reading::Stopped;
use crate::xml::{
    CanonicalXml, ElementEnd, NextTag, OWL_NAMESPACE, RDF_NAMESPACE, XmlFault, XmlReader,
    is_nc_name, trim,
};

/// Where the OWL API puts a variable that is written as a bare name.
const VARIABLE_NAMESPACE: &str = "urn:swrl:var#";

/// What a literal's start tag says.
enum LiteralType {
    Datatype(Term),
    /// It may be empty.
    Language(String),
}

impl OwlXmlParser<'_> {
    /// The IRI in a start tag's `IRI` or `abbreviatedIRI`.
    #[inline]
    pub(super) fn named_iri(&mut self, xml: &XmlReader) -> Result<Term, XmlFault> {
        let attribute = IRI.require(xml.element(), &mut self.faults)?;
        let iri = self.iris.of_attribute(attribute, xml.base(), &mut self.faults)?;
        Ok(self.note(iri, attribute.value_span))
    }

    #[inline]
    pub(super) fn entity(&mut self, kind: EntityKind, xml: &XmlReader) -> Result<Term, XmlFault> {
        let iri = self.named_iri(xml)?;
        let known = self.known_kinds.entry(iri);
        if !known.contains(kind) {
            known.insert(kind);
            self.kinds.push((iri, kind));
        }
        Ok(iri)
    }

    pub(super) fn anonymous_individual(&mut self, xml: &XmlReader) -> Result<Term, XmlFault> {
        let attribute = NODE_ID.require(xml.element(), &mut self.faults)?;
        let label = trim(&attribute.value);
        // The OWL API writes the `_:` of other syntaxes here too.
        let individual = self.context.anonymous(label.strip_prefix("_:").unwrap_or(label));
        Ok(self.note(individual, attribute.value_span))
    }

    pub(super) fn variable(&mut self, xml: &XmlReader) -> Result<Term, XmlFault> {
        let element = xml.element();
        let iri = match element.attribute("IRI").filter(|it| is_nc_name(&it.value)) {
            Some(name) => {
                let iri = self.context.terms.iri(&format!("{VARIABLE_NAMESPACE}{}", name.value));
                self.note(iri, name.value_span)
            }
            None => self.named_iri(xml)?,
        };
        Ok(self.note(self.context.terms.apply(Keyword::Variable, &[iri]), element.span))
    }

    pub(super) fn cardinality(&mut self, xml: &XmlReader) -> Result<Term, XmlFault> {
        let attribute = CARDINALITY.require(xml.element(), &mut self.faults)?;
        let (written, span) = (trim(&attribute.value), attribute.value_span);
        let digits = written.strip_prefix('+').unwrap_or(written);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = format!("expected a non-negative integer, found `{}`", excerpt(written));
            return Err(XmlFault::error(span, message));
        }
        let number = digits.parse().ok().filter(|&number| number <= MAX_CARDINALITY);
        let number = number
            .ok_or_else(|| XmlFault::limit(span, "this cardinality is past the limit of 10^18"))?;
        Ok(self.note(self.context.terms.intern(Node::Number(number)), span))
    }

    /// `<IRI>` or `<AbbreviatedIRI>`.
    pub(super) fn iri_element(
        &mut self,
        kind: ElementKind,
        xml: &mut XmlReader,
    ) -> Result<(Option<Term>, ElementEnd), Stopped> {
        let (start_tag, base) = (xml.element().span, xml.base().clone());
        let end = self.text_content(xml)?;
        let (written, span) = (&self.text_buffer, end.content_span(start_tag));
        let iri = match kind {
            ElementKind::Iri => Ok(self.iris.full(written, span, &base, &mut self.faults)),
            _ => self.iris.abbreviated(written, span, &base, &mut self.faults),
        };
        Ok((iri.map(|iri| self.note(iri, span)).map_err(|fault| self.faults.add(fault)).ok(), end))
    }

    pub(super) fn literal(
        &mut self,
        xml: &mut XmlReader,
    ) -> Result<(Option<Term>, ElementEnd), Stopped> {
        let start_tag = xml.element().span;
        let literal_type = match self.literal_type(xml) {
            Ok(literal_type) => literal_type,
            Err(fault) => return Ok((None, self.give_up(fault, xml)?)),
        };
        let end = match xml.text_until_tag(&mut self.text_buffer, &mut self.faults, self.context)? {
            NextTag::End(end) => end,
            NextTag::Child => self.markup_as_text(xml)?,
        };
        let literal = match literal_type {
            LiteralType::Datatype(datatype) => {
                self.context.typed_literal(&self.text_buffer, datatype)
            }
            LiteralType::Language(language) => {
                self.context.string_literal(&self.text_buffer, &language)
            }
        };
        Ok((Some(self.note(literal, end.span_from(start_tag))), end))
    }

    fn literal_type(&mut self, xml: &XmlReader) -> Result<LiteralType, XmlFault> {
        let element = xml.element();
        // It may well be meant as the datatype.
        if let Some(other) = unknown(element, &[DATATYPE]).find(|it| it.name.written != "lang") {
            let name = excerpt(other.name.written);
            let message =
                format!("a literal has no attribute `{name}`; did you mean `datatypeIRI`?");
            return Err(XmlFault::error(other.name.span, message).counted());
        }
        let language = element.attribute("xml:lang").or_else(|| {
            let unprefixed = element.attribute("lang")?;
            self.faults
                .add(XmlFault::tolerated(unprefixed.name.span, "`lang` is read as `xml:lang`"));
            Some(unprefixed)
        });
        let language = language.filter(|it| !it.value.is_empty());
        let tagged = || LiteralType::Language(language.map_or("", |it| &it.value).to_owned());
        let Some(attribute) = DATATYPE.find(element, &mut self.faults)? else {
            return Ok(tagged());
        };
        let datatype = self.iris.of_attribute(attribute, xml.base(), &mut self.faults)?;
        let is_lang_string = || {
            self.context.terms.iri_of(datatype).and_then(|it| it.strip_prefix(RDF_NAMESPACE))
                == Some("langString")
        };
        // The text of a plain literal is written without its `@` and its language.
        if datatype == vocabulary::PLAIN_LITERAL || language.is_some() && is_lang_string() {
            return Ok(tagged());
        }
        if let Some(language) = language {
            self.faults.add(XmlFault::ignored(language, element));
        }
        Ok(LiteralType::Datatype(self.note(datatype, attribute.value_span)))
    }

    /// After the first start tag within a literal. Leaves all of the content in the buffer.
    #[cold]
    fn markup_as_text(&mut self, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        let name = &xml.element().name;
        // The end tag is then misplaced, and the literal has taken in what follows it.
        if ElementKind::of_standard(name.local).is_some() {
            return self.surplus_element("only text", xml);
        }
        let warning = XmlFault::tolerated(
            name.span,
            "a literal holds only text; these tags are read as part of it",
        );
        let mut canonical =
            CanonicalXml::starting_with(&self.text_buffer, xml.element(), OWL_NAMESPACE);
        let end = xml.canonical_content(&mut canonical, &mut self.faults, self.context)?;
        if !self.faults.is_damaged {
            self.faults.add(warning);
        }
        self.text_buffer = canonical.text;
        Ok(end)
    }

    /// Leaves it in the buffer.
    pub(super) fn text_content(&mut self, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        match xml.text_until_tag(&mut self.text_buffer, &mut self.faults, self.context)? {
            NextTag::End(end) => Ok(end),
            NextTag::Child => self.surplus_element("an IRI as text", xml),
        }
    }

    #[inline]
    pub(super) fn no_content(&mut self, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        match self.next_tag(xml, "an end tag")? {
            NextTag::End(end) => Ok(end),
            NextTag::Child => self.surplus_element("an end tag", xml),
        }
    }

    /// After a start tag within an element that takes no children. Passes the rest of both.
    #[cold]
    fn surplus_element(
        &mut self,
        expected: &str,
        xml: &mut XmlReader,
    ) -> Result<ElementEnd, Stopped> {
        let name = &xml.element().name;
        let fault = XmlFault::error(
            name.span,
            format!("expected {expected}, found `<{}>`", excerpt(name.written)),
        );
        self.logical_elements +=
            usize::from(ElementKind::of(name.local).is_some_and(ElementKind::is_logical));
        self.skip_element(xml)?;
        let end = self.skip_element(xml)?;
        // A missing end tag is reported already, and is the cause.
        if !end.is_missing() {
            self.faults.add(fault);
        }
        Ok(end)
    }
}
