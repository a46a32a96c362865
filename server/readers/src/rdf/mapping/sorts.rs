//! The two sorts of OWL: individuals and literals.

use owl_lsp_terms::{EntityKind, Term};

use crate::rdf::RdfNode;
use crate::reading::EntityKinds;

/// Whether an expression stands for individuals or for literals, or a property leads to them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Object,
    Data,
}

/// The sorts of a property's values.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Sorts {
    pub object: bool,
    pub data: bool,
}

/// What an expression shows about its sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SortSign {
    /// It has the sort of this name, if that is known.
    pub name: Option<Term>,
    pub otherwise: Option<Sort>,
}

impl SortSign {
    pub fn sort(self, of_name: impl FnOnce(Term) -> Option<Sort>) -> Option<Sort> {
        self.name.and_then(of_name).or(self.otherwise)
    }
}

impl Sorts {
    pub fn of_property(kinds: EntityKinds) -> Sorts {
        Sorts {
            object: kinds.contains(EntityKind::ObjectProperty),
            data: kinds.contains(EntityKind::DataProperty),
        }
    }

    pub fn only(sort: Sort) -> Sorts {
        Sorts { object: sort == Sort::Object, data: sort == Sort::Data }
    }

    pub fn union(self, other: Sorts) -> Sorts {
        Sorts { object: self.object || other.object, data: self.data || other.data }
    }

    pub fn intersection(self, other: Sorts) -> Sorts {
        Sorts { object: self.object && other.object, data: self.data && other.data }
    }

    pub fn is_empty(self) -> bool {
        self == Sorts::default()
    }

    pub fn contains(self, sort: Sort) -> bool {
        !self.intersection(Sorts::only(sort)).is_empty()
    }

    /// If there is exactly one.
    pub fn single(self) -> Option<Sort> {
        self.iter().next().filter(|&sort| self == Sorts::only(sort))
    }

    pub fn iter(self) -> impl Iterator<Item = Sort> {
        [Sort::Object, Sort::Data].into_iter().filter(move |&sort| self.contains(sort))
    }
}

impl Sort {
    pub fn of_value(value: RdfNode) -> Sort {
        if matches!(value, RdfNode::Literal(_)) { Sort::Data } else { Sort::Object }
    }

    pub fn property_kind(self) -> EntityKind {
        match self {
            Sort::Object => EntityKind::ObjectProperty,
            Sort::Data => EntityKind::DataProperty,
        }
    }
}
