//! The pieces of evidence that single triples give about the kinds of names.

use owl_lsp_terms::{EntityKind, Term};

use super::sorts::{SortSign, Sorts};
use super::vocabulary::Word;
use crate::rdf::RdfNode;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum KindSign {
    Declaration(Term, EntityKind),
    Property(Term, PropertyEvidence),
    Filler(Filler),
    Link(PropertyLink),
    DefinedDatatype(Term),
    Variable(RdfNode),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct PropertyEvidence {
    pub is_property: bool,
    /// By axioms that only one kind of property can have.
    pub shown: Sorts,
    /// Of the triples that have it as their predicate.
    pub values: Sorts,
    /// Of those whose subject may be an individual.
    pub individuals_values: Sorts,
    /// Some axiom speaks of it, if only as one might of an annotation property.
    pub is_in_axiom: bool,
    /// It stands where no annotation property can.
    pub is_logical: bool,
    pub is_restricted: bool,
    pub has_domain: bool,
    pub has_range: bool,
}

/// The range of a property, or the filler of a restriction on it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Filler {
    pub property: Term,
    pub word: Word,
    pub sort: SortSign,
    pub is_range: bool,
}

/// Two properties that should be of one kind.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct PropertyLink {
    pub from: Term,
    pub to: Term,
    pub is_subproperty: bool,
}

impl PropertyEvidence {
    #[inline]
    pub fn add(&mut self, other: PropertyEvidence) {
        self.is_property |= other.is_property;
        self.shown = self.shown.union(other.shown);
        self.values = self.values.union(other.values);
        self.individuals_values = self.individuals_values.union(other.individuals_values);
        self.is_in_axiom |= other.is_in_axiom;
        self.is_logical |= other.is_logical;
        self.is_restricted |= other.is_restricted;
        self.has_domain |= other.has_domain;
        self.has_range |= other.has_range;
    }
}
