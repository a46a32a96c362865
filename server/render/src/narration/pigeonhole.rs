//! Words for the pigeonhole rule: "13 different individuals, but only 12 members of Month".

use owl_lsp_matrix::{Argument, Atom, Concept, Enumeration, Function, Literal, Slot, Sort, Theory};

use super::referents::Referents;
use crate::description::{Description, Membership};
use crate::english::English;
use crate::english::grammar::VerbForm;
use crate::english::grammar::VerbPolarity::{Affirmative, Negative};
use crate::english::grammar::conjugate;
use crate::proof_view::InstanceIndex;
use crate::text::with_commas;

/// Of a longer list, only the first few are named.
const LONGEST_LIST: usize = 6;
const NAMED_OF_A_LONG_LIST: usize = 3;

/// "is red, green or blue", "is one of Jan, Feb, Mar and 9 others".
pub(super) fn among(english: English, list: Enumeration, fact: &Literal, form: VerbForm) -> String {
    let constants = english.terms.applied(list.expression).map_or(&[][..], |(_, all)| all);
    if constants.len() <= LONGEST_LIST {
        let description = Description { term: list.expression, negated: !fact.positive };
        return english.predicate(description, form);
    }
    let (first, others) = constants.split_at(NAMED_OF_A_LONG_LIST);
    let first: Vec<String> = first.iter().map(|&it| english.individual(it)).collect();
    let be = conjugate("is", form, if fact.positive { Affirmative } else { Negative });
    format!("{be} one of {} and {} others", first.join(", "), with_commas(others.len()))
}

/// The things that an instance of the pigeonhole rule is about.
pub(super) struct Crowd<'r, 'a> {
    referents: &'r Referents<'a>,
    members: Vec<Slot>,
    sort: Sort,
}

impl<'r, 'a> Crowd<'r, 'a> {
    pub fn of(referents: &'r Referents<'a>, instance: InstanceIndex) -> Option<Self> {
        let proof = referents.proof;
        proof.theory(instance).filter(|&it| it == Theory::Pigeonhole)?;
        let member = |literal: &Literal| match literal.atom {
            Atom::Is(Concept::Among(list), slot) => Some((slot, list.sort)),
            _ => None,
        };
        let members = proof.instance(instance).literals.iter().map_while(member);
        let sort = members.clone().next()?.1;
        Some(Crowd { referents, members: members.map(|(slot, _)| slot).collect(), sort })
    }

    /// The at-least restriction whose witnesses they all are.
    pub fn promise(&self) -> Option<Literal> {
        let promise = |&slot: &Slot| match *self.referents.proof.ground_term(slot) {
            Argument::Apply(Function::Witness(count, _), owner) => {
                Some(Literal { positive: true, atom: Atom::Is(Concept::AtLeast(count), owner) })
            }
            _ => None,
        };
        common(self.members.iter().map(promise))
    }

    /// "13 different individuals".
    pub fn pigeons(&self) -> String {
        let Referents { english, proof, .. } = *self.referents;
        let role = common(self.members.iter().map(|&slot| Some(proof.neighbour(slot)?.role)));
        let is_named = |&slot: &Slot| matches!(proof.ground_term(slot), Argument::Constant(_));
        let things = match (role, self.sort) {
            (Some(role), Sort::Data) => format!("values of {}", english.name(role.property)),
            (None, Sort::Data) => "values".to_owned(),
            _ if self.members.iter().all(is_named) => "individuals".to_owned(),
            (Some(role), _) => english.plural(english.role(role).noun(), Description::ANYTHING),
            (None, _) => "things".to_owned(),
        };
        format!("{} different {things}", with_commas(self.members.len()))
    }

    /// "only 12 members of Month".
    pub fn holes(&self) -> String {
        let count = self.members.len() - 1;
        let (number, plural) = (with_commas(count), if count == 1 { "" } else { "s" });
        let class = common(self.members.iter().map(|&slot| self.enumerated_class(slot)));
        let noun =
            class.and_then(|(class, size)| Some((self.referents.english.noun(class)?, size)));
        match (noun, self.sort) {
            (Some((noun, size)), Sort::Object) if size == count => {
                format!("only {number} member{plural} of {noun}")
            }
            (Some((noun, _)), Sort::Object) => {
                format!("only {number} member{plural} of {noun} for them")
            }
            (Some((noun, size)), Sort::Data) if size == count => {
                format!("only {number} value{plural} of type {noun}")
            }
            _ => format!("only {number} that they can be"),
        }
    }

    /// The one class that leaves a member its alternatives, with their number.
    fn enumerated_class(&self, member: Slot) -> Option<(Description, usize)> {
        let proof = self.referents.proof;
        let is_alternative = |literal: &Literal| {
            !literal.positive
                && matches!(literal.atom, Atom::Equal(a, b) if a == member || b == member)
        };
        proof.raw().instances.iter().find_map(|instance| {
            let (class, alternatives @ [_, _, ..]) = instance.literals.split_first()? else {
                return None;
            };
            let class = Membership::of(class).filter(|it| it.subject == member)?;
            alternatives
                .iter()
                .all(is_alternative)
                .then_some((class.description, alternatives.len()))
        })
    }
}

/// The value that all have.
fn common<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next()?;
    if values.all(|other| other == first) { first } else { None }
}
