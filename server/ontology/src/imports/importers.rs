//! Finds the files that import a given one, on the disk and in the editor.

use std::path::{Path, PathBuf};

use owl_lsp_readers::reading::Header;
use rustc_hash::FxHashMap;
use url::Url;

use super::catalog::{self, Catalog};
use super::discovery::HeaderSearch;
use super::file_url::local_path;
use super::whole_files::ImportScanner;
use crate::disk::{self, Disk};
use crate::file::{File, FileId};
use crate::runner::Notify;
use crate::store::FileStore;

pub(crate) struct ImporterSearch {
    heads: HeaderSearch,
    scanner: ImportScanner,
}

/// A file that imports the given one, directly or not.
pub(crate) struct Importer {
    pub path: PathBuf,
    /// The positions of the other importers that it imports directly.
    pub imports: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct FoundImporters {
    pub importers: Vec<Importer>,
    /// Their text seems to import the file or one of those, but no such import could be read.
    pub apparent: Vec<PathBuf>,
}

struct ImportingFile {
    path: PathBuf,
    header: Header,
    imports: ImportTargets,
    unread_imports: ImportTargets,
}

#[derive(Default)]
struct ImportTargets {
    /// The files that the imports name, by a catalog or as file IRIs.
    files: Vec<PathBuf>,
    /// The imports that name no file in either way.
    unmapped: Vec<String>,
}

impl Default for ImporterSearch {
    fn default() -> ImporterSearch {
        ImporterSearch { heads: HeaderSearch::for_importers(), scanner: ImportScanner::default() }
    }
}

impl ImporterSearch {
    /// From now on large files are searched on another thread, which calls `notify`.
    pub fn use_background_thread(&mut self, notify: Notify) {
        self.scanner.use_background_thread(notify);
    }

    /// The files that seem to import `file`, directly or not. It looks at the open files, in
    /// `folders` and below the file's catalog.
    pub fn find(&mut self, store: &FileStore, file: FileId, folders: &[PathBuf]) -> FoundImporters {
        let file = store.file(file);
        let Some(path) = file.path() else { return FoundImporters::default() };
        let mut others = self.importing_files(store, path, folders);
        let mut found: Vec<ImportingFile> = Vec::new();
        found.extend(others.extract_if(.., |other| other.imports.include(path, file.header())));
        let mut next = 0;
        while let Some(one) = found.get(next) {
            let further: Vec<_> = others.extract_if(.., |it| it.imports.name(one)).collect();
            found.extend(further);
            next += 1;
        }
        others.retain(|ImportingFile { unread_imports: unread, .. }| {
            unread.include(path, file.header()) || found.iter().any(|it| unread.name(it))
        });
        let importer = |one: &ImportingFile| Importer {
            path: one.path.clone(),
            imports: (0..found.len()).filter(|&at| one.imports.name(&found[at])).collect(),
        };
        FoundImporters {
            importers: found.iter().map(importer).collect(),
            apparent: others.into_iter().map(|it| it.path).collect(),
        }
    }

    /// Whether large files are still being searched, so that there may be more importers.
    pub fn is_running(&self) -> bool {
        self.scanner.is_running()
    }

    /// Takes in what the thread found, and says whether an answer may have changed.
    pub fn receive(&mut self) -> bool {
        self.scanner.receive()
    }

    /// Looks at the disk again, and says whether an answer may have changed.
    pub fn poll(&mut self) -> bool {
        self.heads.refresh()
    }

    /// Until the next search, `poll` has nothing to look at.
    pub fn forget_folders(&mut self) {
        self.heads.clear();
    }

    fn listed_files(&mut self, imported: &Path, folders: &[PathBuf]) -> Vec<PathBuf> {
        let catalog = nearest_catalog(imported);
        // In a vast workspace the search may end before it gets this deep.
        let is_in_workspace = |near: &&Path| folders.iter().any(|it| near.starts_with(it));
        let nearby = imported.ancestors().skip(1).take(2).filter(is_in_workspace);
        let mut searched: Vec<&Path> = folders.iter().map(PathBuf::as_path).chain(nearby).collect();
        searched.extend(catalog.as_deref().and_then(Path::parent));
        let mut paths: Vec<PathBuf> =
            searched.into_iter().flat_map(|folder| self.heads.find(folder, |_, _| true)).collect();
        paths.sort_unstable();
        paths.dedup();
        paths
    }

    /// All but `imported` itself. Of an open file, the editor's text counts.
    fn importing_files(
        &mut self,
        store: &FileStore,
        imported: &Path,
        folders: &[PathBuf],
    ) -> Vec<ImportingFile> {
        let buffers = store.buffers().iter().map(|&id| store.file(id)).filter(|it| it.is_parsed());
        let mut open: FxHashMap<&Path, &File> =
            buffers.filter_map(|file| Some((file.path()?, file))).collect();
        let (mut files, mut catalogs) = (Vec::new(), FxHashMap::default());
        let mut add = |path: &Path, header: &Header, apparent: &[String]| {
            if header.imports.is_empty() && apparent.is_empty() {
                return;
            }
            let catalog = catalogs.entry(nearest_catalog(path)).or_insert_with_key(|path| {
                path.as_ref().map(|it| Catalog::read(&Disk::default(), it)).unwrap_or_default()
            });
            let unread = apparent.iter().filter(|iri| !header.imports.contains(iri));
            files.push(ImportingFile {
                path: disk::normalize(path),
                header: header.clone(),
                imports: ImportTargets::of(header.imports.iter(), path, catalog),
                unread_imports: ImportTargets::of(unread, path, catalog),
            });
        };
        self.scanner.renew_allowance();
        for path in self.listed_files(imported, folders).iter().filter(|&it| it != imported) {
            let head = self.heads.header(path);
            if let Some(buffer) = open.remove(&**path) {
                // A saved import that the editor's text lacks may be one that is being retyped.
                add(path, buffer.header(), &head.imports);
            } else {
                let scan = self.scanner.scan_of(path, self.heads.stamp(path));
                add(path, scan.header.as_ref().unwrap_or(head), &scan.apparent_imports);
            }
        }
        open.into_iter().for_each(|(path, buffer)| add(path, buffer.header(), &[]));
        // A link and its file are one.
        files.retain(|it| it.path != imported);
        files.sort_by(|one, other| one.path.cmp(&other.path));
        files.dedup_by(|one, other| one.path == other.path);
        files
    }
}

pub(super) fn nearest_catalog(file: &Path) -> Option<PathBuf> {
    catalog::paths_from(file.parent()?).find(|path| path.is_file())
}

impl ImportTargets {
    fn of<'a>(iris: impl Iterator<Item = &'a String>, path: &Path, catalog: &Catalog) -> Self {
        let mut targets = ImportTargets::default();
        for iri in iris {
            let relative = Url::from_file_path(path).ok().and_then(|base| base.join(iri).ok());
            let urls = catalog.resolve(iri).into_iter().chain(relative);
            match urls.filter_map(|url| local_path(&url, Some(path))).find(|it| it.is_file()) {
                Some(target) => targets.files.push(disk::normalize(&target)),
                None => targets.unmapped.push(iri.clone()),
            }
        }
        targets
    }

    fn include(&self, path: &Path, header: &Header) -> bool {
        let mut iris = header.iris.iter().chain(&header.further_iris).chain(&header.derived_iris);
        self.files.iter().any(|target| target == path)
            || iris.any(|iri| self.unmapped.contains(iri))
    }

    fn name(&self, file: &ImportingFile) -> bool {
        self.include(&file.path, &file.header)
    }
}
