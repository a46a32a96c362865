//! When a file and its axioms changed, and which terms its latest edits touched.
//!
//! Times are readings of the workspace's clock, which advances with each change to any file.

use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::index::{MentionIndex, MentionKind};

#[derive(Default)]
pub(super) struct History {
    /// The time of the last change, or 0 if the file was never read.
    pub revision: u64,
    /// The offset of the last edit.
    pub last_edit: usize,
    /// The axioms that the next reading adds come from an edit.
    pub has_unread_edit: bool,
    log: ChangeLog,
    /// For each axiom that did not come with the file, the time of the edit that made it.
    edited_at: FxHashMap<Term, u64>,
}

impl History {
    pub fn log(&self) -> &ChangeLog {
        &self.log
    }

    pub fn edited_at(&self, axiom: Term) -> Option<u64> {
        self.edited_at.get(&axiom).copied()
    }

    /// The whole text was read, so any term may have changed.
    pub fn record_reading(&mut self, now: u64) {
        self.log.restart(now);
        self.revision = now;
    }

    /// All axioms count as having come with the file.
    pub fn forget_edits(&mut self) {
        self.edited_at.clear();
        self.has_unread_edit = false;
    }

    pub fn record_touched(&mut self, terms: impl Iterator<Item = Term>) {
        self.log.record(terms);
    }

    /// An edit replaced items with the `removed` axioms by items with the `added` ones, and left
    /// `index`. An axiom that is among both was only reparsed, and keeps its time.
    pub fn record_edit(
        &mut self,
        removed: FxHashSet<Term>,
        added: Vec<Term>,
        index: &MentionIndex,
        now: u64,
    ) {
        let new = added.into_iter().filter(|axiom| !removed.contains(axiom));
        self.edited_at.extend(new.map(|axiom| (axiom, now)));
        for axiom in removed {
            if !index.has(axiom, MentionKind::Axiom) {
                self.edited_at.remove(&axiom);
            }
        }
        self.revision = now;
    }

    /// An edit after which the whole text was read again.
    pub fn record_difference(&mut self, old: &MentionIndex, new: &MentionIndex, now: u64) {
        self.edited_at.retain(|&axiom, _| new.has(axiom, MentionKind::Axiom));
        let added = new.axioms().filter(|&axiom| !old.has(axiom, MentionKind::Axiom));
        self.edited_at.extend(added.map(|axiom| (axiom, now)));
    }
}

const LOG_LENGTH: usize = 1 << 16;

/// The terms whose mentions the latest edits of a file changed.
#[derive(Default)]
pub(crate) struct ChangeLog {
    /// Changes when the file is read afresh.
    epoch: u64,
    forgotten: usize,
    terms: Vec<Term>,
}

impl ChangeLog {
    fn restart(&mut self, epoch: u64) {
        *self = ChangeLog { epoch, ..ChangeLog::default() };
    }

    fn record(&mut self, terms: impl Iterator<Item = Term>) {
        self.terms.extend(terms);
        if self.terms.len() > LOG_LENGTH {
            self.forgotten += self.terms.drain(..self.terms.len() - LOG_LENGTH / 2).count();
        }
    }

    pub fn end(&self) -> LogPosition {
        LogPosition { epoch: self.epoch, count: self.forgotten + self.terms.len() }
    }

    /// `None` if the log no longer reaches back that far.
    pub fn since(&self, start: LogPosition) -> Option<&[Term]> {
        self.terms
            .get(start.count.checked_sub(self.forgotten)?..)
            .filter(|_| start.epoch == self.epoch)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct LogPosition {
    epoch: u64,
    count: usize,
}
