//! All files in use: the editor's buffers, the files asked for, and what they import.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_readers::foreign::Borrowed;
use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::{EntityKind, Terms};
use rustc_hash::FxHashMap;

use crate::catalog::Catalog;
use crate::discovery::Discovery;
use crate::disk::{self, LoadError, Stamp};
use crate::imports::Closure;
use crate::{File, FileId, FileSource, MentionKind, Project};

pub struct Workspace {
    terms: Arc<Terms>,
    pub(crate) files: Vec<File>,
    ids: FxHashMap<FileSource, FileId>,
    pub(crate) buffers: BTreeSet<FileId>,
    /// The files that `load` was asked for.
    loaded: BTreeSet<FileId>,
    pub(crate) closures: BTreeMap<FileId, Closure>,
    pub(crate) folders: Vec<PathBuf>,
    /// Also the catalogs that were looked for and do not exist.
    pub(crate) catalogs: FxHashMap<PathBuf, Catalog>,
    /// Files that an import led to and that could not be read.
    pub(crate) unreadable: FxHashMap<PathBuf, Stamp>,
    pub(crate) discovery: Discovery,
    clock: u64,
    is_batch: bool,
}

impl Workspace {
    pub fn new(terms: Arc<Terms>) -> Workspace {
        Workspace {
            terms,
            files: Vec::new(),
            ids: FxHashMap::default(),
            buffers: BTreeSet::new(),
            loaded: BTreeSet::new(),
            closures: BTreeMap::new(),
            folders: Vec::new(),
            catalogs: FxHashMap::default(),
            unreadable: FxHashMap::default(),
            discovery: Discovery::default(),
            clock: 0,
            is_batch: false,
        }
    }

    /// For the command line. It loads faster, but a search of its labels and synonyms finds nothing.
    pub fn for_batch(terms: Arc<Terms>) -> Workspace {
        Workspace { is_batch: true, ..Workspace::new(terms) }
    }

    pub fn terms(&self) -> &Arc<Terms> {
        &self.terms
    }

    /// Sets the folders in which to look for ontologies by their IRIs.
    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.folders = folders.iter().map(|folder| disk::normalize(folder)).collect();
        self.follow_imports();
    }

    /// Reads a file from the disk, with its imports.
    pub fn load(&mut self, path: &Path) -> Result<FileId, LoadError> {
        let id = self.read(path)?;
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

    /// Makes sure that the file is in memory and, unless it is a buffer, as it is on the disk.
    pub(crate) fn read(&mut self, path: &Path) -> Result<FileId, LoadError> {
        let id = self.id(FileSource::Path(path.to_owned()));
        let stamp = Stamp::of(path);
        if !self.buffers.contains(&id) && self.file(id).stamp != Some(stamp) {
            let decoded = disk::read(path)?;
            let (file, clock) = self.change(id);
            file.set_text(decoded.text, decoded.problem, clock);
            file.stamp = Some(stamp);
        }
        Ok(id)
    }

    /// Takes a file's text from the editor, until `close`.
    pub fn open(&mut self, source: FileSource, text: String) -> FileId {
        let id = self.id(source);
        self.buffers.insert(id);
        let (file, clock) = self.change(id);
        let was_read = file.stamp.take().is_some();
        if !was_read || file.text().difference(&text) != (Span::new(text.len(), text.len()), "") {
            file.set_text(text, None, clock);
        }
        file.expect_edits();
        self.follow_imports();
        id
    }

    pub fn edit(&mut self, file: FileId, span: Span, replacement: &str) {
        let (file, clock) = self.change(file);
        let header = file.header.clone();
        file.edit(span, replacement, clock);
        if file.header != header {
            self.follow_imports();
        } else {
            self.share_declarations();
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
        self.buffers.remove(&file);
        self.follow_imports();
    }

    /// Takes in what changed on the disk, and says whether anything did.
    pub fn poll(&mut self) -> bool {
        let is_stale = |path: &Path, stamp: Stamp| Stamp::of(path) != stamp;
        let mut read = self.files.iter().filter_map(|file| file.path().zip(file.stamp));
        let changed = read.any(|(path, stamp)| is_stale(path, stamp))
            || self.catalogs.iter().any(|(path, catalog)| is_stale(path, catalog.stamp))
            || self.unreadable.iter().any(|(path, &stamp)| is_stale(path, stamp))
            || self.discovery.refresh();
        if changed {
            for id in self.loaded.clone() {
                let Some(path) = self.file(id).path().map(Path::to_owned) else { continue };
                if let Err(error) = self.read(&path) {
                    let problem = owl_lsp_syntax::Problem::error(
                        ProblemKind::Syntax,
                        Span::default(),
                        error.0,
                    );
                    let (file, clock) = self.change(id);
                    file.set_text("Ontology()".into(), Some(problem), clock);
                    file.stamp = Some(Stamp::of(&path));
                }
            }
            self.discovery.clear();
            self.follow_imports();
        }
        changed
    }

    pub fn find(&self, source: &FileSource) -> Option<FileId> {
        let id = self.ids.get(source).or_else(|| self.ids.get(&normalized(source.clone())));
        id.copied().filter(|id| self.buffers.contains(id) || self.file(*id).stamp.is_some())
    }

    /// A file that is no longer in use is empty.
    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    pub fn open_files(&self) -> impl Iterator<Item = FileId> {
        self.buffers.iter().copied()
    }

    /// The projects of the files that are open or loaded.
    pub fn projects(&self) -> impl Iterator<Item = Project<'_>> {
        self.closures.keys().map(|&root| self.project(root))
    }

    /// A file with all that it imports. A file that is neither open nor loaded stands alone.
    pub fn project(&self, root: FileId) -> Project<'_> {
        Project::new(self, root)
    }

    fn id(&mut self, source: FileSource) -> FileId {
        let source = normalized(source);
        *self.ids.entry(source.clone()).or_insert_with(|| {
            let id = FileId(self.files.len() as u32);
            self.files.push(File::empty(id, source, self.terms.clone(), self.is_batch));
            id
        })
    }

    pub(crate) fn change(&mut self, id: FileId) -> (&mut File, u64) {
        self.clock += 1;
        (&mut self.files[id.0 as usize], self.clock)
    }

    /// Works out every closure again, reads the files that it lacks, and drops the unused.
    fn follow_imports(&mut self) {
        self.catalogs.clear();
        self.unreadable.clear();
        let roots: Vec<FileId> = self.buffers.union(&self.loaded).copied().collect();
        self.closures = roots.into_iter().map(|root| (root, self.closure_of(root))).collect();
        let used: BTreeSet<FileId> =
            self.closures.values().flat_map(|closure| closure.files.clone()).collect();
        for file in &mut self.files {
            if !used.contains(&file.id()) && file.revision() > 0 {
                *file = File::empty(
                    file.id(),
                    file.source().clone(),
                    self.terms.clone(),
                    self.is_batch,
                );
            }
        }
        self.share_declarations();
    }

    /// RDF and Manchester syntax cannot be read without knowing each property's kind, which
    /// another file may show.
    fn share_declarations(&mut self) {
        for id in (0..self.files.len() as u32).map(FileId) {
            let Some(borrowed) = self.file(id).borrowed() else { continue };
            let closures = self.closures.values().filter(|closure| closure.files.contains(&id));
            let others: Vec<&File> = closures
                .flat_map(|closure| &closure.files)
                .filter(|&&other| other != id)
                .map(|&other| self.file(other))
                .collect();
            let kind = |iri: &str| {
                let term = self.terms.find_iri(iri)?;
                let kinds =
                    EntityKind::ALL.into_iter().filter(|&kind| kind != EntityKind::Individual);
                // Functional syntax shows a property's kind by its use alone.
                let properties = [EntityKind::ObjectProperty, EntityKind::DataProperty];
                let declared = kinds.map(|kind| (kind, MentionKind::Declared(kind)));
                let mut roles =
                    declared.chain(properties.map(|kind| (kind, MentionKind::Used(kind))));
                let found = roles.find(|&(_, role)| others.iter().any(|it| it.has(term, role)));
                found.map(|(kind, _)| kind)
            };
            let known: Borrowed = borrowed.keys().map(|iri| (iri.clone(), kind(iri))).collect();
            if known != *borrowed {
                let (file, clock) = self.change(id);
                file.translate_again(&known, clock);
            }
        }
    }
}

fn normalized(source: FileSource) -> FileSource {
    match source {
        FileSource::Path(path) => FileSource::Path(disk::normalize(&path)),
        untitled => untitled,
    }
}
