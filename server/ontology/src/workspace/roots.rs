//! Finds the root of the project that a file belongs to.

use std::path::{Path, PathBuf};

use super::Workspace;
use crate::disk::{self, LoadError};
use crate::file::FileId;
use crate::imports::{
    edit_files_for, is_edit_file, is_in_trial_folder, superproject_of, tops, workspace_folder_for,
};

/// Each is read with all its imports.
const MOST_CANDIDATES: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum ProjectRoot {
    /// This file imports it, directly or not.
    Found(FileId),
    #[default]
    Itself,
    /// It is its own root, though it may be part of a project.
    Alone(WhyAlone),
    /// A file that may be its root is still being read.
    Pending,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WhyAlone {
    /// These files import it, and nothing tells which is meant.
    SeveralImporters(Vec<PathBuf>),
    /// This file imports it from a subfolder, as one that only builds on it would.
    ImporterBelow(PathBuf),
    /// The configured root does not import it.
    OutsideRoot(PathBuf),
    /// This file seems to import it, but the import leads to another file or to none.
    ImportLeadsElsewhere(PathBuf),
    /// This file may import it, and cannot be read in full.
    Unreadable(PathBuf),
    /// Large files are still being searched for imports.
    Searching,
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
            Some(root) if disk::normalize(root) == path => Ok(ProjectRoot::Itself),
            Some(root) => self.require_root(file, root, WhyAlone::OutsideRoot, &mut candidates),
            None => Ok(self.discover_root(file, &path, &mut candidates)),
        };
        self.set_candidates(file, candidates);
        root
    }

    fn discover_root(&mut self, file: FileId, path: &Path, tried: &mut Vec<FileId>) -> ProjectRoot {
        let edit_files = edit_files_for(path);
        if edit_files.len() <= MOST_CANDIDATES {
            let root = self.root_among(file, &edit_files, tried);
            if root != ProjectRoot::Itself
                || edit_files.iter().any(|it| disk::normalize(it) == path)
            {
                return root;
            }
        }
        let found = self.importers.find(&self.store, file, &self.folders_to_search(path));
        let mut tops = tops(path, &found.importers);
        if tops.iter().any(|top| is_edit_file(top)) {
            tops.retain(|top| is_edit_file(top));
        }
        if let [top] = &tops[..] {
            let root = self.require_root(file, top, WhyAlone::ImportLeadsElsewhere, tried);
            return root.unwrap_or_else(|_| ProjectRoot::Alone(WhyAlone::Unreadable(top.clone())));
        } else if !tops.is_empty() {
            return ProjectRoot::Alone(WhyAlone::SeveralImporters(tops));
        }
        let is_no_trial = |importer: &&PathBuf| !is_in_trial_folder(importer, path);
        for apparent in found.apparent.iter().filter(is_no_trial).take(MOST_CANDIDATES) {
            match self.require_root(file, apparent, WhyAlone::ImportLeadsElsewhere, tried) {
                Ok(ProjectRoot::Alone(WhyAlone::ImportLeadsElsewhere(_))) => {}
                Ok(root) => return root,
                Err(_) => return ProjectRoot::Alone(WhyAlone::Unreadable(apparent.clone())),
            }
        }
        match found.importers.iter().map(|it| &it.path).find(is_no_trial) {
            Some(below) => ProjectRoot::Alone(WhyAlone::ImporterBelow(below.clone())),
            None if self.importers.is_running() => ProjectRoot::Alone(WhyAlone::Searching),
            None => ProjectRoot::Itself,
        }
    }

    /// The workspace's, and what stands for a workspace if the file is in none.
    fn folders_to_search(&self, path: &Path) -> Vec<PathBuf> {
        let further = match self.folders().iter().any(|folder| path.starts_with(folder)) {
            true => superproject_of(path),
            false => workspace_folder_for(path),
        };
        self.folders().iter().cloned().chain(further.map(Path::to_owned)).collect()
    }

    /// Of the candidates that import the file, the one that imports all the others.
    fn root_among(
        &mut self,
        file: FileId,
        paths: &[PathBuf],
        tried: &mut Vec<FileId>,
    ) -> ProjectRoot {
        let mut roots = Vec::new();
        for path in paths {
            match self.try_root(file, path, tried) {
                Ok(ProjectRoot::Found(root)) => roots.push(root),
                Ok(ProjectRoot::Pending) => return ProjectRoot::Pending,
                _ => {}
            }
        }
        let has_all =
            |&&root: &&FileId| roots.iter().all(|it| self.project(root).files().contains(it));
        match roots.iter().find(has_all) {
            Some(&root) => ProjectRoot::Found(root),
            None if roots.is_empty() => ProjectRoot::Itself,
            None => {
                let paths = roots.iter().filter_map(|&root| self.file(root).path());
                ProjectRoot::Alone(WhyAlone::SeveralImporters(paths.map(Path::to_owned).collect()))
            }
        }
    }

    /// For a file that ought to be the root. If it is not, and can be read, `why_not` says why.
    fn require_root(
        &mut self,
        file: FileId,
        path: &Path,
        why_not: fn(PathBuf) -> WhyAlone,
        tried: &mut Vec<FileId>,
    ) -> Result<ProjectRoot, LoadError> {
        let found = self.try_root(file, path, tried)?;
        let (ProjectRoot::Itself, Some(&root)) = (&found, tried.last()) else { return Ok(found) };
        let root = self.file(root);
        Ok(match root.problems().iter().any(|problem| problem.incomplete) {
            true => ProjectRoot::Alone(WhyAlone::Unreadable(path.to_owned())),
            false if root.is_being_read() => ProjectRoot::Pending,
            false => ProjectRoot::Alone(why_not(path.to_owned())),
        })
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
