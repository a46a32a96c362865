//! The imports that cannot be found, and which of them a download could bring.

use owl_lsp_ontology::{Import, Project};
use owl_lsp_syntax::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingImport {
    pub iri: String,
    /// The address on the web that a catalog gives for it.
    pub mirror: Option<String>,
}

impl MissingImport {
    pub fn address(&self) -> &str {
        self.mirror.as_ref().unwrap_or(&self.iri)
    }
}

pub fn is_web_address(iri: &str) -> bool {
    iri.split_once("://").is_some_and(|(scheme, _)| {
        scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
    })
}

/// What some file of the project imports in vain, each IRI once.
pub fn missing(project: Project<'_>) -> Vec<MissingImport> {
    let missing = project.imports().iter().filter(|import| import.target.is_err());
    let mut missing: Vec<_> = missing
        .map(|it| MissingImport { iri: it.iri.clone(), mirror: it.mirror.clone() })
        .collect();
    missing.sort_by(|a, b| a.iri.cmp(&b.iri));
    missing.dedup_by(|a, b| a.iri == b.iri);
    missing
}

/// The missing imports that can be downloaded, and that the root file brings in within `span`.
pub(crate) fn downloadable_at(project: Project<'_>, span: Span) -> impl Iterator<Item = &Import> {
    project.imports().iter().filter(|import| import.target.is_err()).filter(move |import| {
        let line = match import.file == project.root() {
            true => Some(project.import_span(import)),
            false => project.import_leading_to(import.file),
        };
        line.is_some_and(|line| line.start < span.end && span.start < line.end)
            && (import.mirror.is_some() || is_web_address(&import.iri))
    })
}
