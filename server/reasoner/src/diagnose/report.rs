//! The findings of a check.

use std::sync::Arc;

use owl_lsp_matrix::Caveat;
use owl_lsp_terms::Term;

use crate::Undecided;
use crate::justify::Justification;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// A search finished, and it used every axiom.
    Consistent,
    Inconsistent,
    #[default]
    Unknown,
}

/// A class that is unsatisfiable only because of a conflict that is reported elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DerivedClass {
    pub class: Term,
    /// An index into `Report::conflicts`.
    pub root: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub verdict: Verdict,
    /// The inconsistencies, then the root unsatisfiable classes.
    pub conflicts: Vec<Arc<Justification>>,
    /// What one search found and a second search or the checker denied. That is a bug, so these
    /// are no conflicts, and their goals stay undecided.
    pub disputed: Vec<Arc<Justification>>,
    pub derived: Vec<DerivedClass>,
    /// The classes left undecided.
    pub open: Vec<Term>,
    /// Why the check did not finish, if it did not.
    pub stopped: Option<Undecided>,
    /// Axioms that were not used in full, or that use an opaque datatype.
    pub caveats: Vec<(Term, Caveat)>,
    /// While the ontology is inconsistent, the axioms of its conflicts that every other answer
    /// leaves out.
    pub set_aside: Vec<Term>,
    /// There are more inconsistencies than are listed, so classes were not looked at.
    pub truncated: bool,
}

impl Report {
    /// Whether every class was decided.
    pub fn complete(&self) -> bool {
        self.verdict != Verdict::Unknown && self.stopped.is_none() && self.open.is_empty()
    }

    /// Whether time ran out or the check was cancelled, so that another may get further.
    pub fn is_cut_short(&self) -> bool {
        self.stopped.is_some_and(Undecided::is_cut_short)
    }

    pub(crate) fn add(&mut self, finding: Arc<Justification>) {
        match finding.dispute() {
            Some(bug) => {
                self.disputed.push(finding);
                self.stop(bug);
            }
            None => self.conflicts.push(finding),
        }
    }

    pub(crate) fn stop(&mut self, cause: impl Into<Undecided>) {
        self.stopped = Some(cause.into().or_earlier(self.stopped));
    }
}
