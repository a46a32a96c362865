//! The built-in IRIs, which have the same [`Term`] in every store.

use crate::Term;

/// The namespace of the OBO Foundry's terms.
pub const OBO: &str = "http://purl.obolibrary.org/obo/";

macro_rules! built_in {
    ($($name:ident = $iri:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum BuiltInIndex { $($name,)* }
        $(pub const $name: Term = Term::from_index(BuiltInIndex::$name as usize);)*
        pub(crate) const IRIS: &[&str] = &[$($iri,)*];
    };
}

built_in! {
    THING = "http://www.w3.org/2002/07/owl#Thing",
    NOTHING = "http://www.w3.org/2002/07/owl#Nothing",
    TOP_OBJECT_PROPERTY = "http://www.w3.org/2002/07/owl#topObjectProperty",
    BOTTOM_OBJECT_PROPERTY = "http://www.w3.org/2002/07/owl#bottomObjectProperty",
    TOP_DATA_PROPERTY = "http://www.w3.org/2002/07/owl#topDataProperty",
    BOTTOM_DATA_PROPERTY = "http://www.w3.org/2002/07/owl#bottomDataProperty",
    LITERAL = "http://www.w3.org/2000/01/rdf-schema#Literal",
    PLAIN_LITERAL = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral",
    STRING = "http://www.w3.org/2001/XMLSchema#string",
    BOOLEAN = "http://www.w3.org/2001/XMLSchema#boolean",
    LABEL = "http://www.w3.org/2000/01/rdf-schema#label",
    COMMENT = "http://www.w3.org/2000/01/rdf-schema#comment",
    DEPRECATED = "http://www.w3.org/2002/07/owl#deprecated",
    PREFERRED_LABEL = "http://www.w3.org/2004/02/skos/core#prefLabel",
    ALTERNATIVE_LABEL = "http://www.w3.org/2004/02/skos/core#altLabel",
    SKOS_DEFINITION = "http://www.w3.org/2004/02/skos/core#definition",
    OBO_DEFINITION = "http://purl.obolibrary.org/obo/IAO_0000115",
    ALTERNATIVE_TERM = "http://purl.obolibrary.org/obo/IAO_0000118",
    REPLACED_BY = "http://purl.obolibrary.org/obo/IAO_0100001",
    IS_REPLACED_BY = "http://purl.org/dc/terms/isReplacedBy",
    EXACT_SYNONYM = "http://www.geneontology.org/formats/oboInOwl#hasExactSynonym",
    BROAD_SYNONYM = "http://www.geneontology.org/formats/oboInOwl#hasBroadSynonym",
    NARROW_SYNONYM = "http://www.geneontology.org/formats/oboInOwl#hasNarrowSynonym",
    RELATED_SYNONYM = "http://www.geneontology.org/formats/oboInOwl#hasRelatedSynonym",
}

/// Whether this is the top or bottom class or property, or the top datatype.
pub fn is_top_or_bottom(term: Term) -> bool {
    (THING..=LITERAL).contains(&term)
}

/// Whether `iri` is in the reserved vocabulary, which needs no declaration.
pub fn is_built_in(iri: &str) -> bool {
    let namespaces =
        ["2002/07/owl#", "2000/01/rdf-schema#", "1999/02/22-rdf-syntax-ns#", "2001/XMLSchema#"];
    let rest = iri.strip_prefix("http://www.w3.org/");
    rest.is_some_and(|rest| namespaces.iter().any(|namespace| rest.starts_with(namespace)))
}

/// The part of an IRI after its last `#`, `/` or `:`, or all of it if that part is empty.
pub fn local_name(iri: &str) -> &str {
    let after = |separator| iri.rsplit_once(separator).map(|(_, local)| local);
    let local = after('#').or_else(|| after('/')).or_else(|| after(':'));
    local.filter(|local| !local.is_empty()).unwrap_or(iri)
}
