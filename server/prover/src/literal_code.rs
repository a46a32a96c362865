//! Ground literals as small numbers, and tables with an entry for each.

use std::ops::{Index, IndexMut};

/// Twice an atom's number, plus one if the literal is positive.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LiteralCode(usize);

impl LiteralCode {
    pub fn new(atom: usize, positive: bool) -> LiteralCode {
        LiteralCode(2 * atom + usize::from(positive))
    }

    pub fn atom(self) -> usize {
        self.0 / 2
    }

    pub fn is_positive(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn complement(self) -> LiteralCode {
        LiteralCode(self.0 ^ 1)
    }
}

#[derive(Default)]
pub(crate) struct PerLiteral<T>(Vec<T>);

impl<T: Clone + Default> PerLiteral<T> {
    pub fn new(atoms: usize) -> Self {
        PerLiteral(vec![T::default(); 2 * atoms])
    }

    pub fn grow(&mut self, atoms: usize) {
        self.0.resize(2 * atoms, T::default());
    }

    /// None for an atom that is newer than the table.
    pub fn get(&self, literal: LiteralCode) -> Option<&T> {
        self.0.get(literal.0)
    }
}

impl<T> Index<LiteralCode> for PerLiteral<T> {
    type Output = T;

    fn index(&self, literal: LiteralCode) -> &T {
        &self.0[literal.0]
    }
}

impl<T> IndexMut<LiteralCode> for PerLiteral<T> {
    fn index_mut(&mut self, literal: LiteralCode) -> &mut T {
        &mut self.0[literal.0]
    }
}
