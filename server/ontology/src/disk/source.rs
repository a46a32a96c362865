//! Where a workspace reads its files: from the disk, or from a commit laid over it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_readers::HEAD_BYTES;
use owl_lsp_syntax::{Span, Text};

use super::encoding::Decoded;
use super::line_ends::with_line_ends_of;
use super::{LoadError, MAX_FILE_BYTES, head_of, normalize, text_of, unpacked};
use crate::revision::Revision;

/// What git knows nothing of, such as an import that it ignores, comes from the disk.
#[derive(Clone, Default)]
pub(crate) struct Disk {
    revision: Option<Arc<Revision>>,
    /// The project's present texts, the root's first. They show which line ends the checkout has.
    today: Arc<[(PathBuf, Text)]>,
}

impl Disk {
    pub fn at(revision: Arc<Revision>, today: Arc<[(PathBuf, Text)]>) -> Disk {
        Disk { revision: Some(revision), today }
    }

    pub fn revision(&self) -> Option<&Revision> {
        self.revision.as_deref()
    }

    /// As [`normalize`], with the links as they were at the commit.
    pub fn normalize(&self, path: &Path) -> PathBuf {
        self.revision().and_then(|it| it.through_links(path)).unwrap_or_else(|| normalize(path))
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.was_there(path, Path::is_file)
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.was_there(path, Path::exists)
    }

    fn was_there(&self, path: &Path, is_there: fn(&Path) -> bool) -> bool {
        let Some(revision) = self.revision() else { return is_there(path) };
        let path = self.normalize(path);
        revision.has(&path) || !revision.came_later(&path) && is_there(&path)
    }

    pub fn read(&self, path: &Path) -> Result<Decoded, LoadError> {
        let Some(revision) = self.revision() else { return super::read(path) };
        let path = &self.normalize(path);
        let Some(bytes) = revision.read(path, MAX_FILE_BYTES + 1) else { return super::read(path) };
        let decoded = bytes.and_then(unpacked).and_then(text_of);
        let name = revision.name_of(path);
        let decoded =
            decoded.map_err(|why| LoadError(format!("cannot read the old {name}: {why}")))?;
        Ok(self.as_checked_out(revision, path, decoded))
    }

    /// A file that the project no longer has follows its namesake, or else the root.
    fn as_checked_out(&self, revision: &Revision, path: &Path, mut old: Decoded) -> Decoded {
        let likeness = |it: &Path| (it != path, it.file_name() != path.file_name());
        let Some((_, today)) = self.today.iter().min_by_key(|(it, _)| likeness(it)) else {
            return old;
        };
        let today = today.slice(Span::new(0, today.len()));
        if today.contains('\r') && !old.text.contains("\r\n") && revision.converts_line_ends(path) {
            if let Some(problem) = &mut old.problem {
                let start = with_line_ends_of(&today, &old.text[..problem.span.start]).len();
                problem.span = Span::new(start, start + problem.span.range().len());
            }
            old.text = with_line_ends_of(&today, &old.text);
        }
        old
    }

    /// The start of a file, enough to hold its header.
    pub fn read_head(&self, path: &Path) -> Option<String> {
        let Some(revision) = self.revision() else { return super::read_head(path) };
        let path = &self.normalize(path);
        match revision.read(path, HEAD_BYTES) {
            Some(bytes) => bytes.ok().map(head_of),
            None => path.is_file().then(|| super::read_head(path))?,
        }
    }
}
