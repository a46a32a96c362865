//! Literals, and their predicates: roles, concepts and equality.

use std::sync::Arc;

use owl_lsp_terms::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Object,
    Data,
}

/// A property read in one direction. `sort` is that of its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Role {
    pub property: Term,
    pub inverse: bool,
    pub sort: Sort,
}

/// A class expression or data range, or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Signed {
    pub expression: Term,
    pub negated: bool,
    pub sort: Sort,
}

/// A unary predicate that may qualify a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Name {
    Class(Term),
    /// A datatype outside the OWL 2 map: defined by an axiom, or else opaque.
    Datatype(Term),
    /// The values of a data range built from the OWL 2 map alone. Its meaning is fixed.
    Values(Signed),
    /// A fresh name that implies the expression. It stands in heads.
    Below(Signed),
    /// A fresh name that the expression implies. It stands in bodies.
    Above(Signed),
}

/// The things that a subject has `role` to, and that are in `filler` if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Neighbours {
    pub role: Role,
    pub filler: Option<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Count {
    pub number: u64,
    pub of: Neighbours,
}

/// A neighbour that counting shows to exist: in every set of `inside`, and in none of `outside`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Surplus {
    /// One set, or two that overlap.
    pub inside: Vec<Neighbours>,
    pub outside: Vec<Neighbours>,
    /// Nor is it among these.
    pub beyond: Option<SecondNeighbours>,
}

/// The things that the bound `each` counts, for those of a subject's neighbours `via` that obey it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SecondNeighbours {
    pub via: Neighbours,
    pub each: Count,
}

/// An `ObjectOneOf` or a `DataOneOf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Enumeration {
    pub expression: Term,
    pub sort: Sort,
}

/// A unary predicate.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Concept {
    Name(Name),
    AtLeast(Count),
    AtMost(Count),
    /// Is a named individual. It guards keys and rules, and only a naming clause supplies it.
    Named,
    /// Has such a neighbour. It occurs in proofs only.
    Surplus(Arc<Surplus>),
    /// Equals one of the listed constants. It occurs in proofs only.
    Among(Enumeration),
}

/// An index into a list of [`Argument`](crate::Argument)s: a clause's own, or a proof's.
pub type Slot = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Atom {
    Is(Concept, Slot),
    /// A property with the sort of its values, a subject and a value. An inverse swaps the slots.
    Related(Term, Sort, Slot, Slot),
    /// The order of the slots carries no meaning. In a proof the smaller comes first.
    Equal(Slot, Slot),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal {
    pub positive: bool,
    pub atom: Atom,
}

impl Role {
    pub fn inverted(self) -> Role {
        Role { inverse: !self.inverse, ..self }
    }

    pub fn atom(self, from: Slot, to: Slot) -> Atom {
        let (subject, value) = if self.inverse { (to, from) } else { (from, to) };
        Atom::Related(self.property, self.sort, subject, value)
    }
}

impl Signed {
    pub(crate) fn class(expression: Term) -> Signed {
        Signed { expression, negated: false, sort: Sort::Object }
    }

    pub(crate) fn data_range(expression: Term) -> Signed {
        Signed { expression, negated: false, sort: Sort::Data }
    }

    pub fn complement(self) -> Signed {
        Signed { negated: !self.negated, ..self }
    }
}

impl Atom {
    pub fn equal(a: Slot, b: Slot) -> Atom {
        Atom::Equal(a.min(b), a.max(b))
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> + use<> {
        let (first, second) = match *self {
            Atom::Is(_, a) => (a, None),
            Atom::Related(_, _, a, b) | Atom::Equal(a, b) => (a, Some(b)),
        };
        std::iter::once(first).chain(second)
    }

    pub fn map(&self, mut slot: impl FnMut(Slot) -> Slot) -> Atom {
        match self {
            Atom::Is(concept, a) => Atom::Is(concept.clone(), slot(*a)),
            Atom::Related(property, sort, a, b) => {
                Atom::Related(*property, *sort, slot(*a), slot(*b))
            }
            Atom::Equal(a, b) => Atom::equal(slot(*a), slot(*b)),
        }
    }
}

impl Literal {
    pub fn complement(&self) -> Literal {
        Literal { positive: !self.positive, atom: self.atom.clone() }
    }
}
