//! The attributes that an element takes, and those that it does not.

use owl_lsp_syntax::excerpt;

use crate::xml::{
    HeldFaults, SCHEMA_INSTANCE_NAMESPACE, XML_NAMESPACE, XmlAttribute, XmlElement, XmlFault,
    XmlName, near_miss,
};

/// An attribute's spellings, the recommended ones first.
#[derive(Clone, Copy)]
pub(super) struct AttributeNames {
    pub standard: &'static [&'static str],
    pub of_drafts: &'static [&'static str],
}

pub(super) const IRI: AttributeNames =
    AttributeNames { standard: &["IRI", "abbreviatedIRI"], of_drafts: &["URI"] };
pub(super) const DATATYPE: AttributeNames =
    AttributeNames { standard: &["datatypeIRI"], of_drafts: &["datatypeURI"] };
pub(super) const ONTOLOGY_IRI: AttributeNames =
    AttributeNames { standard: &["ontologyIRI"], of_drafts: &["URI", "ontologyURI"] };
pub(super) const VERSION_IRI: AttributeNames =
    AttributeNames { standard: &["versionIRI"], of_drafts: &["versionURI"] };
pub(super) const ANNOTATION_PROPERTY: AttributeNames =
    AttributeNames { standard: &["annotationURI"], of_drafts: &[] };
pub(super) const CARDINALITY: AttributeNames =
    AttributeNames { standard: &["cardinality"], of_drafts: &[] };
pub(super) const FACET: AttributeNames = AttributeNames { standard: &["facet"], of_drafts: &[] };
pub(super) const NODE_ID: AttributeNames = AttributeNames { standard: &["nodeID"], of_drafts: &[] };
pub(super) const PREFIX_NAME: AttributeNames =
    AttributeNames { standard: &["name"], of_drafts: &[] };
pub(super) const PREFIX_IRI: AttributeNames = AttributeNames { standard: &["IRI"], of_drafts: &[] };

impl AttributeNames {
    /// Prefixes are not looked at, since the drafts' attributes had one.
    #[inline]
    pub fn has(self, attribute: &XmlAttribute) -> bool {
        self.standard.contains(&attribute.name.local)
            || self.of_drafts.contains(&attribute.name.local)
    }

    #[inline]
    pub fn find<'e>(
        self,
        element: &'e XmlElement,
        faults: &mut HeldFaults,
    ) -> Result<Option<&'e XmlAttribute<'e>>, XmlFault> {
        let mut found = element.attributes.iter().filter(|it| self.has(it));
        let Some(first) = found.next() else { return Ok(None) };
        if let Some(second) = found.next() {
            return Err(XmlFault::conflict(first, second));
        }
        if self.of_drafts.contains(&first.name.local) {
            faults.add(draft_name(&first.name, self.standard[0]));
        }
        Ok(Some(first))
    }

    /// The one attribute that the element must have.
    #[inline]
    pub fn require<'e>(
        self,
        element: &'e XmlElement,
        faults: &mut HeldFaults,
    ) -> Result<&'e XmlAttribute<'e>, XmlFault> {
        let found = self.find(element, faults)?.ok_or_else(|| self.missing(element))?;
        if element.attributes.len() > 1 {
            ignore_others(element, &[self], faults);
        }
        Ok(found)
    }

    #[cold]
    pub fn missing(self, element: &XmlElement) -> XmlFault {
        let name = excerpt(element.name.written);
        for attribute in &element.attributes {
            if let Some(meant) = near_miss(attribute.name.local, self.standard.iter().copied()) {
                let written = excerpt(attribute.name.written);
                let message =
                    format!("`<{name}>` has no attribute `{written}`; did you mean `{meant}`?");
                return XmlFault::error(attribute.name.span, message).counted();
            }
        }
        let message = format!("`<{name}>` needs the attribute `{}`", self.standard.join("` or `"));
        XmlFault::error(element.name.span, message)
    }
}

/// The attributes that are neither `known` nor XML's own.
pub(super) fn unknown<'e>(
    element: &'e XmlElement,
    known: &[AttributeNames],
) -> impl Iterator<Item = &'e XmlAttribute<'e>> {
    element.attributes.iter().filter(move |attribute| {
        !known.iter().any(|names| names.has(attribute))
            && ![XML_NAMESPACE, SCHEMA_INSTANCE_NAMESPACE].contains(&&*attribute.name.namespace)
    })
}

#[inline]
pub(super) fn ignore_others(
    element: &XmlElement,
    known: &[AttributeNames],
    faults: &mut HeldFaults,
) {
    for attribute in unknown(element, known) {
        let mut fault = XmlFault::ignored(attribute, element);
        let names = known.iter().flat_map(|it| it.standard).copied();
        if let Some(meant) = near_miss(attribute.name.local, names) {
            fault.problem.message += &format!("; did you mean `{meant}`?");
        }
        faults.add(fault);
    }
}

/// One warning stands for all that a file takes from the drafts.
#[cold]
pub(super) fn draft_name(name: &XmlName, standard: &str) -> XmlFault {
    let message = format!("`{}` is from a draft of OWL 2; it is read as `{standard}`", name.local);
    XmlFault::tolerated(name.span, message).with_cause("draft")
}
