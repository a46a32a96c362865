//! Predicates, literals and clauses.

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
pub struct Spare {
    /// One set, or two that overlap.
    pub inside: Vec<Neighbours>,
    pub outside: Vec<Neighbours>,
}

/// A unary predicate.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Concept {
    Name(Name),
    AtLeast(Count),
    AtMost(Count),
    /// Is a named individual. It guards keys and rules.
    Named,
    /// Has such a neighbour. It occurs in proofs only.
    Spare(Arc<Spare>),
}

/// A function that picks a neighbour of its one argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Function {
    /// The Skolem function of an existential restriction: a neighbour that is in `filler`.
    Some { role: Role, filler: Signed },
    /// The neighbour with this index, from 0, among the distinct ones that an `AtLeast` promises.
    Nth(Count, u64),
    /// The neighbour that a `Concept::Spare` promises.
    Spare(Arc<Spare>),
}

/// An index into a list of [`Argument`]s: a clause's own, or a proof's.
pub type Slot = u32;

/// A first-order term. A function's argument comes earlier in the same list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Variable(Sort),
    /// An individual, or a literal. A literal of a known datatype is in its canonical form.
    Constant(Term),
    Apply(Function, Slot),
    /// Some object about which nothing is assumed. One exists, since no domain is empty.
    Anything,
}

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

/// A conjunction that its axiom forbids, for all values of its variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub axiom: Term,
    pub arguments: Vec<Argument>,
    pub literals: Vec<Literal>,
    /// For each literal, the subexpression of the axiom that it came from, or the axiom itself.
    pub origins: Vec<Term>,
    /// The clause stands for every clause made of two of its literals, at different positions.
    /// This keeps a long list of disjoint classes or different individuals linear in size.
    pub any_two: bool,
    /// The fresh name that this clause helps to define.
    pub defines: Option<Name>,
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
    pub fn complement(self) -> Signed {
        Signed { negated: !self.negated, ..self }
    }
}

impl Function {
    /// The role from the function's argument to its result.
    pub fn role(&self) -> Option<Role> {
        match self {
            Function::Some { role, .. } => Some(*role),
            Function::Nth(count, _) => Some(count.of.role),
            Function::Spare(spare) => spare.inside.first().map(|set| set.role),
        }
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
