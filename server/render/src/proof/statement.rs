//! Ground literals as statements.

use owl_lsp_matrix::{Atom, Concept, Count, Literal, Name, Neighbours, Slot, Spare};
use owl_lsp_terms::Keyword;

use super::cast::{Cast, Reference, filler};
use crate::notation::english::grammar::{conjugate, indefinite, list, predicates};
use crate::notation::english::{Form, Kind, Quantity};
use crate::notation::with_commas;

const MOST_STATED: usize = 10;

impl Cast<'_> {
    /// A literal's subject, and what it says of it.
    pub fn predicate(&self, literal: &Literal, form: Form, reference: Reference) -> (Slot, String) {
        let negated = !literal.positive;
        match &literal.atom {
            Atom::Is(concept, subject) => (*subject, self.concept(concept, negated, form)),
            &Atom::Related(property, sort, subject, value) => {
                let value =
                    if value == subject { "itself".into() } else { self.call(value, reference) };
                (subject, self.english.relation(property, sort).to(&value, sort, form, negated))
            }
            &Atom::Equal(first, second) => {
                let (first, second) = self.in_order(first, second);
                let swap = self.function(second).is_some() || self.it == Some(second);
                let (subject, other) = if swap { (second, first) } else { (first, second) };
                let be = conjugate("is", form, negated);
                let same = if self.is_literal(other) && !self.is_literal(subject) {
                    ""
                } else {
                    "the same as "
                };
                (subject, format!("{be} {same}{}", self.call(other, reference)))
            }
        }
    }

    fn concept(&self, concept: &Concept, negated: bool, form: Form) -> String {
        let count = |count: &Count, quantity| {
            self.english.restriction(
                &self.english.role(count.of.role),
                quantity,
                filler(&count.of),
                form,
            )
        };
        match (concept, negated) {
            (Concept::Name(name), _) => {
                self.english.predicate(Kind::from(*name).negated_if(negated), form)
            }
            (Concept::AtLeast(n), false) => count(n, Quantity::AtLeast(n.number)),
            (Concept::AtLeast(n), true) => count(n, Quantity::AtMost(n.number.saturating_sub(1))),
            (Concept::AtMost(n), false) => count(n, Quantity::AtMost(n.number)),
            (Concept::AtMost(n), true) => count(n, Quantity::AtLeast(n.number + 1)),
            (Concept::Named, _) => format!("{} a named individual", conjugate("is", form, negated)),
            (Concept::Spare(spare), _) => self.spare(spare, negated, form),
        }
    }

    /// "has a daughter that is not among its children".
    fn spare(&self, spare: &Spare, negated: bool, form: Form) -> String {
        let Some((first, others)) = spare.inside.split_first() else { return String::new() };
        let quantity = if negated { Quantity::AtMost(0) } else { Quantity::AtLeast(1) };
        let has =
            self.english.restriction(&self.english.role(first.role), quantity, filler(first), form);
        match others {
            [] if spare.outside.is_empty() => has,
            [] => format!("{has} that is not among {}", self.sets(&spare.outside)),
            [other] if other.role == first.role && other.filler.is_some() => {
                let also = self.english.predicate(filler(other), Form::One);
                match also.strip_prefix("is ") {
                    Some(kind) => format!("{has} that is also {kind}"),
                    None => format!("{has} that also {also}"),
                }
            }
            _ => format!("{has} that is also among {}", self.sets(others)),
        }
    }

    pub fn sets(&self, sets: &[Neighbours]) -> String {
        list(sets.iter().map(|set| self.neighbours(set)), "or")
    }

    /// Whether a fact goes without saying.
    pub fn is_trivial(&self, literal: &Literal) -> bool {
        match literal.atom {
            Atom::Is(Concept::Named, _) => true,
            Atom::Is(Concept::Name(Name::Values(values)), slot) if self.is_literal(slot) => {
                let value = self.english.plain(Kind::from(values).negated_if(!literal.positive));
                let only = match self.english.notation.applied(value.term) {
                    Some((Keyword::DataOneOf, &[only])) => only,
                    _ => value.term,
                };
                !value.negated && self.english.individual(only) == self.symbols[slot as usize]
            }
            Atom::Equal(first, second) => first == second,
            _ => false,
        }
    }

    /// "its children of type Doctor", "the things that it eats".
    fn neighbours(&self, set: &Neighbours) -> String {
        let relation = self.english.role(set.role);
        let many = self.english.many(relation.noun(), filler(set));
        match relation.noun() {
            Some(_) => format!("its {many}"),
            None => format!("the {many} that {}", relation.reached_from("it")),
        }
    }

    /// The facts as one statement: "it is a Pizza and has a topping that is a Cheese".
    pub fn state(&self, facts: &[&Literal], form: Form, reference: Reference) -> String {
        let (facts, unsaid) = facts.split_at(facts.len().min(MOST_STATED));
        let mut left = facts.to_vec();
        let mut statements = Vec::new();
        while let Some(first) = left.first() {
            let subject = self.predicate(first, form, reference).0;
            let said = self.take_about(subject, &mut left, form, reference, 0);
            statements.push(format!(
                "{} {}",
                self.call(subject, reference),
                predicates(said, "and")
            ));
        }
        match list(statements.into_iter(), "and") {
            stated if unsaid.is_empty() => stated,
            stated => format!("{stated} (with {} more such facts)", with_commas(unsaid.len())),
        }
    }

    fn take_about(
        &self,
        subject: Slot,
        left: &mut Vec<&Literal>,
        form: Form,
        reference: Reference,
        depth: usize,
    ) -> Vec<String> {
        let is_about = |literal: &mut &Literal| match literal.atom {
            Atom::Is(_, slot) | Atom::Related(_, _, slot, _) => slot == subject,
            Atom::Equal(..) => self.predicate(literal, form, reference).0 == subject,
        };
        let about: Vec<&Literal> = left.extract_if(.., is_about).collect();
        let mut said = Vec::new();
        for literal in &about {
            let linked_once = |value| {
                let links =
                    |other: &&&Literal| matches!(other.atom, Atom::Related(.., v) if v == value);
                about.iter().chain(left.iter()).filter(links).count() == 1
            };
            said.push(match literal.atom {
                Atom::Related(property, sort, _, value)
                    if literal.positive
                        && depth < 3
                        && value != subject
                        && self.function(value).is_some()
                        && linked_once(value)
                        && (reference == Reference::Alone
                            || left
                                .iter()
                                .any(|other| other.atom.slots().next() == Some(value))) =>
                {
                    let relation = self.english.relation(property, sort);
                    let is_class = |fact: &&Literal| {
                        fact.atom.slots().eq([value]) && self.class_of(fact).is_some()
                    };
                    let class =
                        left.iter().position(is_class).filter(|_| relation.noun().is_none());
                    let class = class.and_then(|at| self.class_of(left.remove(at)));
                    let mut object =
                        relation.noun().map(indefinite).or(class).unwrap_or("something".into());
                    let more = self.take_about(value, left, Form::One, reference, depth + 1);
                    if !more.is_empty() {
                        object = format!("{object} that {}", predicates(more, "and"));
                    }
                    relation.predicate(&object, Form::One, form, false)
                }
                _ => self.predicate(literal, form, reference).1,
            });
        }
        said
    }
}
