//! The assertions that need no clauses.

use owl_lsp_matrix::values;
use owl_lsp_terms::vocabulary::{NOTHING, is_top_or_bottom};
use owl_lsp_terms::{Keyword, Term, Terms};

/// An axiom that relates names and nothing else.
#[derive(Clone, Copy)]
pub(super) struct PlainAssertion {
    pub subject: Term,
    pub predicate: Predicate,
}

#[derive(Clone, Copy)]
pub(super) enum Predicate {
    Declared,
    Class(Term),
    /// To another individual.
    Edge {
        property: Term,
        object: Term,
    },
    Value {
        property: Term,
        literal: Term,
    },
}

impl PlainAssertion {
    /// Its literal may still be ill-formed.
    pub fn of(terms: &Terms, axiom: Term) -> Option<PlainAssertion> {
        let is_name = |term| terms.applied(term).is_none();
        let is_property = |term| is_name(term) && !is_top_or_bottom(term);
        let (subject, predicate) = match terms.applied(axiom)? {
            (Keyword::Declaration, &[entity]) => match terms.applied(entity)? {
                (Keyword::NamedIndividual, &[individual]) => (individual, Predicate::Declared),
                _ => return None,
            },
            (Keyword::ClassAssertion, &[class, subject]) if is_name(class) && class != NOTHING => {
                (subject, Predicate::Class(class))
            }
            (Keyword::ObjectPropertyAssertion, &[property, subject, object])
                if is_property(property) && subject != object =>
            {
                (subject, Predicate::Edge { property, object })
            }
            (Keyword::DataPropertyAssertion, &[property, subject, literal])
                if is_property(property) =>
            {
                (subject, Predicate::Value { property, literal })
            }
            _ => return None,
        };
        Some(PlainAssertion { subject, predicate })
    }

    pub fn individuals(self) -> impl Iterator<Item = Term> {
        let object = match self.predicate {
            Predicate::Edge { object, .. } => Some(object),
            _ => None,
        };
        [self.subject].into_iter().chain(object)
    }

    pub fn literal(self, terms: &Terms) -> AssertedLiteral {
        let Predicate::Value { literal, .. } = self.predicate else { return AssertedLiteral::Fine };
        match values::value(terms, literal) {
            Ok(Some(_)) => AssertedLiteral::Fine,
            Ok(None) => AssertedLiteral::Opaque(literal),
            Err(_) => AssertedLiteral::IllFormed,
        }
    }
}

pub(super) enum AssertedLiteral {
    /// It has a value, or there is none.
    Fine,
    Opaque(Term),
    IllFormed,
}

/// Whether the axiom says nothing of any individual that it does not name.
pub fn is_plain_assertion(terms: &Terms, axiom: Term) -> bool {
    PlainAssertion::of(terms, axiom).is_some()
}
