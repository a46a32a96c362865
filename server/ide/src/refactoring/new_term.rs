//! A new class, with its label, its definition and its parent.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_render::text::printable;
use owl_lsp_terms::vocabulary::THING;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::conventions::TextStyle;
use super::plan::{Plan, Refactoring, declares_its_terms, require_editable};
use crate::entities::assertions::Annotation;
use crate::view::View;
use crate::words::LONGEST_NAME;

const MOST_NAMESAKES: usize = 5;

pub struct NewTerm<'a> {
    pub iri: &'a str,
    pub label: &'a str,
    /// A class or a class expression.
    pub parent: Option<Term>,
    pub definition: Option<&'a str>,
}

/// It goes into the view's file.
pub fn new_term(view: View<'_>, new: &NewTerm<'_>) -> Result<Refactoring, String> {
    let (file, terms, label) = (view.file(), view.terms(), new.label.trim());
    require_editable(file)?;
    if label.is_empty() || label.contains(char::is_control) {
        return Err("a new term needs a label, on one line".into());
    }
    let class = terms.iri(new.iri);
    if view.project.has(class, MentionKind::Labelled) {
        return Err(format!("{} exists already", view.written_with_label(class)));
    }
    let mut plan = Plan::new(view);
    if declares_its_terms(file) || file.axioms().next().is_none() || new.parent.is_none() {
        plan.declare(file, class, EntityKind::Class);
    }
    let style = TextStyle::of_labels(view);
    plan.annotate(file, style.property, class, style.literal(terms, label));
    if let Some(definition) = new.definition.map(str::trim).filter(|it| !it.is_empty()) {
        let style = TextStyle::of_definitions(view, new.iri);
        plan.annotate(file, style.property, class, style.literal(terms, definition));
    }
    let mut parents = Vec::from_iter(new.parent);
    while let Some(parent) = parents.pop() {
        match terms.applied(parent) {
            // OBO has a clause for each conjunct, and none for their intersection.
            Some((Keyword::ObjectIntersectionOf, conjuncts)) if file.syntax() == Syntax::Obo => {
                parents.extend(conjuncts.iter().rev());
                continue;
            }
            _ if parent == THING => continue,
            _ => {}
        }
        plan.add(file, Keyword::SubClassOf, &[class, parent]);
        if view.project.is_deprecated(parent) {
            plan.warnings.push(format!("Its parent {} is obsolete.", view.mention(parent)));
        }
    }
    plan.warnings.extend(namesakes(view, label));
    plan.finish(format!("add “{}”", printable(label, LONGEST_NAME)))
}

/// A sentence for each term that has this label or synonym, whatever its case.
fn namesakes(view: View<'_>, label: &str) -> Vec<String> {
    let wanted = label.to_lowercase();
    let words: Vec<&str> = wanted.split_whitespace().collect();
    let mut found: Vec<(&str, Term)> = Vec::new();
    for file in view.project.each_file() {
        let is_same = |file: &File, item| {
            let annotation = Annotation::read(file, item);
            let text = annotation.as_ref().and_then(Annotation::text).map(str::to_lowercase);
            text.is_some_and(|text| text.split_whitespace().eq(words.iter().copied()))
        };
        let mut note = |role, name: owl_lsp_ontology::NameMatch| {
            // The length spares reading the many names that merely hold the words.
            if name.length.abs_diff(wanted.len()) <= 2 && is_same(file, name.item) {
                found.push((role, name.entity));
            }
        };
        file.search_labels(&words, |name| note("the label", name));
        file.search_synonyms(&words, |name| note("a synonym", name));
    }
    found.sort_by_key(|&(role, entity)| (role != "the label", entity));
    found.dedup();
    let label = printable(label, LONGEST_NAME);
    let sentence = |&(role, entity): &(&str, Term)| {
        format!("“{label}” is already {role} of {}.", view.written_with_label(entity))
    };
    found.iter().take(MOST_NAMESAKES).map(sentence).collect()
}
