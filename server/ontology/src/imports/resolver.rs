//! Finds the file that an import names: through catalogs, file IRIs and the ontology IRIs of files.

use std::path::{Path, PathBuf};

use owl_lsp_readers::reading::Header;
use rustc_hash::FxHashMap;
use url::Url;

use super::catalog::{self, Catalog};
use super::discovery::HeaderSearch;
use super::file_url::{is_on_a_host, local_path};
use crate::disk::{self, Disk, FileStamp, LoadError};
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
    iri_search: HeaderSearch,
    disk: Disk,
}

pub(super) struct Resolved {
    pub file: FileId,
    pub ambiguity: Option<Ambiguity>,
}

impl Resolved {
    fn only(file: FileId) -> Resolved {
        Resolved { file, ambiguity: None }
    }
}

/// The other files that an import might have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// They have the same ontology IRI.
    SameIri(Vec<PathBuf>),
    /// Other catalog entries name them.
    CatalogEntries(Vec<PathBuf>),
    /// An entry that could not be read may name one. This says what is broken.
    BrokenCatalog(String),
}

/// How a file comes to have an IRI.
#[derive(Clone, Copy)]
pub(super) enum IriClaim {
    /// As its ontology IRI or version IRI.
    Stated,
    /// In a further header. That may be a mere stub, as OWL 1 demands for each import.
    Further,
    /// By the id in its OBO header.
    Derived,
}

impl IriClaim {
    fn holds(self, header: &Header, iri: &str) -> bool {
        let iris = match self {
            IriClaim::Stated => &header.iris,
            IriClaim::Further => &header.further_iris,
            IriClaim::Derived => &header.derived_iris,
        };
        iris.iter().any(|own| own == iri)
    }
}

impl ImportResolver {
    pub fn on(disk: Disk) -> ImportResolver {
        ImportResolver { iri_search: HeaderSearch::on(disk.clone()), disk, ..Default::default() }
    }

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
        let catalogs = self.catalogs_for(store, [closure[0], importer], iri);
        if let Some(mapped) = self.read_mapped(store, &catalogs, iri)? {
            return Ok(mapped);
        }
        let mut found = self.find_without_catalog(store, closure, importer, iri)?;
        let fault = self.first_fault(&catalogs);
        if let (Some(found), Some(fault)) = (&mut found, &fault) {
            found.ambiguity.get_or_insert(Ambiguity::BrokenCatalog(fault.clone()));
        }
        found.ok_or_else(|| fault.unwrap_or_else(|| advice(iri)))
    }

    fn folders_for(&self, store: &FileStore, root: FileId) -> Vec<PathBuf> {
        folder_of(store, root).into_iter().chain(self.folders.clone()).collect()
    }

    fn find_without_catalog(
        &mut self,
        store: &mut FileStore,
        closure: &[FileId],
        importer: FileId,
        iri: &str,
    ) -> Result<Option<Resolved>, String> {
        let stated = IriClaim::Stated;
        if let Some(file) = with_iri(store, closure.iter().copied(), iri, stated) {
            return Ok(Some(Resolved::only(file)));
        }
        let candidates = std::iter::once(importer).chain(closure.iter().copied());
        let in_further_header = with_iri(store, candidates, iri, IriClaim::Further);
        if let Some(path) = file_iri(store, importer, iri)
            && (in_further_header.is_none() || self.disk.exists(&path))
        {
            return self.read_import(store, &path).map(|file| Some(Resolved::only(file)));
        }
        let folders = self.folders_for(store, closure[0]);
        let buffers = store.buffers().clone();
        Ok(self
            .search_folders(store, &folders, |_, header| stated.holds(header, iri))
            .or_else(|| with_iri(store, buffers.iter().copied(), iri, stated).map(Resolved::only))
            .or(in_further_header.map(Resolved::only))
            .or_else(|| self.find_by_obo_id(store, closure, &folders, importer, iri)))
    }

    /// The id `x` stands for both `…/x.owl` and `…/x.obo`. Where a file has the very name that the
    /// import ends in, that one is meant.
    fn find_by_obo_id(
        &mut self,
        store: &mut FileStore,
        closure: &[FileId],
        folders: &[PathBuf],
        importer: FileId,
        iri: &str,
    ) -> Option<Resolved> {
        let derived = IriClaim::Derived;
        let own_path = store.file(importer).path().map(Path::to_owned);
        let has_id = |path: &Path, header: &Header| {
            derived.holds(header, iri) && Some(path) != own_path.as_deref()
        };
        let open = closure.iter().chain(store.buffers()).copied().filter(|&file| file != importer);
        let open = with_iri(store, open, iri, derived);
        let mut claimants: Vec<PathBuf> =
            open.and_then(|file| store.file(file).path()).map(Path::to_owned).into_iter().collect();
        claimants.extend(folders.iter().flat_map(|folder| self.iri_search.find(folder, has_id)));
        let name = iri.rsplit('/').next()?;
        let is_namesake = |path: &Path, _: &Header| {
            path.ends_with(name)
                && Some(path) != own_path.as_deref()
                && claimants.iter().any(|claimant| claimant.parent() == path.parent())
        };
        self.search_folders(store, folders, is_namesake)
            .or(open.map(Resolved::only))
            .or_else(|| self.search_folders(store, folders, has_id))
    }

    /// Fails if catalogs map `iri`, but to nothing that can be read. Another file with the same
    /// IRI is not what they ask for.
    fn read_mapped(
        &mut self,
        store: &mut FileStore,
        catalogs: &[PathBuf],
        iri: &str,
    ) -> Result<Option<Resolved>, String> {
        let mut first_failure = None;
        for path in catalogs {
            for url in self.catalogs[path].resolve(iri) {
                let found = local_path(&url, Some(path))
                    .ok_or_else(|| format!("{url} is not a local file"));
                match found.and_then(|target| self.read_import(store, &target)) {
                    Ok(file) => {
                        let ambiguity = self.other_entries(catalogs, iri, store.file(file).path());
                        return Ok(Some(Resolved { file, ambiguity }));
                    }
                    Err(reason) => first_failure = first_failure.or(Some(reason)),
                }
            }
        }
        let Some(reason) = first_failure else { return Ok(None) };
        let name = catalog::FILE_NAME;
        Err(match self.mirror_in(catalogs, iri) {
            Some(mirror) => format!("{name} maps it to <{mirror}>; download it from there"),
            None => format!("the catalog maps it, but {reason}; mend its entry in {name}"),
        })
    }

    /// `files` are the root and the importer.
    pub(super) fn mirror(
        &mut self,
        store: &FileStore,
        files: [FileId; 2],
        iri: &str,
    ) -> Option<String> {
        let catalogs = self.catalogs_for(store, files, iri);
        self.mirror_in(&catalogs, iri)
    }

    fn mirror_in(&self, catalogs: &[PathBuf], iri: &str) -> Option<String> {
        let mut places = catalogs.iter().flat_map(|path| self.catalogs[path].resolve(iri));
        places.find(catalog::is_on_the_web).map(String::from)
    }

    fn other_entries(
        &self,
        catalogs: &[PathBuf],
        iri: &str,
        taken: Option<&Path>,
    ) -> Option<Ambiguity> {
        let entries = catalogs.iter().flat_map(|path| {
            self.catalogs[path].exact_entries(iri).filter_map(|url| local_path(url, Some(path)))
        });
        let mut others: Vec<PathBuf> = entries.collect();
        if others.len() < 2 {
            return None;
        }
        others.iter_mut().for_each(|path| *path = self.disk.normalize(path));
        others.retain(|path| Some(&**path) != taken && self.disk.exists(path));
        others.sort_unstable();
        others.dedup();
        (!others.is_empty()).then_some(Ambiguity::CatalogEntries(others))
    }

    fn search_folders(
        &mut self,
        store: &mut FileStore,
        folders: &[PathBuf],
        fit: impl Fn(&Path, &Header) -> bool,
    ) -> Option<Resolved> {
        for folder in folders {
            let mut paths = self.iri_search.find(folder, &fit).into_iter();
            let Some(path) = paths.next() else { continue };
            let Ok(file) = self.read_import(store, &path) else { continue };
            // The file's buffer may have another IRI by now.
            if !store.buffers().contains(&file) || fit(&path, store.file(file).header()) {
                // A link to the file that was taken is no other candidate.
                let taken = store.file(file).path();
                let others: Vec<PathBuf> =
                    paths.filter(|path| Some(&*self.disk.normalize(path)) != taken).collect();
                let ambiguity = (!others.is_empty()).then_some(Ambiguity::SameIri(others));
                return Some(Resolved { file, ambiguity });
            }
        }
        None
    }

    fn first_fault(&self, catalogs: &[PathBuf]) -> Option<String> {
        catalogs.iter().find_map(|path| {
            let fault = self.catalogs[path].fault.as_ref()?;
            Some(format!("{} is broken ({fault})", path.display()))
        })
    }

    /// As an import is read, so that `poll` notices when a missing one appears.
    pub fn read_root(&mut self, store: &mut FileStore, path: &Path) -> Result<FileId, LoadError> {
        self.read_import(store, path).map_err(LoadError)
    }

    fn read_import(&mut self, store: &mut FileStore, path: &Path) -> Result<FileId, String> {
        // Reading a pipe or a device could wait forever.
        let known = store.find(&FileSource::Path(path.to_owned()));
        let is_buffer = known.is_some_and(|file| store.buffers().contains(&file));
        let result = match !is_buffer && self.disk.exists(path) && !self.disk.is_file(path) {
            true => Err(format!("{} is not a regular file", path.display())),
            false => store.read(path).map_err(|error| error.0),
        };
        if result.is_err() {
            self.unreadable.insert(path.to_owned(), FileStamp::of(path));
        }
        result
    }

    /// The nearest catalog at or above each file's folder, and those that these lead on to.
    fn catalogs_for(&mut self, store: &FileStore, files: [FileId; 2], iri: &str) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for file in files {
            let folder = folder_of(store, file).or_else(|| self.folders.first().cloned());
            let mut paths = folder.iter().flat_map(|folder| catalog::paths_from(folder));
            found.extend(paths.find(|path| self.catalog(path).exists));
        }
        // Depth first, as the OASIS standard has it.
        let (mut pending, mut ordered) = (found, Vec::new());
        pending.reverse();
        while let Some(path) = pending.pop() {
            if !ordered.contains(&path) {
                let next = self.catalog(&path).next_catalogs(&path, iri);
                pending.extend(next.iter().rev().map(|it| self.disk.normalize(it)));
                ordered.push(path);
            }
        }
        ordered
    }

    fn catalog(&mut self, path: &Path) -> &Catalog {
        self.catalogs.entry(path.to_owned()).or_insert_with(|| Catalog::read(&self.disk, path))
    }
}

/// What to do about an import that was found nowhere.
fn advice(iri: &str) -> String {
    match Url::parse(iri).is_ok_and(|url| is_on_a_host(&url)) {
        true => format!("it is on another computer; map it to a copy in {}", catalog::FILE_NAME),
        false => format!("download it, or map it to a local file in {}", catalog::FILE_NAME),
    }
}

/// The first of `files` that has this claim to `iri`.
pub(super) fn with_iri(
    store: &FileStore,
    mut files: impl Iterator<Item = FileId>,
    iri: &str,
    claim: IriClaim,
) -> Option<FileId> {
    files.find(|&file| claim.holds(store.file(file).header(), iri))
}

fn folder_of(store: &FileStore, file: FileId) -> Option<PathBuf> {
    Some(store.file(file).path()?.parent()?.to_owned())
}

/// The path that a `file:` IRI or a relative one names.
fn file_iri(store: &FileStore, importer: FileId, iri: &str) -> Option<PathBuf> {
    let referrer = store.file(importer).path();
    let base = referrer.and_then(|path| Url::from_file_path(path).ok());
    local_path(&Url::options().base_url(base.as_ref()).parse(iri).ok()?, referrer)
}
