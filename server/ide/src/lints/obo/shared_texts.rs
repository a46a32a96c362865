//! Labels, definitions and exact synonyms that several terms share.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use owl_lsp_ontology::Project;
use owl_lsp_terms::vocabulary::{ALTERNATIVE_TERM, EXACT_SYNONYM, LABEL};

use super::definitions::is_definition;
use super::description::Description;
use super::finding::{Check, Counterpart, Findings, Mark};
use super::holders::{Holder, SharedValue};
use super::vocabulary::{ABBREVIATION, ACRONYM, HAS_SYNONYM_TYPE};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;
use crate::entities::assertions::Annotation;

static DUPLICATE_LABEL: Check = Check {
    code: DiagnosticCode::DuplicateLabel,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| format!("{} is also the label of {}", it.text(), it.id(it.other_entity())),
};

static DUPLICATE_DEFINITION: Check = Check {
    code: DiagnosticCode::DuplicateDefinition,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| {
        let other = it.view.written_with_label(it.other_entity());
        format!("{} has the same definition as {other}", it.name())
    },
};

static DUPLICATE_EXACT_SYNONYM: Check = Check {
    code: DiagnosticCode::DuplicateExactSynonym,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| {
        let other = it.view.written_with_label(it.other_entity());
        format!("{} is also an exact synonym of {other}", it.text())
    },
};

static SYNONYM_IS_LABEL: Check = Check {
    code: DiagnosticCode::DuplicateLabelSynonym,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| match it.other_entity() {
        other if other == it.entity => {
            format!("the synonym {} repeats the label of {}", it.text(), it.id(other))
        }
        other => format!("the exact synonym {} is the label of {}", it.text(), it.id(other)),
    },
};

/// For when the synonym is in a file, or of a term, that gets no findings.
static LABEL_IS_SYNONYM: Check = Check {
    code: DiagnosticCode::DuplicateLabelSynonym,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| {
        format!("the label {} is an exact synonym of {}", it.text(), it.id(it.other_entity()))
    },
};

/// An own term may clash with any term that the own files describe.
pub fn held_by(term: &Description<'_>) -> Vec<(SharedValue, Holder)> {
    let mut held = Vec::new();
    for &(place, ref annotation) in &term.annotations {
        let Some(literal) = annotation.literal().filter(|it| !it.text.is_empty()) else { continue };
        let (property, is_label) = (annotation.property, annotation.property == LABEL);
        let mut hold = |value| held.push((value, Holder { is_label, ..Holder::new(term, place) }));
        match property {
            LABEL => hold(SharedValue::Name(hash(literal))),
            _ if term.is_deprecated => {}
            EXACT_SYNONYM | ALTERNATIVE_TERM => {
                hold(SharedValue::Name(hash(literal)));
                if !is_abbreviation(term, annotation) {
                    let key = (property, literal.text.to_uppercase(), &literal.language);
                    hold(SharedValue::ExactSynonym(hash(key)));
                }
            }
            _ if is_definition(term, property) => {
                hold(SharedValue::Definition(hash((property, literal))))
            }
            _ => {}
        }
    }
    held
}

/// Equal hashes are taken for equal texts, so a quick hash will not do.
fn hash(text: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(text)
}

fn is_abbreviation(term: &Description<'_>, synonym: &Annotation<'_>) -> bool {
    synonym.qualifiers.iter().any(|&[property, value]| {
        term.iri(property) == HAS_SYNONYM_TYPE && matches!(term.iri(value), ABBREVIATION | ACRONYM)
    })
}

/// The check that a holder fails because of an earlier one.
fn clash(value: SharedValue, later: &Holder, earlier: &Holder) -> Option<&'static Check> {
    let is_other = later.entity != earlier.entity;
    let deprecated = usize::from(later.is_deprecated) + usize::from(earlier.is_deprecated);
    match (value, later.is_label, earlier.is_label) {
        (SharedValue::Name(_), true, true) if is_other && deprecated < 2 => Some(&DUPLICATE_LABEL),
        (SharedValue::Name(_), false, true) if deprecated == 0 => Some(&SYNONYM_IS_LABEL),
        (SharedValue::Name(_), true, false) if deprecated == 0 => Some(&LABEL_IS_SYNONYM),
        (SharedValue::Definition(_), ..) if is_other => Some(&DUPLICATE_DEFINITION),
        (SharedValue::ExactSynonym(_), ..) if is_other => Some(&DUPLICATE_EXACT_SYNONYM),
        _ => None,
    }
}

pub fn find(project: Project<'_>, value: SharedValue, holders: &[Holder], found: &mut Findings) {
    if holders.len() < 2 {
        return;
    }
    let (scope, mut holders) = (found.scope, holders.to_vec());
    holders.sort_by_cached_key(|&Holder { place, is_own, is_label, is_deprecated, .. }| {
        let start = project.file(place.file).span(place.item).start;
        let may_be_blamed = is_own && scope.reports_in(place.file);
        (may_be_blamed, !is_label, is_deprecated, scope.rank(place.file), start, place.item)
    });
    // Two terms of each sort stand for all earlier holders, since one of them is another term.
    let mut examples = Vec::<Holder>::new();
    for holder in holders {
        let mut failed = Vec::new();
        for earlier in examples.iter().filter(|_| holder.is_own) {
            if let Some(check) = clash(value, &holder, earlier)
                && !failed.contains(&check.code)
            {
                failed.push(check.code);
                let other = Counterpart { entity: earlier.entity, place: earlier.place };
                found.add_clash(check, holder.entity, holder.place, other);
            }
        }
        let sort = |it: &Holder| (it.is_label, it.is_deprecated);
        let alike = || examples.iter().filter(|it| sort(it) == sort(&holder));
        if alike().count() < 2 && alike().all(|it| it.entity != holder.entity) {
            examples.push(holder);
        }
    }
}
