//! The things that a proof speaks of, and what they are called.

use owl_lsp_checker::Refutation;
use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Function, InstanceSource, Literal, Neighbours, Proof, Role,
    Slot, Sort, Theory,
};
use owl_lsp_terms::{Node, Scope, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::AxiomPart;
use crate::notation::ClauseWriter;
use crate::notation::english::grammar::indefinite;
use crate::notation::english::{English, Form, Kind, Quantity};

/// How a thing without a name is referred to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reference {
    /// "the topping", after a step has brought it in.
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
    /// What each made-up neighbour is called: "the topping", or "topping #2" among several.
    nicknames: FxHashMap<Slot, String>,
    numbers: FxHashMap<Slot, usize>,
    /// The order in which the steps first speak of things.
    ranks: FxHashMap<Slot, usize>,
}

impl<'a> Cast<'a> {
    pub fn new(
        english: English<'a>,
        refutation: &'a Refutation,
        proof: &'a Proof,
        order: &[usize],
        writer: &mut ClauseWriter,
    ) -> Cast<'a> {
        // The functions get their letters in reading order.
        for slot in appearances(proof, order) {
            if let Argument::Apply(function, _) = &proof.terms[slot as usize] {
                writer.function(function);
            }
        }
        let symbols = writer.arguments(&proof.terms);
        let mut cast = Cast {
            english,
            refutation,
            proof,
            symbols,
            it: None,
            anchor: None,
            nicknames: FxHashMap::default(),
            numbers: FxHashMap::default(),
            ranks: FxHashMap::default(),
        };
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
        cast
    }

    /// Names the neighbours in the instances that will be told: by the property's noun where that is
    /// clear, else by the class's name, else by a number.
    pub fn give_nicknames(&mut self, told: &[usize]) {
        let slots = appearances(self.proof, told);
        self.ranks = slots.iter().copied().zip(0..).collect();
        let mut groups: FxHashMap<String, Vec<(Slot, Option<String>)>> = FxHashMap::default();
        for slot in slots {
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
            let by_class = group.iter().all(|(_, class)| {
                class.as_deref().is_some_and(|c| uses[c] == 1 && !groups.contains_key(c))
            });
            for (index, (slot, class)) in group.iter().enumerate() {
                let nickname = match class {
                    _ if group.len() == 1 => format!("the {noun}"),
                    Some(class) if by_class => format!("the {class}"),
                    _ => {
                        self.numbers.insert(*slot, index + 1);
                        format!("{noun} #{}", index + 1)
                    }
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
                    Node::Anonymous { scope: Scope::QUESTION, .. }
                )
            }
            _ => false,
        }
    }

    pub fn is_literal(&self, slot: Slot) -> bool {
        let is_literal =
            |term| matches!(self.english.notation.terms.node(term), Node::Literal { .. });
        matches!(self.proof.terms[slot as usize], Argument::Constant(term) if is_literal(term))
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

    /// Whether a fact is a part of what a made-up neighbour was brought in with.
    pub fn is_promised(&self, literal: &Literal) -> bool {
        self.is_own_link(literal) || self.is_own_kind(literal)
    }

    pub fn is_anchor(&self, literal: &Literal) -> bool {
        literal.positive && self.anchor == Some(&literal.atom)
    }

    pub fn clause(&self, instance: usize) -> Option<&'a Clause> {
        match self.proof.instances[instance].source {
            InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } => {
                self.refutation.matrix().get(index)
            }
            InstanceSource::Theory(_) => None,
        }
    }

    pub fn theory(&self, instance: usize) -> Option<Theory> {
        match self.proof.instances[instance].source {
            InstanceSource::Theory(theory) => Some(theory),
            _ => None,
        }
    }

    pub fn is_supposition(&self, instance: usize) -> bool {
        self.clause(instance)
            .is_some_and(|clause| self.refutation.supposed().contains(&clause.axiom))
    }

    /// The subexpression that an instance's literal came from.
    pub fn origin(&self, instance: usize, position: usize) -> Option<Term> {
        let position = match self.proof.instances[instance].source {
            InstanceSource::Pair { positions, .. } => *positions.get(position)?,
            _ => position,
        };
        self.clause(instance)?.origins.get(position).copied()
    }

    pub fn place(&self, instance: usize, position: usize) -> Option<AxiomPart> {
        let axiom = self.clause(instance).filter(|_| !self.is_supposition(instance))?.axiom;
        Some(AxiomPart { axiom, part: self.origin(instance, position).unwrap_or(axiom) })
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
            Argument::Anything => "something".to_owned(),
            _ => self.describe(owner, hops - 1),
        };
        match relation.noun() {
            Some(noun) if owner == "it" => format!("its {noun}"),
            Some(noun) => format!("{} of {owner}", indefinite(noun)),
            None => format!("{thing} that {}", relation.reached_from(&owner)),
        }
    }

    /// A made-up neighbour's owner, and "has a topping that is a Cheese".
    pub fn promise(&self, slot: Slot, form: Form) -> Option<(Slot, String)> {
        self.tagged_promise(slot, form, None)
    }

    fn tagged_promise(&self, slot: Slot, form: Form, tag: Option<usize>) -> Option<(Slot, String)> {
        let (role, kind, owner) = self.neighbour(slot)?;
        let (relation, english) = (self.english.role(role), self.english.tagged(tag));
        Some((owner, english.restriction(&relation, Quantity::AtLeast(1), kind, form)))
    }

    /// The promise, with the neighbour's number if it has one.
    pub fn introduce(&self, slot: Slot, form: Form) -> Option<(Slot, String)> {
        self.tagged_promise(slot, form, self.numbers.get(&slot).copied())
    }

    /// Names one of the neighbours that a count promises.
    pub fn pick(&self, slot: Slot) -> String {
        let nickname = self.call(slot, Reference::Known);
        match self.function(slot) {
            Some(Function::Nth(count, _)) if count.number > 1 => {
                let many =
                    self.english.many(self.english.role(count.of.role).noun(), filler(&count.of));
                format!("let {nickname} be one of those {} {many}", count.number)
            }
            _ => format!("let {nickname} be that one"),
        }
    }

    pub fn is_numbered(&self, slot: Slot) -> bool {
        self.numbers.contains_key(&slot)
    }

    /// The two, with the one first that the reader met first.
    pub fn in_order(&self, one: Slot, other: Slot) -> (Slot, Slot) {
        if self.rank(other) < self.rank(one) { (other, one) } else { (one, other) }
    }

    pub fn rank(&self, slot: Slot) -> usize {
        self.ranks.get(&slot).copied().unwrap_or(usize::MAX)
    }
}

/// The terms that these instances speak of, each once, and after the owner that it hangs from.
fn appearances(proof: &Proof, order: &[usize]) -> Vec<Slot> {
    let (mut slots, mut seen) = (Vec::new(), FxHashSet::default());
    let owner = |&slot: &Slot| match proof.terms[slot as usize] {
        Argument::Apply(_, owner) => Some(owner),
        _ => None,
    };
    let literals = order.iter().flat_map(|&index| &proof.instances[index].literals);
    let said = literals.filter(|literal| match literal.atom {
        Atom::Is(Concept::Named, _) => false,
        Atom::Equal(one, other) => one != other,
        _ => true,
    });
    for slot in said.flat_map(|literal| literal.atom.slots()) {
        let start = slots.len();
        slots.extend(std::iter::successors(Some(slot), owner).take_while(|&it| seen.insert(it)));
        slots[start..].reverse();
    }
    slots
}

pub(super) fn filler(set: &Neighbours) -> Kind {
    set.filler.map_or(Kind::ANYTHING, Kind::from)
}
