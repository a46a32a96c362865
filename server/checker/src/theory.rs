//! The rules for equality, counting and data values. [`Theory`] states each of them.

use std::collections::hash_map::Entry;

use owl_lsp_matrix::values::{self, Value, ValueSet};
use owl_lsp_matrix::{
    Argument, Atom, Concept, Count, Function, Literal, Name, Neighbours, Signed, Slot, Sort, Theory,
};
use owl_lsp_terms::{Node, Term};
use rustc_hash::FxHashMap;

use crate::Fault;
use crate::instance::matches;
use crate::sorts::Ground;

pub(crate) struct Theories<'a> {
    ground: &'a Ground<'a>,
    ranges: FxHashMap<(Term, bool), ValueSet>,
}

fn holds(atom: Atom) -> Literal {
    Literal { positive: true, atom }
}

/// `r(x, y)`, and `C(y)` if there is a filler.
fn membership(set: Neighbours, x: Slot, y: Slot) -> impl Iterator<Item = Literal> {
    let filler = set.filler.map(|name| Atom::Is(Concept::Name(name), y));
    std::iter::once(set.role.atom(x, y)).chain(filler).map(holds)
}

/// The concept and subject of a unary literal with this sign.
fn unary(literal: &Literal, positive: bool) -> Option<(&Concept, Slot)> {
    match &literal.atom {
        Atom::Is(concept, slot) if literal.positive == positive => Some((concept, *slot)),
        _ => None,
    }
}

fn equation(literal: &Literal, positive: bool) -> Option<(Slot, Slot)> {
    match literal.atom {
        Atom::Equal(a, b) if literal.positive == positive => Some((a, b)),
        _ => None,
    }
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..items.len()).flat_map(move |i| items[i + 1..].iter().map(move |&later| (items[i], later)))
}

impl<'a> Theories<'a> {
    pub fn new(ground: &'a Ground<'a>) -> Self {
        Theories { ground, ranges: FxHashMap::default() }
    }

    /// The literals are known to be well-sorted.
    pub fn check(&mut self, rule: Theory, literals: &[Literal]) -> Result<(), Fault> {
        let valid = match (rule, literals) {
            (Theory::Reflexivity, [only]) => equation(only, false).map(|(a, b)| a == b),
            (Theory::Substitution, [before, equal, after]) => {
                equation(equal, true).map(|(a, b)| {
                    matches(before, &after.complement(), |x, y| {
                        x == y || (x.min(y), x.max(y)) == (a, b)
                    })
                })
            }
            (Theory::Named, [only]) => self.named(only),
            (Theory::Witness, [promise, rest @ ..]) => self.witness(promise, rest),
            (Theory::Distinct, [promise, equal]) => self.distinct(promise, equal),
            (Theory::AtMost, [limit, rest @ ..]) => at_most(limit, rest),
            (Theory::Counting, [first, ..]) => {
                unary(first, true).map(|(_, x)| counting(x, literals))
            }
            (Theory::FewValues, [only]) => self.few_values(only),
            (Theory::Values, [first, ..]) => {
                Some(first.atom.slots().any(|v| self.no_value(v, literals) == Some(true)))
            }
            _ => None,
        };
        Fault::NotAnInstanceOf(rule).unless(valid == Some(true))
    }

    fn named(&self, literal: &Literal) -> Option<bool> {
        let (Concept::Named, slot) = unary(literal, false)? else { return None };
        let Argument::Constant(individual) = self.ground.term(slot)? else { return None };
        Some(matches!(self.ground.terms.node(*individual), Node::Iri(_)))
    }

    /// The function that makes `result` from `x`.
    fn function(&self, result: Slot, x: Slot) -> Option<&Function> {
        match self.ground.term(result)? {
            Argument::Apply(function, argument) if *argument == x => Some(function),
            _ => None,
        }
    }

    /// Which of the neighbours that `count` promises to `x` this is.
    fn nth(&self, result: Slot, count: &Count, x: Slot) -> Option<u64> {
        match self.function(result, x)? {
            Function::Nth(of, index) if of == count && *index < count.number => Some(*index),
            _ => None,
        }
    }

    fn witness(&self, promise: &Literal, rest: &[Literal]) -> Option<bool> {
        let (concept, x) = unary(promise, true)?;
        let denies = |set, w| membership(set, x, w).any(|part| rest == [part.complement()]);
        let asserts = |set, w| membership(set, x, w).eq(rest.iter().cloned());
        Some(rest.first()?.atom.slots().any(|w| match (concept, self.function(w, x)) {
            (Concept::AtLeast(count), _) => self.nth(w, count, x).is_some() && denies(count.of, w),
            (Concept::Spare(spare), Some(Function::Spare(of))) if spare == of => {
                spare.inside.iter().any(|&set| denies(set, w))
                    || spare.outside.iter().any(|&set| asserts(set, w))
            }
            _ => false,
        }))
    }

    fn distinct(&self, promise: &Literal, equal: &Literal) -> Option<bool> {
        let (Concept::AtLeast(count), x) = unary(promise, true)? else { return None };
        let (v, w) = equation(equal, true)?;
        Some(self.nth(v, count, x)? != self.nth(w, count, x)?)
    }

    /// The range's values if `inside`, and else all others; at worst a superset of them.
    fn range(&mut self, range: Signed, inside: bool) -> Option<&ValueSet> {
        if range.expression.index() >= self.ground.terms.len() {
            return None;
        }
        let inside = inside != range.negated;
        Some(match self.ranges.entry((range.expression, inside)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(vacant) => {
                let set = values::set(self.ground.terms, range.expression).ok()?;
                vacant.insert(if inside { set } else { set.complement() })
            }
        })
    }

    fn few_values(&mut self, literal: &Literal) -> Option<bool> {
        let (Concept::AtMost(count), _) = unary(literal, false)? else { return None };
        let Name::Values(range) = count.of.filler? else { return None };
        let size = self.range(range, true)?.size();
        Some(count.of.role.sort == Sort::Data && size <= count.number && size < u64::MAX)
    }

    fn value(&self, slot: Slot) -> Option<Value> {
        let Argument::Constant(literal) = self.ground.term(slot)? else { return None };
        values::value(self.ground.terms, *literal).ok()?
    }

    fn no_value(&mut self, v: Slot, literals: &[Literal]) -> Option<bool> {
        let mut candidates =
            self.value(v).map_or_else(ValueSet::all, |own| ValueSet::singleton(&own));
        let mut excluded = Vec::new();
        for literal in literals {
            match literal.atom {
                Atom::Is(Concept::Name(Name::Values(range)), slot) if slot == v => {
                    candidates = candidates.intersection(self.range(range, literal.positive)?);
                }
                Atom::Equal(a, b) if a == v || b == v => {
                    let other = self.value(if a == v { b } else { a })?;
                    if literal.positive {
                        candidates = candidates.intersection(&ValueSet::singleton(&other));
                    } else {
                        excluded.push(other);
                    }
                }
                _ => return None,
            }
        }
        Some(candidates.intersection(&ValueSet::from_iter(excluded).complement()).is_empty())
    }
}

fn at_most(limit: &Literal, rest: &[Literal]) -> Option<bool> {
    let (Concept::AtMost(count), x) = unary(limit, true)? else { return None };
    let width = 1 + usize::from(count.of.filler.is_some());
    let needed = usize::try_from(count.number).ok()?.checked_add(1)?;
    let neighbour = |literals: &[Literal]| match literals[0].atom {
        Atom::Related(_, _, subject, value) => {
            Some(if count.of.role.inverse { subject } else { value })
        }
        _ => None,
    };
    let neighbours: Vec<Slot> =
        rest.chunks(width).take(needed).map(neighbour).collect::<Option<_>>()?;
    let members = neighbours.iter().flat_map(|&y| membership(count.of, x, y));
    let unequal = pairs(&neighbours).map(|(y, z)| holds(Atom::equal(y, z)).complement());
    Some(neighbours.len() == needed && members.chain(unequal).eq(rest.iter().cloned()))
}

fn counting(x: Slot, literals: &[Literal]) -> bool {
    let mut rest = literals;
    let mut counts = |lower: bool| {
        let (mut sets, mut sum) = (Vec::new(), 0);
        while let Some((concept, subject)) = rest.first().and_then(|literal| unary(literal, true)) {
            let count = match concept {
                Concept::AtLeast(count) if lower && subject == x => count,
                Concept::AtMost(count) if !lower && subject == x => count,
                _ => break,
            };
            sets.push(count.of);
            sum += u128::from(count.number);
            rest = &rest[1..];
        }
        (sets, sum)
    };
    let ((promised, least), (limited, most)) = (counts(true), counts(false));
    let mut rest = rest.iter();
    let mut denies = |inside: &[Neighbours], outside: &[Neighbours]| {
        matches!(rest.next().and_then(|literal| unary(literal, false)), Some((Concept::Spare(spare), subject))
            if subject == x && spare.inside == inside && spare.outside == outside)
    };
    least > most
        && promised.iter().all(|&set| denies(&[set], &limited))
        && pairs(&promised).all(|(a, b)| denies(&[a, b], &[]))
        && rest.next().is_none()
}
