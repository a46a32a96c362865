//! The files of a git repository as they were at one commit.

mod git;
mod links;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use self::git::TreeEntry;

/// What Git LFS stores in place of a file's content starts so.
const LFS_POINTER: &[u8] = b"version https://git-lfs.";

pub struct Revision {
    repository: PathBuf,
    commit: String,
    /// The files and the links, by absolute path.
    entries: BTreeMap<PathBuf, TreeEntry>,
    /// What git tracks now, and did not then.
    later: BTreeSet<PathBuf>,
    /// The submodules, and the files that have turned out to be in Git LFS.
    pointers: Mutex<BTreeSet<PathBuf>>,
    /// The entries whose content has turned out to be missing, as in a partial clone.
    unfetched: Mutex<BTreeSet<PathBuf>>,
    link_targets: Mutex<BTreeMap<PathBuf, Option<String>>>,
}

/// The top folder of the working tree that holds `path`.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().skip(1).find(|folder| folder.join(".git").exists())
}

/// The name under which the user would commit `file`.
pub fn git_user_name(file: &Path) -> Option<String> {
    git::user_name(file.parent()?)
}

impl Revision {
    /// `name` is a revision of the repository that holds `file`, whose path has its links
    /// resolved. The error is a sentence for the user.
    pub fn find(file: &Path, name: &str) -> Result<Revision, String> {
        let repository = repository_of(file)
            .ok_or_else(|| format!("{} is not in a git repository", file.display()))?;
        let commit = git::commit_of(repository, name)?;
        let tracked = git::tracked_files(repository)?.into_iter();
        let mut later: BTreeSet<PathBuf> = tracked.map(|path| repository.join(path)).collect();
        let (mut entries, mut pointers) = (BTreeMap::new(), BTreeSet::new());
        for (path, entry) in git::entries_of(repository, &commit)? {
            let path = repository.join(path);
            later.remove(&path);
            match entry {
                TreeEntry::Submodule => _ = pointers.insert(path),
                _ => _ = entries.insert(path, entry),
            }
        }
        let (repository, pointers) = (repository.to_owned(), Mutex::new(pointers));
        let (unfetched, link_targets) = Default::default();
        Ok(Revision { repository, commit, entries, later, pointers, unfetched, link_targets })
    }

    /// The id of the commit, which goes on meaning it when a name such as `HEAD` moves on.
    pub fn commit(&self) -> &str {
        &self.commit
    }

    /// The path as git writes it, if it lies in the repository.
    pub(crate) fn name_of(&self, path: &Path) -> String {
        match path.strip_prefix(&self.repository) {
            Ok(inner) => inner.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"),
            Err(_) => path.display().to_string(),
        }
    }

    /// Whether a file that was read is in a submodule or in Git LFS, so that it came from the disk.
    pub(crate) fn only_points_to(&self, path: &Path) -> bool {
        path.ancestors().any(|it| locked(&self.pointers).contains(it))
    }

    /// The files that were asked for, and whose content git lacks.
    pub(crate) fn unfetched(&self) -> Vec<String> {
        locked(&self.unfetched).iter().map(|path| self.name_of(path)).collect()
    }

    pub(crate) fn has(&self, path: &Path) -> bool {
        self.entries.contains_key(path)
    }

    /// Whether it, or a link or submodule above it, was added to git after the commit.
    pub(crate) fn came_later(&self, path: &Path) -> bool {
        !self.has(path) && path.ancestors().any(|it| self.later.contains(it))
    }

    pub(crate) fn later_files(&self) -> impl Iterator<Item = &Path> {
        self.later.iter().map(PathBuf::as_path)
    }

    /// Links are among them.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.entries.keys().map(PathBuf::as_path)
    }

    pub(crate) fn files_below<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a Path> {
        let later = self.entries.range(folder.to_owned()..).map(|(path, _)| path.as_path());
        later.take_while(move |path| path.starts_with(folder))
    }

    pub(crate) fn converts_line_ends(&self, path: &Path) -> bool {
        git::converts_line_ends(&self.repository, &self.name_of(path))
    }

    /// The first `most` bytes of a file, unless git cannot tell what it was then. The links in
    /// `path` have been followed.
    pub(crate) fn read(&self, path: &Path, most: usize) -> Option<Result<Vec<u8>, String>> {
        if self.came_later(path) {
            return Some(Err("it was added to git later".to_owned()));
        }
        if path.ancestors().any(|it| self.is_link(it)) {
            return Some(Err("a symbolic link on its path cannot be followed".to_owned()));
        }
        let TreeEntry::File(id) = self.entries.get(path)? else { return None };
        let bytes = self.blob(path, id, most);
        if bytes.as_ref().is_ok_and(|it| it.starts_with(LFS_POINTER)) {
            locked(&self.pointers).insert(path.to_owned());
            return None;
        }
        Some(bytes)
    }

    fn blob(&self, path: &Path, id: &str, most: usize) -> Result<Vec<u8>, String> {
        let bytes = git::blob(&self.repository, id, most);
        bytes.inspect_err(|_| _ = locked(&self.unfetched).insert(path.to_owned()))
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
