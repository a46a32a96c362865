//! Replaces a file so that writers take turns, and a reader never sees half a file. The lock is the
//! system's, which ends with its process.

use std::fs::{self, File};
use std::io::{Error, ErrorKind, Result, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const LONGEST_WAIT: Duration = Duration::from_secs(30);
const RETRY_AFTER: Duration = Duration::from_millis(10);

pub(super) struct LockedFile {
    path: PathBuf,
    _lock: File,
}

impl LockedFile {
    pub fn acquire(path: &Path) -> Result<LockedFile> {
        let start = Instant::now();
        while start.elapsed() < LONGEST_WAIT {
            match try_lock(path)? {
                Some(lock) => return Ok(LockedFile { path: path.to_owned(), _lock: lock }),
                None => std::thread::sleep(RETRY_AFTER),
            }
        }
        Err(Error::other("another program keeps it locked"))
    }

    /// The file keeps its permissions.
    pub fn replace(self, text: &str) -> Result<()> {
        let (draft_path, draft) = self.create_draft()?;
        self.fill(draft, text)
            .and_then(|()| fs::rename(&draft_path, &self.path))
            .inspect_err(|_| drop(fs::remove_file(&draft_path)))
    }

    fn create_draft(&self) -> Result<(PathBuf, File)> {
        for number in 0u32.. {
            let path = self.path.with_added_extension(format!("{number}.part"));
            // This follows no symbolic link.
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                result => return result.map(|file| (path, file)),
            }
        }
        Err(ErrorKind::AlreadyExists.into())
    }

    /// Also closes the draft, since Windows renames only what is closed.
    fn fill(&self, mut draft: File, text: &str) -> Result<()> {
        if let Ok(old) = self.path.metadata() {
            draft.set_permissions(old.permissions())?;
        }
        draft.write_all(text.as_bytes())?;
        draft.sync_all()
    }
}

/// Locks the folder, which outlasts the file. `None` if another process has the lock.
#[cfg(not(windows))]
fn try_lock(path: &Path) -> Result<Option<File>> {
    let folder = File::open(path.parent().unwrap_or(path))?;
    match folder.try_lock() {
        Err(fs::TryLockError::WouldBlock) => Ok(None),
        // A network drive may have no locks on folders. The file is still replaced in one step.
        Ok(()) | Err(fs::TryLockError::Error(_)) => Ok(Some(folder)),
    }
}

/// Windows locks no folder, so this holds a file that nobody else can open.
#[cfg(windows)]
fn try_lock(path: &Path) -> Result<Option<File>> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const FOLLOW_NO_LINK: u32 = 0x0020_0000;
    const SHARING_VIOLATION: i32 = 32;
    let mut options = File::options();
    options.write(true).create(true).share_mode(0).custom_flags(DELETE_ON_CLOSE | FOLLOW_NO_LINK);
    match options.open(path.with_added_extension("lock")) {
        Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => Ok(None),
        result => result.map(Some),
    }
}
