//! A class expression or data range with a sign, and the ways to take one apart.

use owl_lsp_matrix::{Atom, Concept, Literal, Name, Neighbours, Signed, Slot};
use owl_lsp_terms::{Keyword, Term, Terms, vocabulary};
use rustc_hash::FxHashSet;

/// A class expression or a data range, or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Description {
    pub term: Term,
    pub negated: bool,
}

impl Description {
    pub const ANYTHING: Description = Description::of(vocabulary::THING);

    pub const fn of(term: Term) -> Description {
        Description { term, negated: false }
    }

    pub fn filler_of(neighbours: &Neighbours) -> Description {
        neighbours.filler.map_or(Description::ANYTHING, Description::from)
    }

    pub fn complement(self) -> Description {
        Description { negated: !self.negated, ..self }
    }

    /// The name, or its complement, that a literal with this sign says a thing is in.
    pub fn of_literal(name: Name, literal: &Literal) -> Description {
        let description = Description::from(name);
        if literal.positive { description } else { description.complement() }
    }

    pub fn is_anything(self) -> bool {
        match self.negated {
            false => self.term == vocabulary::THING || self.term == vocabulary::LITERAL,
            true => self.term == vocabulary::NOTHING,
        }
    }

    pub fn is_nothing(self) -> bool {
        self.complement().is_anything()
    }

    /// With the complements at the top taken into the sign.
    pub fn normalized(mut self, terms: &Terms) -> Description {
        while let Some((Keyword::ObjectComplementOf | Keyword::DataComplementOf, &[inner])) =
            terms.applied(self.term)
        {
            self = Description { term: inner, negated: !self.negated };
        }
        self
    }

    /// The things that it asks for, all of which hold.
    pub fn conjuncts(self, terms: &Terms) -> Vec<Description> {
        use Keyword::*;
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(next) = pending.pop() {
            let next = next.normalized(terms);
            match (terms.applied(next.term), next.negated) {
                (Some((ObjectIntersectionOf, members)), false)
                | (Some((ObjectUnionOf, members)), true) => {
                    pending.extend(members.iter().rev().map(|&term| Description { term, ..next }));
                }
                _ => found.push(next),
            }
        }
        found
    }

    /// Itself and all its subexpressions, each with the sign that it has there.
    pub fn subexpressions(self, terms: &Terms) -> FxHashSet<Description> {
        use Keyword::*;
        let (mut found, mut pending) = (FxHashSet::default(), vec![self]);
        while let Some(next) = pending.pop() {
            let next = next.normalized(terms);
            let is_new = found.insert(next);
            let Some((keyword, members)) = terms.applied(next.term).filter(|_| is_new) else {
                continue;
            };
            let members = members.iter().map(|&term| Description { term, ..next });
            match keyword {
                ObjectMaxCardinality | DataMaxCardinality => {
                    pending.extend(members.map(Description::complement));
                }
                ObjectExactCardinality | DataExactCardinality => {
                    pending.extend(members.flat_map(|member| [member, member.complement()]));
                }
                _ => pending.extend(members),
            }
        }
        found
    }
}

/// An intersection or a union, with complements moved inwards and lists of its own kind opened.
pub(crate) struct Junction {
    /// Otherwise one member is enough.
    pub needs_all: bool,
    pub members: Vec<Description>,
}

impl Junction {
    pub fn of(terms: &Terms, description: Description) -> Option<Junction> {
        use Keyword::*;
        let description = description.normalized(terms);
        let (keyword, operands) = terms.applied(description.term)?;
        let needs_all =
            matches!(keyword, ObjectIntersectionOf | DataIntersectionOf) != description.negated;
        let members = match keyword {
            DataIntersectionOf | DataUnionOf => {
                let signed = |&term| Description { term, ..description }.normalized(terms);
                operands.iter().map(signed).collect()
            }
            ObjectIntersectionOf | ObjectUnionOf if needs_all => description.conjuncts(terms),
            ObjectIntersectionOf | ObjectUnionOf => {
                let denied = description.complement().conjuncts(terms);
                denied.into_iter().map(Description::complement).collect()
            }
            _ => return None,
        };
        Some(Junction { needs_all, members })
    }
}

impl From<Signed> for Description {
    fn from(signed: Signed) -> Description {
        Description { term: signed.expression, negated: signed.negated }
    }
}

/// A fresh name is said as the expression that it stands for.
impl From<Name> for Description {
    fn from(name: Name) -> Description {
        match name {
            Name::Class(term) | Name::Datatype(term) => Description::of(term),
            Name::Values(signed) | Name::Below(signed) | Name::Above(signed) => signed.into(),
        }
    }
}

/// That a ground term fits a description.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Membership {
    pub subject: Slot,
    pub description: Description,
}

impl Membership {
    /// What a literal says, if it is about a name.
    pub fn of(literal: &Literal) -> Option<Membership> {
        let Atom::Is(Concept::Name(name), subject) = literal.atom else { return None };
        Some(Membership { subject, description: Description::of_literal(name, literal) })
    }

    pub fn normalized(self, terms: &Terms) -> Membership {
        Membership { description: self.description.normalized(terms), ..self }
    }
}
