//! Notices that a file changed on the disk.

use std::fs::Metadata;
use std::path::Path;
use std::time::SystemTime;

use crate::revision::repository_of;

/// Differs after a file was written, created or deleted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileStamp(Option<FileVersion>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct FileVersion {
    modified: Option<SystemTime>,
    length: u64,
    identity: [i64; 3],
}

impl FileStamp {
    pub fn of(path: &Path) -> FileStamp {
        FileStamp(path.metadata().ok().map(|data| FileVersion {
            modified: data.modified().ok(),
            length: data.len(),
            identity: identity(&data),
        }))
    }

    /// Whether the file has changed since this was taken of it.
    pub fn is_stale(self, path: &Path) -> bool {
        FileStamp::of(path) != self
    }
}

/// The time of the last change of status, and the inode. No tool can set these back.
#[cfg(unix)]
fn identity(data: &Metadata) -> [i64; 3] {
    use std::os::unix::fs::MetadataExt;
    [data.ctime(), data.ctime_nsec(), data.ino() as i64]
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> [i64; 3] {
    [0; 3]
}

/// They change when HEAD moves. Nothing outside a repository.
pub fn head_stamps(file: &Path) -> Option<[FileStamp; 2]> {
    let top = repository_of(file)?;
    // In a worktree or a submodule, `.git` is a file that names the folder.
    let link = Some(top.join(".git")).filter(|it| it.is_file()).map(std::fs::read_to_string);
    let link = link.and_then(Result::ok).unwrap_or_default();
    let folder = top.join(link.strip_prefix("gitdir:").map_or(".git", str::trim));
    Some(["HEAD", "logs/HEAD"].map(|name| FileStamp::of(&folder.join(name))))
}
