//! The ways in which an axiom can fail. It follows exactly when each of them is inconsistent.
//!
//! Throughout, `x`, `y` and `z` are made-up anonymous individuals, and a function gives `None` for
//! an axiom that it cannot deny.

mod assertions;
mod class_axioms;
mod data_axioms;
mod object_property_axioms;
mod rules;

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::{Term, Terms};

use super::Supposition;
use super::fresh::NameSupply;

pub(super) fn counterexamples(fresh: &NameSupply, axiom: Term) -> Option<Vec<Supposition>> {
    let terms = fresh.terms;
    let (keyword, arguments) = terms.applied(axiom)?;
    let [x, y, z] = [0, 1, 2].map(|number| fresh.anonymous(number));
    match (keyword, arguments) {
        (SubClassOf | EquivalentClasses | DisjointClasses | DisjointUnion, _) => {
            class_axioms::deny(terms, keyword, arguments, x)
        }
        _ if (SubObjectPropertyOf..=TransitiveObjectProperty).contains(&keyword) => {
            object_property_axioms::deny(fresh, keyword, arguments, [x, y, z])
        }
        _ if (SubDataPropertyOf..=DatatypeDefinition).contains(&keyword) => {
            data_axioms::deny(fresh, keyword, arguments, x)
        }
        _ if keyword.is_assertion() => assertions::deny(terms, keyword, arguments),
        (HasKey, &[class, objects, data]) => rules::deny_key(fresh, class, objects, data),
        (DLSafeRule, &[body, head]) => rules::deny_rule(fresh, body, head, x),
        _ if keyword.is_axiom() && !keyword.is_logical_axiom() => Some(Vec::new()),
        _ => None,
    }
}

/// Each operand with the next, and the next with it.
fn both_ways(operands: &[Term]) -> impl Iterator<Item = (Term, Term)> {
    operands.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])])
}

fn member(terms: &Terms, class: Term, individual: Term) -> Term {
    terms.apply(ClassAssertion, &[class, individual])
}

fn non_member(terms: &Terms, class: Term, individual: Term) -> Term {
    member(terms, terms.apply(ObjectComplementOf, &[class]), individual)
}

fn has_value_in(terms: &Terms, property: Term, range: Term, individual: Term) -> Term {
    member(terms, terms.apply(DataSomeValuesFrom, &[property, range]), individual)
}
