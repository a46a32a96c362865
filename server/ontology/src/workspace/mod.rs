//! All files in use: the editor's buffers, the files asked for, and what they import.

mod roots;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::{Term, Terms};

pub use self::roots::{ProjectRoot, WhyAlone};
use crate::disk::{Disk, LoadError};
use crate::file::{File, FileId, FileSource};
use crate::imports::{
    ImportResolver, ImporterSearch, ImportsClosure, ImportsClosures, KindLenders, catalog,
    read_edit, share_kinds,
};
use crate::index::NameSearch;
use crate::project::Project;
use crate::runner::{IsOutOfTime, Notify};
use crate::store::FileStore;

/// Between calls, each buffer and each loaded file has its imports closure, and all files outside
/// these closures are empty.
pub struct Workspace {
    store: FileStore,
    resolver: ImportResolver,
    /// The files that `load` was asked for.
    loaded: BTreeSet<FileId>,
    /// For a file whose root was asked for, the files that are or may become its root.
    candidate_roots: BTreeMap<FileId, Vec<FileId>>,
    importers: ImporterSearch,
    import_changes: u64,
    closures: ImportsClosures,
    kind_lenders: KindLenders,
}

impl Workspace {
    pub fn new(terms: Arc<Terms>) -> Workspace {
        Workspace::with_store(FileStore::new(terms, NameSearch::Enabled))
    }

    /// For the command line. It loads faster, but a search of its labels and synonyms finds nothing.
    pub fn for_batch(terms: Arc<Terms>) -> Workspace {
        Workspace::with_store(FileStore::new(terms, NameSearch::Disabled))
    }

    /// As `for_batch`, with the files and catalogs of a commit in place of those on the disk.
    pub(crate) fn at_revision(terms: Arc<Terms>, disk: Disk) -> Workspace {
        let mut store = FileStore::new(terms, NameSearch::Disabled);
        store.disk = disk;
        Workspace::with_store(store)
    }

    fn with_store(store: FileStore) -> Workspace {
        Workspace {
            resolver: ImportResolver::on(store.disk.clone()),
            store,
            candidate_roots: BTreeMap::new(),
            importers: ImporterSearch::default(),
            import_changes: 0,
            loaded: BTreeSet::new(),
            closures: ImportsClosures::new(),
            kind_lenders: KindLenders::new(),
        }
    }

    /// From now on, large files in other syntaxes than the functional one are read on another
    /// thread. It calls `notify` when there is something for [`Workspace::receive_readings`].
    pub fn read_in_background(&mut self, notify: Notify) {
        self.importers.use_background_thread(notify.clone());
        self.store.runner.use_background_thread(notify);
    }

    /// A file whose reading this stops is left out, with a problem that says so.
    pub fn stop_reading_when(&mut self, is_out_of_time: IsOutOfTime) {
        self.store.runner.stop_when(is_out_of_time);
    }

    /// Takes in what was read in the background, and says whether there was anything.
    pub fn receive_readings(&mut self) -> bool {
        let (mut has_received, mut has_new_header) = (false, false);
        while let Some(result) = self.store.runner.next_result() {
            let file = result.file;
            let header = self.file(file).header().clone();
            self.store.accept(result);
            has_new_header |= *self.file(file).header() != header;
            has_received = true;
        }
        if has_new_header {
            self.follow_imports();
        } else if has_received {
            self.finish_readings(None);
        }
        let has_new_importers = self.importers.receive();
        self.import_changes += u64::from(has_new_importers);
        has_received || has_new_importers
    }

    pub fn terms(&self) -> &Arc<Terms> {
        self.store.terms()
    }

    /// Grows whenever any file may have come to import others than before.
    pub fn import_changes(&self) -> u64 {
        self.import_changes
    }

    pub fn folders(&self) -> &[PathBuf] {
        self.resolver.folders()
    }

    /// Sets the folders in which to look for ontologies by their IRIs.
    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.resolver.set_folders(&folders);
        self.follow_imports();
    }

    /// Reads a file from the disk, with its imports.
    pub fn load(&mut self, path: &Path) -> Result<FileId, LoadError> {
        self.load_with_kinds_of(path, None)
    }

    /// As `load`. Where the file does not show a property's kind, the project of `lender` may.
    pub fn load_with_kinds_of(
        &mut self,
        path: &Path,
        lender: Option<FileId>,
    ) -> Result<FileId, LoadError> {
        self.store.runner.run_all_at_once();
        let id = self.store.read(path).inspect_err(|_| self.store.runner.renew_allowance())?;
        self.loaded.insert(id);
        self.kind_lenders.extend(lender.map(|lender| (id, lender)));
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
        self.kind_lenders.remove(&file);
        self.follow_imports();
    }

    /// Loads the files that seem to import `file`, directly or not. It looks in
    /// the workspace's folders and beside the file's catalog. Each is to be unloaded again.
    pub fn load_importers(&mut self, file: FileId) -> Vec<FileId> {
        self.importers.forget_folders();
        let importers = self.importers.find(&self.store, file, self.resolver.folders()).importers;
        importers.iter().filter_map(|importer| self.load(&importer.path).ok()).collect()
    }

    /// Takes a file's text from the editor, until `close`. A file that is open already, perhaps
    /// through a link, gets a further buffer with its own id. Imports keep leading to the first.
    pub fn open(&mut self, source: FileSource, text: String) -> FileId {
        let id = self.store.open(source, text);
        self.follow_imports();
        id
    }

    /// To be called before several edits that nothing looks at in between, such as a rename's.
    pub fn expect_edits(&mut self, file: FileId, count: usize) {
        self.store.expect_edits(file, count);
    }

    pub fn edit(&mut self, file: FileId, span: Span, replacement: &str) {
        let (header, log_end) =
            (self.file(file).header().clone(), self.file(file).change_log().end());
        self.store.edit(file, span, replacement);
        read_edit(&mut self.store, &self.closures, &self.kind_lenders, file);
        let file = self.file(file);
        if *file.header() != header {
            self.follow_imports();
        } else {
            let touched = file.change_log().since(log_end).filter(|_| !file.is_being_read());
            self.finish_readings(touched.map(<[Term]>::to_vec).as_deref());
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
        self.candidate_roots.remove(&file);
        self.importers.forget_folders();
        self.follow_imports();
    }

    /// Takes in what changed on the disk, and says whether anything did.
    pub fn poll(&mut self) -> bool {
        self.import_changes += u64::from(self.importers.poll());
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
        self.import_changes += 1;
        let mut roots: BTreeSet<FileId> =
            self.candidate_roots.values().flatten().copied().collect();
        roots.iter().for_each(|&root| self.store.refresh(root));
        roots.extend(self.store.buffers().union(&self.loaded));
        let closure = |root| (root, ImportsClosure::of(root, &mut self.store, &mut self.resolver));
        self.closures = roots.into_iter().map(closure).collect();
        let used = self.closures.values().flat_map(|closure| &closure.files);
        self.store.retain(&used.copied().collect());
        self.finish_readings(None);
    }

    fn finish_readings(&mut self, touched: Option<&[Term]>) {
        share_kinds(&mut self.store, &self.closures, &self.kind_lenders, touched);
        self.store.runner.renew_allowance();
    }
}
