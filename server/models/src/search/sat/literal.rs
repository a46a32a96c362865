//! The numbers of atoms, literals and clauses.

use std::ops::Not;

use smallvec::SmallVec;

use crate::id::define_id;

define_id!(pub(crate) struct AtomId);
define_id!(pub(crate) struct ClauseId);

/// An atom's number, doubled, plus one for its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

pub(crate) type Lits = SmallVec<[Lit; 6]>;

impl AtomId {
    /// The literal that says the atom has this value.
    #[inline]
    pub fn is(self, value: bool) -> Lit {
        Lit(self.0 << 1 | u32::from(!value))
    }

    #[inline]
    pub fn positive(self) -> Lit {
        self.is(true)
    }

    #[inline]
    pub fn negative(self) -> Lit {
        self.is(false)
    }
}

impl Lit {
    #[inline]
    pub fn atom(self) -> AtomId {
        AtomId(self.0 >> 1)
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}
