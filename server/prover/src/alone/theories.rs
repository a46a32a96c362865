//! Copies of the theory rules: equality, counting and data values.

use owl_lsp_matrix::values::{self, Value, ValueSet};
use owl_lsp_matrix::{
    Argument, Atom, Concept, Count, Function, InstanceSource, Interrupted, Name, Neighbours, Slot,
    Sort, Theory,
};
use owl_lsp_terms::Node;
use rustc_hash::FxHashMap;

use super::copying::{Copying, Demand};
use super::ground::{EQUAL, Fact, Predicate, Signed};
use super::rules::UNBOUND;

/// Neighbours are counted one by one, so a greater number is followed only in part.
const MOST_WITNESSES: u64 = 64;

#[derive(Default)]
pub(super) struct Theories {
    promises: Vec<(Fact, Count)>,
    limits: Vec<(Fact, Count)>,
    /// Each data term, with its value if it is a literal of a known datatype.
    data: Vec<(Slot, Option<Value>)>,
    ranges: FxHashMap<owl_lsp_matrix::Signed, Option<ValueSet>>,
    pub cut_short: bool,
}

impl Copying<'_, '_> {
    fn copy_theory(&mut self, rule: Theory, literals: impl Into<Vec<Signed>>) {
        self.copy(InstanceSource::Theory(rule), literals.into());
    }

    fn named(&mut self, name: Name, term: Slot) -> Fact {
        self.ground.fact(&Atom::Is(Concept::Name(name), term))
    }

    pub fn follow_theories(&mut self, fact: Fact) {
        let [a, b] = fact.slots;
        match *self.ground.predicates.get(fact.predicate) {
            Predicate::Exists(sort) => return self.describe(a, sort),
            Predicate::Is(Concept::AtLeast(count)) => {
                self.theories.promises.push((fact, count));
                self.theories.cut_short |= count.number > MOST_WITNESSES;
                let demand = |index| Demand {
                    function: Function::Nth(count, index),
                    argument: a,
                    unless: Vec::new(),
                };
                self.demands.extend((0..count.number.min(MOST_WITNESSES)).map(demand));
            }
            Predicate::Is(Concept::AtMost(count)) => self.theories.limits.push((fact, count)),
            Predicate::Equal if a != b => {
                for (from, to) in [(a, b), (b, a)] {
                    for known in self.facts.about(from).to_vec() {
                        self.substitute(known, from, to);
                    }
                }
            }
            _ => {}
        }
        for term in fact.slots {
            for [from, to] in self.facts.fitting(EQUAL, [term, UNBOUND]).to_vec() {
                self.substitute(fact, from, to);
            }
        }
    }

    /// What holds of a term from the start.
    fn describe(&mut self, term: Slot, sort: Sort) {
        self.copy_theory(Theory::Reflexivity, [(false, Fact::new(EQUAL, term, term))]);
        let constant = match *self.ground.terms.get(term) {
            Argument::Constant(constant) => Some(constant),
            _ => None,
        };
        if sort == Sort::Data {
            let value =
                constant.and_then(|literal| values::value(self.ground.store, literal).ok()?);
            self.theories.data.push((term, value));
            for &range in &self.rules.tested_ranges {
                let sides = [range.complement(), range]
                    .map(|side| (false, self.named(Name::Values(side), term)));
                self.copy_theory(Theory::Values, sides);
            }
        } else if let Some(named) = self.ground.predicates.find(&Predicate::Is(Concept::Named))
            && constant.is_some_and(|individual| {
                matches!(self.ground.store.node(individual), Node::Iri(_))
            })
        {
            self.copy_theory(Theory::Named, [(false, Fact::new(named, term, term))]);
        }
    }

    fn substitute(&mut self, fact: Fact, from: Slot, to: Slot) {
        let [a, b] = fact.slots;
        let results = match self.ground.predicates.get(fact.predicate) {
            _ if from == to => return,
            Predicate::Exists(_) | Predicate::Image(_) => return,
            Predicate::Is(_) => [(a == from).then_some((to, to)), None],
            _ => [(a == from).then_some((to, b)), (b == from).then_some((a, to))],
        };
        for (a, b) in results.into_iter().flatten() {
            let (equal, result) = (Fact::new(EQUAL, from, to), Fact::new(fact.predicate, a, b));
            self.copy_theory(Theory::Substitution, [(true, fact), (true, equal), (false, result)]);
        }
    }

    /// The rules that look at several terms at once. They wait until all else is done.
    pub fn check_theories(&mut self) -> Result<(), Interrupted> {
        for (promise, count) in self.theories.promises.clone() {
            self.meter.step(0)?;
            self.keep_promise(promise, count);
        }
        for (limit, count) in self.theories.limits.clone() {
            self.meter.step(0)?;
            self.keep_limit(limit, count);
        }
        let known: FxHashMap<Slot, Value> = self
            .theories
            .data
            .iter()
            .filter_map(|(term, value)| Some((*term, value.clone()?)))
            .collect();
        for index in 0..self.theories.data.len() {
            self.meter.step(0)?;
            self.find_value(self.theories.data[index].0, &known);
        }
        Ok(())
    }

    fn membership(&mut self, set: Neighbours, x: Slot, y: Slot) -> Vec<Fact> {
        let edge = self.ground.fact(&set.role.atom(x, y));
        std::iter::once(edge).chain(set.filler.map(|name| self.named(name, y))).collect()
    }

    fn keep_promise(&mut self, promise: Fact, count: Count) {
        let x = promise.slots[0];
        let mut witnesses = Vec::new();
        for index in 0..count.number.min(MOST_WITNESSES) {
            let image =
                self.ground.predicates.number(Predicate::Image(Function::Nth(count, index)));
            let Some(&[_, witness]) = self.facts.fitting(image, [x, UNBOUND]).first() else {
                return;
            };
            for part in self.membership(count.of, x, witness) {
                self.copy_theory(Theory::Witness, [(true, promise), (false, part)]);
            }
            for equal in witnesses.iter().map(|&earlier| Fact::new(EQUAL, earlier, witness)) {
                if self.facts.holds(equal) {
                    self.copy_theory(Theory::Distinct, [(true, promise), (true, equal)]);
                }
            }
            witnesses.push(witness);
        }
    }

    fn keep_limit(&mut self, limit: Fact, count: Count) {
        let (x, role) = (limit.slots[0], count.of.role);
        let property = self.ground.predicates.number(Predicate::Related(role.property, role.sort));
        let known = if role.inverse { [UNBOUND, x] } else { [x, UNBOUND] };
        let mut literals = vec![(true, limit)];
        let mut distinct: Vec<Slot> = Vec::new();
        for pair in self.facts.fitting(property, known).to_vec() {
            let y = pair[usize::from(!role.inverse)];
            let membership = self.membership(count.of, x, y);
            if !membership.iter().all(|&part| self.facts.holds(part))
                || distinct.iter().any(|&other| self.facts.holds(Fact::new(EQUAL, other, y)))
            {
                continue;
            }
            literals.extend(membership.into_iter().map(|part| (true, part)));
            distinct.push(y);
            if distinct.len() as u64 > count.number {
                for (position, &first) in distinct.iter().enumerate() {
                    literals.extend(
                        distinct[position + 1..]
                            .iter()
                            .map(|&later| (false, Fact::new(EQUAL, first, later))),
                    );
                }
                return self.copy_theory(Theory::AtMost, literals);
            }
        }
    }

    /// A term with more candidates than there are data terms can always differ from all others.
    /// Any other must be one of its candidates.
    fn find_value(&mut self, term: Slot, known: &FxHashMap<Slot, Value>) {
        let store = self.ground.store;
        let equal_literal = self
            .facts
            .fitting(EQUAL, [term, UNBOUND])
            .iter()
            .find(|pair| pair[1] != term && known.contains_key(&pair[1]));
        let mut candidates = match (known.get(&term), equal_literal) {
            (Some(_), Some(&[a, b])) => {
                return self.copy_theory(Theory::Values, [(true, Fact::new(EQUAL, a, b))]);
            }
            (None, Some(_)) => return,
            (Some(own), None) => ValueSet::singleton(own),
            (None, None) => ValueSet::all(),
        };
        let mut literals = Vec::new();
        for &fact in self.facts.about(term) {
            if let Predicate::Is(Concept::Name(Name::Values(range))) =
                *self.ground.predicates.get(fact.predicate)
            {
                let set = self.theories.ranges.entry(range).or_insert_with(|| {
                    values::set(store, range.expression)
                        .ok()
                        .map(|set| if range.negated { set.complement() } else { set })
                });
                let Some(set) = set else {
                    self.theories.cut_short = true;
                    continue;
                };
                candidates = candidates.intersection(set);
                literals.push((true, fact));
                if candidates.is_empty() {
                    return self.copy_theory(Theory::Values, literals);
                }
            }
        }
        self.theories.cut_short |= !candidates.is_exact();
        let terms = self.theories.data.len();
        if !known.contains_key(&term) && candidates.size() <= terms as u64 {
            for value in candidates.members(terms) {
                let constant =
                    self.ground.terms.number(Argument::Constant(values::literal(store, &value)));
                self.introduce(constant);
                literals.push((false, Fact::new(EQUAL, term, constant)));
            }
            self.copy_theory(Theory::Values, literals);
        }
    }
}
