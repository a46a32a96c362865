//! Which terms a project answers for.

use owl_lsp_terms::vocabulary::OBO;

use crate::id_ranges::IdRanges;
use crate::view::View;

#[derive(PartialEq)]
pub enum OwnTerms {
    /// Those whose IRI starts with one of these.
    Under(Vec<String>),
    /// Those of the OBO ontology with this id, and those under the prefix of its id ranges.
    OfOboOntology { id: String, prefix: Option<String> },
    /// Those that the user's files declare, and no other does.
    Declared,
}

impl OwnTerms {
    pub fn of(view: View<'_>, id_ranges: Option<&IdRanges>) -> OwnTerms {
        if !view.settings.base_iris.is_empty() {
            return OwnTerms::Under(view.settings.base_iris.clone());
        }
        let prefix = id_ranges.map(|ranges| ranges.prefix.clone());
        match (view.project.root_file().ontology_iri().and_then(obo_id), prefix) {
            (Some(id), prefix) => OwnTerms::OfOboOntology { id: id.to_owned(), prefix },
            (None, Some(prefix)) => OwnTerms::Under(vec![prefix]),
            (None, None) => OwnTerms::Declared,
        }
    }

    /// Nothing if the IRI alone does not tell.
    pub fn includes(&self, iri: &str) -> Option<bool> {
        Some(match self {
            OwnTerms::Under(prefixes) => prefixes.iter().any(|prefix| iri.starts_with(prefix)),
            OwnTerms::OfOboOntology { id, prefix } => {
                // An id space such as `FBbt` differs in case from its ontology's id.
                let parts = iri.strip_prefix(OBO).and_then(|it| it.split_at_checked(id.len()));
                let rest = parts.filter(|(space, _)| space.eq_ignore_ascii_case(id));
                let follows = |mark| rest.is_some_and(|(_, rest)| rest.starts_with(mark));
                // Subsets and synonym types are named like `obo/eco#go_groupings`.
                follows('#')
                    || follows('/')
                    || prefix.as_ref().map_or_else(|| follows('_'), |it| iri.starts_with(it))
            }
            OwnTerms::Declared => return None,
        })
    }
}

/// `eco` for `obo/eco.owl`, `obo/eco-edit.owl` and `obo/eco/components/logic.owl`.
fn obo_id(ontology: &str) -> Option<&str> {
    let mut words = ontology.strip_prefix(OBO)?.split(['.', '/', '-', '#']);
    // The OWL API calls an OBO file without an id `TEMP`.
    words.next().filter(|id| !id.is_empty() && *id != "TEMP")
}
