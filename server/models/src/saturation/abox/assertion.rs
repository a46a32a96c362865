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

    pub fn odd_literal(self, terms: &Terms) -> Option<OddLiteral> {
        let Predicate::Value { literal, .. } = self.predicate else { return None };
        match values::value(terms, literal) {
            Ok(Some(_)) => None,
            Ok(None) => Some(OddLiteral::Opaque(literal)),
            Err(_) => Some(OddLiteral::IllFormed),
        }
    }
}

/// One without a known value.
pub(super) enum OddLiteral {
    Opaque(Term),
    IllFormed,
}

/// Whether it declares an individual, or gives it a named class, a value or an edge to another.
pub fn is_plain_assertion(terms: &Terms, axiom: Term) -> bool {
    PlainAssertion::of(terms, axiom).is_some()
}
