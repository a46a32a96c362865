//! Definitions, references, highlights, links and selection ranges.

use owl_lsp_ontology::{File, FileId, Import, MentionKind};
use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term};

use crate::view::{Location, View};

/// An annotation property can have half a million, which no editor can list.
const MOST_REFERENCES: usize = 20_000;
const MOST_HIGHLIGHTS: usize = 500;

pub struct Occurrence {
    pub location: Location,
    pub is_declaration: bool,
}

/// The imported file's header, or the entity's declaration, else its label, else its first use.
pub fn definition(view: View<'_>, offset: usize) -> Option<Location> {
    match links(view).into_iter().find(|(span, _)| span.touches(offset)) {
        Some((_, file)) => Some(Location { file, span: view.project.file(file).header_span() }),
        None => view.definition(view.root().entity_at(offset)?.0),
    }
}

/// The IRI of each import that was found, with its file.
pub fn links(view: View<'_>) -> Vec<(Span, FileId)> {
    let root = view.root();
    let own = view.project.imports().iter().filter(|import| import.file == root.id());
    let link = |((_, item), import): ((_, ItemId), &Import)| {
        let file = *import.target.as_ref().ok()?;
        Some((root.names_in(item).pop()?.0, file))
    };
    root.imports().zip(own).filter_map(link).collect()
}

/// In the order of `files`, and of the text within each.
pub fn references(files: &[&File], entity: Term) -> Vec<Occurrence> {
    let in_file = |&file: &&File| {
        let mut items = file.in_order(candidates(file, entity));
        items.truncate(MOST_REFERENCES);
        occurrences(file, entity, items)
    };
    files.iter().flat_map(in_file).take(MOST_REFERENCES).collect()
}

/// The nearest occurrences of the entity at `offset`.
pub fn highlights(view: View<'_>, offset: usize) -> Vec<Occurrence> {
    let root = view.root();
    let Some((entity, _)) = root.entity_at(offset) else { return Vec::new() };
    let distance = |item| (root.parsed().span(item).start.abs_diff(offset), item);
    let mut items: Vec<_> = candidates(root, entity).map(distance).collect();
    if items.len() > MOST_HIGHLIGHTS {
        items.select_nth_unstable(MOST_HIGHLIGHTS);
        items.truncate(MOST_HIGHLIGHTS);
    }
    occurrences(root, entity, root.in_order(items.into_iter().map(|(_, item)| item)))
}

/// The items that mention the entity, and the broken ones, which are in no index.
pub(crate) fn candidates(file: &File, entity: Term) -> impl Iterator<Item = ItemId> {
    let is_broken =
        |kind| matches!(kind, ItemKind::Broken(keyword) if keyword != Some(Keyword::Prefix));
    file.all_mentions(entity).chain(file.parsed().outline(is_broken))
}

/// `items` must be in the order of the text.
pub(crate) fn occurrences(file: &File, entity: Term, items: Vec<ItemId>) -> Vec<Occurrence> {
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
        let occurrence =
            |span| Occurrence { location: Location { file: file.id(), span }, is_declaration };
        found.extend(spans.into_iter().map(occurrence));
    }
    // In another syntax the items have another order, and several may share one place.
    found.sort_by_key(|occurrence| occurrence.location.span);
    found.dedup_by_key(|occurrence| occurrence.location.span);
    found
}

/// The spans around `offset`, the outermost first. There is always one.
pub fn selection(view: View<'_>, offset: usize) -> Vec<Span> {
    let root = view.root();
    let mut spans = vec![Span::new(0, root.text().len())];
    if let Some(item) = root.item_at(offset) {
        spans.push(root.span(item));
        match root.tree(item) {
            Some(tree) => spans.extend(tree.root().path_to(offset).map(|node| node.span())),
            None => {
                let mut names = root.names_in(item).into_iter().map(|(span, _)| span);
                spans.extend(names.find(|span| span.touches(offset)));
            }
        }
    }
    spans.dedup();
    spans
}
