//! Where a file names an entity, and the edits that write another IRI in those places.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term};

use crate::edits::Replacement;
use crate::view::Location;

pub struct EntityOccurrence {
    pub location: Location,
    pub is_declaration: bool,
}

/// The items that mention the entity, and the broken ones, which are in no index.
pub fn candidates(file: &File, entity: Term) -> impl Iterator<Item = ItemId> {
    let is_broken =
        |kind| matches!(kind, ItemKind::Broken(keyword) if keyword != Some(Keyword::Prefix));
    file.all_mentions(entity).chain(file.parsed().non_axioms(is_broken))
}

/// `items` must be in the order of the text.
pub fn occurrences(file: &File, entity: Term, items: Vec<ItemId>) -> Vec<EntityOccurrence> {
    let declarations: Vec<ItemId> = EntityKind::ALL
        .into_iter()
        .flat_map(|kind| file.mentions(entity, MentionKind::Declared(kind)))
        .collect();
    let mut found = Vec::new();
    for item in items {
        let spans = if file.is_functional() {
            let names = file.names_in(item).into_iter();
            names
                .filter(|(_, name)| file.resolve(name) == Some(entity))
                .map(|(span, _)| span)
                .collect()
        } else {
            vec![file.span_of(item, entity)]
        };
        let is_declaration = declarations.contains(&item);
        let occurrence = |span| EntityOccurrence {
            location: Location { file: file.id(), span },
            is_declaration,
        };
        found.extend(spans.into_iter().map(occurrence));
    }
    // In another syntax several items may share one place.
    found.sort_by_key(|occurrence| occurrence.location.span);
    found.dedup_by_key(|occurrence| occurrence.location.span);
    found
}

/// The IRIs in these items name ontologies, not entities.
pub fn is_header(file: &File, item: ItemId) -> bool {
    file.is_functional()
        && matches!(file.parsed().kind(item), ItemKind::Parsed(Keyword::Import | Keyword::Ontology))
}

/// The edits that write `iri` wherever `file` has `entity`, in order.
pub fn replace(file: &File, entity: Term, iri: &str) -> Vec<Replacement> {
    let items = file.in_order(candidates(file, entity).filter(|&item| !is_header(file, item)));
    let mut spans: Vec<Span> =
        items.iter().filter_map(|&item| in_heading(file, item, entity)).flatten().collect();
    spans.extend(occurrences(file, entity, items).into_iter().map(|found| found.location.span));
    spans.sort_unstable();
    let (short, full) = (file.prefixes().abbreviate(iri), format!("<{iri}>"));
    let was_short = file
        .terms()
        .iri_of(entity)
        .is_some_and(|old| !file.prefixes().abbreviate(old).starts_with('<'));
    let edit = |span: Span| {
        // Whoever spelt out an IRI that had a short form prefers it so.
        let keeps_full = was_short && file.text().slice(span).starts_with('<');
        Replacement::new(span, if keeps_full { &full } else { &short })
    };
    spans.into_iter().map(edit).collect()
}

/// The entity's places in the comment `# Class: :A (label)`, which Protégé writes above its axioms.
/// Where there is no label, the name stands in for it.
fn in_heading(file: &File, item: ItemId, entity: Term) -> Option<Vec<Span>> {
    let document = file.parsed();
    let end = document.span(item).start;
    let start =
        document.items_before(end + 1).next().map_or(0, |previous| document.span(previous).end);
    let gap = file.text().slice(Span::new(start, end));
    let line = gap.rfind("# ")?;
    let name_start = line + gap[line..].find(": ")? + ": ".len();
    let name = gap[name_start..]
        .split_whitespace()
        .next()
        .filter(|name| gap[name_start..].starts_with(name))?;
    let is_repeated = gap[name_start..].starts_with(&format!("{name} ({name})"));
    let second = is_repeated.then_some(name_start + name.len() + " (".len());
    let places = [name_start].into_iter().chain(second);
    (file.resolve(name) == Some(entity))
        .then(|| places.map(|at| Span::new(at, at + name.len()).shifted(start)).collect())
}
