//! When a file and its axioms changed, and which terms its latest edits touched.
//!
//! Times are readings of the workspace's clock, which advances with each change to any file.

use owl_lsp_terms::{Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::fingerprint::Fingerprint;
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
    pub departed: DepartedAxioms,
}

/// The axioms that came with a file, and that an edit took out at some time.
#[derive(Default)]
pub(crate) struct DepartedAxioms {
    by_hash: FxHashMap<u64, Term>,
    leaves: FxHashSet<Term>,
}

impl DepartedAxioms {
    fn insert(&mut self, terms: &Terms, axiom: Term) {
        self.by_hash.insert(Fingerprint::of(terms, axiom).hash, axiom);
        terms.for_each_leaf(axiom, &mut |leaf| _ = self.leaves.insert(leaf));
    }

    pub fn is_empty(&self) -> bool {
        self.by_hash.is_empty()
    }

    /// By its [`Fingerprint`].
    pub fn with_hash(&self, hash: u64) -> Option<Term> {
        self.by_hash.get(&hash).copied()
    }

    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        self.by_hash.values().copied()
    }

    pub fn mention(&self, name: Term) -> bool {
        self.leaves.contains(&name)
    }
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
        self.departed = DepartedAxioms::default();
        self.has_unread_edit = false;
    }

    pub fn record_touched(&mut self, terms: impl Iterator<Item = Term>) {
        self.log.record(terms);
    }

    /// An edit replaced items with the `removed` axioms by items with the `added` ones, and left
    /// `index`. An axiom that is among both was only reparsed, and keeps its time. So does a copy
    /// of one that came with the file.
    pub fn record_edit(
        &mut self,
        terms: &Terms,
        removed: FxHashSet<Term>,
        added: Vec<Term>,
        index: &MentionIndex,
        now: u64,
    ) {
        let mut copies = FxHashMap::<Term, usize>::default();
        for axiom in added.into_iter().filter(|axiom| !removed.contains(axiom)) {
            *copies.entry(axiom).or_default() += 1;
        }
        for (axiom, copies) in copies {
            let was_there = index.items(axiom, MentionKind::Axiom).len() > copies;
            if !was_there || self.edited_at.contains_key(&axiom) {
                self.edited_at.insert(axiom, now);
            }
        }
        self.record_removals(terms, removed.into_iter(), index);
        self.revision = now;
    }

    /// An edit after which the whole text was read again.
    pub fn record_difference(
        &mut self,
        terms: &Terms,
        old: &MentionIndex,
        new: &MentionIndex,
        now: u64,
    ) {
        self.record_removals(terms, old.axioms(), new);
        let added = new.axioms().filter(|&axiom| !old.has(axiom, MentionKind::Axiom));
        self.edited_at.extend(added.map(|axiom| (axiom, now)));
    }

    /// Of those `axioms` that are not `left`.
    fn record_removals(
        &mut self,
        terms: &Terms,
        axioms: impl Iterator<Item = Term>,
        left: &MentionIndex,
    ) {
        for axiom in axioms.filter(|&axiom| !left.has(axiom, MentionKind::Axiom)) {
            if self.edited_at.remove(&axiom).is_none() {
                self.departed.insert(terms, axiom);
            }
        }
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
