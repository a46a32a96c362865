//! Definitions, references, highlights, links and selection ranges.

use owl_lsp_ontology::{File, FileId, Import, Project};
use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

pub use crate::entities::occurrences::EntityOccurrence;
use crate::entities::occurrences::{candidates, occurrences};
use crate::view::{Location, View};

/// An annotation property can have half a million, which no editor can list.
const MOST_REFERENCES: usize = 20_000;
const MOST_HIGHLIGHTS: usize = 500;

/// The IRI of an import that was found.
pub struct ImportLink {
    pub span: Span,
    pub target: FileId,
}

/// The imported file's header, or the start of what is said about the entity.
pub fn definition(view: View<'_>, offset: usize) -> Option<Location> {
    match links(view).into_iter().find(|link| link.span.touches(offset)) {
        Some(ImportLink { target: file, .. }) => {
            Some(Location { file, span: view.project.file(file).header_span() })
        }
        None => view.definition(view.file().entity_at(offset)?.0),
    }
}

pub fn links(view: View<'_>) -> Vec<ImportLink> {
    let file = view.file();
    let own = view.project.imports().iter().filter(|import| import.file == file.id());
    let link = |((_, span), import): ((_, Span), &Import)| {
        let target = *import.target.as_ref().ok()?;
        if !file.is_functional() {
            return Some(ImportLink { span, target });
        }
        Some(ImportLink { span: file.names_in(file.item_at(span.start)?).pop()?.0, target })
    };
    file.imports().zip(own).filter_map(link).collect()
}

/// In the order of `files`, and of the text within each.
pub fn references(files: &[&File], entity: Term) -> Vec<EntityOccurrence> {
    let in_file = |&file: &&File| {
        let mut items = file.in_order(candidates(file, entity));
        items.truncate(MOST_REFERENCES);
        occurrences(file, entity, items)
    };
    files.iter().flat_map(in_file).take(MOST_REFERENCES).collect()
}

/// The nearest occurrences of the entity at `offset`.
pub fn highlights(view: View<'_>, offset: usize) -> Vec<EntityOccurrence> {
    let file = view.file();
    let Some((entity, _)) = file.entity_at(offset) else { return Vec::new() };
    let distance = |item| (file.span(item).start.abs_diff(offset), item);
    let mut items: Vec<_> = candidates(file, entity).map(distance).collect();
    if items.len() > MOST_HIGHLIGHTS {
        items.select_nth_unstable(MOST_HIGHLIGHTS);
        items.truncate(MOST_HIGHLIGHTS);
    }
    occurrences(file, entity, file.in_order(items.into_iter().map(|(_, item)| item)))
}

/// The spans around `offset`, the outermost first. There is always one.
pub fn selection(view: View<'_>, offset: usize) -> Vec<Span> {
    let file = view.file();
    let mut spans = vec![Span::new(0, file.text().len())];
    if let Some(item) = file.item_at(offset) {
        spans.push(file.span(item));
        match file.tree(item) {
            Some(tree) => spans.extend(tree.root().path_to(offset).map(|node| node.span())),
            None => {
                let mut names = file.names_in(item).into_iter().map(|(span, _)| span);
                spans.extend(names.find(|span| span.touches(offset)));
            }
        }
    }
    spans.dedup();
    spans
}

/// The file's imports, and those of every known file that imports it. It comes first. Of several
/// buffers on one file, only one is among them.
pub fn related_files(view: View<'_>) -> Vec<&File> {
    let has_root =
        |project: &Project<'_>| project.each_file().any(|it| it.source() == view.file().source());
    let projects = [view.project].into_iter().chain(view.project.all_projects());
    let mut seen = FxHashSet::default();
    let files = projects.filter(has_root).flat_map(|it| it.each_file());
    files.filter(|file| seen.insert(file.source())).collect()
}
