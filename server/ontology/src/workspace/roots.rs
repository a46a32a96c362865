//! Finds the root of the project that a file belongs to.

use std::path::{Path, PathBuf};

use super::Workspace;
use crate::disk::{self, LoadError};
use crate::file::FileId;
use crate::imports::{edit_files_for, is_edit_file};

/// Each is read with all its imports.
const MOST_EDIT_FILES: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum ProjectRoot {
    /// This file imports it, directly or not.
    Found(FileId),
    #[default]
    Itself,
    /// These files import it, and nothing tells which is meant.
    Ambiguous(Vec<PathBuf>),
    /// A file that may be its root is still being read.
    Pending,
}

impl ProjectRoot {
    /// The root of `file`, for which this was found.
    pub fn or(&self, file: FileId) -> FileId {
        if let ProjectRoot::Found(root) = *self { root } else { file }
    }
}

impl Workspace {
    /// The files that could be the root stay loaded until `file` is closed. The answer holds until
    /// [`Workspace::import_changes`] grows. It fails only if `configured` cannot be read.
    pub fn find_root(
        &mut self,
        file: FileId,
        configured: Option<&Path>,
    ) -> Result<ProjectRoot, LoadError> {
        let Some(path) = self.file(file).path().map(Path::to_owned) else {
            return Ok(ProjectRoot::Itself);
        };
        let mut candidates = Vec::new();
        let root = match configured {
            Some(root) => self.try_root(file, root, &mut candidates),
            None => Ok(self.discover_root(file, &path, &mut candidates)),
        };
        self.set_candidates(file, candidates);
        root
    }

    fn discover_root(&mut self, file: FileId, path: &Path, tried: &mut Vec<FileId>) -> ProjectRoot {
        let edit_files = edit_files_for(path);
        let is_one_of_them = edit_files.iter().any(|it| disk::normalize(it) == path);
        for edit_file in edit_files.iter().take(MOST_EDIT_FILES) {
            match self.try_root(file, edit_file, tried) {
                Ok(ProjectRoot::Itself) | Err(_) => {}
                Ok(root) => return root,
            }
        }
        if is_one_of_them {
            return ProjectRoot::Itself;
        }
        let importers = self.importers.find(self.store.file(file), self.resolver.folders());
        let mut tops: Vec<PathBuf> =
            importers.into_iter().filter(|it| !it.is_imported).map(|it| it.path).collect();
        if tops.iter().any(|top| is_edit_file(top)) {
            tops.retain(|top| is_edit_file(top));
        }
        match &tops[..] {
            [] => ProjectRoot::Itself,
            [top] => self.try_root(file, top, tried).unwrap_or_default(),
            _ => ProjectRoot::Ambiguous(tops),
        }
    }

    fn try_root(
        &mut self,
        file: FileId,
        path: &Path,
        tried: &mut Vec<FileId>,
    ) -> Result<ProjectRoot, LoadError> {
        if Some(&*disk::normalize(path)) == self.file(file).path() {
            return Ok(ProjectRoot::Itself);
        }
        let root = self.resolver.read_root(&mut self.store, path)?;
        tried.push(root);
        let mut candidates = self.candidate_roots.get(&file).cloned().unwrap_or_default();
        if !candidates.contains(&root) {
            candidates.push(root);
            self.set_candidates(file, candidates);
        }
        let project = self.project(root);
        Ok(if project.files().contains(&file) {
            ProjectRoot::Found(root)
        } else if project.each_file().all(|it| it.is_parsed()) {
            ProjectRoot::Itself
        } else {
            ProjectRoot::Pending
        })
    }

    fn set_candidates(&mut self, file: FileId, candidates: Vec<FileId>) {
        if self.candidate_roots.insert(file, candidates.clone()).unwrap_or_default() != candidates {
            self.follow_imports();
        }
    }
}
