//! Which terms a project answers for.

use owl_lsp_ontology::{File, FileId};
use owl_lsp_terms::vocabulary::OBO;
use owl_lsp_terms::{EntityKind, Term};

use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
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

/// A prefix that the user has stated, and that no term of their files has.
#[derive(PartialEq)]
pub enum UnusedPrefix {
    BaseIri(String),
    OfIdRanges(String),
}

impl UnusedPrefix {
    pub fn diagnostic(&self, root: View<'_>) -> Option<Diagnostic> {
        let (code, prefix, source) = match self {
            UnusedPrefix::BaseIri(it) => (DiagnosticCode::Settings, it, "`baseIris`"),
            UnusedPrefix::OfIdRanges(it) => (DiagnosticCode::IdOutsideRanges, it, "the id ranges"),
        };
        let message = format!(
            "the prefix `{}` in {source} is ignored, since the full IRI of no term in your files \
             starts with it",
            owl_lsp_syntax::excerpt(prefix)
        );
        let warning = || Diagnostic::new(code, Severity::Warning, root.header(), message);
        (!code.has_switch() || root.settings.reports(code)).then(warning)
    }
}

impl OwnTerms {
    /// By the settings or the ontology's IRI, whether or not there is such a term yet.
    pub fn as_stated(view: View<'_>) -> OwnTerms {
        let mut base_iris = view.settings.base_iris.clone();
        base_iris.retain(|it| starts_a_full_iri(it));
        match view.project.root_file().ontology_iri().and_then(obo_id) {
            _ if !base_iris.is_empty() => OwnTerms::Under(base_iris),
            Some(id) => OwnTerms::OfOboOntology { id: id.to_owned(), prefix: None },
            None => OwnTerms::Declared,
        }
    }

    /// The first way of telling them that finds any in `own_files`.
    pub fn of(
        view: View<'_>,
        own_files: &[FileId],
        id_ranges: Option<&IdRanges>,
    ) -> (OwnTerms, Vec<UnusedPrefix>) {
        let subjects =
            || own_files.iter().map(|&it| view.project.file(it)).flat_map(File::subjects);
        let iri = |term: Term| view.terms().iri_of(term).unwrap_or_default();
        let is_used = |prefix: &String| subjects().any(|term| iri(term).starts_with(prefix));
        let (base_iris, unused): (Vec<_>, Vec<_>) =
            view.settings.base_iris.iter().cloned().partition(is_used);
        let mut unused = Vec::from_iter(unused.into_iter().map(UnusedPrefix::BaseIri));
        let mut prefix = id_ranges.map(|ranges| ranges.prefix.clone());
        unused.extend(prefix.take_if(|it| !is_used(it)).map(UnusedPrefix::OfIdRanges));
        let own_terms = match (view.project.root_file().ontology_iri().and_then(obo_id), prefix) {
            _ if !base_iris.is_empty() => OwnTerms::Under(base_iris),
            (Some(id), prefix) => {
                let has_prefix = prefix.is_some();
                let of_ontology = OwnTerms::OfOboOntology { id: id.to_owned(), prefix };
                // A subset alone does not show that the terms are named after the ontology.
                let is_proof = |term| {
                    of_ontology.includes(iri(term)) == Some(true)
                        && !(iri(term).contains('#')
                            && view.project.is_of_kind(term, EntityKind::AnnotationProperty))
                };
                match has_prefix || subjects().any(is_proof) {
                    true => of_ontology,
                    false => OwnTerms::Declared,
                }
            }
            (None, Some(prefix)) => OwnTerms::Under(vec![prefix]),
            (None, None) => OwnTerms::Declared,
        };
        (own_terms, unused)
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

/// Unlike the start of an id, such as `ZOO:`.
pub fn starts_a_full_iri(prefix: &str) -> bool {
    prefix.contains("://") || prefix.starts_with("urn:") || prefix.starts_with("tag:")
}

/// `eco` for `obo/eco.owl`, `obo/eco-edit.owl` and `obo/eco/components/logic.owl`.
fn obo_id(ontology: &str) -> Option<&str> {
    let mut words = ontology.strip_prefix(OBO)?.split(['.', '/', '-', '#']);
    // The OWL API calls an OBO file without an id `TEMP`.
    words.next().filter(|id| !id.is_empty() && *id != "TEMP")
}
