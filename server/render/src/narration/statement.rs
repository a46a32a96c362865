//! Ground literals as statements: "it is a Pizza and has a topping that is a Cheese".

use owl_lsp_matrix::{Atom, Concept, Count, Literal, Neighbours, SecondNeighbours, Slot, Surplus};

use super::pigeonhole::among;
use super::referents::{Referents, Setting};
use crate::description::Description;
use crate::english::grammar::VerbForm::{self, Singular};
use crate::english::grammar::VerbPolarity::{Affirmative, Negative};
use crate::english::grammar::{
    NounPhrase, all_predicates, any_predicate, conjugate, indefinite, list, that,
};
use crate::english::{English, PropertyPhrase, Quantifier};
use crate::proof_view::SkolemNeighbour;
use crate::text::with_commas;

const MOST_STATED: usize = 10;
const DEEPEST_RELATIVE_CLAUSE: usize = 3;

/// A subject, and what is said of it.
pub(super) struct Predication {
    pub subject: Slot,
    pub predicate: String,
}

impl Predication {
    /// All as alternatives, if they have one subject: "is a Cat or a Dog".
    pub fn any_of(alternatives: &[Predication]) -> Option<Predication> {
        let subject = alternatives.first()?.subject;
        alternatives.iter().all(|other| other.subject == subject).then(|| {
            let said = alternatives.iter().map(|each| each.predicate.clone());
            Predication { subject, predicate: any_predicate(said.collect()) }
        })
    }
}

/// Words facts in one form of the verb, for one setting.
#[derive(Clone, Copy)]
pub(super) struct FactWriter<'r, 'a> {
    referents: &'r Referents<'a>,
    form: VerbForm,
    setting: Setting,
}

impl<'r, 'a> FactWriter<'r, 'a> {
    pub fn new(referents: &'r Referents<'a>, form: VerbForm, setting: Setting) -> Self {
        FactWriter { referents, form, setting }
    }

    pub fn name(self, slot: Slot) -> String {
        self.referents.name(slot, self.setting)
    }

    pub fn with_subject(self, predication: &Predication) -> String {
        format!("{} {}", self.name(predication.subject), predication.predicate)
    }

    pub fn predication(self, fact: &Literal) -> Predication {
        let Referents { english, proof, .. } = *self.referents;
        let polarity = if fact.positive { Affirmative } else { Negative };
        let subject = self.subject(fact);
        let predicate = match fact.atom {
            Atom::Is(ref concept, _) => self.concept(concept, fact),
            Atom::Related(property, sort, _, value) => {
                let value = if value == subject { "itself".into() } else { self.name(value) };
                english.property(property, sort).to(&value, sort, self.form, polarity)
            }
            Atom::Equal(first, second) => {
                let other = if first == subject { second } else { first };
                let is_value = proof.is_data_literal(other) && !proof.is_data_literal(subject);
                let same = if is_value { "" } else { "the same as " };
                format!("{} {same}{}", conjugate("is", self.form, polarity), self.name(other))
            }
        };
        Predication { subject, predicate }
    }

    pub fn subject(self, fact: &Literal) -> Slot {
        match fact.atom {
            Atom::Is(_, subject) | Atom::Related(_, _, subject, _) => subject,
            Atom::Equal(one, other) => {
                let [first, second] = self.referents.in_order(one, other);
                let is_unnamed = self.referents.proof.is_skolem_term(second)
                    || self.referents.supposed_individual == Some(second);
                if is_unnamed { second } else { first }
            }
        }
    }

    /// Of a Skolem term's owner, that it "has a topping that is a Cheese".
    pub fn promise(self, neighbour: Slot) -> Option<Predication> {
        self.promise_in(self.referents.english, neighbour)
    }

    /// The promise, with the neighbour's number if it has one.
    pub fn numbered_promise(self, neighbour: Slot) -> Option<Predication> {
        let number = self.referents.number(neighbour);
        self.promise_in(self.referents.english.with_neighbour_number(number), neighbour)
    }

    fn promise_in(self, english: English, neighbour: Slot) -> Option<Predication> {
        let SkolemNeighbour { role, filler, owner } = self.referents.proof.neighbour(neighbour)?;
        let predicate =
            english.restriction(&english.role(role), Quantifier::SOME, filler, self.form);
        Some(Predication { subject: owner, predicate })
    }

    fn concept(self, concept: &Concept, fact: &Literal) -> String {
        use Quantifier::{AtLeast, AtMost};
        let count = |count: &Count, quantifier| self.restriction(&count.of, quantifier);
        match concept {
            Concept::Name(name) => {
                self.referents.english.predicate(Description::of_literal(*name, fact), self.form)
            }
            Concept::AtLeast(least) if fact.positive => count(least, AtLeast(least.number)),
            Concept::AtLeast(least) => count(least, AtMost(least.number.saturating_sub(1))),
            Concept::AtMost(most) if fact.positive => count(most, AtMost(most.number)),
            Concept::AtMost(most) => count(most, AtLeast(most.number + 1)),
            Concept::Named => {
                let polarity = if fact.positive { Affirmative } else { Negative };
                format!("{} a named individual", conjugate("is", self.form, polarity))
            }
            Concept::Among(list) => among(self.referents.english, *list, fact, self.form),
            Concept::Surplus(surplus) if fact.positive => self.spare(surplus, Quantifier::SOME),
            Concept::Surplus(surplus) => self.spare(surplus, Quantifier::NO),
        }
    }

    fn restriction(self, neighbours: &Neighbours, quantifier: Quantifier) -> String {
        let english = self.referents.english;
        let filler = Description::filler_of(neighbours);
        english.restriction(&english.role(neighbours.role), quantifier, filler, self.form)
    }

    /// "has a daughter that is not among its children".
    fn spare(self, surplus: &Surplus, quantifier: Quantifier) -> String {
        let english = self.referents.english;
        let Some((first, others)) = surplus.inside.split_first() else { return String::new() };
        let has = self.restriction(first, quantifier);
        if let Some(SecondNeighbours { via, each }) = surplus.beyond {
            let (via, each) = (neighbour_sets(english, &[via]), each.number);
            return format!("{has} that is left over when each of {via} takes {each}");
        }
        match others {
            [] if surplus.outside.is_empty() => has,
            [] => format!("{has} that is not among {}", neighbour_sets(english, &surplus.outside)),
            [other] if other.role == first.role && other.filler.is_some() => {
                let also = english.predicate(Description::filler_of(other), Singular);
                match also.strip_prefix("is ") {
                    Some(class) => format!("{has} that is also {class}"),
                    None => format!("{has} that also {also}"),
                }
            }
            _ => format!("{has} that is also among {}", neighbour_sets(english, others)),
        }
    }

    /// The facts as one statement.
    pub fn state(self, facts: &[&Literal]) -> String {
        let (facts, left_out) = facts.split_at(facts.len().min(MOST_STATED));
        let mut unsaid = facts.to_vec();
        let mut statements = Vec::new();
        while let Some(first) = unsaid.first() {
            let subject = self.subject(first);
            let said = self.take_predicates(subject, &mut unsaid, 0);
            statements.push(format!("{} {}", self.name(subject), all_predicates(said)));
        }
        match list(statements.into_iter(), "and") {
            stated if left_out.is_empty() => stated,
            stated if left_out.len() == 1 => format!("{stated} (with one more such fact)"),
            stated => format!("{stated} (with {} more such facts)", with_commas(left_out.len())),
        }
    }

    /// Takes the facts about the subject, and those about its neighbours as relative clauses.
    fn take_predicates(
        self,
        subject: Slot,
        unsaid: &mut Vec<&Literal>,
        depth: usize,
    ) -> Vec<String> {
        let about: Vec<&Literal> =
            unsaid.extract_if(.., |fact| self.subject(fact) == subject).collect();
        let mut said = Vec::new();
        for fact in &about {
            let can_nest = |value: Slot| {
                let is_edge_to_value =
                    |other: &&&Literal| matches!(other.atom, Atom::Related(.., to) if to == value);
                let has_facts = unsaid.iter().any(|other| other.atom.slots().next() == Some(value));
                depth < DEEPEST_RELATIVE_CLAUSE
                    && value != subject
                    && self.referents.proof.is_skolem_term(value)
                    && about.iter().chain(unsaid.iter()).filter(is_edge_to_value).count() == 1
                    && (self.setting == Setting::Standalone || has_facts)
            };
            said.push(match fact.atom {
                Atom::Related(property, sort, _, value) if fact.positive && can_nest(value) => {
                    let property = self.referents.english.property(property, sort);
                    let object = self.take_object(&property, value, unsaid, depth + 1);
                    property.predicate(&object, self.form, Affirmative)
                }
                _ => self.predication(fact).predicate,
            });
        }
        said
    }

    /// "a topping that is a Cheese".
    fn take_object(
        self,
        property: &PropertyPhrase,
        value: Slot,
        unsaid: &mut Vec<&Literal>,
        depth: usize,
    ) -> NounPhrase {
        let is_class = |fact: &&Literal| {
            fact.atom.slots().eq([value]) && self.referents.class_of(fact).is_some()
        };
        let class = unsaid.iter().position(is_class).filter(|_| property.noun().is_none());
        let class = class.and_then(|at| self.referents.class_of(unsaid.remove(at)));
        let noun = property.noun().map(indefinite).or(class).unwrap_or("something".into());
        let more = FactWriter { form: Singular, ..self }.take_predicates(value, unsaid, depth);
        let are_classes = more.iter().all(|it| it.starts_with("is a") && !it.contains(" that "));
        NounPhrase::singular(match more[..] {
            [] => noun,
            _ if are_classes => format!("{noun} that {}", all_predicates(more)),
            // Without its own "that" a later predicate would seem to be about the owner.
            _ => format!("{noun} {}", list(more.iter().map(|it| that(it)), "and")),
        })
    }
}

/// "its children of type Doctor or the things that it eats".
pub(super) fn neighbour_sets(english: English, sets: &[Neighbours]) -> String {
    let each = sets.iter().map(|set| {
        let property = english.role(set.role);
        let members = english.plural(property.noun(), Description::filler_of(set));
        match property.noun() {
            Some(_) => format!("its {members}"),
            None => format!("the {members} that {}", property.reached_from("it")),
        }
    });
    list(each, "or")
}
