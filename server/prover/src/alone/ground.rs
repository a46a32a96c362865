//! The ground terms, atoms and clause copies of one search.

use std::hash::Hash;

use owl_lsp_matrix::{
    Argument, Atom, Concept, Function, Grounding, Hint, Instance, InstanceSource, Literal, Premise,
    Slot, Sort,
};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Numbered<T> {
    pub items: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn new() -> Self {
        Numbered { items: Vec::new(), numbers: FxHashMap::default() }
    }

    pub fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() as u32 - 1
        })
    }

    pub fn find(&self, item: &T) -> Option<u32> {
        self.numbers.get(item).copied()
    }

    pub fn get(&self, number: u32) -> &T {
        &self.items[number as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Predicate {
    Is(Concept),
    Related(Term, Sort),
    Equal,
    /// The term is in use. This and `Image` steer copying, and are in no copy.
    Exists(Sort),
    /// The function takes the first term to the second.
    Image(Function),
}

pub(super) const EQUAL: u32 = 0;

/// An atom. A unary one has its term twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fact {
    pub predicate: u32,
    pub slots: [Slot; 2],
}

impl Fact {
    pub fn new(predicate: u32, a: Slot, b: Slot) -> Fact {
        Fact { predicate, slots: if predicate == EQUAL && b < a { [b, a] } else { [a, b] } }
    }

    pub fn map(self, mut slot: impl FnMut(Slot) -> Slot) -> Fact {
        Fact::new(self.predicate, slot(self.slots[0]), slot(self.slots[1]))
    }
}

/// Twice an atom's number, plus one if the literal is positive.
pub(super) type Code = usize;

/// Whether a literal is positive, and its atom.
pub(super) type Signed = (bool, Fact);

/// A hint's claim and premises.
pub(super) type CodedHint = (Vec<Code>, Vec<Premise>);

pub(super) struct GroundCopy {
    source: InstanceSource,
    pub literals: Vec<Code>,
}

pub(super) struct Ground<'a> {
    pub store: &'a Terms,
    pub terms: Numbered<Argument>,
    pub predicates: Numbered<Predicate>,
    pub atoms: Numbered<Fact>,
    pub copies: Vec<GroundCopy>,
    known: FxHashSet<Vec<Code>>,
}

impl<'a> Ground<'a> {
    pub fn new(store: &'a Terms) -> Self {
        let mut predicates = Numbered::new();
        predicates.number(Predicate::Equal);
        let (terms, atoms) = (Numbered::new(), Numbered::new());
        Ground { store, terms, predicates, atoms, copies: Vec::new(), known: FxHashSet::default() }
    }

    pub fn sort(&self, term: Slot) -> Sort {
        match self.terms.get(term) {
            Argument::Constant(constant)
                if matches!(self.store.node(*constant), Node::Literal { .. }) =>
            {
                Sort::Data
            }
            Argument::Apply(function, _) => function.role().map_or(Sort::Object, |role| role.sort),
            _ => Sort::Object,
        }
    }

    pub fn fact(&mut self, atom: &Atom) -> Fact {
        let (predicate, a, b) = match *atom {
            Atom::Is(ref concept, a) => (Predicate::Is(concept.clone()), a, a),
            Atom::Related(property, sort, a, b) => (Predicate::Related(property, sort), a, b),
            Atom::Equal(a, b) => (Predicate::Equal, a, b),
        };
        self.fact_of(predicate, a, b)
    }

    pub fn fact_of(&mut self, predicate: Predicate, a: Slot, b: Slot) -> Fact {
        Fact::new(self.predicates.number(predicate), a, b)
    }

    pub fn code(&self, (positive, fact): Signed) -> Option<Code> {
        self.atoms.find(&fact).map(|atom| 2 * atom as usize + usize::from(positive))
    }

    pub fn add_copy(&mut self, source: InstanceSource, literals: &[Signed]) {
        let code = |&(positive, fact): &Signed| {
            2 * self.atoms.number(fact) as usize + usize::from(positive)
        };
        let literals: Vec<Code> = literals.iter().map(code).collect();
        if self.known.insert(literals.clone()) {
            self.copies.push(GroundCopy { source, literals });
        }
    }

    fn literals(&self, codes: &[Code]) -> Vec<Literal> {
        let literal = |&code: &Code| {
            let Fact { predicate, slots: [a, b] } = self.atoms.items[code / 2];
            let atom = match self.predicates.get(predicate) {
                Predicate::Is(concept) => Atom::Is(concept.clone(), a),
                Predicate::Related(property, sort) => Atom::Related(*property, *sort, a, b),
                Predicate::Equal => Atom::Equal(a, b),
                Predicate::Exists(_) | Predicate::Image(_) => unreachable!("no copy holds these"),
            };
            Literal { positive: code % 2 == 1, atom }
        };
        codes.iter().map(literal).collect()
    }

    pub fn into_grounding(self, hints: Vec<CodedHint>) -> Grounding {
        let instance = |copy: &GroundCopy| Instance {
            source: copy.source.clone(),
            literals: self.literals(&copy.literals),
        };
        Grounding {
            instances: self.copies.iter().map(instance).collect(),
            hints: hints
                .into_iter()
                .map(|(claim, from)| Hint { claim: self.literals(&claim), from })
                .collect(),
            terms: self.terms.items,
        }
    }
}
