//! The handle of an interned IRI, literal, expression or axiom, and what it is made of.

use crate::{Keyword, Scope};

/// An index into [`Terms`](crate::Terms). An entity is its IRI's term: its place in an axiom gives its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

impl Term {
    #[inline]
    pub const fn from_index(index: usize) -> Term {
        Term(index as u32)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a term is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    /// A full IRI, without angle brackets.
    Iri(&'a str),
    /// An anonymous individual. `label` has no `_:`.
    Anonymous { label: &'a str, scope: Scope },
    /// `"a"` has the datatype `xsd:string`, and `"a"@en` has `rdf:PlainLiteral` and a language.
    Literal { lexical: &'a str, datatype: Term, language: &'a str },
    /// A cardinality, at most 10^18.
    Number(u64),
    /// A keyword with its arguments in the written order, without annotations.
    Apply(Keyword, &'a [Term]),
}
