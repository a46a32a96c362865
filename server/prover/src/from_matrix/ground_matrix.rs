//! The ground terms, atoms and clause copies of one search.

use std::hash::Hash;

use owl_lsp_matrix::{
    Argument, Atom, Concept, Function, Grounding, Hint, Instance, InstanceSource, Literal, Premise,
    Slot, Sort,
};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::literal_code::LiteralCode;

/// Distinct items, numbered in the order of their arrival.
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
pub(super) enum FlatPredicate {
    Is(Concept),
    Related(Term, Sort),
    Equal,
    /// The term is in use. This and `Image` steer copying, and are in no copy.
    Exists(Sort),
    /// The function takes the first term to the second.
    Image(Function),
}

/// An index into [`GroundMatrix::predicates`].
pub(super) type PredicateNumber = u32;

pub(super) const EQUAL: PredicateNumber = 0;

/// An atom as three numbers. A unary one has its term twice, and an equation has its terms sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct FlatAtom {
    pub predicate: PredicateNumber,
    pub terms: [Slot; 2],
}

impl FlatAtom {
    pub fn new(predicate: PredicateNumber, a: Slot, b: Slot) -> FlatAtom {
        FlatAtom { predicate, terms: if predicate == EQUAL && b < a { [b, a] } else { [a, b] } }
    }

    pub fn equal(a: Slot, b: Slot) -> FlatAtom {
        FlatAtom::new(EQUAL, a, b)
    }

    pub fn map(self, mut term: impl FnMut(Slot) -> Slot) -> FlatAtom {
        FlatAtom::new(self.predicate, term(self.terms[0]), term(self.terms[1]))
    }

    pub fn distinct_terms(self) -> impl Iterator<Item = Slot> {
        let [a, b] = self.terms;
        std::iter::once(a).chain((a != b).then_some(b))
    }

    /// The pairs of terms that it holds of. An equation holds both ways round.
    pub fn orientations(self) -> impl Iterator<Item = [Slot; 2]> {
        let [a, b] = self.terms;
        std::iter::once([a, b]).chain((self.predicate == EQUAL && a != b).then_some([b, a]))
    }

    pub fn positive(self) -> FlatLiteral {
        FlatLiteral { positive: true, atom: self }
    }

    pub fn negative(self) -> FlatLiteral {
        FlatLiteral { positive: false, atom: self }
    }
}

#[derive(Clone, Copy)]
pub(super) struct FlatLiteral {
    pub positive: bool,
    pub atom: FlatAtom,
}

/// A [`Hint`] whose `Premise::Instance` counts copies.
pub(super) struct CodedHint {
    pub claim: Vec<LiteralCode>,
    pub from: Vec<Premise>,
}

pub(super) struct GroundCopy {
    source: InstanceSource,
    pub literals: Vec<LiteralCode>,
}

pub(super) struct GroundMatrix<'a> {
    pub store: &'a Terms,
    pub terms: Numbered<Argument>,
    pub predicates: Numbered<FlatPredicate>,
    pub atoms: Numbered<FlatAtom>,
    pub copies: Vec<GroundCopy>,
    /// The literals of each copy, so that none is made twice.
    copied: FxHashSet<Vec<LiteralCode>>,
}

impl<'a> GroundMatrix<'a> {
    pub fn new(store: &'a Terms) -> Self {
        let mut predicates = Numbered::new();
        predicates.number(FlatPredicate::Equal);
        let (terms, atoms) = (Numbered::new(), Numbered::new());
        GroundMatrix {
            store,
            terms,
            predicates,
            atoms,
            copies: Vec::new(),
            copied: FxHashSet::default(),
        }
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

    pub fn flatten(&mut self, atom: &Atom) -> FlatAtom {
        let (predicate, a, b) = match *atom {
            Atom::Is(ref concept, a) => (FlatPredicate::Is(concept.clone()), a, a),
            Atom::Related(property, sort, a, b) => (FlatPredicate::Related(property, sort), a, b),
            Atom::Equal(a, b) => (FlatPredicate::Equal, a, b),
        };
        self.atom(predicate, a, b)
    }

    pub fn atom(&mut self, predicate: FlatPredicate, a: Slot, b: Slot) -> FlatAtom {
        FlatAtom::new(self.predicates.number(predicate), a, b)
    }

    /// None if no copy holds the atom.
    pub fn code(&self, literal: FlatLiteral) -> Option<LiteralCode> {
        self.atoms.find(&literal.atom).map(|atom| LiteralCode::new(atom as usize, literal.positive))
    }

    pub fn add_copy(&mut self, source: InstanceSource, literals: &[FlatLiteral]) {
        let code = |literal: &FlatLiteral| {
            LiteralCode::new(self.atoms.number(literal.atom) as usize, literal.positive)
        };
        let literals: Vec<LiteralCode> = literals.iter().map(code).collect();
        if self.copied.insert(literals.clone()) {
            self.copies.push(GroundCopy { source, literals });
        }
    }

    fn literals(&self, codes: &[LiteralCode]) -> Vec<Literal> {
        let literal = |&code: &LiteralCode| {
            let FlatAtom { predicate, terms: [a, b] } = self.atoms.items[code.atom()];
            let atom = match self.predicates.get(predicate) {
                FlatPredicate::Is(concept) => Atom::Is(concept.clone(), a),
                FlatPredicate::Related(property, sort) => Atom::Related(*property, *sort, a, b),
                FlatPredicate::Equal => Atom::Equal(a, b),
                FlatPredicate::Exists(_) | FlatPredicate::Image(_) => {
                    unreachable!("no copy holds these")
                }
            };
            Literal { positive: code.is_positive(), atom }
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
                .map(|CodedHint { claim, from }| Hint { claim: self.literals(&claim), from })
                .collect(),
            terms: self.terms.items,
        }
    }
}
