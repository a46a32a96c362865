//! What git could not tell of the old version, in words.

use owl_lsp_ontology::{HistoryGaps, RootHistory};

use crate::words::count;

/// Each is a sentence without its full stop.
pub struct HistoryRemarks {
    /// Changes may have been missed.
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

impl HistoryRemarks {
    /// `revision` is what the user calls the commit.
    pub fn on(gaps: &HistoryGaps, revision: &str) -> HistoryRemarks {
        let unseen = |files: &[String], why: &str| {
            some_files(files).map(|files| format!("changes to {files} cannot be seen: {why}"))
        };
        let warnings = [
            unseen(&gaps.pointed_to, "Git LFS or a submodule has the old text"),
            unseen(&gaps.unfetched, "git lacks the old text, which a partial clone has to fetch"),
        ];
        let on_root = match &gaps.root {
            RootHistory::SamePath => None,
            RootHistory::Moved { old, new } => Some(format!(
                "{new} is compared with {old}, which it seems to have been at {revision}"
            )),
            RootHistory::Absent(root) => {
                Some(format!("{revision} has no {root}, so all of it is new"))
            }
        };
        let on_untracked = some_files(&gaps.untracked)
            .map(|files| format!("git does not track {files}, so the old version has today's"));
        HistoryRemarks {
            warnings: warnings.into_iter().flatten().collect(),
            notes: on_root.into_iter().chain(on_untracked).collect(),
        }
    }
}

fn some_files(names: &[String]) -> Option<String> {
    Some(match names.split_first()? {
        (first, []) => first.clone(),
        (first, others) => {
            format!("{first} and {}", count(others.len(), "more file", "more files"))
        }
    })
}
