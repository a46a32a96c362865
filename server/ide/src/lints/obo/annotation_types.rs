//! Subsets and synonym types that own terms use, and no file declares as such. The OBO format
//! cannot write those.

use owl_lsp_ontology::Project;
use owl_lsp_terms::Term;

use super::description::{Description, is_subproperty};
use super::finding::{Check, Findings, Mark};
use super::holders::{Holder, SharedValue};
use super::vocabulary::{HAS_SYNONYM_TYPE, IN_SUBSET, SUBSET_PROPERTY, SYNONYM_TYPE_PROPERTY};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;
use crate::entities::assertions::AnnotationValue;

static MISSING_SUBSET: Check = Check {
    code: DiagnosticCode::MissingSubsetDeclaration,
    severity: Severity::Warning,
    mark: Mark::Use,
    message: |it| format!("{} is not declared as a subset", it.name()),
};

static MISSING_SYNONYM_TYPE: Check = Check {
    code: DiagnosticCode::MissingSynonymtypeDeclaration,
    severity: Severity::Warning,
    mark: Mark::Use,
    message: |it| format!("{} is not declared as a synonym type", it.name()),
};

/// The values whose findings depend on what is stated about this entity.
pub fn values_of(entity: Term) -> impl Iterator<Item = SharedValue> {
    [SharedValue::Subset(entity), SharedValue::SynonymType(entity)].into_iter()
}

pub fn held_by(term: &Description<'_>) -> Vec<(SharedValue, Holder)> {
    let mut held = Vec::new();
    for &(place, ref annotation) in term.annotations.iter().filter(|_| term.is_own) {
        let own = match annotation.value {
            AnnotationValue::Iri(value) => Some([annotation.property, value]),
            _ => None,
        };
        for &[property, value] in own.iter().chain(&annotation.qualifiers) {
            let value = match term.iri(property) {
                IN_SUBSET => SharedValue::Subset(value),
                HAS_SYNONYM_TYPE => SharedValue::SynonymType(value),
                _ => continue,
            };
            held.push((value, Holder::new(term, place)));
        }
    }
    held
}

/// One declaration mends all uses, so only the first is reported.
pub fn find(project: Project<'_>, value: SharedValue, holders: &[Holder], found: &mut Findings) {
    let (check, entity, parent) = match value {
        SharedValue::Subset(entity) => (&MISSING_SUBSET, entity, SUBSET_PROPERTY),
        SharedValue::SynonymType(entity) => (&MISSING_SYNONYM_TYPE, entity, SYNONYM_TYPE_PROPERTY),
        _ => return,
    };
    if is_subproperty(project, entity, parent) {
        return;
    }
    let scope = found.scope;
    let places = holders.iter().map(|holder| holder.place).filter(|it| scope.reports_in(it.file));
    let first = places
        .min_by_key(|it| (scope.rank(it.file), project.file(it.file).span(it.item).start, it.item));
    first.into_iter().for_each(|place| found.add(check, entity, place));
}
