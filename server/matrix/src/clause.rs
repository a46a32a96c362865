//! Clauses, and the first-order terms that their literals are about.

use std::sync::Arc;

use owl_lsp_terms::Term;

use crate::{Atom, Concept, Count, Literal, Name, Role, Signed, Slot, Sort, Surplus};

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

impl Clause {
    /// The individual `a`, if this is the naming clause `{¬Named(a)}`.
    pub fn named_individual(&self) -> Option<Term> {
        match (&self.literals[..], &self.arguments[..]) {
            (
                [Literal { positive: false, atom: Atom::Is(Concept::Named, _) }],
                [Argument::Constant(individual)],
            ) => Some(*individual),
            _ => None,
        }
    }
}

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

/// A function that picks a neighbour of its one argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Function {
    /// The Skolem function of an existential restriction: a neighbour that is in `filler`.
    Skolem { role: Role, filler: Signed },
    /// The neighbour with this index, from 0, among the distinct ones that an `AtLeast` promises.
    Witness(Count, u64),
    /// The neighbour that a `Concept::Surplus` promises.
    Surplus(Arc<Surplus>),
}

impl Function {
    /// The role from the function's argument to its result.
    pub fn role(&self) -> Option<Role> {
        match self {
            Function::Skolem { role, .. } => Some(*role),
            Function::Witness(count, _) => Some(count.of.role),
            Function::Surplus(surplus) => surplus.inside.first().map(|set| set.role),
        }
    }
}
