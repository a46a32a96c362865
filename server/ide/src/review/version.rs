//! The two versions of a project that a review compares.

use owl_lsp_ontology::{FileId, HistoryGaps, StatedChanges, StatedDifference};

use crate::view::View;

#[derive(Clone, Copy)]
pub struct Version<'a> {
    pub view: View<'a>,
    /// What the user calls it: a path or a revision.
    pub name: &'a str,
    pub file_name: &'a dyn Fn(FileId) -> String,
    /// The id of the commit that it was read from, and what that could not tell.
    pub commit: Option<(&'a str, &'a HistoryGaps)>,
}

/// The old side has what was removed or lost, and the new side what was added or gained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    Old,
    New,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Old, Side::New];

    pub fn index(self) -> usize {
        self as usize
    }

    pub(super) fn other(self) -> Side {
        Side::BOTH[1 - self.index()]
    }

    pub fn of(self, stated: &StatedDifference) -> &StatedChanges {
        match self {
            Side::Old => &stated.removed,
            Side::New => &stated.added,
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Side::Old => "the old version",
            Side::New => "the new version",
        }
    }
}
