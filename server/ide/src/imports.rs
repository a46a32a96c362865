//! The imports that cannot be found, and which of them a download could bring.

use owl_lsp_ontology::{Import, Project};
use owl_lsp_syntax::Span;

pub fn can_download(iri: &str) -> bool {
    iri.split_once("://").is_some_and(|(scheme, _)| {
        scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
    })
}

/// The IRIs that some file of the project imports in vain.
pub fn missing(project: Project<'_>) -> Vec<String> {
    let missing = project.imports().iter().filter(|import| import.target.is_err());
    let mut iris: Vec<_> = missing.map(|import| import.iri.clone()).collect();
    iris.sort_unstable();
    iris.dedup();
    iris
}

/// The missing imports that can be downloaded, and that the root file brings in within `span`.
pub(crate) fn downloadable_at(project: Project<'_>, span: Span) -> impl Iterator<Item = &Import> {
    project.imports().iter().filter(|import| import.target.is_err()).filter(move |import| {
        let line = match import.file == project.root() {
            true => Some(project.import_span(import)),
            false => project.import_leading_to(import.file),
        };
        line.is_some_and(|line| line.start < span.end && span.start < line.end)
            && can_download(&import.iri)
    })
}
