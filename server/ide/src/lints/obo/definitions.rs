//! A live term has one definition, which starts as a sentence does, and a class has a superclass.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_terms::vocabulary::OBO_DEFINITION;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::description::Description;
use super::finding::{Check, Findings, Mark};
use super::multiple;
use super::values::trimmed;
use super::vocabulary::ELUCIDATION;
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;

static MISSING_DEFINITION: Check = Check {
    code: DiagnosticCode::MissingDefinition,
    severity: Severity::Warning,
    mark: Mark::Name,
    message: |it| format!("{} has no definition (IAO:0000115)", it.name()),
};

static LOWERCASE: Check = Check {
    code: DiagnosticCode::LowercaseDefinition,
    severity: Severity::Hint,
    mark: Mark::Value,
    message: |it| format!("the definition of {} does not start with a capital letter", it.name()),
};

static MISSING_SUPERCLASS: Check = Check {
    code: DiagnosticCode::MissingSuperclass,
    severity: Severity::Hint,
    mark: Mark::Name,
    message: |it| format!("{} has no stated superclass", it.name()),
};

pub fn is_definition(term: &Description<'_>, property: Term) -> bool {
    property == OBO_DEFINITION || term.iri(property) == ELUCIDATION
}

pub fn find(term: &Description<'_>, found: &mut Findings<'_>) {
    if term.is_deprecated {
        return;
    }
    let mut properties = Vec::new();
    for (place, definition) in
        term.annotations.iter().filter(|it| is_definition(term, it.1.property))
    {
        if !properties.contains(&definition.property) {
            properties.push(definition.property);
            multiple::DEFINITIONS.find(term, definition.property, found);
        }
        let is_capital = |first: char| first.is_uppercase() || first.is_ascii_digit();
        if definition.text().is_some_and(|text| !trimmed(text).starts_with(is_capital)) {
            found.add(&LOWERCASE, term.entity, *place);
        }
    }
    let is = |kind| term.project.is_of_kind(term.entity, kind);
    if !is(EntityKind::Individual)
        && !term.has_anywhere(|it| is_definition(term, it.property))
        && let Some(home) = term.home()
    {
        found.add(&MISSING_DEFINITION, term.entity, home);
    }
    if is(EntityKind::Class)
        && !term.project.each_file().any(|file| states_a_superclass(file, term.entity))
        && let Some(home) = term.home()
    {
        found.add(&MISSING_SUPERCLASS, term.entity, home);
    }
}

fn states_a_superclass(file: &File, class: Term) -> bool {
    let items = file.mentions(class, MentionKind::Used(EntityKind::Class));
    let mut axioms = items.filter_map(|item| file.terms().applied(file.axiom(item)?));
    axioms.any(|axiom| matches!(axiom, (Keyword::SubClassOf, &[child, _]) if child == class))
}
