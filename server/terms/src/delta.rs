//! A change to a set of axioms.

use crate::Term;

/// A net change: no axiom is both added and removed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Delta {
    pub added: Vec<Term>,
    pub removed: Vec<Term>,
}

impl Delta {
    pub fn is_empty(&self) -> bool {
        self.added.is_empty() && self.removed.is_empty()
    }
}
