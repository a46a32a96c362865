//! The stated changes, each under the term that it is about, with the old and the new form of an
//! annotation side by side.

use std::collections::BTreeMap;
use std::hash::Hash;

use owl_lsp_ontology::{FileId, StatedChange, StatedDifference};
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::version::Side;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Subject {
    /// Of this file of the new version.
    Header(FileId),
    Entity(Term),
    /// Rules, and axioms about expressions or anonymous individuals.
    Other,
}

/// What was there, and what is there now. One of them may be missing.
pub(super) type Revised<'a> = [Option<&'a StatedChange>; 2];

pub(super) fn changes_by_subject<'a>(
    terms: &Terms,
    stated: &'a StatedDifference,
) -> BTreeMap<Subject, Vec<Revised<'a>>> {
    let mut subjects: BTreeMap<Subject, Vec<Revised<'a>>> = BTreeMap::new();
    for side in Side::BOTH {
        for change in &side.of(stated).changes {
            let statement = &change.statement;
            let subject = match new_file(stated, side, statement.file) {
                Some(file) if statement.is_in_header() => Subject::Header(file),
                _ => entity_of(terms, statement.axiom).map_or(Subject::Other, Subject::Entity),
            };
            let revised = Side::BOTH.map(|it| (it == side).then_some(change));
            subjects.entry(subject).or_default().push(revised);
        }
    }
    for changes in subjects.values_mut() {
        pair_off(changes, |change| Some(change.axiom_key));
        pair_off(changes, |change| slot(terms, change.statement.axiom));
        changes.sort_by_key(|revised| rank(terms, revised));
    }
    subjects
}

/// The new version of a file of this side.
pub(super) fn new_file(stated: &StatedDifference, side: Side, file: FileId) -> Option<FileId> {
    match side {
        Side::Old => stated.file_pairs.iter().find(|[old, _]| *old == file).map(|&[_, new]| new),
        Side::New => Some(file),
    }
}

/// The named entity that an editor would list the axiom under.
pub(super) fn entity_of(terms: &Terms, axiom: Term) -> Option<Term> {
    use Keyword::*;
    let (keyword, arguments) = terms.applied(axiom)?;
    let candidates = match keyword {
        Declaration => terms.applied(*arguments.first()?)?.1,
        AnnotationAssertion
        | ClassAssertion
        | ObjectPropertyAssertion
        | NegativeObjectPropertyAssertion
        | DataPropertyAssertion
        | NegativeDataPropertyAssertion => arguments.get(1..2)?,
        SubClassOf | HasKey => arguments.get(..1)?,
        // A chain has no name, so it goes to its superproperty.
        _ => arguments,
    };
    candidates.iter().copied().find(|&it| terms.iri_of(it).is_some())
}

/// What a value is the value of, where a new one can be taken to replace the old.
fn slot(terms: &Terms, axiom: Term) -> Option<(Keyword, &[Term], &str)> {
    match terms.applied(axiom)? {
        (keyword @ (Keyword::AnnotationAssertion | Keyword::Annotation), [rest @ .., value]) => {
            let language = match terms.node(*value) {
                Node::Literal { language, .. } => language,
                _ => "",
            };
            Some((keyword, rest, language))
        }
        (Keyword::Ontology, _) => Some((Keyword::Ontology, &[], "")),
        _ => None,
    }
}

/// Joins a removal and an addition that alone have their key.
fn pair_off<K: Eq + Hash>(
    changes: &mut Vec<Revised<'_>>,
    key: impl Fn(&StatedChange) -> Option<K>,
) {
    let mut alike: FxHashMap<K, [Vec<usize>; 2]> = FxHashMap::default();
    for (index, revised) in changes.iter().enumerate() {
        if let [Some(change), None] | [None, Some(change)] = revised
            && let Some(key) = key(change)
        {
            alike.entry(key).or_default()[usize::from(revised[0].is_none())].push(index);
        }
    }
    for [removed, added] in alike.values() {
        if let (&[removed], &[added]) = (&removed[..], &added[..]) {
            changes[added][0] = changes[removed][0].take();
        }
    }
    changes.retain(|revised| revised.iter().any(Option::is_some));
}

/// Declarations, then logical axioms, then annotations.
fn rank(terms: &Terms, revised: &Revised<'_>) -> Option<(bool, bool)> {
    let (keyword, _) = terms.applied(revised[1].or(revised[0])?.statement.axiom)?;
    let is_annotation = matches!(keyword, Keyword::AnnotationAssertion | Keyword::Annotation);
    Some((is_annotation, !matches!(keyword, Keyword::Declaration | Keyword::Ontology)))
}
