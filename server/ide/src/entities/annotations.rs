//! An entity's definition, comment, synonyms and successor, from its annotation assertions.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::{COMMENT, IS_REPLACED_BY, REPLACED_BY};
use owl_lsp_terms::{Node, Term};

use crate::view::View;

pub const LONGEST_TEXT: usize = 1000;
/// An entity with more annotations than this is searched no further for a comment or a successor.
const MOST_ANNOTATIONS: usize = 200;

fn annotating(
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

/// The entity that takes the place of a deprecated one. OBO files name it by an id in a string.
/// The lints ask for it, so it interns nothing.
pub fn successor(view: View<'_>, entity: Term) -> Option<Term> {
    let terms = view.terms();
    let by_id = |id: &str| {
        let obo = format!("http://purl.obolibrary.org/obo/{}", id.replacen(':', "_", 1));
        terms.find_iri(id).or_else(|| view.file().resolve(id)).or_else(|| terms.find_iri(&obo))
    };
    let names_a_successor = |property: &Term| [REPLACED_BY, IS_REPLACED_BY].contains(property);
    let named = |file: &File, item| {
        let Some(tree) = file.tree(item) else {
            // In the other syntaxes every assertion is interned already.
            let [_, _, value] = file.assertion(item).filter(|[it, ..]| names_a_successor(it))?;
            return match terms.node(value) {
                Node::Literal { lexical, .. } => by_id(lexical.trim()),
                _ => terms.iri_of(value).and(Some(value)),
            };
        };
        let (property, value) = (tree.root().arguments().next()?, tree.root().children().last()?);
        file.resolve(property.text()).filter(names_a_successor)?;
        if value.is_iri() {
            file.resolve(value.text())
        } else {
            by_id(value.lexical_form()?.trim())
        }
    };
    let items = annotating(view, entity, MentionKind::Annotated);
    items.filter_map(|(file, item)| named(file, item)).find(|&other| other != entity)
}
