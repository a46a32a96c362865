//! An obsolete term is marked and labelled as one, has at most one replacement, and is in no axiom.
//! A live term has none of these signs.

use owl_lsp_ontology::File;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::{BOOLEAN, DEPRECATED, LABEL, REPLACED_BY, THING};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::description::Description;
use super::finding::{Check, Counterpart, Findings, Mark, Wording};
use super::vocabulary::OBSOLETE_CLASS;
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;
use crate::lints::deprecated_term;
use crate::lints::lint::ProjectItem;

pub const OBSOLETE: &str = "obsolete";

static NOT_A_BOOLEAN: Check = Check {
    code: DiagnosticCode::DeprecatedBooleanDatatype,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| format!("`owl:deprecated` needs an `xsd:boolean`, and {} is none", it.text()),
};

static MISSING_OBSOLETE_LABEL: Check = Check {
    code: DiagnosticCode::MissingObsoleteLabel,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| format!("{} is deprecated, so its label must start with “obsolete”", it.name()),
};

static MISUSED_OBSOLETE_LABEL: Check = Check {
    code: DiagnosticCode::MisusedObsoleteLabel,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| format!("{} is labelled as obsolete, but is not deprecated", it.name()),
};

static MISUSED_REPLACED_BY: Check = Check {
    code: DiagnosticCode::MisusedReplacedBy,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| format!("{} has a replacement, but is not deprecated", it.name()),
};

static MULTIPLE_REPLACED_BY: Check = Check {
    code: DiagnosticCode::MultipleReplacedBy,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| {
        format!("{} already has a replacement; to offer several, use `consider`", it.name())
    },
};

static CLASS_REFERENCE: Check = Check {
    code: DiagnosticCode::DeprecatedClassReference,
    severity: Severity::Error,
    mark: Mark::Use,
    message: reference_message,
};

static PROPERTY_REFERENCE: Check = Check {
    code: DiagnosticCode::DeprecatedPropertyReference,
    severity: Severity::Error,
    mark: Mark::Use,
    message: reference_message,
};

fn reference_message(it: Wording<'_>) -> String {
    match deprecated_term::is_live(it.view.project, it.item) {
        true => deprecated_term::message(it.view, it.entity),
        false => format!("{} is deprecated, so it must be in no logical axiom", it.name()),
    }
}

pub fn find(term: &Description<'_>, found: &mut Findings<'_>) {
    let entity = term.entity;
    for (place, flag) in term.with_property(DEPRECATED) {
        if flag.literal().is_some_and(|literal| literal.datatype != BOOLEAN) {
            found.add(&NOT_A_BOOLEAN, entity, place);
        }
    }
    for (place, label) in term.with_property(LABEL) {
        match (term.is_deprecated, label.text().map(says_obsolete)) {
            (true, Some(false)) => found.add(&MISSING_OBSOLETE_LABEL, entity, place),
            (false, Some(true)) => found.add(&MISUSED_OBSOLETE_LABEL, entity, place),
            _ => {}
        }
    }
    let (mut first, mut replacements) = (None, FxHashSet::default());
    for (place, replacement) in term.with_property(REPLACED_BY) {
        let other = Counterpart { entity, place: *first.get_or_insert(place) };
        if !term.is_deprecated {
            found.add(&MISUSED_REPLACED_BY, entity, place);
        }
        if replacements.insert(&replacement.value) && replacements.len() > 1 {
            found.add_clash(&MULTIPLE_REPLACED_BY, entity, place, other);
        }
    }
    for file in term.scope.own_files(term.project).filter(|_| term.is_deprecated) {
        for item in deprecated_term::uses(file, entity) {
            if let Some(check) = forbidden_use(file, item, entity) {
                found.add(check, entity, ProjectItem { file: file.id(), item });
            }
        }
    }
}

fn says_obsolete(label: &str) -> bool {
    label.get(..OBSOLETE.len()).is_some_and(|start| start.eq_ignore_ascii_case(OBSOLETE))
}

/// The uses that ROBOT's report rejects. Any other is left to `deprecated-term`.
fn forbidden_use(file: &File, item: ItemId, entity: Term) -> Option<&'static Check> {
    use Keyword::*;
    let terms = file.terms();
    // Only an annotation property is used outside axioms.
    let Some(axiom) = file.axiom(item) else { return Some(&PROPERTY_REFERENCE) };
    let is_attic = |class| class == THING || terms.iri_of(class) == Some(OBSOLETE_CLASS);
    match terms.applied(axiom)? {
        (SubClassOf, &[child, parent])
            if parent == entity || child == entity && !is_attic(parent) =>
        {
            Some(&CLASS_REFERENCE)
        }
        (EquivalentClasses | DisjointClasses, classes) if classes.contains(&entity) => {
            Some(&CLASS_REFERENCE)
        }
        (SubObjectPropertyOf | SubDataPropertyOf, &[child, parent])
            if parent == entity && terms.iri_of(child).is_some() =>
        {
            Some(&PROPERTY_REFERENCE)
        }
        (ObjectPropertyAssertion | DataPropertyAssertion, &[property, ..])
            if property == entity =>
        {
            Some(&PROPERTY_REFERENCE)
        }
        (
            EquivalentObjectProperties | EquivalentDataProperties | InverseObjectProperties,
            properties,
        ) if properties.contains(&entity) => Some(&PROPERTY_REFERENCE),
        _ => in_a_restriction(terms, axiom, entity),
    }
}

fn in_a_restriction(terms: &Terms, expression: Term, entity: Term) -> Option<&'static Check> {
    use Keyword::*;
    let (keyword, arguments) = terms.applied(expression)?;
    let is_restriction = (ObjectSomeValuesFrom..=DataExactCardinality).contains(&keyword);
    let property = arguments.get(usize::from(keyword.as_str().ends_with("Cardinality")));
    match (keyword, arguments) {
        (ObjectSomeValuesFrom | ObjectAllValuesFrom, &[_, filler]) if filler == entity => {
            Some(&CLASS_REFERENCE)
        }
        _ if is_restriction && property == Some(&entity) => Some(&PROPERTY_REFERENCE),
        _ => arguments.iter().find_map(|&argument| in_a_restriction(terms, argument, entity)),
    }
}
