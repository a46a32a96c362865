//! Finds the file that an import names: through catalogs, file IRIs and the ontology IRIs of files.

use std::path::{Path, PathBuf};

use owl_lsp_syntax::excerpt;
use rustc_hash::FxHashMap;
use url::Url;

use super::catalog::{self, Catalog, local_path};
use super::discovery::IriSearch;
use crate::disk::{self, FileStamp};
use crate::file::{FileId, FileSource};
use crate::store::FileStore;

/// Remembers what it looked at on the disk, so that it can tell when an answer may have changed.
#[derive(Default)]
pub(crate) struct ImportResolver {
    /// Where to look for ontologies by their IRIs, besides the root's folder.
    folders: Vec<PathBuf>,
    /// Also the catalogs that were looked for and do not exist.
    catalogs: FxHashMap<PathBuf, Catalog>,
    /// Files that an import led to and that could not be read.
    unreadable: FxHashMap<PathBuf, FileStamp>,
    iri_search: IriSearch,
}

pub(super) struct Resolved {
    pub file: FileId,
    pub other_candidates: Vec<PathBuf>,
}

impl Resolved {
    fn only(file: FileId) -> Resolved {
        Resolved { file, other_candidates: Vec::new() }
    }
}

impl ImportResolver {
    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    pub fn set_folders(&mut self, folders: &[PathBuf]) {
        self.folders = folders.iter().map(|folder| disk::normalize(folder)).collect();
    }

    /// Whether anything that it looked at has changed on the disk.
    pub fn poll(&mut self) -> bool {
        self.catalogs.iter().any(|(path, catalog)| catalog.stamp.is_stale(path))
            || self.unreadable.iter().any(|(path, stamp)| stamp.is_stale(path))
            || self.iri_search.refresh()
    }

    /// Forgets the catalogs and the unreadable files, before all imports are resolved again.
    pub fn restart(&mut self) {
        self.catalogs.clear();
        self.unreadable.clear();
    }

    pub fn forget_folder_listings(&mut self) {
        self.iri_search.clear();
    }

    /// `closure` holds the files found so far, the root first. An error says how to mend it.
    pub(super) fn resolve(
        &mut self,
        store: &mut FileStore,
        closure: &[FileId],
        importer: FileId,
        iri: &str,
    ) -> Result<Resolved, String> {
        let catalogs = self.catalogs_for(store, [closure[0], importer]);
        let mapped = self.read_mapped(store, &catalogs, iri)?;
        if let Some(file) = mapped.or_else(|| with_iri(store, closure, iri)) {
            return Ok(Resolved::only(file));
        }
        if let Some(path) = file_iri(store, importer, iri) {
            return self.read_import(store, &path).map(Resolved::only);
        }
        if let Some(found) = self.search_folders(store, closure[0], iri) {
            return Ok(found);
        }
        let buffers = Vec::from_iter(store.buffers().iter().copied());
        with_iri(store, &buffers, iri).map(Resolved::only).ok_or_else(|| self.advice(&catalogs))
    }

    /// Fails if catalogs map `iri`, but to nothing that can be read. Another file with the same
    /// IRI is not what they ask for.
    fn read_mapped(
        &mut self,
        store: &mut FileStore,
        catalogs: &[PathBuf],
        iri: &str,
    ) -> Result<Option<FileId>, String> {
        let mut first_failure = None;
        for path in catalogs {
            for url in self.catalogs[path].resolve(iri) {
                let found = local_path(&url).ok_or_else(|| format!("{url} is not a local file"));
                match found.and_then(|target| self.read_import(store, &target)) {
                    Ok(file) => return Ok(Some(file)),
                    Err(reason) => first_failure = first_failure.or(Some(reason)),
                }
            }
        }
        let Some(reason) = first_failure else { return Ok(None) };
        Err(format!("the catalog maps it, but {reason}; mend its entry in {}", catalog::FILE_NAME))
    }

    fn search_folders(
        &mut self,
        store: &mut FileStore,
        root: FileId,
        iri: &str,
    ) -> Option<Resolved> {
        for folder in folder_of(store, root).into_iter().chain(self.folders.clone()) {
            let mut paths = self.iri_search.find(&folder, iri).into_iter();
            let found = paths.next().and_then(|path| self.read_import(store, &path).ok());
            // The file's buffer may have another IRI by now.
            let still_has_iri = |&file: &FileId| {
                !store.buffers().contains(&file) || with_iri(store, &[file], iri).is_some()
            };
            if let Some(file) = found.filter(still_has_iri) {
                // A link to the file that was taken is no other candidate.
                let taken = store.file(file).path();
                let others = paths.filter(|path| Some(&*disk::normalize(path)) != taken);
                return Some(Resolved { file, other_candidates: others.collect() });
            }
        }
        None
    }

    /// What to do about an import that was found nowhere.
    fn advice(&self, catalogs: &[PathBuf]) -> String {
        match catalogs.iter().find_map(|path| Some((path, self.catalogs[path].fault.as_ref()?))) {
            Some((path, fault)) => format!("{} is broken ({})", path.display(), excerpt(fault)),
            None => format!("download it, or map it to a local file in {}", catalog::FILE_NAME),
        }
    }

    fn read_import(&mut self, store: &mut FileStore, path: &Path) -> Result<FileId, String> {
        // Reading a pipe or a device could wait forever.
        let known = store.find(&FileSource::Path(path.to_owned()));
        let is_buffer = known.is_some_and(|file| store.buffers().contains(&file));
        let result = match !is_buffer && path.exists() && !path.is_file() {
            true => Err(format!("{} is not a regular file", path.display())),
            false => store.read(path).map_err(|error| error.0),
        };
        if result.is_err() {
            self.unreadable.insert(path.to_owned(), FileStamp::of(path));
        }
        result
    }

    /// The nearest catalog at or above each file's folder, and those that these lead on to.
    fn catalogs_for(&mut self, store: &FileStore, files: [FileId; 2]) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for file in files {
            let folder = folder_of(store, file).or_else(|| self.folders.first().cloned());
            let mut paths = folder.iter().flat_map(|folder| catalog::paths_from(folder));
            found.extend(paths.find(|path| self.catalog(path).stamp.exists()));
        }
        found.dedup();
        let mut next = 0;
        while let Some(path) = found.get(next).cloned() {
            next += 1;
            for further in self.catalog(&path).next.iter().map(|path| disk::normalize(path)) {
                if !found.contains(&further) {
                    found.push(further);
                }
            }
        }
        found
    }

    fn catalog(&mut self, path: &Path) -> &Catalog {
        self.catalogs.entry(path.to_owned()).or_insert_with(|| Catalog::read(path))
    }
}

/// The first of `files` that has `iri` as its ontology IRI or version IRI.
pub(super) fn with_iri(store: &FileStore, files: &[FileId], iri: &str) -> Option<FileId> {
    files.iter().copied().find(|&file| store.file(file).header().iris.iter().any(|own| own == iri))
}

fn folder_of(store: &FileStore, file: FileId) -> Option<PathBuf> {
    Some(store.file(file).path()?.parent()?.to_owned())
}

/// The path that a `file:` IRI or a relative one names.
fn file_iri(store: &FileStore, importer: FileId, iri: &str) -> Option<PathBuf> {
    let base = store.file(importer).path().and_then(|path| Url::from_file_path(path).ok());
    local_path(&Url::options().base_url(base.as_ref()).parse(iri).ok()?)
}
