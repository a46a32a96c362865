//! The files in memory, each under its id: the editor's buffers, and what was read from the disk.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use owl_lsp_readers::reading::EntityKinds;
use owl_lsp_syntax::{Problem, ProblemKind, Span};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;

use crate::disk::{Disk, FileStamp, LoadError};
use crate::file::{EMPTY_ONTOLOGY, File, FileId, FileSource, JobResult, KindTable};
use crate::index::NameSearch;
use crate::runner::JobRunner;
use crate::threads::on_a_large_stack;

const MOST_EDITS_READ_SINGLY: usize = 16;

pub(crate) struct FileStore {
    terms: Arc<Terms>,
    name_search: NameSearch,
    files: Vec<File>,
    /// Of several buffers on one file, the one that imports lead to.
    ids: FxHashMap<FileSource, FileId>,
    /// The files whose text comes from the editor.
    buffers: BTreeSet<FileId>,
    /// Advances with each change to any file.
    clock: u64,
    /// The file that was edited, until the kinds have been shared after that edit.
    pub edited: Option<FileId>,
    pub runner: JobRunner,
    pub disk: Disk,
}

impl FileStore {
    pub fn new(terms: Arc<Terms>, name_search: NameSearch) -> FileStore {
        FileStore {
            terms,
            name_search,
            files: Vec::new(),
            ids: FxHashMap::default(),
            buffers: BTreeSet::new(),
            clock: 0,
            edited: None,
            runner: JobRunner::default(),
            disk: Disk::default(),
        }
    }

    pub fn terms(&self) -> &Arc<Terms> {
        &self.terms
    }

    #[inline]
    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    pub fn buffers(&self) -> &BTreeSet<FileId> {
        &self.buffers
    }

    pub fn find(&self, source: &FileSource) -> Option<FileId> {
        let id = self.ids.get(source).or_else(|| self.ids.get(&self.normalized(source.clone())));
        id.copied().filter(|id| self.buffers.contains(id) || self.file(*id).stamp.is_some())
    }

    /// Whether any file that was read has changed on the disk.
    pub fn is_stale(&self) -> bool {
        let mut read = self.files.iter().filter_map(|file| file.path().zip(file.stamp));
        read.any(|(path, stamp)| stamp.is_stale(path))
    }

    /// The file, and the time of the change that is about to be made to it.
    fn change(&mut self, id: FileId) -> (&mut File, u64) {
        self.clock += 1;
        (&mut self.files[id.0 as usize], self.clock)
    }

    /// Makes sure that the file is in memory and, unless it is a buffer, as it is on the disk.
    pub fn read(&mut self, path: &Path) -> Result<FileId, LoadError> {
        let id = self.id(FileSource::Path(path.to_owned()));
        let stamp = FileStamp::of(path);
        if !self.buffers.contains(&id) && self.file(id).stamp != Some(stamp) {
            let decoded = self.disk.read(path)?;
            let (file, now) = self.change(id);
            file.set_text(decoded.text, decoded.problem, now);
            file.stamp = Some(stamp);
            self.parse(id);
        }
        Ok(id)
    }

    /// As `read`, but a file that can no longer be read becomes empty, with that as its problem.
    pub fn refresh(&mut self, id: FileId) {
        let Some(path) = self.file(id).path().map(Path::to_owned) else { return };
        if let Err(error) = self.read(&path) {
            let problem = Problem::error(ProblemKind::Syntax, Span::default(), error.0);
            let (file, now) = self.change(id);
            file.set_text(EMPTY_ONTOLOGY.into(), Some(problem), now);
            file.stamp = Some(FileStamp::of(&path));
        }
    }

    pub fn open(&mut self, source: FileSource, text: String) -> FileId {
        let mut id = self.id(source);
        if self.buffers.contains(&id) {
            let unused = self.others_on_file(id).find(|other| !self.buffers.contains(other));
            id = unused.unwrap_or_else(|| self.add(self.file(id).source().clone()));
        }
        self.buffers.insert(id);
        let (file, now) = self.change(id);
        let was_read = file.stamp.take().is_some();
        if !was_read || file.text().difference(&text) != (Span::new(text.len(), text.len()), "") {
            file.set_text(text, None, now);
        }
        file.expect_edits();
        self.parse(id);
        id
    }

    /// Many edits take longer to read one by one than a large file does on another thread.
    pub fn expect_edits(&mut self, id: FileId, count: usize) {
        if count > MOST_EDITS_READ_SINGLY && self.runner.runs_later(self.file(id).text().len()) {
            self.change(id).0.read_next_edit_whole();
        }
    }

    /// If the file then [`File::has_edit_to_reread`], [`FileStore::reread`] must follow.
    pub fn edit(&mut self, id: FileId, span: Span, replacement: &str) {
        let (file, now) = self.change(id);
        file.edit(span, replacement, now);
        self.edited = Some(id);
        self.parse(id);
    }

    /// Reads what the last edit bears on, or else what `corrections` to its assumed kinds do. If
    /// that takes the whole text, it starts to read that. `kinds` gives those of its projects.
    pub fn reread(
        &mut self,
        id: FileId,
        corrections: KindTable,
        kinds: impl FnMut(&FileStore, Term) -> EntityKinds + Send,
    ) {
        let job = self.change(id).0.take_rereading_job(corrections);
        let store = &*self;
        let result = job.and_then(|job| {
            on_a_large_stack(move || {
                let kinds = RefCell::new(kinds);
                job.run(store.file(id), &|iri| kinds.borrow_mut()(store, iri))
            })
        });
        let is_edit = self.edited == Some(id);
        let (file, now) = self.change(id);
        file.accept_reread(result, is_edit, now);
        self.parse(id);
    }

    /// Starts the first step of reading, if it is due.
    fn parse(&mut self, id: FileId) {
        if !self.file(id).is_parsed() {
            self.start_job(id, Vec::new());
        }
    }

    /// Starts the step of reading that is due. The second needs the `kinds` of the file's projects.
    pub fn start_job(&mut self, id: FileId, kinds: Vec<Arc<KindTable>>) {
        let job = self.change(id).0.take_job(kinds);
        if let Some(result) = job.and_then(|job| self.runner.run(job)) {
            self.accept(result);
        }
    }

    pub fn accept(&mut self, result: JobResult) {
        let (file, now) = self.change(result.file);
        file.accept(result, now);
    }

    pub fn close(&mut self, id: FileId) {
        self.buffers.remove(&id);
        let source = self.file(id).source();
        let successor = self.others_on_file(id).find(|other| self.buffers.contains(other));
        if let Some(successor) = successor.filter(|_| self.ids[source] == id) {
            self.ids.insert(source.clone(), successor);
        }
    }

    /// The other ids of a file that is or was open in several buffers, as through a link.
    fn others_on_file(&self, id: FileId) -> impl Iterator<Item = FileId> {
        let source = self.file(id).source();
        let others = self.files.iter().filter(move |it| it.id() != id && it.source() == source);
        others.map(File::id)
    }

    /// Empties all other files. They keep their ids.
    pub fn retain(&mut self, used: &BTreeSet<FileId>) {
        for file in &mut self.files {
            if !used.contains(&file.id()) && file.revision() > 0 {
                let (source, terms) = (file.source().clone(), self.terms.clone());
                *file = File::empty(file.id(), source, terms, self.name_search);
            }
        }
    }

    fn id(&mut self, source: FileSource) -> FileId {
        let source = self.normalized(source);
        self.ids.get(&source).copied().unwrap_or_else(|| {
            let id = self.add(source.clone());
            self.ids.insert(source, id);
            id
        })
    }

    fn add(&mut self, source: FileSource) -> FileId {
        let id = FileId(self.files.len() as u32);
        self.files.push(File::empty(id, source, self.terms.clone(), self.name_search));
        id
    }

    fn normalized(&self, source: FileSource) -> FileSource {
        match source {
            FileSource::Path(path) => FileSource::Path(self.disk.normalize(&path)),
            untitled => untitled,
        }
    }
}
