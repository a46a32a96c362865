//! The vocabulary in which RDF writes OWL.

use owl_lsp_terms::{Term, Terms, vocabulary};

use crate::rdf::mapping::{axiom_predicate_name, is_built_in_annotation};
use crate::rdf::{RdfNode, Triple};

pub(super) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

const NAMESPACES: [(&str, &str); 5] = [
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
    ("swrl:", SWRL),
];

/// The IRI of a name such as `owl:Class`.
pub(super) fn iri_of(name: &str) -> String {
    let expanded = |(prefix, namespace)| Some([namespace, name.strip_prefix(prefix)?].concat());
    NAMESPACES.into_iter().find_map(expanded).unwrap_or_default()
}

/// The other way round. It is empty for any other IRI.
pub(super) fn name_of(iri: &str) -> String {
    let shortened = |(prefix, namespace)| Some([prefix, iri.strip_prefix(namespace)?].concat());
    NAMESPACES.into_iter().find_map(shortened).unwrap_or_default()
}

pub(in crate::editing) struct Words {
    pub rdf_type: Term,
    pub first: Term,
    pub rest: Term,
    pub nil: Term,
    pub ontology: Term,
    pub source: Term,
    pub property: Term,
    pub target: Term,
}

impl Words {
    pub fn new(terms: &Terms) -> Words {
        let word = |name| terms.iri(&iri_of(name));
        Words {
            rdf_type: word("rdf:type"),
            first: word("rdf:first"),
            rest: word("rdf:rest"),
            nil: word("rdf:nil"),
            ontology: word("owl:Ontology"),
            source: word("owl:annotatedSource"),
            property: word("owl:annotatedProperty"),
            target: word("owl:annotatedTarget"),
        }
    }
}

/// Whether a triple only says what its blank subject is made of, and nothing about it.
pub(super) fn is_structural(triple: &Triple, terms: &Terms) -> bool {
    let name = |term| name_of(terms.iri_of(term).unwrap_or_default());
    let predicate = terms.iri_of(triple.predicate).unwrap_or_default();
    matches!(triple.subject, RdfNode::Blank(_))
        && match (&*name(triple.predicate), triple.object) {
            ("rdf:type", RdfNode::Iri(class)) => {
                let name = name(class);
                !(name.is_empty()
                    || vocabulary::is_top_or_bottom(class)
                    || name == "owl:NamedIndividual"
                    || name.ends_with("Property") && name != "owl:ObjectProperty")
            }
            ("owl:inverseOf", _) => true,
            ("", _) => false,
            _ => {
                axiom_predicate_name(predicate).is_none()
                    && !is_built_in_annotation(predicate)
                    && !vocabulary::is_top_or_bottom(triple.predicate)
            }
        }
}

/// Whether a triple shows that its subject is a whole axiom.
pub(super) fn marks_axiom_node(triple: &Triple, terms: &Terms) -> bool {
    let name = name_of(terms.iri_of(triple.predicate).unwrap_or_default());
    matches!(&*name, "owl:members" | "owl:distinctMembers" | "owl:sourceIndividual" | "swrl:body")
}

/// Where the OWL API puts a triple among those of its subject. Annotations come last.
pub(super) fn rank(predicate: Term, object: Option<Term>, terms: &Terms) -> usize {
    const CHARACTERISTIC: &str = "characteristic";
    #[rustfmt::skip]
    const ORDER: [&str; 16] = [
        "rdf:type", "owl:equivalentClass", "rdfs:subClassOf", "owl:disjointWith",
        "owl:disjointUnionOf", "owl:sameAs", "owl:differentFrom", "owl:equivalentProperty",
        "rdfs:subPropertyOf", "owl:inverseOf", CHARACTERISTIC, "rdfs:domain", "rdfs:range",
        "owl:propertyDisjointWith", "owl:propertyChainAxiom", "owl:hasKey",
    ];
    let name = |term| name_of(terms.iri_of(term).unwrap_or_default());
    let is_characteristic = |class: String| {
        ["Functional", "ymmetric", "eflexive", "Transitive"].iter().any(|it| class.contains(it))
    };
    let mut own = name(predicate);
    if own == "rdf:type" && object.map(name).is_some_and(is_characteristic) {
        own = CHARACTERISTIC.to_owned();
    }
    ORDER.iter().position(|&it| it == own).unwrap_or(ORDER.len())
}
