//! Finds the files on disk that import a given one, so that a rename does not leave them behind.

use std::path::{Path, PathBuf};

use owl_lsp_readers::reading::Header;
use owl_lsp_readers::{Syntax, leading_header};
use url::Url;

use super::catalog::{self, Catalog};
use super::discovery::ontology_files;
use super::file_url::local_path;
use crate::disk;
use crate::file::File;

/// The functional-syntax files that seem to import `file`, directly or not. It looks in `folders`
/// and beside the file's catalog.
pub(crate) fn find_importers(file: &File, folders: &[PathBuf]) -> Vec<PathBuf> {
    let Some(path) = file.path() else { return Vec::new() };
    let beside_catalog = catalog::path_for(path).and_then(|it| Some(it.parent()?.to_owned()));
    let folders = beside_catalog.iter().chain(folders);
    let mut paths: Vec<PathBuf> = folders.flat_map(|folder| ontology_files(folder)).collect();
    paths.sort_unstable();
    paths.dedup();
    let mut others: Vec<ImportingFile> =
        paths.iter().filter_map(|path| ImportingFile::read(path)).collect();

    let header = file.header();
    let iris = [&header.iris[..], &header.further_iris, &header.derived_iris].concat();
    let mut pending = vec![(path.to_owned(), iris)];
    let mut importers = Vec::new();
    while let Some((path, iris)) = pending.pop() {
        let imports_it = |other: &mut ImportingFile| {
            other.targets.contains(&path)
                || other.header.imports.iter().any(|iri| iris.contains(iri))
        };
        for importer in others.extract_if(.., imports_it) {
            importers.push(importer.path.clone());
            pending.push((importer.path, importer.header.iris));
        }
    }
    importers
}

struct ImportingFile {
    path: PathBuf,
    header: Header,
    /// The files that its imports name, by its catalog or as file IRIs.
    targets: Vec<PathBuf>,
}

impl ImportingFile {
    fn read(path: &Path) -> Option<ImportingFile> {
        let head = disk::read_head(path).filter(|head| Syntax::of(head) == Syntax::Functional)?;
        let header = Some(leading_header(&head, &disk::base_iri(Some(path))))
            .filter(|header| !header.imports.is_empty())?;
        let mut catalogs = path.parent().into_iter().flat_map(catalog::paths_from);
        let catalog =
            catalogs.find(|it| it.is_file()).map(|it| Catalog::read(&it)).unwrap_or_default();
        let base = Url::from_file_path(path).ok()?;
        let urls = header
            .imports
            .iter()
            .flat_map(|iri| catalog.resolve(iri).into_iter().chain(base.join(iri)));
        let targets =
            urls.filter_map(|url| Some(disk::normalize(&local_path(&url, Some(path))?))).collect();
        Some(ImportingFile { path: disk::normalize(path), header, targets })
    }
}
