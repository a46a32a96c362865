//! Finds the files on disk that import a given one, from the starts of their texts.

use std::path::{Path, PathBuf};

use owl_lsp_readers::reading::Header;
use rustc_hash::FxHashMap;
use url::Url;

use super::catalog::{self, Catalog};
use super::discovery::HeaderSearch;
use super::file_url::local_path;
use crate::disk::{self, Disk};
use crate::file::File;

pub(crate) struct ImporterSearch(HeaderSearch);

pub(crate) struct Importer {
    pub path: PathBuf,
    /// Another file imports it in turn.
    pub is_imported: bool,
}

struct ImportingFile {
    path: PathBuf,
    header: Header,
    /// The files that its imports name, by its catalog or as file IRIs.
    targets: Vec<PathBuf>,
    /// Its imports that name no file in either way.
    unmapped: Vec<String>,
}

impl Default for ImporterSearch {
    fn default() -> ImporterSearch {
        ImporterSearch(HeaderSearch::for_importers())
    }
}

impl ImporterSearch {
    /// The files that seem to import `file`, directly or not. It looks in `folders` and below the
    /// file's catalog.
    pub fn find(&mut self, file: &File, folders: &[PathBuf]) -> Vec<Importer> {
        let Some(path) = file.path() else { return Vec::new() };
        let mut others = self.importing_files(path, folders);
        others.retain(|other| other.path != path);
        let mut found: Vec<ImportingFile> = Vec::new();
        found.extend(others.extract_if(.., |other| other.imports(path, file.header())));
        let mut next = 0;
        while let Some(ImportingFile { path, header, .. }) = found.get(next) {
            let further: Vec<_> = others.extract_if(.., |it| it.imports(path, header)).collect();
            found.extend(further);
            next += 1;
        }
        let importer = |one: &ImportingFile| Importer {
            path: one.path.clone(),
            is_imported: (found.iter())
                .any(|other| other.path != one.path && other.imports(&one.path, &one.header)),
        };
        found.iter().map(importer).collect()
    }

    /// Looks at the disk again, and says whether an answer may have changed.
    pub fn poll(&mut self) -> bool {
        self.0.refresh()
    }

    /// Until the next search, `poll` has nothing to look at.
    pub fn forget_folders(&mut self) {
        self.0.clear();
    }

    fn importing_files(&mut self, imported: &Path, folders: &[PathBuf]) -> Vec<ImportingFile> {
        let catalog = nearest_catalog(imported);
        // In a vast workspace the search may end before it gets this deep.
        let is_in_workspace = |near: &&Path| folders.iter().any(|it| near.starts_with(it));
        let nearby = imported.ancestors().skip(1).take(2).filter(is_in_workspace);
        let mut searched: Vec<&Path> = folders.iter().map(PathBuf::as_path).chain(nearby).collect();
        searched.extend(catalog.as_deref().and_then(Path::parent));
        let has_imports = |_: &Path, header: &Header| !header.imports.is_empty();
        let mut paths: Vec<PathBuf> =
            searched.into_iter().flat_map(|folder| self.0.find(folder, has_imports)).collect();
        paths.sort_unstable();
        paths.dedup();
        let mut catalogs = FxHashMap::default();
        let mut files: Vec<ImportingFile> = (paths.iter())
            .map(|path| {
                let catalog = catalogs.entry(nearest_catalog(path)).or_insert_with_key(|path| {
                    path.as_ref().map(|it| Catalog::read(&Disk::default(), it)).unwrap_or_default()
                });
                ImportingFile::new(path, self.0.header(path).clone(), catalog)
            })
            .collect();
        // A link and its file are one.
        files.sort_by(|one, other| one.path.cmp(&other.path));
        files.dedup_by(|one, other| one.path == other.path);
        files
    }
}

pub(super) fn nearest_catalog(file: &Path) -> Option<PathBuf> {
    catalog::paths_from(file.parent()?).find(|path| path.is_file())
}

impl ImportingFile {
    fn new(path: &Path, header: Header, catalog: &Catalog) -> ImportingFile {
        let (mut targets, mut unmapped) = (Vec::new(), Vec::new());
        for iri in &header.imports {
            let relative = Url::from_file_path(path).ok().and_then(|base| base.join(iri).ok());
            let urls = catalog.resolve(iri).into_iter().chain(relative);
            match urls.filter_map(|url| local_path(&url, Some(path))).find(|it| it.is_file()) {
                Some(target) => targets.push(disk::normalize(&target)),
                None => unmapped.push(iri.clone()),
            }
        }
        ImportingFile { path: disk::normalize(path), header, targets, unmapped }
    }

    fn imports(&self, path: &Path, header: &Header) -> bool {
        let mut iris = header.iris.iter().chain(&header.further_iris).chain(&header.derived_iris);
        self.targets.iter().any(|target| target == path)
            || iris.any(|iri| self.unmapped.contains(iri))
    }
}
