//! The terms of recently written IRIs, and the word that a misspelt one stands for.

use owl_lsp_terms::{Term, Terms};

use crate::reading::RecentNames;

/// For IRIs that are put together in a buffer, and so stand nowhere in the text.
pub(crate) struct RecentIris<'a> {
    terms: &'a Terms,
    recent: RecentNames<'a>,
}

impl<'a> RecentIris<'a> {
    pub fn new(terms: &'a Terms) -> RecentIris<'a> {
        RecentIris { terms, recent: RecentNames::default() }
    }

    pub fn iri(&self, term: Term) -> &'a str {
        self.terms.iri_of(term).unwrap_or_default()
    }

    #[inline]
    pub fn term(&mut self, iri: &str) -> Term {
        self.recent.get(iri).unwrap_or_else(|| {
            let term = self.terms.iri(iri);
            self.recent.insert(self.iri(term), term);
            term
        })
    }
}

/// The nearest of `known`, if it is at most one slip in four letters away. Case does not count.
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
