//! The entities of a file for its outline, and those of a project by name.

use owl_lsp_ontology::MentionKind;
use owl_lsp_render::text::printable;
use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::entities::search::{EntityMatch, search};
use crate::view::{Location, View};
use crate::words::LONGEST_NAME;

const MOST_FOUND: usize = 100;

pub struct EntitySymbol {
    pub entity: Term,
    pub kind: EntityKind,
    /// The label, else the id. Never empty.
    pub name: String,
    pub id: String,
    /// The label or synonym that a search matched, if it is not the name.
    pub alias: Option<String>,
    pub deprecated: bool,
    pub location: Location,
    /// The whole statement, if it is about the entity.
    pub extent: Span,
}

impl EntitySymbol {
    fn new(view: View<'_>, entity: Term, kind: EntityKind, location: Location) -> EntitySymbol {
        let id = printable(&view.id(entity), LONGEST_NAME);
        let name = view.label(entity).unwrap_or_else(|| id.clone());
        let deprecated = view.project.is_deprecated(entity);
        EntitySymbol {
            entity,
            kind,
            name,
            id,
            alias: None,
            deprecated,
            location,
            extent: location.span,
        }
    }
}

/// The item by which an entity is listed in the outline.
struct FirstMention {
    item: ItemId,
    entity: Term,
    kind: EntityKind,
    is_about_it: bool,
    rank: usize,
}

/// What the file declares, and what it uses that no file declares, in the order of the text.
/// Each stands where the file starts to speak of it.
pub fn outline(view: View<'_>) -> Vec<EntitySymbol> {
    let (file, most) = (view.file(), super::longest_list(view));
    let (mut symbols, mut seen) = (Vec::new(), FxHashSet::default());
    let mut visit = |item: ItemId, entity, kind| {
        let declares =
            file.mentions(entity, MentionKind::Declared(kind)).any(|other| other == item);
        let is_listed = declares
            || !(view.project.has(entity, MentionKind::Declared(kind))
                || is_built_in(view.iri(entity)));
        if is_listed && seen.len() < most && seen.insert((entity, kind)) {
            let about = file.first_item_about(entity);
            let (item, is_about_it) = about.map_or((item, declares), |about| (about, true));
            symbols.push(FirstMention { item, entity, kind, is_about_it, rank: symbols.len() });
        }
        seen.len() < most
    };
    let mut has_room = true;
    for item in file.items() {
        if let Some(axiom) = file.axiom(item) {
            view.terms()
                .for_each_entity(axiom, &mut |entity, kind| has_room = visit(item, entity, kind));
        }
        if !has_room {
            break;
        }
    }
    symbols.sort_by_key(|it| it.item);
    let located = |group: &[FirstMention]| {
        let item = group[0].item;
        // One axiom may name thousands, so it is parsed once for all of them.
        let names = file.names_in(item).into_iter().rev();
        let places: FxHashMap<_, _> =
            names.map(|(span, name)| (file.resolve(&name), span)).collect();
        let symbol = |&FirstMention { entity, kind, is_about_it, rank, .. }: &FirstMention| {
            let span =
                places.get(&Some(entity)).copied().unwrap_or_else(|| file.span_of(item, entity));
            // In a frame or a stanza the name stands before the statement.
            let whole = file.span(item);
            let is_inside = whole.touches(span.start) && whole.touches(span.end);
            let extent = if is_about_it && is_inside { whole } else { span };
            (
                rank,
                EntitySymbol {
                    extent,
                    ..EntitySymbol::new(view, entity, kind, view.in_file(span))
                },
            )
        };
        group.iter().map(symbol).collect::<Vec<_>>()
    };
    let mut symbols: Vec<_> = symbols.chunk_by(|a, b| a.item == b.item).flat_map(located).collect();
    symbols.sort_by_key(|&(rank, _)| rank);
    symbols.into_iter().map(|(_, symbol)| symbol).collect()
}

/// The entities of the project whose label, synonym or id matches, the best first.
pub fn find(view: View<'_>, query: &str) -> Vec<EntitySymbol> {
    let project = view.project;
    let found =
        search(project, query, MOST_FOUND, &|entity| project.kinds(entity).next().is_some());
    let symbol = |found: EntityMatch| {
        let kind = project.kinds(found.entity).next()?;
        let symbol = EntitySymbol::new(view, found.entity, kind, view.definition(found.entity)?);
        let alias = found.text(project).filter(|text| *text != symbol.name);
        Some(EntitySymbol { alias, ..symbol })
    };
    found.into_iter().filter_map(symbol).collect()
}
