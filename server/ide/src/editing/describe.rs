//! What the files state about an entity, for hover.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_render::markdown::escape;
use owl_lsp_render::text::printable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::{self, IS_REPLACED_BY, REPLACED_BY};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};

use crate::view::View;

const LONGEST_TEXT: usize = 1000;
const MOST_LISTED: usize = 10;
/// An entity with more annotations than this is searched no further for a comment or a successor.
const MOST_ANNOTATIONS: usize = 200;

/// Markdown: the label, kind and IRI, deprecation, the definition, synonyms and stated parents.
pub fn entity(view: View<'_>, entity: Term) -> Option<String> {
    let project = view.project;
    let kinds: Vec<_> = project.kinds(entity).map(EntityKind::noun).collect();
    if kinds.is_empty() && !project.has(entity, MentionKind::Labelled) {
        return None;
    }
    let mut heading =
        format!("**{}**", escape(&printable(view.name(entity).trim(), super::LONGEST_NAME)));
    if !kinds.is_empty() {
        heading += &format!(" ({})", kinds.join(", "));
    }
    // A backtick would end the code span, and is not allowed in an IRI anyway.
    let mut iri = format!("`<{}>`", printable(view.iri(entity), LONGEST_TEXT).replace('`', "%60"));
    if let Some((file, _)) = project.definition(entity).filter(|(file, _)| *file != project.root())
    {
        iri += &format!(", from {}", escape(&project.file(file).name()));
    }
    let deprecation = project.is_deprecated(entity).then(|| match replacement(view, entity) {
        Some(other) => format!("**Deprecated**, replaced by {}", escape(&view.mention(other))),
        None => "**Deprecated**".to_owned(),
    });
    let comment =
        || text_of(view, annotations(view, entity, MentionKind::Annotated, &[vocabulary::COMMENT]));
    let definition = definition(view, entity).or_else(comment).map(|text| escape(&text));
    let parts = [
        Some(heading),
        Some(iri),
        deprecation,
        definition,
        other_labels(view, entity),
        synonyms(view, entity),
    ];
    let parts: Vec<_> = parts.into_iter().flatten().chain(parents(view, entity)).collect();
    Some(parts.join("\n\n"))
}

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

pub(super) fn definition(view: View<'_>, entity: Term) -> Option<String> {
    text_of(view, annotations(view, entity, MentionKind::Defined, &[]))
}

/// The entity that takes the place of a deprecated one. OBO files name it by an id in a string.
/// The lints ask for it, so it interns nothing.
pub(crate) fn replacement(view: View<'_>, entity: Term) -> Option<Term> {
    let terms = view.terms();
    let named = |file: &File, item| {
        let tree = file.tree(item)?;
        let (property, value) = (tree.root().arguments().next()?, tree.root().children().last()?);
        file.resolve(property.text()).filter(|it| [REPLACED_BY, IS_REPLACED_BY].contains(it))?;
        if value.is_iri() {
            return file.resolve(value.text());
        }
        let text = value.lexical_form()?;
        let id = text.trim();
        let obo = format!("http://purl.obolibrary.org/obo/{}", id.replacen(':', "_", 1));
        terms.find_iri(id).or_else(|| view.root().resolve(id)).or_else(|| terms.find_iri(&obo))
    };
    let items = annotating(view, entity, MentionKind::Annotated);
    items.filter_map(|(file, item)| named(file, item)).find(|&other| other != entity)
}

fn other_labels(view: View<'_>, entity: Term) -> Option<String> {
    let name = view.name(entity);
    let literals = view.project.each_file().flat_map(|file| file.labels(entity));
    let others = literals.filter_map(|literal| match view.terms().node(literal) {
        Node::Literal { lexical, language, .. } if lexical != name => {
            Some((language, lexical.trim()))
        }
        _ => None,
    });
    let mut others: Vec<_> = others.collect();
    others.sort_unstable();
    listed("Other labels:", others.into_iter(), |(language, text)| match language {
        "" => printable(text, 60),
        _ => format!("{} ({})", printable(text, 60), printable(language, 20)),
    })
}

fn synonyms(view: View<'_>, entity: Term) -> Option<String> {
    let literals = annotations(view, entity, MentionKind::GivenSynonym, &[]);
    let texts = literals.into_iter().filter_map(|literal| match view.terms().node(literal) {
        Node::Literal { lexical, .. } => Some(lexical.trim()),
        _ => None,
    });
    listed("Synonyms:", texts, |text| printable(text, 60))
}

fn parents(view: View<'_>, entity: Term) -> impl Iterator<Item = String> {
    use EntityKind::*;
    let mut stated: [(&str, Vec<Term>); 4] =
        ["Equivalent to", "Subclass of", "Subproperty of", "Instance of"]
            .map(|it| (it, Vec::new()));
    for file in view.project.each_file() {
        let kinds = [Class, ObjectProperty, DataProperty, Individual];
        let items =
            kinds.into_iter().flat_map(|kind| file.mentions(entity, MentionKind::Used(kind)));
        let parent = |item| {
            let (list, parent) = match view.terms().applied(file.axiom(item)?)? {
                (Keyword::EquivalentClasses, &[own, other] | &[other, own]) if own == entity => {
                    (0, other)
                }
                (Keyword::SubClassOf, &[own, parent]) if own == entity => (1, parent),
                (Keyword::SubObjectPropertyOf | Keyword::SubDataPropertyOf, &[own, parent])
                    if own == entity =>
                {
                    (2, parent)
                }
                (Keyword::ClassAssertion, &[class, own]) if own == entity => (3, class),
                _ => return None,
            };
            Some((file.parsed().span(item).start, list, parent))
        };
        let mut found: Vec<(usize, usize, Term)> = items.filter_map(parent).collect();
        found.sort_unstable();
        found.into_iter().for_each(|(_, list, parent)| stated[list].1.push(parent));
    }
    let write = move |parent| printable(&view.mention(parent), 300);
    stated
        .into_iter()
        .filter_map(move |(heading, parents)| listed(heading, parents.into_iter(), write))
}

/// "Heading a; b; and 3 more", each value once.
fn listed<T: Copy + Eq + std::hash::Hash>(
    heading: &str,
    values: impl Iterator<Item = T>,
    write: impl Fn(T) -> String,
) -> Option<String> {
    let mut seen = rustc_hash::FxHashSet::default();
    let values: Vec<T> = values.filter(|&value| seen.insert(value)).collect();
    let mut shown: Vec<_> = values.iter().take(MOST_LISTED).map(|&it| escape(&write(it))).collect();
    if values.len() > MOST_LISTED {
        shown.push(format!("and {} more", values.len() - MOST_LISTED));
    }
    (!shown.is_empty()).then(|| format!("{heading} {}", shown.join("; ")))
}
