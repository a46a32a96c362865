//! All files in use: the editor's buffers, the files asked for, and what they import.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::Terms;

use crate::disk::LoadError;
use crate::file::{File, FileId, FileSource};
use crate::imports::{
    ImportResolver, ImportsClosure, ImportsClosures, catalog, find_importers, share_external_kinds,
};
use crate::index::NameSearch;
use crate::project::Project;
use crate::store::FileStore;

/// Between calls, each buffer and each loaded file has its imports closure, and all files outside
/// these closures are empty.
pub struct Workspace {
    store: FileStore,
    resolver: ImportResolver,
    /// The files that `load` was asked for.
    loaded: BTreeSet<FileId>,
    closures: ImportsClosures,
}

impl Workspace {
    pub fn new(terms: Arc<Terms>) -> Workspace {
        Workspace::with_store(FileStore::new(terms, NameSearch::Enabled))
    }

    /// For the command line. It loads faster, but a search of its labels and synonyms finds nothing.
    pub fn for_batch(terms: Arc<Terms>) -> Workspace {
        Workspace::with_store(FileStore::new(terms, NameSearch::Disabled))
    }

    fn with_store(store: FileStore) -> Workspace {
        Workspace {
            store,
            resolver: ImportResolver::default(),
            loaded: BTreeSet::new(),
            closures: ImportsClosures::new(),
        }
    }

    pub fn terms(&self) -> &Arc<Terms> {
        self.store.terms()
    }

    /// Sets the folders in which to look for ontologies by their IRIs.
    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.resolver.set_folders(&folders);
        self.follow_imports();
    }

    /// Reads a file from the disk, with its imports.
    pub fn load(&mut self, path: &Path) -> Result<FileId, LoadError> {
        let id = self.store.read(path)?;
        self.loaded.insert(id);
        self.follow_imports();
        let problems = self.project(id).problems();
        let Some(limit) = problems.iter().find(|problem| problem.kind == ProblemKind::Limit) else {
            return Ok(id);
        };
        let line = self.file(id).text().line_of(limit.span.start) + 1;
        self.unload(id);
        Err(LoadError(format!("{}:{line}: {}", path.display(), limit.message)))
    }

    /// Undoes `load`.
    pub fn unload(&mut self, file: FileId) {
        self.loaded.remove(&file);
        self.follow_imports();
    }

    /// Loads the functional-syntax files that seem to import `file`, directly or not. It looks in
    /// the workspace's folders and beside the file's catalog. Each is to be unloaded again.
    pub fn load_importers(&mut self, file: FileId) -> Vec<FileId> {
        let paths = find_importers(self.file(file), self.resolver.folders());
        paths.iter().filter_map(|path| self.load(path).ok()).collect()
    }

    /// Takes a file's text from the editor, until `close`.
    pub fn open(&mut self, source: FileSource, text: String) -> FileId {
        let id = self.store.open(source, text);
        self.follow_imports();
        id
    }

    pub fn edit(&mut self, file: FileId, span: Span, replacement: &str) {
        let (file, now) = self.store.change(file);
        let header = file.header().clone();
        file.edit(span, replacement, now);
        if *file.header() != header {
            self.follow_imports();
        } else {
            share_external_kinds(&mut self.store, &self.closures);
        }
    }

    /// Sets a buffer's whole text, at the cost of an edit of the part that differs.
    pub fn replace(&mut self, file: FileId, text: impl AsRef<str>) {
        let (span, replacement) = self.file(file).text().difference(text.as_ref());
        if !span.is_empty() || !replacement.is_empty() {
            self.edit(file, span, replacement);
        }
    }

    pub fn close(&mut self, file: FileId) {
        self.store.close(file);
        self.follow_imports();
    }

    /// Takes in what changed on the disk, and says whether anything did.
    pub fn poll(&mut self) -> bool {
        let changed = self.store.is_stale() || self.resolver.poll();
        if changed {
            self.loaded.iter().for_each(|&file| self.store.refresh(file));
            self.resolver.forget_folder_listings();
            self.follow_imports();
        }
        changed
    }

    pub fn find(&self, source: &FileSource) -> Option<FileId> {
        self.store.find(source)
    }

    /// A file that is no longer in use is empty.
    pub fn file(&self, id: FileId) -> &File {
        self.store.file(id)
    }

    pub fn open_files(&self) -> impl Iterator<Item = FileId> {
        self.store.buffers().iter().copied()
    }

    /// The projects of the files that are open or loaded.
    pub fn projects(&self) -> impl Iterator<Item = Project<'_>> {
        self.closures.keys().map(|&root| self.project(root))
    }

    /// A file with all that it imports. A file that is neither open nor loaded stands alone.
    pub fn project(&self, root: FileId) -> Project<'_> {
        Project::new(&self.store, &self.closures, root)
    }

    /// The catalog that serves `root`, or else where to create one.
    pub fn catalog_path(&self, root: FileId) -> Option<PathBuf> {
        catalog::path_for(self.file(root).path()?)
    }

    /// Works out every closure again, reads the files that it lacks, and drops the unused.
    fn follow_imports(&mut self) {
        self.resolver.restart();
        let roots: Vec<FileId> = self.store.buffers().union(&self.loaded).copied().collect();
        let closure = |root| (root, ImportsClosure::of(root, &mut self.store, &mut self.resolver));
        self.closures = roots.into_iter().map(closure).collect();
        let used = self.closures.values().flat_map(|closure| &closure.files);
        self.store.retain(&used.copied().collect());
        share_external_kinds(&mut self.store, &self.closures);
    }
}
