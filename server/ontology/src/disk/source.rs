//! Where a workspace reads its files: from the disk, or from a commit laid over it.

use std::path::Path;
use std::sync::Arc;

use owl_lsp_readers::HEAD_BYTES;

use super::encoding::Decoded;
use super::{LoadError, MAX_FILE_BYTES, head_of, normalize, text_of, unpacked};
use crate::revision::Revision;

/// What the commit lacks, such as an import that git ignores, comes from the disk.
#[derive(Clone, Default)]
pub(crate) struct Disk(Option<Arc<Revision>>);

impl Disk {
    pub fn at(revision: Arc<Revision>) -> Disk {
        Disk(Some(revision))
    }

    pub fn revision(&self) -> Option<&Revision> {
        self.0.as_deref()
    }

    pub fn is_file(&self, path: &Path) -> bool {
        path.is_file() || self.revision().is_some_and(|it| it.has(&normalize(path)))
    }

    pub fn exists(&self, path: &Path) -> bool {
        path.exists() || self.is_file(path)
    }

    fn committed(&self, path: &Path, most: usize) -> Option<Result<Vec<u8>, String>> {
        self.revision()?.read(&normalize(path), most)
    }

    pub fn read(&self, path: &Path) -> Result<Decoded, LoadError> {
        let Some(bytes) = self.committed(path, MAX_FILE_BYTES + 1) else {
            return super::read(path);
        };
        let decoded = bytes.and_then(unpacked).and_then(text_of);
        decoded.map_err(|why| LoadError(format!("cannot read the old {}: {why}", path.display())))
    }

    /// The start of a file, enough to hold its header.
    pub fn read_head(&self, path: &Path) -> Option<String> {
        match self.committed(path, HEAD_BYTES) {
            Some(bytes) => bytes.ok().map(head_of),
            None => super::read_head(path),
        }
    }
}
