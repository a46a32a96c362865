//! Finishes the reading of each file with the kinds that its projects give to its IRIs. RDF and
//! Manchester syntax cannot be read without knowing each property's kind.

use std::collections::BTreeMap;
use std::sync::Arc;

use owl_lsp_readers::reading::EntityKinds;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::closure::ImportsClosures;
use crate::file::{FileId, KindTable};
use crate::store::FileStore;

/// For some roots, another root whose kinds they are read with as well.
pub(crate) type KindLenders = BTreeMap<FileId, FileId>;

/// The roots whose imports closures give a file its kinds.
type KindSources = BTreeMap<FileId, Vec<FileId>>;

/// Reads the last edit to `file`, if that may be done without the rest of its text.
pub(crate) fn read_edit(
    store: &mut FileStore,
    closures: &ImportsClosures,
    lenders: &KindLenders,
    file: FileId,
) {
    if store.file(file).has_edit_to_reread() {
        let roots = kind_sources(store, closures, lenders).remove(&file).unwrap_or_default();
        reread(store, closures, file, &roots, KindTable::default());
    }
}

fn reread(
    store: &mut FileStore,
    closures: &ImportsClosures,
    file: FileId,
    roots: &[FileId],
    corrections: KindTable,
) {
    let mut shown = ProjectKinds::new(closures);
    store.reread(file, corrections, |store, iri| shown.of(store, roots, iri));
}

/// `touched` lists the IRIs whose kinds may have changed since the last call, if that is known.
pub(crate) fn share_kinds(
    store: &mut FileStore,
    closures: &ImportsClosures,
    lenders: &KindLenders,
    touched: Option<&[Term]>,
) {
    let sources = kind_sources(store, closures, lenders);
    for (file, corrections) in misread_files(store, closures, &sources, touched) {
        reread(store, closures, file, &sources[&file], corrections);
    }
    store.edited = None;
    let mut tables: FxHashMap<FileId, Arc<KindTable>> = FxHashMap::default();
    for (&file, roots) in &sources {
        if store.file(file).awaits_kinds() && is_parsed(store, closures, roots) {
            let table_of = |root: &FileId| {
                let make = || Arc::new(kind_table(store, &closures[root].files));
                tables.entry(*root).or_insert_with(make).clone()
            };
            let kinds = roots.iter().map(table_of).collect();
            store.start_job(file, kinds);
        }
    }
}

/// For each file that is not in functional syntax.
fn kind_sources(
    store: &FileStore,
    closures: &ImportsClosures,
    lenders: &KindLenders,
) -> KindSources {
    let mut sources = KindSources::new();
    for (root, closure) in closures {
        let lender = lenders.get(root).filter(|lender| closures.contains_key(lender));
        for &file in closure.files.iter().filter(|&&file| !store.file(file).is_functional()) {
            sources.entry(file).or_default().extend([root].into_iter().chain(lender));
        }
    }
    sources
}

fn is_parsed(store: &FileStore, closures: &ImportsClosures, roots: &[FileId]) -> bool {
    roots.iter().flat_map(|root| &closures[root].files).all(|&file| store.file(file).is_parsed())
}

fn kind_table(store: &FileStore, files: &[FileId]) -> KindTable {
    let mut table = KindTable::default();
    files.iter().for_each(|&file| store.file(file).add_kinds_shown(&mut table));
    for (iri, hints) in hints_from_subproperties(store, files) {
        let kinds = table.entry(iri).or_default();
        *kinds = kinds.union(hints);
    }
    table
}

fn kinds_shown(store: &FileStore, files: &[FileId], iri: Term) -> EntityKinds {
    let shown = files.iter().map(|&file| store.file(file).kinds_shown(iri));
    shown.fold(EntityKinds::default(), EntityKinds::union)
}

/// A chain of subproperties may run through several files, none of which declares them.
fn hints_from_subproperties(store: &FileStore, files: &[FileId]) -> KindTable {
    let mut above: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
    for link in files.iter().flat_map(|&file| store.file(file).open_links()) {
        above.entry(link.sub).or_default().push(link.sup);
    }
    let (mut hints, mut pending) = (KindTable::default(), Vec::from_iter(above.keys().copied()));
    while let Some(sub) = pending.pop() {
        let inherited = hints.get(&sub).copied().unwrap_or_default();
        let passed = kinds_shown(store, files, sub).union(inherited).passed_upwards();
        for &sup in above.get(&sub).into_iter().flatten() {
            let known = hints.entry(sup).or_default();
            if known.union(passed) != *known {
                *known = known.union(passed);
                pending.push(sup);
            }
        }
    }
    hints
}

/// The kinds that projects show, worked out for one IRI at a time.
struct ProjectKinds<'a> {
    closures: &'a ImportsClosures,
    /// By root and IRI.
    known: FxHashMap<(FileId, Term), EntityKinds>,
    inherited: FxHashMap<FileId, KindTable>,
}

impl<'a> ProjectKinds<'a> {
    fn new(closures: &'a ImportsClosures) -> Self {
        ProjectKinds { closures, known: FxHashMap::default(), inherited: FxHashMap::default() }
    }

    fn of(&mut self, store: &FileStore, roots: &[FileId], iri: Term) -> EntityKinds {
        let in_project = |&root: &FileId| {
            *self.known.entry((root, iri)).or_insert_with(|| {
                let files = &self.closures[&root].files;
                let inherited = self
                    .inherited
                    .entry(root)
                    .or_insert_with(|| hints_from_subproperties(store, files));
                kinds_shown(store, files, iri)
                    .union(inherited.get(&iri).copied().unwrap_or_default())
            })
        };
        roots.iter().map(in_project).fold(EntityKinds::default(), EntityKinds::union)
    }
}

/// The files that were read with other kinds than their projects now show, each with those kinds.
fn misread_files(
    store: &FileStore,
    closures: &ImportsClosures,
    sources: &KindSources,
    touched: Option<&[Term]>,
) -> Vec<(FileId, KindTable)> {
    let mut shown = ProjectKinds::new(closures);
    // A change to a subproperty reaches IRIs that were not touched.
    let mut links = sources.keys().flat_map(|&file| store.file(file).open_links());
    let touched = touched.filter(|iris| iris.is_empty() || !links.any(|it| iris.contains(&it.sub)));
    let mut misread = Vec::new();
    for (&file, roots) in sources {
        let Some(assumed) = store.file(file).assumed_kinds() else { continue };
        let correction = |(&iri, &kinds): (&Term, &EntityKinds)| {
            Some((iri, shown.of(store, roots, iri))).filter(|&(_, now)| now != kinds)
        };
        let corrections: KindTable = match touched {
            Some(iris) => iris
                .iter()
                .filter_map(|iri| assumed.get_key_value(iri))
                .filter_map(correction)
                .collect(),
            None if is_parsed(store, closures, roots) => {
                assumed.iter().filter_map(correction).collect()
            }
            // Whatever ends the parsing looks at all kinds again.
            None => continue,
        };
        misread.extend((!corrections.is_empty()).then_some((file, corrections)));
    }
    misread
}
