//! The terms that one search's refutation was about, which steer a second search to a proof.

use std::hash::BuildHasher;

use owl_lsp_matrix::Function;
use owl_lsp_terms::Term;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// Among fewer terms, every chain is cheap to follow.
const MANY_TERMS: usize = 40;

/// Names a ground term in a way that searches of different programs share.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct TermHash(u64);

impl TermHash {
    pub fn of_constant(constant: Term) -> TermHash {
        TermHash(FxBuildHasher.hash_one(constant))
    }

    pub fn applying(self, function: Option<Function>) -> TermHash {
        TermHash(FxBuildHasher.hash_one((self, function)))
    }
}

#[derive(Clone, Default)]
pub struct TermGuide {
    terms: FxHashSet<TermHash>,
    /// Those with a restriction on a composite role.
    path_ends: FxHashSet<TermHash>,
}

impl TermGuide {
    /// Returns whether the term is new.
    pub(crate) fn insert(&mut self, term: TermHash) -> bool {
        self.terms.insert(term)
    }

    pub(crate) fn insert_path_end(&mut self, term: TermHash) {
        self.path_ends.insert(term);
    }

    pub(crate) fn contains(&self, term: TermHash) -> bool {
        self.terms.contains(&term)
    }

    pub(crate) fn is_path_end(&self, term: TermHash) -> bool {
        self.path_ends.contains(&term)
    }

    pub(crate) fn is_large(&self) -> bool {
        self.terms.len() > MANY_TERMS
    }
}
