//! The terms of recently written IRIs, and the word that a misspelt one stands for.

use std::hash::BuildHasher;

use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxBuildHasher;

const RECENT_IRIS: usize = 1024;

pub(crate) struct RecentIris<'a> {
    terms: &'a Terms,
    by_hash: Vec<Option<(&'a str, Term)>>,
}

impl<'a> RecentIris<'a> {
    pub fn new(terms: &'a Terms) -> RecentIris<'a> {
        RecentIris { terms, by_hash: vec![None; RECENT_IRIS] }
    }

    pub fn iri(&self, term: Term) -> &'a str {
        self.terms.iri_of(term).unwrap_or_default()
    }

    #[inline]
    pub fn term(&mut self, iri: &str) -> Term {
        let entry = &mut self.by_hash[FxBuildHasher.hash_one(iri) as usize % RECENT_IRIS];
        match *entry {
            Some((known, term)) if known == iri => term,
            _ => {
                let term = self.terms.iri(iri);
                *entry = self.terms.iri_of(term).map(|stored| (stored, term));
                term
            }
        }
    }
}

pub(crate) fn near_miss<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let allowed = (word.len() / 4).min(3);
    let lowered = word.get(..word.len().min(64))?.to_ascii_lowercase();
    let close = known.into_iter().filter(|it| it.len().abs_diff(word.len()) <= allowed);
    let distances = close.map(|it| (strsim::osa_distance(&lowered, &it.to_ascii_lowercase()), it));
    distances.min().filter(|it| it.0 <= allowed).map(|it| it.1)
}
