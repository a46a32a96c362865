//! The labels of the annotation properties that OBO projects use without importing them.

use owl_lsp_terms::vocabulary::OBO;

/// As the Information Artifact Ontology has them.
pub fn standard_label(iri: &str) -> Option<&'static str> {
    Some(match iri.strip_prefix(OBO)?.strip_prefix("IAO_")? {
        "0000111" => "editor preferred term",
        "0000112" => "example of usage",
        "0000114" => "has curation status",
        "0000115" => "definition",
        "0000116" => "editor note",
        "0000117" => "term editor",
        "0000118" => "alternative label",
        "0000119" => "definition source",
        // No property, but the reason that a merge gives.
        "0000227" => "terms merged",
        "0000231" => "has obsolescence reason",
        "0000232" => "curator note",
        "0000233" => "term tracker item",
        "0000234" => "ontology term requester",
        "0000412" => "imported from",
        "0000424" => "expand expression to",
        "0000425" => "expand assertion to",
        "0000589" => "OBO foundry unique label",
        "0000600" => "elucidation",
        "0000700" => "has ontology root term",
        "0006012" => "scheduled for obsoletion on or after",
        "0100001" => "term replaced by",
        _ => return None,
    })
}
