//! The files of a git repository as they were at one commit.

mod git;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// What Git LFS stores in place of a file's content starts so.
const LFS_POINTER: &[u8] = b"version https://git-lfs.";

pub struct Revision {
    repository: PathBuf,
    /// By absolute path.
    blobs: BTreeMap<PathBuf, String>,
}

/// The top folder of the working tree that holds `path`.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().skip(1).find(|folder| folder.join(".git").exists())
}

impl Revision {
    /// `name` is a revision of the repository that holds `file`, whose path has its links
    /// resolved. The error is a sentence for the user.
    pub fn find(file: &Path, name: &str) -> Result<Revision, String> {
        let repository = repository_of(file)
            .ok_or_else(|| format!("{} is not in a git repository", file.display()))?;
        let files = git::files_of(repository, &git::tree_of(repository, name)?)?;
        let blobs = files.into_iter().map(|(path, blob)| (repository.join(path), blob)).collect();
        Ok(Revision { repository: repository.to_owned(), blobs })
    }

    pub fn has(&self, path: &Path) -> bool {
        self.blobs.contains_key(path)
    }

    pub(crate) fn files_below<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a Path> {
        let later = self.blobs.range(folder.to_owned()..).map(|(path, _)| path.as_path());
        later.take_while(move |path| path.starts_with(folder))
    }

    /// The first `most` bytes of a file, unless the commit does not hold its content.
    pub(crate) fn read(&self, path: &Path, most: usize) -> Option<Result<Vec<u8>, String>> {
        let bytes = git::blob(&self.repository, self.blobs.get(path)?, most);
        Some(bytes).filter(|bytes| !bytes.as_ref().is_ok_and(|it| it.starts_with(LFS_POINTER)))
    }
}
