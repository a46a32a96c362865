//! The IRIs of OBO's conventions that have no constant among the built-in terms.

pub use owl_lsp_terms::vocabulary::OBO;

/// What a primitive term has in place of a definition.
pub const ELUCIDATION: &str = "http://purl.obolibrary.org/obo/IAO_0000600";
pub const ABBREVIATION: &str = "http://purl.obolibrary.org/obo/OMO_0003000";
pub const ACRONYM: &str = "http://purl.obolibrary.org/obo/OMO_0003012";

pub const XREF: &str = "http://www.geneontology.org/formats/oboInOwl#hasDbXref";
pub const IN_SUBSET: &str = "http://www.geneontology.org/formats/oboInOwl#inSubset";
pub const SUBSET_PROPERTY: &str = "http://www.geneontology.org/formats/oboInOwl#SubsetProperty";
pub const HAS_SYNONYM_TYPE: &str = "http://www.geneontology.org/formats/oboInOwl#hasSynonymType";
pub const SYNONYM_TYPE_PROPERTY: &str =
    "http://www.geneontology.org/formats/oboInOwl#SynonymTypeProperty";
pub const OBSOLETE_CLASS: &str = "http://www.geneontology.org/formats/oboInOwl#ObsoleteClass";
