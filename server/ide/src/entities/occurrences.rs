//! Where a file names an entity, and the edits that write another IRI in those places.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_readers::editing::{rename, respelt};
use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};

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
        let mut spans = file.name_spans(item, entity);
        if spans.is_empty() && !file.is_functional() {
            // The syntax implies the name, as `is_obsolete` does `owl:deprecated`.
            spans.push(file.span_of(item, entity));
        }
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

/// Where the item names the entity. The subject of a frame or a stanza stands apart from its items
/// and serves them all, so for that it is the item itself.
pub fn place_of_use(file: &File, item: ItemId, entity: Term) -> Span {
    let (whole, names) = (file.span(item), file.spans_of(item, entity));
    let inside = names.iter().find(|name| whole.start <= name.start && name.end <= whole.end);
    let later = || names.iter().find(|name| whole.end <= name.start);
    inside.or_else(later).copied().unwrap_or(whole)
}

/// The IRIs in these items name ontologies, not entities.
pub fn is_header(file: &File, item: ItemId) -> bool {
    file.is_functional()
        && matches!(file.parsed().kind(item), ItemKind::Parsed(Keyword::Import | Keyword::Ontology))
}

/// The edits that write `iri` wherever `file` has `entity`, in order, or why there are none.
pub fn replace(file: &File, entity: Term, iri: &str) -> Result<Vec<Replacement>, String> {
    if file.is_functional() {
        return Ok(replace_in_functional(file, entity, iri));
    }
    let lexical = |label| match file.terms().node(label) {
        Node::Literal { lexical, .. } => format!("'{}'", lexical.replace('\'', "\\'")),
        _ => String::new(),
    };
    let labels: Vec<String> = file.labels(entity).map(lexical).collect();
    let items = file.all_mentions(entity).filter(|_| file.syntax() == Syntax::Manchester);
    let mut read_at: Vec<Span> = items.flat_map(|item| file.spans_of(item, entity)).collect();
    read_at.retain(|&span| !labels.iter().any(|label| *label == file.text().slice(span)));
    rename(&file.source_text(), entity, iri, &read_at)
}

fn replace_in_functional(file: &File, entity: Term, iri: &str) -> Vec<Replacement> {
    let items = file.in_order(candidates(file, entity).filter(|&item| !is_header(file, item)));
    let mut spans: Vec<Span> =
        items.iter().filter_map(|&item| in_heading(file, item, entity)).flatten().collect();
    spans.extend(occurrences(file, entity, items).into_iter().map(|found| found.location.span));
    spans.sort_unstable();
    let old = file.terms().iri_of(entity).unwrap_or_default();
    let [short, full] = ["", "<"].map(|written| respelt(file.prefixes(), written, old, iri));
    let edit = |span: Span| {
        Replacement::new(
            span,
            if file.text().slice(span).starts_with('<') { &full } else { &short },
        )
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
