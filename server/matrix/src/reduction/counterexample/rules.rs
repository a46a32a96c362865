//! Counterexamples to keys and DL-safe rules. These speak of named individuals only, so the
//! made-up individuals get names.

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::{Node, Term, Terms};

use super::{assertions, has_value_in, member};
use crate::reduction::Supposition;
use crate::reduction::fresh::NameSupply;

fn list(terms: &Terms, list: Term) -> Option<&[Term]> {
    terms.applied(list).map(|(_, members)| members)
}

/// Two different members of the class that share a value of each property.
pub(super) fn deny_key(
    fresh: &NameSupply,
    class: Term,
    object_properties: Term,
    data_properties: Term,
) -> Option<Vec<Supposition>> {
    let terms = fresh.terms;
    let owners = [fresh.named("first"), fresh.named("second")];
    let mut supposed = vec![terms.apply(DifferentIndividuals, &owners)];
    for owner in owners {
        supposed.push(member(terms, class, owner));
        for (number, &property) in list(terms, object_properties)?.iter().enumerate() {
            let value = fresh.named(&format!("key{number}"));
            supposed.push(terms.apply(ObjectPropertyAssertion, &[property, owner, value]));
        }
        for (number, &property) in list(terms, data_properties)?.iter().enumerate() {
            let value = fresh.value(&format!("key{number}"));
            supposed.push(terms.apply(DataPropertyAssertion, &[property, owner, value]));
        }
    }
    Some(vec![supposed])
}

/// The body holds, and one atom of the head does not.
pub(super) fn deny_rule(
    fresh: &NameSupply,
    body: Term,
    head: Term,
    x: Term,
) -> Option<Vec<Supposition>> {
    let terms = fresh.terms;
    let body: Vec<Term> = list(terms, body)?
        .iter()
        .map(|&atom| assert_atom(fresh, atom, x))
        .collect::<Option<_>>()?;
    let head = list(terms, head)?;
    if head.is_empty() {
        return Some(vec![body]);
    }
    let mut all = Vec::new();
    for &atom in head {
        let denials = deny_atom(fresh, atom, x)?;
        all.extend(denials.into_iter().map(|denial| [&body[..], &denial].concat()));
    }
    Some(all)
}

fn deny_atom(fresh: &NameSupply, atom: Term, x: Term) -> Option<Vec<Supposition>> {
    let terms = fresh.terms;
    if let Node::Apply(DataRangeAtom, &[range, value]) = terms.node(atom) {
        let outside = terms.apply(DataRangeAtom, &[terms.apply(DataComplementOf, &[range]), value]);
        return Some(vec![vec![assert_atom(fresh, outside, x)?]]);
    }
    let (keyword, arguments) = terms.applied(assert_atom(fresh, atom, x)?)?;
    assertions::deny(terms, keyword, arguments)
}

/// A rule's atom as an assertion, with made-up names for its variables.
fn assert_atom(fresh: &NameSupply, atom: Term, x: Term) -> Option<Term> {
    let terms = fresh.terms;
    let is_variable = |term| matches!(terms.node(term), Node::Apply(Variable, _));
    let object = |term: Term| {
        if is_variable(term) { fresh.named(&format!("someone{}", term.index())) } else { term }
    };
    let value = |term: Term| {
        if is_variable(term) { fresh.value(&format!("value{}", term.index())) } else { term }
    };
    Some(match terms.applied(atom)? {
        (ClassAtom, &[class, a]) => member(terms, class, object(a)),
        (ObjectPropertyAtom, &[property, a, b]) => {
            terms.apply(ObjectPropertyAssertion, &[property, object(a), object(b)])
        }
        (DataPropertyAtom, &[property, a, v]) => {
            terms.apply(DataPropertyAssertion, &[property, object(a), value(v)])
        }
        (SameIndividualAtom, &[a, b]) => terms.apply(SameIndividual, &[object(a), object(b)]),
        (DifferentIndividualsAtom, &[a, b]) => {
            terms.apply(DifferentIndividuals, &[object(a), object(b)])
        }
        (DataRangeAtom, &[range, v]) => {
            let only_v = terms.apply(DataOneOf, &[value(v)]);
            let both = terms.apply(DataIntersectionOf, &[range, only_v]);
            has_value_in(terms, fresh.data_property(), both, x)
        }
        _ => return None,
    })
}
