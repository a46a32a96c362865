//! An entity's definition, comment and synonyms, from its annotation assertions.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::COMMENT;

use crate::view::View;

pub const LONGEST_TEXT: usize = 1000;
/// An entity with more annotations than this is searched no further for a comment or a successor.
const MOST_ANNOTATIONS: usize = 200;

pub(super) fn annotating(
    view: View<'_>,
    entity: Term,
    role: MentionKind,
) -> impl Iterator<Item = (&File, ItemId)> {
    view.project.each_file().flat_map(move |file| {
        let items = file.in_order(file.mentions(entity, role).take(MOST_ANNOTATIONS));
        items.into_iter().map(move |item| (file, item))
    })
}

/// The values of the entity's annotations in this role, with one of `properties` if any are named.
fn annotations(view: View<'_>, entity: Term, role: MentionKind, properties: &[Term]) -> Vec<Term> {
    let assertions = annotating(view, entity, role).filter_map(|(file, item)| file.assertion(item));
    let wanted =
        assertions.filter(|[property, ..]| properties.is_empty() || properties.contains(property));
    wanted.map(|[_, _, value]| value).collect()
}

fn text_of(view: View<'_>, literals: Vec<Term>) -> Option<String> {
    let text = view.project.best_text(literals.into_iter(), &view.settings.language)?;
    Some(printable(text.trim(), LONGEST_TEXT))
}

pub fn definition(view: View<'_>, entity: Term) -> Option<String> {
    text_of(view, annotations(view, entity, MentionKind::Defined, &[]))
}

pub fn comment(view: View<'_>, entity: Term) -> Option<String> {
    text_of(view, annotations(view, entity, MentionKind::Annotated, &[COMMENT]))
}

/// The literals, in the order of the text.
pub fn synonyms(view: View<'_>, entity: Term) -> Vec<Term> {
    annotations(view, entity, MentionKind::GivenSynonym, &[])
}
