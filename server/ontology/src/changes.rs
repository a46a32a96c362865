//! Tells each consumer what changed in a project since it last looked.

use owl_lsp_terms::{Delta, Term};
use rustc_hash::FxHashSet;

use crate::{FileId, MentionKind, Project};

const JOURNAL_LENGTH: usize = 1 << 16;

/// The terms whose mentions the latest edits of a file changed.
#[derive(Default)]
pub(crate) struct Journal {
    /// Changes when the file is read afresh.
    epoch: u64,
    forgotten: usize,
    terms: Vec<Term>,
}

impl Journal {
    pub fn restart(&mut self, epoch: u64) {
        *self = Journal { epoch, ..Journal::default() };
    }

    pub fn record(&mut self, terms: impl Iterator<Item = Term>) {
        self.terms.extend(terms);
        if self.terms.len() > JOURNAL_LENGTH {
            self.forgotten += self.terms.drain(..self.terms.len() - JOURNAL_LENGTH / 2).count();
        }
    }

    fn mark(&self) -> Mark {
        Mark { epoch: self.epoch, position: self.forgotten + self.terms.len() }
    }

    fn since(&self, mark: Mark) -> Option<&[Term]> {
        self.terms
            .get(mark.position.checked_sub(self.forgotten)?..)
            .filter(|_| mark.epoch == self.epoch)
    }
}

#[derive(Clone, Copy)]
struct Mark {
    epoch: u64,
    position: usize,
}

#[derive(Default)]
pub struct ChangeTracker {
    marks: Vec<(FileId, Mark)>,
}

impl ChangeTracker {
    /// The entities, label literals and axioms that gained or lost a mention since the last call,
    /// sorted. `None` means that anything may have changed.
    pub fn touched(&mut self, project: Project) -> Option<Vec<Term>> {
        let now = project.files().iter().map(|&id| (id, project.file(id).journal.mark())).collect();
        let before = std::mem::replace(&mut self.marks, now);
        if !before.iter().map(|(id, _)| id).eq(project.files()) {
            return None;
        }
        let mut touched = Vec::new();
        for (id, mark) in before {
            touched.extend(project.file(id).journal.since(mark)?);
        }
        touched.sort_unstable();
        touched.dedup();
        Some(touched)
    }
}

/// The axioms that a reasoner has been told of.
#[derive(Default)]
pub struct AxiomSet {
    watcher: ChangeTracker,
    axioms: FxHashSet<Term>,
}

impl AxiomSet {
    pub fn sync(&mut self, project: Project) -> Delta {
        let mut delta = Delta::default();
        let Some(touched) = self.watcher.touched(project) else {
            let mut old = std::mem::take(&mut self.axioms);
            for axiom in project.each_file().flat_map(|file| file.axioms()) {
                if self.axioms.insert(axiom) && !old.remove(&axiom) {
                    delta.added.push(axiom);
                }
            }
            delta.removed.extend(old);
            delta.removed.sort_unstable();
            return delta;
        };
        for axiom in touched.into_iter().filter(|&term| project.terms().is_for_reasoner(term)) {
            match project.has(axiom, MentionKind::Axiom) {
                true if self.axioms.insert(axiom) => delta.added.push(axiom),
                false if self.axioms.remove(&axiom) => delta.removed.push(axiom),
                _ => {}
            }
        }
        delta
    }

    pub fn contains(&self, axiom: Term) -> bool {
        self.axioms.contains(&axiom)
    }

    /// In no particular order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Term> {
        self.axioms.iter().copied()
    }
}
