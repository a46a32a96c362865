//! Follows symbolic links as they were at a commit.

use std::path::{Component, Path, PathBuf};

use super::Revision;
use super::git::TreeEntry;

/// As many as Linux follows. More are taken for a circle.
const MOST_LINKS: usize = 40;

impl Revision {
    /// Where `path` led then, unless no link of then or now lies on its way. A link that cannot be
    /// followed stays in the result.
    pub(crate) fn through_links(&self, path: &Path) -> Option<PathBuf> {
        let mut rest = std::path::absolute(path).ok()?;
        let (mut reached, mut followed, mut meets_a_link) = (PathBuf::new(), 0, false);
        loop {
            let mut components = rest.components();
            let Some(component) = components.next() else { break };
            let after = components.as_path().to_owned();
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = reached.pop(),
                _ => reached.push(component),
            }
            let target = (followed < MOST_LINKS).then(|| self.link_target(&reached)).flatten();
            meets_a_link |= target.is_some() || reached.is_symlink();
            rest = match target {
                Some(target) => {
                    followed += 1;
                    reached.pop();
                    target.join(after)
                }
                None => after,
            };
        }
        meets_a_link.then_some(reached)
    }

    /// A link that git knows nothing of is taken as it is now.
    fn link_target(&self, path: &Path) -> Option<PathBuf> {
        match self.entries.get(path) {
            Some(TreeEntry::Link(id)) => {
                let mut targets = super::locked(&self.link_targets);
                let read = || String::from_utf8(self.blob(path, id, 4096).ok()?).ok();
                targets.entry(path.to_owned()).or_insert_with(read).as_ref().map(PathBuf::from)
            }
            _ if self.came_later(path) || self.files_below(path).next().is_some() => None,
            _ => path.read_link().ok(),
        }
    }

    pub(crate) fn is_link(&self, path: &Path) -> bool {
        matches!(self.entries.get(path), Some(TreeEntry::Link(_)))
    }
}
