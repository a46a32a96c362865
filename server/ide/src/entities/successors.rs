//! The live terms that take the place of a deprecated one. The lints ask, so nothing is interned.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{IS_REPLACED_BY, OBO, REPLACED_BY};

use super::annotations::annotating;
use super::assertions::{Annotation, AnnotationValue};
use crate::view::View;

pub const CONSIDER: &str = "http://www.geneontology.org/formats/oboInOwl#consider";
/// Chains are followed no further than through this many terms.
const MOST_VISITED: usize = 64;
const MOST_NAMED: usize = 5;

/// Each list has the nearest first, and then the order of the text.
#[derive(Clone, Default)]
pub struct Successors {
    /// Those that a chain of replacements leads to.
    pub replacements: Vec<Term>,
    /// Those that are only to be considered, at some step of the chain.
    pub suggestions: Vec<Term>,
}

impl Successors {
    pub fn of(view: View<'_>, entity: Term) -> Successors {
        let (mut visited, mut considered) = (vec![entity], Vec::new());
        let replacements = follow(view, &mut visited, 0, Some(&mut considered));
        let known = visited.len();
        considered.into_iter().for_each(|term| visit(&mut visited, term));
        Successors { replacements, suggestions: follow(view, &mut visited, known, None) }
    }

    /// The one replacement, if there is no choice to make.
    pub fn certain(&self) -> Option<Term> {
        if let [only] = self.replacements[..] { Some(only) } else { None }
    }
}

/// Goes through `visited` from `start` on, adds what its deprecated terms lead to, and gives the
/// live ones. Terms to consider are set aside in `considered`, if that is given.
fn follow(
    view: View<'_>,
    visited: &mut Vec<Term>,
    start: usize,
    mut considered: Option<&mut Vec<Term>>,
) -> Vec<Term> {
    let (mut live, mut next) = (Vec::new(), start);
    while let Some(&term) = visited.get(next) {
        next += 1;
        if !view.project.is_deprecated(term) {
            live.push(term);
            continue;
        }
        for (file, item) in annotating(view, term, MentionKind::Annotated) {
            let Some(Annotation { property, value, .. }) = Annotation::read(file, item) else {
                continue;
            };
            let replaces = matches!(property, REPLACED_BY | IS_REPLACED_BY);
            if (replaces || view.iri(property) == CONSIDER)
                && let Some(other) = named_term(view, file, &value)
            {
                match considered.as_deref_mut().filter(|_| !replaces) {
                    Some(considered) => considered.push(other),
                    None => visit(visited, other),
                }
            }
        }
    }
    live
}

fn visit(visited: &mut Vec<Term>, term: Term) {
    if visited.len() < MOST_VISITED && !visited.contains(&term) {
        visited.push(term);
    }
}

/// Files that were converted from OBO name a term by its id in a string.
fn named_term(view: View<'_>, file: &File, value: &AnnotationValue) -> Option<Term> {
    let id = match value {
        AnnotationValue::Iri(term) => return Some(*term),
        AnnotationValue::Literal(literal) => literal.text.trim(),
        AnnotationValue::Anonymous => return None,
    };
    let terms = view.terms();
    let in_obo = terms.find_iri(&format!("{OBO}{}", id.replacen(':', "_", 1)));
    let readings = [terms.find_iri(id), file.resolve(id), view.file().resolve(id), in_obo];
    let is_mentioned =
        |&term: &Term| view.project.each_file().any(|it| it.all_mentions(term).next().is_some());
    readings.into_iter().flatten().find(is_mentioned)
}

/// "A, B or C", or "A, B or 7 more".
pub fn alternatives(terms: &[Term], name: impl Fn(Term) -> String) -> String {
    let mut names: Vec<_> = terms.iter().take(MOST_NAMED).map(|&term| name(term)).collect();
    if terms.len() > MOST_NAMED {
        names.push(format!("{} more", terms.len() - MOST_NAMED));
    }
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}
