//! What the files state about the entity under the cursor.

use owl_lsp_ontology::MentionKind;
use owl_lsp_render::text::printable;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};

use super::HoverFormat;
use crate::entities::annotations::{self, LONGEST_TEXT};
use crate::questions::writing::ManchesterWriter;
use crate::view::View;
use crate::words::LONGEST_NAME;

const MOST_LISTED: usize = 10;

/// The label, kind and IRI, deprecation, the definition, synonyms and stated parents.
pub(crate) fn section(view: View<'_>, entity: Term, format: HoverFormat) -> Option<String> {
    let project = view.project;
    let kinds: Vec<_> = project.kinds(entity).map(EntityKind::noun).collect();
    if kinds.is_empty() && !project.has(entity, MentionKind::Labelled) {
        return None;
    }
    let mut heading = format.strong(&printable(view.name(entity).trim(), LONGEST_NAME));
    if !kinds.is_empty() {
        heading += &format!(" ({})", kinds.join(", "));
    }
    let mut iri = format.iri(&printable(view.iri(entity), LONGEST_TEXT));
    if let Some((file, _)) =
        project.declaration(entity).filter(|(file, _)| *file != view.file().id())
    {
        iri += &format!(", from {}", format.text(&project.file(file).name()));
    }
    let deprecated = format.strong("Deprecated");
    let deprecation =
        project.is_deprecated(entity).then(|| match annotations::successor(view, entity) {
            Some(other) => {
                format!("{deprecated}, replaced by {}", format.text(&view.mention(other)))
            }
            None => deprecated,
        });
    let definition = annotations::definition(view, entity)
        .or_else(|| annotations::comment(view, entity))
        .map(|text| format.text(&text));
    let parts = [
        Some(heading),
        Some(iri),
        deprecation,
        definition,
        other_labels(view, entity, format),
        synonyms(view, entity, format),
    ];
    let parts: Vec<_> = parts.into_iter().flatten().chain(parents(view, entity, format)).collect();
    Some(parts.join("\n\n"))
}

fn other_labels(view: View<'_>, entity: Term, format: HoverFormat) -> Option<String> {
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
    listed(format, "Other labels:", others.into_iter(), |(language, text)| match language {
        "" => printable(text, 60),
        _ => format!("{} ({})", printable(text, 60), printable(language, 20)),
    })
}

fn synonyms(view: View<'_>, entity: Term, format: HoverFormat) -> Option<String> {
    let literals = annotations::synonyms(view, entity);
    let texts = literals.into_iter().filter_map(|literal| match view.terms().node(literal) {
        Node::Literal { lexical, .. } => Some(lexical.trim()),
        _ => None,
    });
    listed(format, "Synonyms:", texts, |text| printable(text, 60))
}

/// How an axiom puts an entity under something else.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ParentLink {
    Equivalent,
    Subclass,
    Subproperty,
    Instance,
}

const HEADINGS: [(ParentLink, &str); 4] = [
    (ParentLink::Equivalent, "Equivalent to"),
    (ParentLink::Subclass, "Subclass of"),
    (ParentLink::Subproperty, "Subproperty of"),
    (ParentLink::Instance, "Instance of"),
];

fn parents(view: View<'_>, entity: Term, format: HoverFormat) -> impl Iterator<Item = String> {
    use EntityKind::*;
    let mut stated = Vec::new();
    for file in view.project.each_file() {
        let kinds = [Class, ObjectProperty, DataProperty, Individual];
        let items =
            kinds.into_iter().flat_map(|kind| file.mentions(entity, MentionKind::Used(kind)));
        let placed = |item| {
            let link = parent_in(view, file.axiom(item)?, entity)?;
            Some((file.span(item).start, link))
        };
        let mut found: Vec<_> = items.filter_map(placed).collect();
        found.sort_unstable_by_key(|&(start, (link, parent))| (start, link as u8, parent));
        stated.extend(found.into_iter().map(|(_, link)| link));
    }
    let writer = ManchesterWriter::new(view);
    HEADINGS.into_iter().filter_map(move |(wanted, heading)| {
        let parents = stated.iter().filter(|(link, _)| *link == wanted).map(|&(_, parent)| parent);
        listed(format, heading, parents, |parent| printable(&writer.write(parent), 300))
    })
}

fn parent_in(view: View<'_>, axiom: Term, entity: Term) -> Option<(ParentLink, Term)> {
    use Keyword::*;
    let (link, child, parent) = match view.terms().applied(axiom)? {
        (EquivalentClasses, &[own, other] | &[other, own]) if own == entity => {
            (ParentLink::Equivalent, own, other)
        }
        (SubClassOf, &[child, parent]) => (ParentLink::Subclass, child, parent),
        (SubObjectPropertyOf | SubDataPropertyOf, &[child, parent]) => {
            (ParentLink::Subproperty, child, parent)
        }
        (ClassAssertion, &[class, individual]) => (ParentLink::Instance, individual, class),
        _ => return None,
    };
    (child == entity).then_some((link, parent))
}

/// "Heading a; b; and 3 more", each value once.
fn listed<T: Copy + Eq + std::hash::Hash>(
    format: HoverFormat,
    heading: &str,
    values: impl Iterator<Item = T>,
    write: impl Fn(T) -> String,
) -> Option<String> {
    let mut seen = rustc_hash::FxHashSet::default();
    let values: Vec<T> = values.filter(|&value| seen.insert(value)).collect();
    let mut shown: Vec<_> =
        values.iter().take(MOST_LISTED).map(|&it| format.text(&write(it))).collect();
    if values.len() > MOST_LISTED {
        shown.push(format!("and {} more", values.len() - MOST_LISTED));
    }
    (!shown.is_empty()).then(|| format!("{heading} {}", shown.join("; ")))
}
