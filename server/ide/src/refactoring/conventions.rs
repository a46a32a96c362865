//! How a project annotates its terms, so that new annotations look like the old.

use std::cmp::Reverse;
use std::hash::Hash;

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_terms::vocabulary::{self, OBO, PLAIN_LITERAL, STRING};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::plan::is_maintained;
use crate::entities::assertions::Annotation;
use crate::view::View;

pub(super) const OBSOLETE_DEFINITION: &str = "OBSOLETE. ";
/// So many annotations show a habit.
const SAMPLE: usize = 300;

/// Of equally frequent values, the least.
pub(super) fn commonest<T: Hash + Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = FxHashMap::<T, usize>::default();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().map(|(value, count)| (Reverse(count), value)).min().map(|(_, value)| value)
}

/// The view's file, and then the others that the user maintains.
pub(super) fn maintained_files(view: View<'_>) -> impl Iterator<Item = &File> {
    let others = view.project.other_files().filter(move |file| is_maintained(view, file));
    [view.file()].into_iter().chain(others)
}

pub(super) fn is_obo_project(view: View<'_>) -> bool {
    let has_obo_iri = |file: &File| file.ontology_iri().is_some_and(|iri| iri.starts_with(OBO));
    let is_used =
        |property| maintained_files(view).any(|file| file.all_mentions(property).next().is_some());
    view.file().syntax() == Syntax::Obo
        || has_obo_iri(view.project.root_file())
        || [vocabulary::RELATED_SYNONYM, vocabulary::EXACT_SYNONYM].into_iter().any(is_used)
}

/// A property, with the language of its texts.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct TextStyle {
    pub property: Term,
    language: String,
}

impl TextStyle {
    pub fn of_labels(view: View<'_>) -> TextStyle {
        let plain = || TextStyle { property: vocabulary::LABEL, language: String::new() };
        TextStyle::usual(view, MentionKind::Labelled).unwrap_or_else(plain)
    }

    pub fn of_definitions(view: View<'_>, term: &str) -> TextStyle {
        TextStyle::usual(view, MentionKind::Defined).unwrap_or_else(|| {
            let property = match term.starts_with(OBO) || is_obo_project(view) {
                true => vocabulary::OBO_DEFINITION,
                false => vocabulary::SKOS_DEFINITION,
            };
            TextStyle { property, ..TextStyle::of_labels(view) }
        })
    }

    /// In a file of several languages, the user's own comes first.
    fn usual(view: View<'_>, role: MentionKind) -> Option<TextStyle> {
        maintained_files(view).find_map(|file| {
            let items = file.entities().flat_map(|entity| file.mentions(entity, role));
            let annotations = items.take(SAMPLE).filter_map(|item| Annotation::read(file, item));
            let style = |it: Annotation| {
                Some(TextStyle {
                    property: it.property,
                    language: it.literal()?.language.to_string(),
                })
            };
            let (own, others): (Vec<_>, Vec<_>) = annotations.filter_map(style).partition(|it| {
                it.language.is_empty() || it.language.eq_ignore_ascii_case(&view.settings.language)
            });
            commonest(if 4 * own.len() >= others.len() { own } else { others }.into_iter())
        })
    }

    pub fn literal(&self, terms: &Terms, lexical: &str) -> Term {
        let datatype = if self.language.is_empty() { STRING } else { PLAIN_LITERAL };
        terms.intern(Node::Literal { lexical, datatype, language: &self.language })
    }
}

/// Whether the definitions of its obsolete terms say so, but for a rare slip.
pub(super) fn marks_obsolete_definitions(view: View<'_>) -> bool {
    let (mut marked, mut all) = (0, 0);
    for file in maintained_files(view) {
        let obsolete = file.entities().filter(|&entity| file.has(entity, MentionKind::Deprecated));
        for item in obsolete.flat_map(|it| file.mentions(it, MentionKind::Defined)).take(SAMPLE) {
            let definition = Annotation::read(file, item);
            let text = definition.as_ref().and_then(Annotation::text).unwrap_or_default();
            marked += usize::from(text.starts_with("OBSOLETE"));
            all += 1;
        }
    }
    marked > 0 && 10 * marked >= 9 * all
}
