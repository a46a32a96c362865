//! Follows imports from a root file: through catalogs, file IRIs and the ontology IRIs of files.

use std::path::{Path, PathBuf};

use owl_lsp_syntax::excerpt;
use url::Url;

use crate::catalog::{self, Catalog, local_path};
use crate::disk::Stamp;
use crate::{FileId, FileSource, Workspace};

/// The most files that one file may bring in, directly or not.
pub const MAX_IMPORTS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    /// The file that holds the `Import`.
    pub file: FileId,
    pub iri: String,
    /// The imported file, or why there is none and how to mend that.
    pub target: Result<FileId, String>,
    /// Other files that the search by IRI found, and that might have been meant.
    pub other_candidates: Vec<PathBuf>,
}

#[derive(Default)]
pub(crate) struct Closure {
    /// Each file once, the root first, then breadth first.
    pub files: Vec<FileId>,
    pub imports: Vec<Import>,
    pub is_past_limit: bool,
}

impl Workspace {
    pub(crate) fn closure_of(&mut self, root: FileId) -> Closure {
        let mut closure = Closure { files: vec![root], ..Closure::default() };
        let mut next = 0;
        while let Some(&file) = closure.files.get(next) {
            next += 1;
            for iri in self.file(file).header.imports.clone() {
                let mut other_candidates = Vec::new();
                let target = self.resolve(&closure.files, file, &iri, &mut other_candidates);
                if let Some(&new) =
                    target.as_ref().ok().filter(|found| !closure.files.contains(found))
                {
                    closure.files.push(new);
                }
                closure.imports.push(Import { file, iri, target, other_candidates });
                if closure.files.len() > MAX_IMPORTS + 1 {
                    closure.is_past_limit = true;
                    return closure;
                }
            }
        }
        // An import may name an ontology that only a later file turned out to be.
        for import in closure.imports.iter_mut().filter(|import| import.target.is_err()) {
            if let Some(found) =
                self.with_iri(&closure.files, &import.iri).filter(|&found| found != import.file)
            {
                import.target = Ok(found);
            }
        }
        closure
    }

    fn with_iri(&self, files: &[FileId], iri: &str) -> Option<FileId> {
        files.iter().copied().find(|&id| self.file(id).header.iris.iter().any(|own| own == iri))
    }

    fn folder_of(&self, file: FileId) -> Option<PathBuf> {
        Some(self.file(file).path()?.parent()?.to_owned())
    }

    fn resolve(
        &mut self,
        closure: &[FileId],
        importer: FileId,
        iri: &str,
        other_candidates: &mut Vec<PathBuf>,
    ) -> Result<FileId, String> {
        let catalogs = self.catalogs_for([closure[0], importer]);
        let mut failure = None;
        for path in &catalogs {
            for url in self.catalogs[path].resolve(iri) {
                let found = local_path(&url).ok_or_else(|| format!("{url} is not a local file"));
                match found.and_then(|target| self.read_import(&target)) {
                    Ok(id) => return Ok(id),
                    Err(reason) => {
                        failure = failure.or(Some(format!("the catalog maps it, but {reason}")))
                    }
                }
            }
        }
        // Another file with the same IRI is not what the catalog asks for.
        if let Some(failure) = failure {
            return Err(format!("{failure}; mend its entry in {}", catalog::FILE_NAME));
        }
        if let Some(id) = self.with_iri(closure, iri) {
            return Ok(id);
        }
        if let Some(path) = self.file_iri(importer, iri) {
            return self.read_import(&path);
        }
        let buffers: Vec<FileId> = self.open_files().collect();
        let folders: Vec<PathBuf> =
            self.folder_of(closure[0]).into_iter().chain(self.folders.clone()).collect();
        for folder in folders {
            let mut paths = self.discovery.find(&folder, iri).into_iter();
            let found = paths.next().and_then(|path| self.read_import(&path).ok());
            // The file's buffer may have another IRI by now.
            if let Some(id) =
                found.filter(|&id| !buffers.contains(&id) || self.with_iri(&[id], iri).is_some())
            {
                // A link to the file that was taken is no rival.
                let taken = self.file(id).path();
                other_candidates
                    .extend(paths.filter(|path| Some(&*crate::disk::normalize(path)) != taken));
                return Ok(id);
            }
        }
        self.with_iri(&buffers, iri).ok_or_else(|| {
            match catalogs.iter().find_map(|path| Some((path, self.catalogs[path].fault.as_ref()?)))
            {
                Some((path, fault)) => format!("{} is broken ({})", path.display(), excerpt(fault)),
                None => format!("download it, or map it to a local file in {}", catalog::FILE_NAME),
            }
        })
    }

    /// The path that a `file:` IRI or a relative one names.
    fn file_iri(&self, importer: FileId, iri: &str) -> Option<PathBuf> {
        let base = self.file(importer).path().and_then(|path| Url::from_file_path(path).ok());
        local_path(&Url::options().base_url(base.as_ref()).parse(iri).ok()?)
    }

    fn read_import(&mut self, path: &Path) -> Result<FileId, String> {
        // Reading a pipe or a device could wait forever.
        let is_buffer = self
            .find(&FileSource::Path(path.to_owned()))
            .is_some_and(|id| self.buffers.contains(&id));
        let result = match !is_buffer && path.exists() && !path.is_file() {
            true => Err(format!("{} is not a regular file", path.display())),
            false => self.read(path).map_err(|error| error.0),
        };
        if result.is_err() {
            self.unreadable.insert(path.to_owned(), Stamp::of(path));
        }
        result
    }

    /// The nearest catalog at or above each file's folder, and those that these lead on to.
    fn catalogs_for(&mut self, files: [FileId; 2]) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for file in files {
            let folder = self.folder_of(file).or_else(|| self.folders.first().cloned());
            let mut paths = folder
                .iter()
                .flat_map(|folder| folder.ancestors())
                .map(|folder| folder.join(catalog::FILE_NAME));
            found.extend(paths.find(|path| self.catalog(path).stamp.exists()));
        }
        found.dedup();
        let mut next = 0;
        while let Some(path) = found.get(next).cloned() {
            next += 1;
            for further in self.catalog(&path).next.iter().map(|path| crate::disk::normalize(path))
            {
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

    /// The catalog that serves `root`, or else where to create one.
    pub fn catalog_path(&self, root: FileId) -> Option<PathBuf> {
        let folder = self.folder_of(root)?;
        let mut paths = folder.ancestors().map(|folder| folder.join(catalog::FILE_NAME));
        Some(paths.find(|path| path.is_file()).unwrap_or_else(|| folder.join(catalog::FILE_NAME)))
    }
}
