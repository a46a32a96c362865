//! Where the old version of a project is not simply the commit's copy of today's files.

use std::path::Path;

use crate::revision::Revision;

/// Files go by their paths in the repository.
#[derive(Default)]
pub struct HistoryGaps {
    pub root: RootHistory,
    /// In Git LFS or a submodule. They were read from the disk.
    pub pointed_to: Vec<String>,
    /// Git knows nothing of them. They were read from the disk too.
    pub untracked: Vec<String>,
    /// A partial clone lacks their content, and the old version may have needed them.
    pub unfetched: Vec<String>,
}

#[derive(Default, PartialEq)]
pub enum RootHistory {
    #[default]
    SamePath,
    /// It was renamed or moved, or a link led elsewhere.
    Moved {
        old: String,
        new: String,
    },
    Absent(String),
}

impl HistoryGaps {
    /// `read` are the files of the old version.
    pub(super) fn of<'a>(
        revision: &Revision,
        root: RootHistory,
        read: impl Iterator<Item = &'a Path>,
    ) -> HistoryGaps {
        let mut gaps = HistoryGaps { root, ..HistoryGaps::default() };
        for path in read {
            if revision.only_points_to(path) {
                gaps.pointed_to.push(revision.name_of(path));
            } else if !revision.has(path) {
                gaps.untracked.push(revision.name_of(path));
            }
        }
        gaps
    }
}
