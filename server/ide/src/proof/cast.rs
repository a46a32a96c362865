//! The things that a proof speaks of, and ground literals as statements about them.

use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Count, Function, Literal, Neighbours, Node, Proof, Role, Slot,
    Sort, Source, Spare, Term, Theory,
};
use owl_lsp_reasoner::{Refutation, SUPPOSED};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Place;
use crate::notation::ClauseWriter;
use crate::notation::english::grammar::{conjugate, indefinite, list, predicates};
use crate::notation::english::{English, Form, Kind, Quantity};

/// How a thing without a name is referred to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reference {
    /// "that topping", after a step has brought it in.
    Known,
    /// "its topping", where nothing has.
    Alone,
}

pub(super) struct Cast<'a> {
    pub english: English<'a>,
    pub refutation: &'a Refutation,
    pub proof: &'a Proof,
    /// Each ground term as the matrix shows it.
    pub symbols: Vec<String>,
    /// The one thing that the proof supposes, if there is just one.
    pub it: Option<Slot>,
    /// The class that `it` is supposed to be in, if that is all that is asserted of it.
    pub anchor: Option<&'a Atom>,
    /// What each made-up neighbour is called: "that topping", or "topping #2" among several.
    nicknames: FxHashMap<Slot, String>,
}

impl<'a> Cast<'a> {
    pub fn new(
        english: English<'a>,
        refutation: &'a Refutation,
        proof: &'a Proof,
        order: &[usize],
        writer: &mut ClauseWriter,
    ) -> Cast<'a> {
        let symbols = writer.arguments(&proof.terms);
        let nicknames = FxHashMap::default();
        let mut cast =
            Cast { english, refutation, proof, symbols, it: None, anchor: None, nicknames };
        let mut seen = FxHashSet::default();
        let literals = order.iter().flat_map(|&index| &proof.instances[index].literals);
        let slots: Vec<Slot> = literals
            .flat_map(|literal| literal.atom.slots())
            .filter(|&slot| seen.insert(slot))
            .collect();
        let supposed: Vec<Slot> =
            (0..proof.terms.len() as Slot).filter(|&slot| cast.is_supposed(slot)).collect();
        if let [only] = supposed[..] {
            cast.it = Some(only);
            let given = order.iter().filter(|&&index| cast.is_supposition(index));
            let asserted: Vec<&Literal> = given
                .flat_map(|&index| &proof.instances[index].literals)
                .filter(|literal| !literal.positive)
                .collect();
            if let [Literal { atom: atom @ Atom::Is(Concept::Name(name), slot), .. }] = asserted[..]
                && *slot == only
                && english.noun((*name).into()).is_some()
                && order.iter().any(|&index| {
                    cast.is_supposition(index)
                        && proof.instances[index].literals.iter().eq(asserted.clone())
                })
            {
                cast.anchor = Some(atom);
            }
        }
        cast.give_nicknames(&slots);
        cast
    }

    /// The property's noun where that is clear, else the class's name, else a number.
    fn give_nicknames(&mut self, slots: &[Slot]) {
        let mut groups: FxHashMap<String, Vec<(Slot, Option<String>)>> = FxHashMap::default();
        for &slot in slots {
            let Some((role, kind, _)) = self.neighbour(slot) else { continue };
            let class = self.english.head(kind).filter(|_| role.sort == Sort::Object);
            let class = class.map(|class| self.english.notation.name(class));
            let noun = self.english.role(role).noun().map(str::to_owned).or(class.clone());
            groups.entry(noun.unwrap_or("thing".into())).or_default().push((slot, class));
        }
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        for class in groups.values().flatten().filter_map(|(_, class)| class.as_deref()) {
            *uses.entry(class).or_default() += 1;
        }
        for (noun, group) in &groups {
            let by_class =
                group.iter().all(|(_, class)| class.as_deref().is_some_and(|c| uses[c] == 1));
            for (index, (slot, class)) in group.iter().enumerate() {
                let nickname = match class {
                    _ if group.len() == 1 => format!("that {noun}"),
                    Some(class) if by_class => format!("that {class}"),
                    _ => format!("{noun} #{}", index + 1),
                };
                self.nicknames.insert(*slot, nickname);
            }
        }
    }

    fn is_supposed(&self, slot: Slot) -> bool {
        match self.proof.terms[slot as usize] {
            Argument::Constant(term) => {
                matches!(
                    self.english.notation.terms.node(term),
                    Node::Anonymous { scope: SUPPOSED, .. }
                )
            }
            _ => false,
        }
    }

    pub fn function(&self, slot: Slot) -> Option<&'a Function> {
        match &self.proof.terms[slot as usize] {
            Argument::Apply(function, _) => Some(function),
            _ => None,
        }
    }

    /// For a made-up neighbour: how it is reached, what it is, and whose it is.
    pub fn neighbour(&self, slot: Slot) -> Option<(Role, Kind, Slot)> {
        let Argument::Apply(function, owner) = &self.proof.terms[slot as usize] else {
            return None;
        };
        let kind = match function {
            Function::Some { filler, .. } => (*filler).into(),
            Function::Nth(count, _) => filler(&count.of),
            Function::Spare(spare) => filler(spare.inside.first()?),
        };
        Some((function.role()?, kind, *owner))
    }

    /// Whether this is the link by which a made-up neighbour came to be.
    pub fn is_own_link(&self, literal: &Literal) -> bool {
        let links = |slot| {
            self.neighbour(slot)
                .is_some_and(|(role, _, owner)| role.atom(owner, slot) == literal.atom)
        };
        literal.positive && literal.atom.slots().any(links)
    }

    pub fn is_anchor(&self, literal: &Literal) -> bool {
        literal.positive && self.anchor == Some(&literal.atom)
    }

    pub fn clause(&self, instance: usize) -> Option<&'a Clause> {
        match self.proof.instances[instance].source {
            Source::Clause { index, .. } | Source::Pair { index, .. } => {
                self.refutation.matrix.get(index)
            }
            Source::Theory(_) => None,
        }
    }

    pub fn theory(&self, instance: usize) -> Option<Theory> {
        match self.proof.instances[instance].source {
            Source::Theory(theory) => Some(theory),
            _ => None,
        }
    }

    pub fn is_supposition(&self, instance: usize) -> bool {
        self.clause(instance).is_some_and(|clause| self.refutation.supposed.contains(&clause.axiom))
    }

    /// The subexpression that an instance's literal came from.
    pub fn origin(&self, instance: usize, position: usize) -> Option<Term> {
        let position = match self.proof.instances[instance].source {
            Source::Pair { positions, .. } => *positions.get(position)?,
            _ => position,
        };
        self.clause(instance)?.origins.get(position).copied()
    }

    pub fn place(&self, instance: usize, position: usize) -> Option<Place> {
        let axiom = self.clause(instance).filter(|_| !self.is_supposition(instance))?.axiom;
        Some(Place { axiom, part: self.origin(instance, position).unwrap_or(axiom) })
    }

    pub fn call(&self, slot: Slot, reference: Reference) -> String {
        match (&self.proof.terms[slot as usize], self.nicknames.get(&slot)) {
            _ if self.it == Some(slot) => "it".into(),
            (_, Some(nickname)) if reference == Reference::Known => nickname.clone(),
            (Argument::Apply(..), _) => self.describe(slot, 2),
            (Argument::Anything, _) if reference == Reference::Alone => "everything".into(),
            (Argument::Anything, _) if self.it.is_none() => "it".into(),
            (Argument::Anything, _) => "some other thing".into(),
            _ => self.symbols[slot as usize].clone(),
        }
    }

    /// "its topping", "a Sheep that it eats". A long way round is left out.
    fn describe(&self, slot: Slot, hops: usize) -> String {
        let Some((role, kind, owner)) = self.neighbour(slot) else {
            return self.call(slot, Reference::Known);
        };
        let relation = self.english.role(role);
        let class = self.english.head(kind).map(|class| self.english.notation.name(class));
        let thing = class.as_deref().map_or("something".to_owned(), indefinite);
        let owners = std::iter::successors(Some(owner), |&slot| Some(self.neighbour(slot)?.2));
        if owners.take(hops + 1).count() > hops {
            let thing = relation.noun().filter(|_| class.is_none()).map_or(thing, indefinite);
            return format!("{thing} further on");
        }
        let owner = match self.proof.terms[owner as usize] {
            Argument::Anything => "anything".to_owned(),
            _ => self.describe(owner, hops - 1),
        };
        match relation.noun() {
            Some(noun) if owner == "it" => format!("its {noun}"),
            Some(noun) => format!("{} of {owner}", indefinite(noun)),
            None => format!("{thing} that {}", relation.reached_from(&owner)),
        }
    }

    /// "has a topping that is a Cheese", with the neighbour's number if it has one.
    pub fn introduce(&self, slot: Slot, form: Form) -> Option<(Slot, String)> {
        let (role, kind, owner) = self.neighbour(slot)?;
        let has =
            self.english.restriction(&self.english.role(role), Quantity::AtLeast(1), kind, form);
        Some(match self.nicknames.get(&slot).filter(|_| self.is_numbered(slot)) {
            Some(nickname) => (owner, format!("{has} ({nickname})")),
            None => (owner, has),
        })
    }

    pub fn is_numbered(&self, slot: Slot) -> bool {
        self.nicknames.get(&slot).is_some_and(|nickname| !nickname.starts_with("that "))
    }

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
                let swap = self.function(second).is_some() || self.it == Some(second);
                let (subject, other) = if swap { (second, first) } else { (first, second) };
                let be = conjugate("is", form, negated);
                (subject, format!("{be} the same as {}", self.call(other, reference)))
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

    /// "has a daughter that does not count among its children".
    fn spare(&self, spare: &Spare, negated: bool, form: Form) -> String {
        let Some((first, others)) = spare.inside.split_first() else { return String::new() };
        let quantity = if negated { Quantity::AtMost(0) } else { Quantity::AtLeast(1) };
        let has =
            self.english.restriction(&self.english.role(first.role), quantity, filler(first), form);
        let sets = |sets: &[Neighbours]| list(sets.iter().map(|set| self.neighbours(set)), "or");
        match others {
            [] if spare.outside.is_empty() => has,
            [] => format!("{has} beyond {}", sets(&spare.outside)),
            _ => format!("{has} among {}", sets(others)),
        }
    }

    /// "its children of type Doctor", "the things that it eats".
    pub fn neighbours(&self, set: &Neighbours) -> String {
        let relation = self.english.role(set.role);
        let many = self.english.many(relation.noun(), filler(set));
        match relation.noun() {
            Some(_) => format!("its {many}"),
            None => format!("the {many} that {}", relation.reached_from("it")),
        }
    }

    /// The facts as one statement: "it is a Pizza and has a topping that is a Cheese".
    pub fn state(&self, facts: &[&Literal], form: Form, reference: Reference) -> String {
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
        list(statements.into_iter(), "and")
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
                        && about.len() < 12
                        && value != subject
                        && self.function(value).is_some()
                        && linked_once(value)
                        && (reference == Reference::Alone
                            || left
                                .iter()
                                .any(|other| other.atom.slots().next() == Some(value))) =>
                {
                    let relation = self.english.relation(property, sort);
                    let mut object = relation.noun().map_or("something".to_owned(), indefinite);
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

pub(super) fn filler(set: &Neighbours) -> Kind {
    set.filler.map_or(Kind::ANYTHING, Kind::from)
}
