//! The annotations that the root ontology must have.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_terms::{EntityKind, Keyword};

use super::scope::ProfileScope;
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::entities::assertions::{Annotation, keyword};
use crate::view::View;

pub struct Requirement {
    code: DiagnosticCode,
    noun: &'static str,
    /// Any will do. The first is advised.
    properties: &'static [&'static str],
}

static REQUIREMENTS: [Requirement; 3] = [
    Requirement {
        code: DiagnosticCode::MissingOntologyTitle,
        noun: "title",
        properties: &["http://purl.org/dc/terms/title", "http://purl.org/dc/elements/1.1/title"],
    },
    Requirement {
        code: DiagnosticCode::MissingOntologyDescription,
        noun: "description",
        properties: &[
            "http://purl.org/dc/terms/description",
            "http://purl.org/dc/elements/1.1/description",
        ],
    },
    Requirement {
        code: DiagnosticCode::MissingOntologyLicense,
        noun: "licence",
        properties: &["http://purl.org/dc/terms/license"],
    },
];

impl Requirement {
    pub fn diagnostic(&self, root: View<'_>) -> Diagnostic {
        let property = root.project.prefixes().abbreviate(self.properties[0]);
        let message = format!("the ontology has no {}; annotate it with `{property}`", self.noun);
        Diagnostic::new(self.code, Severity::Error, root.header(), message)
    }
}

pub fn depends_on(iri: &str) -> bool {
    REQUIREMENTS.iter().any(|requirement| requirement.properties.contains(&iri))
}

pub fn missing(root: &File, scope: &ProfileScope) -> Vec<&'static Requirement> {
    let has = |iri: &&str| {
        let Some(property) = root.terms().find_iri(iri) else { return false };
        root.mentions(property, MentionKind::Used(EntityKind::AnnotationProperty))
            .filter(|&item| keyword(root, item) == Some(Keyword::Annotation))
            .any(|item| Annotation::read(root, item).is_some_and(|it| it.property == property))
    };
    REQUIREMENTS.iter().filter(|it| scope.runs(it.code) && !it.properties.iter().any(has)).collect()
}
