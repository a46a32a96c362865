//! Which ids are taken: by the loaded files, by the other ontologies of the workspace, and by terms
//! whose edits are on their way to the editor.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use owl_lsp_ontology::{File, MentionKind, Project};
use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::EntityKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::id_search::{FoundIds, IdSearch, SearchedFiles, endings_in, split};
use crate::entities::assertions::Annotation;
use crate::words::{count, shorten};

const ALTERNATIVE_ID: &str = "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId";
/// For so long, completion goes by one search of the workspace.
const SEARCH_LIFETIME: Duration = Duration::from_secs(30);
/// Completion waits this long for a search, unless the last one took longer.
const PATIENCE: Duration = Duration::from_millis(100);

/// Who asks for an id.
#[derive(Clone, Copy)]
pub enum Urgency {
    /// A command, which waits for the disk.
    Command,
    /// Completion, which rather gets none.
    Typing,
}

/// What is known of ids beyond the loaded files.
#[derive(Default)]
pub struct IdRegistry {
    folders: Vec<PathBuf>,
    reserved: RefCell<FxHashSet<String>>,
    searched: SearchedFiles,
    /// By root and prefix.
    in_background: RefCell<FxHashMap<(PathBuf, String), BackgroundSearch>>,
}

#[derive(Default)]
struct BackgroundSearch {
    /// Each result comes with the time at which it was complete.
    running: Option<Receiver<(FoundIds, Instant)>>,
    latest: Option<(FoundIds, Instant)>,
    is_slow: bool,
}

impl IdRegistry {
    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.folders = folders;
    }

    /// Keeps the IRI from being given again before the editor reports the edit that uses it.
    pub fn reserve(&self, iri: &str) {
        self.reserved.borrow_mut().insert(iri.to_owned());
    }

    pub fn release(&self, iri: &str) {
        self.reserved.borrow_mut().remove(iri);
    }

    /// From then on the file keeps them taken, and undoing the edit frees them.
    pub fn release_those_in(&mut self, file: &File) {
        let is_mentioned = |term| file.all_mentions(term).next().is_some();
        self.reserved.get_mut().retain(|iri| !file.terms().find_iri(iri).is_some_and(is_mentioned));
    }

    fn search(&self, search: IdSearch, urgency: Urgency) -> Option<FoundIds> {
        if let Urgency::Command = urgency {
            return Some(self.searched.run(&search));
        }
        let mut all = self.in_background.borrow_mut();
        let state = all.entry((search.root.clone(), search.prefix.clone())).or_default();
        if let Some(result) = state.running.as_ref().and_then(|it| it.try_recv().ok()) {
            (state.running, state.latest) = (None, Some(result));
        }
        state.latest.take_if(|(_, finished)| finished.elapsed() > SEARCH_LIFETIME);
        if state.latest.is_none() && state.running.is_none() {
            let ((sender, receiver), searched) = (channel(), self.searched.clone());
            let run = move || _ = sender.send((searched.run(&search), Instant::now()));
            std::thread::Builder::new().name("ids".into()).spawn(run).ok()?;
            let patience = if state.is_slow { Duration::ZERO } else { PATIENCE };
            state.latest = receiver.recv_timeout(patience).ok();
            state.is_slow = state.latest.is_none();
            state.running = state.is_slow.then_some(receiver);
        }
        state.latest.as_ref().map(|(found, _)| found.clone())
    }
}

/// The IRIs in use that start with one prefix.
pub(super) struct UsedIds {
    /// What follows the prefix.
    pub endings: FxHashSet<String>,
    /// A sentence for whatever could not be searched.
    pub warnings: Vec<String>,
}

impl UsedIds {
    pub fn under(
        prefix: &str,
        project: Project<'_>,
        registry: &IdRegistry,
        urgency: Urgency,
    ) -> Result<UsedIds, String> {
        let ending = |iri: &str| iri.strip_prefix(prefix).map(str::to_owned);
        let mut endings: FxHashSet<String> =
            registry.reserved.borrow().iter().filter_map(|iri| ending(iri)).collect();
        let mut files: Vec<&File> = project.all_projects().flat_map(Project::each_file).collect();
        files.sort_by_key(|file| file.id());
        files.dedup_by_key(|file| file.id());
        for file in &files {
            endings.extend(file.mentioned().filter_map(|it| ending(file.terms().iri_of(it)?)));
            endings.extend(alternative_ids(file, prefix));
            // The index lacks what could not be read.
            let is_fault = |kind| kind != ProblemKind::NonstandardSyntax;
            if file.is_being_read() || file.problems().iter().any(|it| is_fault(it.kind)) {
                let text = file.text().slice(Span::new(0, file.text().len()));
                endings.extend(endings_in(&text, prefix));
            }
        }

        let mut unloaded = Vec::new();
        if let Some(root) = project.root_file().path() {
            let search = IdSearch {
                root: root.to_owned(),
                folders: registry.folders.clone(),
                loaded: files.iter().filter_map(|file| Some(file.path()?.to_owned())).collect(),
                prefix: prefix.to_owned(),
            };
            let found = registry.search(search, urgency).ok_or("the search for ids is running")?;
            endings.extend(found.endings);
            unloaded = found.unsearched;
        }
        let missing = project.imports().iter().filter(|import| import.target.is_err());
        let warnings = [
            unchecked(missing.map(|it| format!("the missing import <{}>", shorten(&it.iri, 200)))),
            unchecked(
                unloaded.iter().map(|it| it.file_name().unwrap_or_default().display().to_string()),
            ),
        ];
        Ok(UsedIds { endings, warnings: warnings.into_iter().flatten().collect() })
    }
}

fn unchecked(mut names: impl Iterator<Item = String>) -> Option<String> {
    let first = names.next()?;
    let others = match names.count() {
        0 => String::new(),
        others => format!(" and {}", count(others, "other", "others")),
    };
    Some(format!("The new id could not be checked against {first}{others}."))
}

/// The ids of terms that were merged away must not come back.
fn alternative_ids(file: &File, prefix: &str) -> Vec<String> {
    let used = MentionKind::Used(EntityKind::AnnotationProperty);
    let items =
        file.terms().find_iri(ALTERNATIVE_ID).into_iter().flat_map(|it| file.mentions(it, used));
    let ending =
        |id: &str| Some(id.replacen(':', "_", 1).strip_prefix(split(prefix).1)?.to_owned());
    items.filter_map(|item| ending(Annotation::read(file, item)?.text()?)).collect()
}
