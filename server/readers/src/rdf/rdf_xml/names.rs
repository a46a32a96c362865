//! The IRIs and blank nodes that names and attribute values stand for.

use owl_lsp_syntax::excerpt;
use owl_lsp_terms::{Term, Terms};

use super::{RdfXmlNode, RdfXmlParser};
use crate::rdf::RdfNode;
use crate::rdf::mapping::is_built_in_annotation;
use crate::xml::{
    BaseIri, OWL_NAMESPACE, RDF_NAMESPACE, XmlAttribute, XmlFault, XmlName, forbidden_in_iri,
    has_scheme, is_nc_name, trim,
};

pub(super) struct RdfVocabulary {
    pub type_: Term,
    pub first: Term,
    pub rest: Term,
    pub nil: Term,
    pub xml_literal: Term,
    pub lang_string: Term,
    pub annotation_property: Term,
}

impl RdfVocabulary {
    pub fn new(terms: &Terms) -> RdfVocabulary {
        let rdf = |local| terms.iri(&format!("{RDF_NAMESPACE}{local}"));
        RdfVocabulary {
            type_: rdf("type"),
            first: rdf("first"),
            rest: rdf("rest"),
            nil: rdf("nil"),
            xml_literal: rdf("XMLLiteral"),
            lang_string: rdf("langString"),
            annotation_property: terms.iri(&format!("{OWL_NAMESPACE}AnnotationProperty")),
        }
    }
}

/// Whether this name in RDF's namespace belongs to the syntax, and so names nothing in a graph.
pub(super) fn is_syntax_term(local: &str) -> bool {
    matches!(
        local,
        "RDF"
            | "ID"
            | "about"
            | "parseType"
            | "resource"
            | "nodeID"
            | "datatype"
            | "aboutEach"
            | "aboutEachPrefix"
            | "bagID"
    )
}

impl RdfXmlParser<'_> {
    pub(super) fn rdf_term(&mut self, local: &str) -> Term {
        self.iris.term(&format!("{RDF_NAMESPACE}{local}"))
    }

    /// The IRI of an element or a property attribute.
    #[inline]
    pub(super) fn name_iri(&mut self, name: &XmlName, base: &BaseIri) -> Result<Term, XmlFault> {
        self.iri_buffer.clear();
        self.iri_buffer.push_str(&name.namespace);
        self.iri_buffer.push_str(name.local);
        if has_scheme(&name.namespace) && !name.namespace.contains(' ') {
            return Ok(self.iris.term(&self.iri_buffer));
        }
        if name.namespace.is_empty() {
            let message = format!(
                "`{}` has no namespace; give it a prefix, or declare `xmlns`",
                excerpt(name.written)
            );
            return Err(XmlFault::error(name.span, message).with_cause("no namespace"));
        }
        let written = trim(&self.iri_buffer).replace(' ', "%20");
        let iri = base.resolve(&written, &mut self.iri_buffer);
        let (namespace, shown) = (excerpt(&name.namespace), excerpt(iri));
        let message =
            format!("the namespace <{namespace}> is no full IRI; this is read as <{shown}>");
        self.faults.add(XmlFault::tolerated(name.span, message).with_cause(&namespace));
        Ok(self.iris.term(iri))
    }

    /// For `rdf:about`, `rdf:resource` and the like.
    #[inline]
    pub(super) fn value_iri(&mut self, attribute: &XmlAttribute, base: &BaseIri) -> Term {
        self.resolve(&attribute.value, attribute, base)
    }

    #[inline]
    fn resolve(&mut self, reference: &str, attribute: &XmlAttribute, base: &BaseIri) -> Term {
        let Some(what) = forbidden_in_iri(reference) else {
            return self.iris.term(base.resolve(reference, &mut self.iri_buffer));
        };
        // As the OWL API does. It refuses a space before an absolute IRI, which can only be a slip.
        let unindented = Some(reference.trim_ascii_start()).filter(|it| has_scheme(it));
        let escaped = unindented.unwrap_or(reference).replace(' ', "%20");
        let iri = base.resolve(&escaped, &mut self.iri_buffer);
        let message = format!("an IRI may not hold {what}; this is read as <{}>", excerpt(iri));
        self.faults.add(XmlFault::tolerated(attribute.value_span, message).with_cause(&what));
        self.iris.term(iri)
    }

    /// For `rdf:ID`.
    pub(super) fn id_iri(&mut self, attribute: &XmlAttribute, base: &BaseIri) -> RdfXmlNode {
        self.check_xml_name(attribute);
        let fragment =
            format!("#{}", attribute.value.strip_prefix('#').unwrap_or(&attribute.value));
        let iri = self.resolve(&fragment, attribute, base);
        if !self.ids.insert(iri) {
            let id = excerpt(&attribute.value);
            let message = format!("the `rdf:ID` `{id}` is used before; both name the same thing");
            self.faults
                .add(XmlFault::tolerated(attribute.value_span, message).with_cause("repeated id"));
        }
        RdfXmlNode::iri(iri, attribute.value_span)
    }

    /// For `rdf:nodeID`.
    pub(super) fn labelled_node(&mut self, attribute: &XmlAttribute) -> RdfXmlNode {
        self.check_xml_name(attribute);
        let node = RdfNode::Blank(self.graph.labelled_blank_node(&attribute.value));
        RdfXmlNode { node, span: attribute.value_span }
    }

    fn check_xml_name(&mut self, attribute: &XmlAttribute) {
        if !is_nc_name(&attribute.value) {
            let (name, value) = (attribute.name.local, excerpt(&attribute.value));
            let message = format!(
                "`{value}` is no XML name, as an `rdf:{name}` must be: a letter, then letters, digits, `_`, `-` or `.`"
            );
            self.faults.add(XmlFault::tolerated(attribute.value_span, message).with_cause(name));
        }
    }

    /// As far as the text up to here shows.
    pub(super) fn is_annotation_property(&self, property: Term) -> bool {
        let iri = self.context.terms.iri_of(property).unwrap_or_default();
        self.annotation_properties.contains(&property) || is_built_in_annotation(iri)
    }
}
