//! A map from terms that keeps neighbours together.
//!
//! A file's terms are numbered in the order of its text, so filling this walks through memory,
//! where a hash table would jump about. Pages keep it small for a file with few of the terms.

use crate::Term;

const PAGE: usize = 64;

/// Every term has a value, which starts as the default.
#[derive(Default)]
pub struct TermMap<V>(Vec<Option<Box<[V; PAGE]>>>);

impl<V: Default> TermMap<V> {
    #[inline]
    pub fn get(&self, term: Term) -> Option<&V> {
        Some(&self.0.get(term.index() / PAGE)?.as_ref()?[term.index() % PAGE])
    }

    #[inline]
    pub fn entry(&mut self, term: Term) -> &mut V {
        let number = term.index() / PAGE;
        if number >= self.0.len() {
            self.0.resize_with(number + 1, || None);
        }
        &mut self.0[number].get_or_insert_with(Self::new_page)[term.index() % PAGE]
    }

    #[cold]
    fn new_page() -> Box<[V; PAGE]> {
        Box::new(std::array::from_fn(|_| V::default()))
    }

    /// Frees the term's page if all that it holds is unused.
    pub fn tidy(&mut self, term: Term, is_unused: impl Fn(&V) -> bool) {
        if let Some(page) = self.0.get_mut(term.index() / PAGE) {
            page.take_if(|values| values.iter().all(is_unused));
        }
    }

    /// In the order of the terms, with some default values among them.
    pub fn iter(&self) -> impl Iterator<Item = (Term, &V)> {
        let pages =
            self.0.iter().enumerate().filter_map(|(number, page)| Some((number, page.as_ref()?)));
        pages.flat_map(|(number, page)| (number * PAGE..).map(Term::from_index).zip(page.iter()))
    }

    pub fn into_entries(self) -> impl Iterator<Item = (Term, V)> {
        let pages =
            self.0.into_iter().enumerate().filter_map(|(number, page)| Some((number, page?)));
        pages.flat_map(|(number, page)| (number * PAGE..).map(Term::from_index).zip(*page))
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.0.iter_mut().flatten().flat_map(|page| page.iter_mut())
    }

    /// The values, in parts that each cover about this many terms.
    pub fn parts_mut(
        &mut self,
        terms: usize,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = &mut V>> {
        let parts = self.0.chunks_mut(terms.div_ceil(PAGE));
        parts.map(|pages| pages.iter_mut().flatten().flat_map(|page| page.iter_mut()))
    }
}
