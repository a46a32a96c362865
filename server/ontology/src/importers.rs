//! Finds the files on disk that import a given one, so that a rename does not leave them behind.

use std::path::{Path, PathBuf};

use owl_lsp_readers::Syntax;
use url::Url;

use crate::catalog::{self, Catalog, local_path};
use crate::discovery::{functional_header, ontology_files};
use crate::file::Header;
use crate::{FileId, Workspace, disk};

impl Workspace {
    /// Loads the functional-syntax files that seem to import `file`, directly or not. It looks in
    /// the workspace's folders and beside the file's catalog. Each is to be unloaded again.
    pub fn load_importers(&mut self, file: FileId) -> Vec<FileId> {
        let Some(path) = self.file(file).path().map(Path::to_owned) else { return Vec::new() };
        let beside_catalog = self.catalog_path(file).and_then(|it| Some(it.parent()?.to_owned()));
        let mut paths: Vec<PathBuf> = beside_catalog
            .iter()
            .chain(&self.folders)
            .flat_map(|folder| ontology_files(folder))
            .collect();
        paths.sort_unstable();
        paths.dedup();
        let mut others: Vec<Candidate> =
            paths.iter().filter_map(|path| Candidate::read(path)).collect();

        let (mut pending, mut loaded) =
            (vec![(path, self.file(file).header.iris.clone())], Vec::new());
        while let Some((path, iris)) = pending.pop() {
            let imports_it = |other: &mut Candidate| {
                other.targets.contains(&path)
                    || other.header.imports.iter().any(|iri| iris.contains(iri))
            };
            for importer in others.extract_if(.., imports_it).collect::<Vec<_>>() {
                loaded.extend(self.load(&importer.path).ok());
                pending.push((importer.path, importer.header.iris));
            }
        }
        loaded
    }
}

struct Candidate {
    path: PathBuf,
    header: Header,
    /// The files that its imports name, by its catalog or as file IRIs.
    targets: Vec<PathBuf>,
}

impl Candidate {
    fn read(path: &Path) -> Option<Candidate> {
        let head = disk::read_head(path).filter(|head| Syntax::of(head) == Syntax::Functional)?;
        let header = Some(functional_header(&head)).filter(|header| !header.imports.is_empty())?;
        let mut catalogs = path.ancestors().skip(1).map(|folder| folder.join(catalog::FILE_NAME));
        let catalog =
            catalogs.find(|it| it.is_file()).map(|it| Catalog::read(&it)).unwrap_or_default();
        let base = Url::from_file_path(path).ok()?;
        let urls = header
            .imports
            .iter()
            .flat_map(|iri| catalog.resolve(iri).into_iter().chain(base.join(iri)));
        let targets = urls.filter_map(|url| Some(disk::normalize(&local_path(&url)?))).collect();
        Some(Candidate { path: disk::normalize(path), header, targets })
    }
}
