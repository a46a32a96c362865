//! The rules for equality, counting and data values. [`Theory`] states each of them.

use std::collections::hash_map::Entry;

use owl_lsp_datatypes::{Value, ValueSet};
use owl_lsp_matrix::{
    Argument, Atom, Concept, Count, Enumeration, Function, Literal, Name, Neighbours,
    SecondNeighbours, Signed, Slot, Sort, Theory, pairs, values,
};
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::FxHashMap;

use crate::Violation;
use crate::ground_terms::GroundTerms;
use crate::instance::matches;

pub(crate) struct TheoryChecker<'a> {
    ground: &'a GroundTerms<'a>,
    ranges: FxHashMap<Signed, ValueSet>,
}

fn holds(atom: Atom) -> Literal {
    Literal { positive: true, atom }
}

/// `r(x, y)`, and `C(y)` if there is a filler.
fn membership(set: Neighbours, x: Slot, y: Slot) -> impl Iterator<Item = Literal> {
    let filler = set.filler.map(|name| Atom::Is(Concept::Name(name), y));
    std::iter::once(set.role.atom(x, y)).chain(filler).map(holds)
}

fn unary(atom: &Atom) -> Option<(&Concept, Slot)> {
    if let Atom::Is(concept, slot) = atom { Some((concept, *slot)) } else { None }
}

fn equation(atom: &Atom) -> Option<(Slot, Slot)> {
    if let Atom::Equal(a, b) = *atom { Some((a, b)) } else { None }
}

fn positive(literal: &Literal) -> Option<&Atom> {
    literal.positive.then_some(&literal.atom)
}

fn negative(literal: &Literal) -> Option<&Atom> {
    (!literal.positive).then_some(&literal.atom)
}

impl<'a> TheoryChecker<'a> {
    pub fn new(ground: &'a GroundTerms<'a>) -> Self {
        TheoryChecker { ground, ranges: FxHashMap::default() }
    }

    /// The literals are known to be well-sorted.
    pub fn check(&mut self, rule: Theory, literals: &[Literal]) -> Result<(), Violation> {
        Violation::NotAnInstanceOf(rule).unless(self.is_instance(rule, literals) == Some(true))
    }

    /// Here and below, `None` means that the literals do not even have the rule's form.
    fn is_instance(&mut self, rule: Theory, literals: &[Literal]) -> Option<bool> {
        match (rule, literals) {
            (Theory::Reflexivity, [only]) => equation(negative(only)?).map(|(a, b)| a == b),
            (Theory::Substitution, [before, equal, after]) => {
                let (a, b) = equation(positive(equal)?)?;
                let are_equal = |x: Slot, y: Slot| x == y || (x.min(y), x.max(y)) == (a, b);
                Some(matches(before, &after.complement(), are_equal))
            }
            (Theory::Witness, [promise, rest @ ..]) => self.witness(promise, rest),
            (Theory::Distinct, [promise, equal]) => self.distinct(promise, equal),
            (Theory::AtMost, [limit, rest @ ..]) => at_most(limit, rest),
            (Theory::Counting, [first, ..]) => {
                unary(positive(first)?).map(|(_, x)| counting(x, literals))
            }
            (Theory::Product, [promise, limit, surplus]) => product(promise, limit, surplus),
            (Theory::Beyond, [promise, rest @ ..]) => self.beyond(promise, rest),
            (Theory::Member, [equal, outside]) => self.member(equal, outside),
            (Theory::Pigeonhole, [first, ..]) => self.pigeonhole(first, literals),
            (Theory::FewValues, [only]) => self.few_values(only),
            (Theory::Values, [first, ..]) => {
                Some(first.atom.slots().any(|v| self.no_value(v, literals) == Some(true)))
            }
            _ => None,
        }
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
            Function::Witness(of, index) if of == count && *index < count.number => Some(*index),
            _ => None,
        }
    }

    fn witness(&self, promise: &Literal, rest: &[Literal]) -> Option<bool> {
        let (concept, x) = unary(positive(promise)?)?;
        let denies = |set, w| membership(set, x, w).any(|part| rest == [part.complement()]);
        let asserts = |set, w| membership(set, x, w).eq(rest.iter().cloned());
        Some(rest.first()?.atom.slots().any(|w| match (concept, self.function(w, x)) {
            (Concept::AtLeast(count), _) => self.nth(w, count, x).is_some() && denies(count.of, w),
            (Concept::Surplus(surplus), Some(Function::Surplus(of))) if surplus == of => {
                surplus.inside.iter().any(|&set| denies(set, w))
                    || surplus.outside.iter().any(|&set| asserts(set, w))
            }
            _ => false,
        }))
    }

    fn distinct(&self, promise: &Literal, equal: &Literal) -> Option<bool> {
        let (Concept::AtLeast(count), x) = unary(positive(promise)?)? else { return None };
        let (v, w) = equation(positive(equal)?)?;
        Some(self.nth(v, count, x)? != self.nth(w, count, x)?)
    }

    fn beyond(&self, promise: &Literal, rest: &[Literal]) -> Option<bool> {
        let (Concept::Surplus(surplus), x) = unary(positive(promise)?)? else { return None };
        let SecondNeighbours { via, each } = surplus.beyond?;
        let is_witness =
            |&w: &Slot| matches!(self.function(w, x), Some(Function::Surplus(of)) if of == surplus);
        let w = rest.last()?.atom.slots().filter(is_witness).max()?;
        Some(rest.first()?.atom.slots().any(|y| {
            let bound = holds(Atom::Is(Concept::AtMost(each), y));
            let path = membership(via, x, y).chain([bound]).chain(membership(each.of, y, w));
            path.eq(rest.iter().cloned())
        }))
    }

    fn listed(&self, list: &Enumeration) -> Option<&'a [Term]> {
        let terms = self.ground.terms;
        let known = Some(list.expression).filter(|it| it.index() < terms.len())?;
        let (keyword, constants) = terms.applied(known)?;
        matches!(keyword, Keyword::ObjectOneOf | Keyword::DataOneOf).then_some(constants)
    }

    fn member(&self, equal: &Literal, outside: &Literal) -> Option<bool> {
        let (Concept::Among(list), subject) = unary(negative(outside)?)? else { return None };
        let (a, b) = equation(positive(equal)?)?;
        let other = if a == subject { b } else { Some(a).filter(|_| b == subject)? };
        let Argument::Constant(constant) = self.ground.term(other)? else { return None };
        Some(self.listed(list)?.contains(constant))
    }

    fn pigeonhole(&self, first: &Literal, literals: &[Literal]) -> Option<bool> {
        let (among @ Concept::Among(list), _) = unary(positive(first)?)? else { return None };
        let (members, rest) = literals.split_at_checked(self.listed(list)?.len() + 1)?;
        let subject = |member| unary(positive(member)?).filter(|it| it.0 == among).map(|it| it.1);
        let subjects: Vec<Slot> = members.iter().map(subject).collect::<Option<_>>()?;
        Some(all_unequal(&subjects).eq(rest.iter().cloned()))
    }

    /// The range's values, or at worst a superset of them.
    fn range(&mut self, range: Signed) -> Option<&ValueSet> {
        if range.expression.index() >= self.ground.terms.len() {
            return None;
        }
        Some(match self.ranges.entry(range) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(vacant) => {
                let set = values::set(self.ground.terms, range.expression).ok()?;
                vacant.insert(if range.negated { set.complement() } else { set })
            }
        })
    }

    fn few_values(&mut self, literal: &Literal) -> Option<bool> {
        let (Concept::AtMost(count), _) = unary(negative(literal)?)? else { return None };
        let Name::Values(range) = count.of.filler? else { return None };
        let size = self.range(range)?.size();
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
                    let range = if literal.positive { range } else { range.complement() };
                    candidates = candidates.intersection(self.range(range)?);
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
    let (Concept::AtMost(count), x) = unary(positive(limit)?)? else { return None };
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
    let expected = members.chain(all_unequal(&neighbours));
    Some(neighbours.len() == needed && expected.eq(rest.iter().cloned()))
}

fn all_unequal(slots: &[Slot]) -> impl Iterator<Item = Literal> {
    pairs(slots).map(|(y, z)| holds(Atom::equal(y, z)).complement())
}

fn product(promise: &Literal, limit: &Literal, surplus: &Literal) -> Option<bool> {
    let (Concept::AtLeast(least), x) = unary(positive(promise)?)? else { return None };
    let (Concept::AtMost(most), y) = unary(positive(limit)?)? else { return None };
    let (Concept::Surplus(surplus), z) = unary(negative(surplus)?)? else { return None };
    let SecondNeighbours { via, each } = surplus.beyond?;
    Some(
        [y, z] == [x, x]
            && surplus.inside == [least.of]
            && surplus.outside.is_empty()
            && via == most.of
            && u128::from(least.number) > u128::from(most.number) * u128::from(each.number),
    )
}

/// The bounds of one kind with which some literals begin.
struct LeadingBounds {
    sets: Vec<Neighbours>,
    sum: u128,
}

impl LeadingBounds {
    fn of(literals: &[Literal], x: Slot, bound: fn(&Concept) -> Option<&Count>) -> LeadingBounds {
        let counts = literals.iter().map_while(|literal| {
            let (concept, subject) = unary(positive(literal)?)?;
            bound(concept).filter(|_| subject == x)
        });
        LeadingBounds {
            sets: counts.clone().map(|count| count.of).collect(),
            sum: counts.map(|count| u128::from(count.number)).sum(),
        }
    }
}

fn counting(x: Slot, literals: &[Literal]) -> bool {
    let lower = LeadingBounds::of(literals, x, |concept| match concept {
        Concept::AtLeast(count) => Some(count),
        _ => None,
    });
    let rest = &literals[lower.sets.len()..];
    let upper = LeadingBounds::of(rest, x, |concept| match concept {
        Concept::AtMost(count) => Some(count),
        _ => None,
    });
    let mut rest = rest[upper.sets.len()..].iter();
    let mut next_denies = |inside: &[Neighbours], outside: &[Neighbours]| {
        let Some((Concept::Surplus(surplus), subject)) =
            rest.next().and_then(negative).and_then(unary)
        else {
            return false;
        };
        subject == x
            && surplus.inside == inside
            && surplus.outside == outside
            && surplus.beyond.is_none()
    };
    lower.sum > upper.sum
        && lower.sets.iter().all(|&set| next_denies(&[set], &upper.sets))
        && pairs(&lower.sets).all(|(a, b)| next_denies(&[a, b], &[]))
        && rest.next().is_none()
}
