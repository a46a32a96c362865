//! The root's start tag, prefixes and imports.

use owl_lsp_syntax::{Problem, Span, excerpt};

use super::OwlXmlParser;
use super::attributes::{
    AttributeNames, ONTOLOGY_IRI, PREFIX_IRI, PREFIX_NAME, VERSION_IRI, ignore_others,
};
use super::vocabulary::is_tolerated_namespace;
use crate::reading::{ImportDeclaration, OntologyId, Stopped};
use crate::xml::{OWL_NAMESPACE, XmlFault, XmlName, XmlReader, trim};

impl OwlXmlParser<'_> {
    pub(super) fn ontology_tag(&mut self, xml: &XmlReader) -> Result<(), XmlFault> {
        let root = xml.element();
        if root.name.local != "Ontology" {
            let message =
                format!("expected `<Ontology>`, found `<{}>`", excerpt(root.name.written));
            return Err(XmlFault::error(root.name.span, message));
        }
        self.check_namespace(&root.name)
            .map_err(|fault| XmlFault::error(fault.problem.span, fault.problem.message))?;
        ignore_others(root, &[ONTOLOGY_IRI, VERSION_IRI], &mut self.faults);
        let mut span = root.name.span;
        let mut iri_of = |names: AttributeNames| {
            let found = names
                .find(root, &mut self.faults)
                .map_err(|fault| self.faults.add(fault))
                .ok()??;
            span = found.value_span;
            Some(xml.base().resolve(trim(&found.value), &mut String::new()).to_owned())
        };
        // The ontology's IRI comes last, to give the place.
        let (version, iri) = (iri_of(VERSION_IRI), iri_of(ONTOLOGY_IRI));
        self.iris.enter_ontology(iri.as_deref(), root.attribute("xml:base").is_some());
        self.preamble.ontologies.push(OntologyId { iri, version, is_derived: false, span });
        Ok(())
    }

    #[inline]
    pub(super) fn check_namespace(&mut self, name: &XmlName) -> Result<(), XmlFault> {
        if *name.namespace == *OWL_NAMESPACE {
            return Ok(());
        }
        if is_tolerated_namespace(&name.namespace) {
            if !std::mem::replace(&mut self.has_warned_of_namespace, true) {
                let message = format!(
                    "OWL/XML has the namespace <{OWL_NAMESPACE}>; it is read as if it stood here"
                );
                self.faults.add(XmlFault::tolerated(name.span, message));
            }
            return Ok(());
        }
        let (written, namespace) = (excerpt(name.written), excerpt(&name.namespace));
        let message = format!("`<{written}>` is in the namespace <{namespace}>, not in OWL's");
        Err(unmapped(name.span, message).with_cause(&namespace))
    }

    pub(super) fn prefix(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        if xml.element().is_faulty {
            return self.skip_element(xml).map(drop);
        }
        match self.prefix_tag(xml) {
            Ok(()) => self.no_content(xml).map(drop),
            Err(fault) => self.give_up(fault, xml).map(drop),
        }
    }

    fn prefix_tag(&mut self, xml: &XmlReader) -> Result<(), XmlFault> {
        let element = xml.element();
        let mut required = |names: AttributeNames| {
            names.find(element, &mut self.faults)?.ok_or_else(|| names.missing(element))
        };
        let (name, iri) = (required(PREFIX_NAME)?, required(PREFIX_IRI)?);
        ignore_others(element, &[PREFIX_NAME, PREFIX_IRI], &mut self.faults);
        if name.value.ends_with(':') {
            self.faults.add(XmlFault::tolerated(
                name.value_span,
                "a prefix's name is written without its `:`",
            ));
        }
        if !self.statements.is_empty() {
            let message = "prefixes belong before all annotations and axioms";
            self.faults.add(XmlFault::tolerated(element.name.span, message));
        }
        let name = name.value.strip_suffix(':').unwrap_or(&name.value);
        self.iris.declare(name, &iri.value, iri.value_span, xml.base(), &mut self.faults)
    }

    pub(super) fn import(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        let (start_tag, base) = (xml.element().span, xml.base().clone());
        let end = self.text_content(xml)?;
        let span = end.span_from(start_tag);
        if self.faults.is_damaged {
            return Ok(());
        }
        match trim(&self.text_buffer) {
            "" => self.faults.add(XmlFault::error(span, "`<Import>` must hold an IRI as its text")),
            written => {
                let iri = base.resolve(written, &mut String::new()).to_owned();
                self.preamble.imports.push(ImportDeclaration { iri, span });
            }
        }
        Ok(())
    }
}

/// For a well-formed element that is no part of this ontology.
pub(super) fn unmapped(span: Span, message: String) -> XmlFault {
    XmlFault { problem: Problem::unmapped(span, &message), ..XmlFault::error(span, message) }
}
