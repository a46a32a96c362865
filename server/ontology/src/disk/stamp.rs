//! Notices that a file changed on the disk.

use std::fs::Metadata;
use std::path::Path;
use std::time::SystemTime;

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
