//! A class has at most one logical definition, which has a genus and does not go in a circle.

use owl_lsp_ontology::{Fingerprint, MentionKind, Project};
use owl_lsp_terms::{EntityKind, Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::description::Description;
use super::finding::{Check, Counterpart, Findings, Mark, Wording};
use super::holders::{Holder, SharedValue};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;
use crate::lints::lint::ProjectItem;

static MULTIPLE_DEFINITIONS: Check = Check {
    code: DiagnosticCode::MultipleEquivalentClassDefinitions,
    severity: Severity::Error,
    mark: Mark::Item,
    message: |it| format!("{} already has a logical definition", it.name()),
};

static MULTIPLE_EQUIVALENTS: Check = Check {
    code: DiagnosticCode::MultipleEquivalentClasses,
    severity: Severity::Warning,
    mark: Mark::Item,
    message: |it| format!("{} is already equivalent to something else", it.name()),
};

static PAIR: Check = Check {
    code: DiagnosticCode::EquivalentPair,
    severity: Severity::Warning,
    mark: Mark::Item,
    message: pair_message,
};

static NO_GENUS: Check = Check {
    code: DiagnosticCode::EquivalentClassAxiomNoGenus,
    severity: Severity::Warning,
    mark: Mark::Item,
    message: |it| format!("the logical definition of {} names no class as its genus", it.name()),
};

static SELF_REFERENCE: Check = Check {
    code: DiagnosticCode::OwldefSelfReference,
    severity: Severity::Error,
    mark: Mark::Item,
    message: |it| format!("{} occurs in its own logical definition", it.name()),
};

fn pair_message(it: Wording<'_>) -> String {
    let terms = it.view.terms();
    let axiom = it.view.file().axiom(it.item).and_then(|axiom| terms.applied(axiom));
    let mut operands = axiom.into_iter().flat_map(|(_, operands)| operands).copied();
    let other = operands.find(|&other| other != it.entity && terms.iri_of(other).is_some());
    let other = it.view.written_with_label(other.unwrap_or(it.entity));
    format!("{} and {other} are two names for one class", it.name())
}

pub fn find(term: &Description<'_>, found: &mut Findings<'_>) {
    let (entity, terms) = (term.entity, term.project.terms());
    let is_named = |&operand: &Term| terms.iri_of(operand).is_some();
    let (mut seen, mut first_equivalent, mut first_definition) = (FxHashSet::default(), None, None);
    for (place, operands) in equivalences(term) {
        let others = || operands.iter().copied().filter(|&operand| operand != entity);
        if others().any(|other| lacks_genus(terms, other)) {
            found.add(&NO_GENUS, entity, place);
        }
        if others().any(|other| is_circular(terms, other, entity)) {
            found.add(&SELF_REFERENCE, entity, place);
        }
        let (mut rival_equivalent, mut rival_definition) = (None, None);
        for other in others().filter(|&other| seen.insert(Fingerprint::of(terms, other).hash)) {
            let keyword = terms.applied(other).map(|(keyword, _)| keyword);
            // A union lists the subclasses, and may stand beside a definition.
            if keyword != Some(Keyword::ObjectUnionOf) {
                rival_equivalent = first_equivalent;
                first_equivalent.get_or_insert(place);
            }
            if keyword == Some(Keyword::ObjectIntersectionOf) {
                rival_definition = first_definition;
                first_definition.get_or_insert(place);
            }
        }
        let rival = match rival_definition.filter(|_| found.scope.runs(MULTIPLE_DEFINITIONS.code)) {
            Some(first) => Some((&MULTIPLE_DEFINITIONS, first)),
            // Many names in one axiom are one fault, which is reported as a pair.
            None if operands.iter().all(is_named) && rival_equivalent == Some(place) => None,
            None => rival_equivalent.map(|first| (&MULTIPLE_EQUIVALENTS, first)),
        };
        if let Some((check, first)) = rival {
            found.add_clash(check, entity, place, Counterpart { entity, place: first });
        }
    }
}

/// The operands of each `EquivalentClasses` that has the term among them, in order.
fn equivalences<'a>(term: &Description<'a>) -> Vec<(ProjectItem, &'a [Term])> {
    let project = term.project;
    let stated = |place: ProjectItem| {
        let (keyword, operands) =
            project.terms().applied(project.file(place.file).axiom(place.item)?)?;
        let is_wanted = keyword == Keyword::EquivalentClasses && operands.contains(&term.entity);
        is_wanted.then_some((place, operands))
    };
    let mut found: Vec<_> =
        term.mentions(MentionKind::Used(EntityKind::Class)).filter_map(stated).collect();
    found.sort_by_key(|&(ProjectItem { file, item }, _)| {
        (term.scope.rank(file), project.file(file).span(item).start, item)
    });
    found
}

pub fn held_by(term: &Description<'_>) -> Vec<(SharedValue, Holder)> {
    let is_other_name = |&operand: &Term| operand != term.entity && !term.iri(operand).is_empty();
    let stated = if term.is_own { equivalences(term) } else { Vec::new() };
    let pairs = stated.into_iter().filter(|(_, operands)| operands.iter().any(is_other_name));
    pairs.map(|(place, _)| (SharedValue::Equation(place), Holder::new(term, place))).collect()
}

/// The `holders` are the own classes of one axiom, which is one fault.
pub fn find_pair(project: Project<'_>, holders: &[Holder], found: &mut Findings<'_>) {
    if let Some(first) = holders.iter().min_by_key(|it| project.terms().iri_of(it.entity)) {
        found.add(&PAIR, first.entity, first.place);
    }
}

fn lacks_genus(terms: &Terms, expression: Term) -> bool {
    use Keyword::*;
    match terms.applied(expression) {
        Some((ObjectSomeValuesFrom | DataSomeValuesFrom, &[_, filler])) => {
            terms.iri_of(filler).is_some()
        }
        _ => false,
    }
}

/// Whether the class is the genus of an intersection, or the filler of one of its differentiae.
fn is_circular(terms: &Terms, expression: Term, class: Term) -> bool {
    let Some((Keyword::ObjectIntersectionOf, conjuncts)) = terms.applied(expression) else {
        return false;
    };
    conjuncts.iter().any(|&conjunct| match terms.applied(conjunct) {
        Some((Keyword::ObjectSomeValuesFrom, &[_, filler])) => filler == class,
        _ => conjunct == class,
    })
}
