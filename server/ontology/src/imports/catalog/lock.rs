//! Replaces a file as git does: the new text goes into a lock file, which then takes its place. So
//! writers take turns, and a reader never sees half a file.

use std::fs::{self, File};
use std::io::{Error, ErrorKind, Result, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A lock is held for milliseconds. One of this age was left by a crash, or came with a checkout.
const STALE_AFTER: Duration = Duration::from_secs(10);
const LONGEST_WAIT: Duration = Duration::from_secs(30);
const RETRY_AFTER: Duration = Duration::from_millis(10);

pub(super) struct LockFile {
    target: PathBuf,
    path: PathBuf,
    /// Windows renames and removes only what is closed.
    file: Option<File>,
    is_committed: bool,
}

impl LockFile {
    pub fn acquire(target: &Path) -> Result<LockFile> {
        let path = target.with_added_extension("lock");
        let start = Instant::now();
        while start.elapsed() < LONGEST_WAIT {
            // This follows no symbolic link.
            match File::create_new(&path) {
                Ok(file) => {
                    let (target, file) = (target.to_owned(), Some(file));
                    return Ok(LockFile { target, path, file, is_committed: false });
                }
                Err(error) if error.kind() != ErrorKind::AlreadyExists => return Err(error),
                Err(_) if path.is_dir() && !path.is_symlink() => break,
                Err(_) if is_stale(&path) && fs::remove_file(&path).is_ok() => {}
                Err(_) => std::thread::sleep(RETRY_AFTER),
            }
        }
        Err(Error::other(format!("{} is in the way", path.display())))
    }

    /// The target keeps its permissions.
    pub fn commit(mut self, text: &str) -> Result<()> {
        if let Some(mut file) = self.file.take() {
            if let Ok(old) = self.target.metadata() {
                file.set_permissions(old.permissions())?;
            }
            file.write_all(text.as_bytes())?;
            file.sync_all()?;
        }
        fs::rename(&self.path, &self.target)?;
        self.is_committed = true;
        Ok(())
    }
}

impl Drop for LockFile {
    fn drop(&mut self) {
        self.file = None;
        if !self.is_committed {
            drop(fs::remove_file(&self.path));
        }
    }
}

fn is_stale(lock: &Path) -> bool {
    let Ok(metadata) = lock.symlink_metadata() else { return false };
    let age = metadata.modified().map(|it| it.elapsed().unwrap_or_else(|ahead| ahead.duration()));
    !metadata.is_file() || age.is_ok_and(|age| age > STALE_AFTER)
}
