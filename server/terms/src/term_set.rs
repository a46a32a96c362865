//! A set of terms with one bit for each, for sets that hold much of the store.

use crate::Term;

#[derive(Clone, Default)]
pub struct TermSet {
    words: Vec<u64>,
    len: usize,
}

fn place(term: Term) -> (usize, u64) {
    (term.index() / 64, 1 << (term.index() % 64))
}

impl TermSet {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn contains(&self, term: Term) -> bool {
        let (word, bit) = place(term);
        self.words.get(word).is_some_and(|it| it & bit != 0)
    }

    /// Says whether the term is new.
    #[inline]
    pub fn insert(&mut self, term: Term) -> bool {
        let ((word, bit), is_new) = (place(term), !self.contains(term));
        if word >= self.words.len() {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= bit;
        self.len += usize::from(is_new);
        is_new
    }

    /// Says whether the term was there.
    #[inline]
    pub fn remove(&mut self, term: Term) -> bool {
        let ((word, bit), was_there) = (place(term), self.contains(term));
        if was_there {
            self.words[word] &= !bit;
            self.len -= 1;
        }
        was_there
    }

    /// In the order of the terms.
    pub fn iter(&self) -> impl Iterator<Item = Term> + Clone {
        self.words.iter().enumerate().flat_map(|(number, &word)| {
            let nonzero = |bits: u64| (bits != 0).then_some(bits);
            let rests =
                std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)));
            rests.map(move |bits| Term::from_index(number * 64 + bits.trailing_zeros() as usize))
        })
    }
}

impl Extend<Term> for TermSet {
    fn extend<I: IntoIterator<Item = Term>>(&mut self, terms: I) {
        terms.into_iter().for_each(|term| _ = self.insert(term));
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn it_behaves_as_a_sorted_set() {
        let (mut set, mut expected) = (TermSet::default(), BTreeSet::new());
        for step in 0..2000 {
            let term = Term::from_index(step * step % 331);
            match step % 3 {
                0 => assert_eq!(set.remove(term), expected.remove(&term)),
                _ => assert_eq!(set.insert(term), expected.insert(term)),
            }
            assert!(set.iter().eq(expected.iter().copied()));
            assert_eq!(set.len(), expected.len());
        }
    }
}
