//! The files of a git repository as they were at one commit.

mod git;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use self::git::TreeEntry;

/// What Git LFS stores in place of a file's content starts so.
const LFS_POINTER: &[u8] = b"version https://git-lfs.";

pub struct Revision {
    repository: PathBuf,
    commit: String,
    /// By absolute path.
    blobs: BTreeMap<PathBuf, String>,
    /// The files that git tracks now, and did not then.
    later: BTreeSet<PathBuf>,
    /// The submodules, and the files that have turned out to be in Git LFS.
    pointers: Mutex<BTreeSet<PathBuf>>,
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
        let (mut blobs, mut pointers) = (BTreeMap::new(), BTreeSet::new());
        for (path, entry) in git::entries_of(repository, &commit)? {
            let path = repository.join(path);
            later.remove(&path);
            match entry {
                TreeEntry::File(blob) => _ = blobs.insert(path, blob),
                TreeEntry::Submodule => _ = pointers.insert(path),
                TreeEntry::Link => {}
            }
        }
        let (repository, pointers) = (repository.to_owned(), Mutex::new(pointers));
        Ok(Revision { repository, commit, blobs, later, pointers })
    }

    /// The id of the commit, which goes on meaning it when a name such as `HEAD` moves on.
    pub fn commit(&self) -> &str {
        &self.commit
    }

    /// Whether a file that was read is in a submodule or in Git LFS, so that it came from the disk.
    pub fn only_points_to(&self, path: &Path) -> bool {
        path.ancestors().any(|it| self.pointers().contains(it))
    }

    fn pointers(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.pointers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has(&self, path: &Path) -> bool {
        self.blobs.contains_key(path)
    }

    pub(crate) fn files_below<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a Path> {
        let later = self.blobs.range(folder.to_owned()..).map(|(path, _)| path.as_path());
        later.take_while(move |path| path.starts_with(folder))
    }

    /// The first `most` bytes of a file, unless git cannot tell what it was then.
    pub(crate) fn read(&self, path: &Path, most: usize) -> Option<Result<Vec<u8>, String>> {
        if self.later.contains(path) {
            return Some(Err("it was added to git later".to_owned()));
        }
        let bytes = git::blob(&self.repository, self.blobs.get(path)?, most);
        if bytes.as_ref().is_ok_and(|it| it.starts_with(LFS_POINTER)) {
            self.pointers().insert(path.to_owned());
            return None;
        }
        Some(bytes)
    }
}
