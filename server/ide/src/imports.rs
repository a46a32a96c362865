//! The imports that cannot be found, and which of them a download could bring.

use owl_lsp_ontology::{Import, Project};
use owl_lsp_syntax::Span;

use crate::view::{Location, View};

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

/// The missing imports that can be downloaded, and that the file brings in within `span`.
pub(crate) fn downloadable_at(view: View<'_>, span: Span) -> impl Iterator<Item = &Import> {
    view.project.imports().iter().filter(|import| import.target.is_err()).filter(move |import| {
        let own_line = Location { file: import.file, span: view.project.import_span(import) };
        let Location { file, span: line } = view.shown_at(own_line);
        file == view.file().id()
            && line.start < span.end
            && span.start < line.end
            && (import.mirror.is_some() || is_web_address(&import.iri))
    })
}
