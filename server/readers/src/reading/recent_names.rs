//! The terms of names as they were lately written.

use std::hash::BuildHasher;

use owl_lsp_terms::Term;
use rustc_hash::FxBuildHasher;

const BUCKETS: usize = 4096;

/// Most names repeat within a few lines, so this spares most of the work of expanding and
/// interning them.
pub struct RecentNames<'a> {
    by_hash: Vec<Option<RecentName<'a>>>,
    generation: u32,
}

#[derive(Clone, Copy)]
struct RecentName<'a> {
    written: &'a str,
    term: Term,
    generation: u32,
}

impl Default for RecentNames<'_> {
    fn default() -> Self {
        RecentNames { by_hash: vec![None; BUCKETS], generation: 0 }
    }
}

impl<'a> RecentNames<'a> {
    #[inline]
    pub fn get(&self, written: &str) -> Option<Term> {
        let recent = self.by_hash[bucket(written)]?;
        (recent.generation == self.generation && recent.written == written).then_some(recent.term)
    }

    #[inline]
    pub fn insert(&mut self, written: &'a str, term: Term) {
        self.by_hash[bucket(written)] =
            Some(RecentName { written, term, generation: self.generation });
    }

    /// For when a prefix or the base changes. It takes constant time.
    pub fn forget(&mut self) {
        self.generation += 1;
    }
}

#[inline]
fn bucket(written: &str) -> usize {
    FxBuildHasher.hash_one(written) as usize % BUCKETS
}
