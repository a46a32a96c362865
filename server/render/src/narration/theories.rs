//! Words for equality, counting and data values, which the steps and the headline share.

use owl_lsp_matrix::{Atom, Concept, Count, Literal, Slot, Theory};
use owl_lsp_terms::Keyword;

use super::referents::{Referents, Setting};
use super::statement::FactWriter;
use crate::derivation::{ForwardDerivation, RuleApplication};
use crate::description::{Description, Membership};
use crate::english::Quantifier;
use crate::english::grammar::VerbForm::Singular;
use crate::english::grammar::VerbPolarity::Affirmative;
use crate::english::grammar::{all_of, conjugate, has_word};
use crate::proof_view::InstanceIndex;

/// The two terms, if the clash is that they are the same and also differ.
pub(super) fn same_and_different(
    referents: &Referents,
    derivation: &ForwardDerivation,
    clash: &RuleApplication,
) -> Option<[Slot; 2]> {
    let mut premises = derivation.premises(clash);
    premises.retain(|premise| !referents.is_trivial(premise));
    let equated = |literal: &Literal| match literal.atom {
        Atom::Equal(first, second) if literal.positive => Some(referents.in_order(first, second)),
        _ => None,
    };
    match (referents.proof.theory(clash.instance), &premises[..]) {
        (Some(Theory::Distinct), &[_, equal]) | (_, &[equal]) => equated(equal),
        (None | Some(Theory::Values), &[first, second]) => {
            let (first, second) = (equated(first)?, equated(second)?);
            let shared = first.into_iter().find(|slot| second.contains(slot))?;
            let other = |[one, other]: [Slot; 2]| if one == shared { other } else { one };
            Some(referents.in_order(other(first), other(second)))
        }
        _ => None,
    }
}

pub(super) fn at_least(fact: &Literal) -> Option<&Count> {
    match &fact.atom {
        Atom::Is(Concept::AtLeast(count), _) => Some(count),
        _ => None,
    }
}

pub(super) fn at_most(fact: &Literal) -> Option<&Count> {
    match &fact.atom {
        Atom::Is(Concept::AtMost(count), _) => Some(count),
        _ => None,
    }
}

/// "20 + 20 is more than 30", of the counts that the counting rule sets against each other.
pub(super) fn excess(premises: &[&Literal]) -> String {
    let sum = |count: fn(&Literal) -> Option<&Count>| {
        let counts = premises.iter().filter_map(|premise| count(premise));
        let numbers: Vec<String> = counts.map(|count| count.number.to_string()).collect();
        if numbers.is_empty() { "0".to_owned() } else { numbers.join(" + ") }
    };
    format!("{} is more than {}", sum(at_least), sum(at_most))
}

/// "601 is more than 20 × 30", of an instance of the product rule.
pub(super) fn product_excess(literals: &[Literal]) -> Option<String> {
    let [least, most, surplus] = literals else { return None };
    let (least, most, each) = (at_least(least)?, at_most(most)?, second_bound(surplus)?);
    Some(format!("{} is more than {} × {}", least.number, most.number, each.number))
}

/// The bound that each neighbour obeys, if the fact is about what is left over from those.
pub(super) fn second_bound(fact: &Literal) -> Option<Count> {
    match &fact.atom {
        Atom::Is(Concept::Surplus(surplus), _) => Some(surplus.beyond?.each),
        _ => None,
    }
}

/// "there are at most 2 values of type boolean", if that is what the instance says.
pub(super) fn few_values(referents: &Referents, instance: InstanceIndex) -> Option<String> {
    let Referents { english, proof, .. } = *referents;
    if proof.theory(instance) != Some(Theory::FewValues) {
        return None;
    }
    let count = at_most(proof.instance(instance).literals.first()?)?;
    let range = Description::filler_of(&count.of);
    let values = english.quantified(Some("value"), Quantifier::AtMost(count.number), range);
    Some(format!("there {} {}", conjugate("is", values.form, Affirmative), values.text))
}

/// What the facts say of one data value: "both an integer < 10 and an integer ≥ 18".
pub(super) fn data_ranges(referents: &Referents, facts: &[&Literal], setting: Setting) -> String {
    let english = referents.english;
    let mut each = Vec::new();
    for fact in facts {
        let range = Membership::of(fact).map(|it| it.description.normalized(english.terms));
        match range.filter(|it| !it.negated).and_then(|it| english.terms.applied(it.term)) {
            Some((Keyword::DataIntersectionOf, members)) => {
                let members = members.iter().copied().map(Description::of);
                each.extend(members.map(|member| english.predicate(member, Singular)));
            }
            _ => {
                let writer = FactWriter::new(referents, Singular, setting);
                each.push(writer.predication(fact).predicate);
            }
        }
    }
    all_of(each.iter().map(|text| match text.strip_prefix("is ").unwrap_or(text) {
        range if each.len() > 1 && has_word(range, &[" or ", " and "]) => format!("({range})"),
        range => range.to_owned(),
    }))
}
