//! How a file is known: by its path or the name of its buffer, and then by an id.

use std::path::{Path, PathBuf};

/// Stands for the same source as long as the workspace lives. Each buffer on a file has its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub(crate) u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FileSource {
    Path(PathBuf),
    /// A buffer that was never saved, with the editor's name for it.
    Untitled(String),
}

impl FileSource {
    pub fn path(&self) -> Option<&Path> {
        match self {
            FileSource::Path(path) => Some(path),
            FileSource::Untitled(_) => None,
        }
    }

    pub(super) fn name(&self) -> String {
        match self {
            FileSource::Path(path) => path.file_name().unwrap_or_default().to_string_lossy().into(),
            FileSource::Untitled(name) => name.clone(),
        }
    }
}
