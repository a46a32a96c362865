//! The atoms that a path makes true, and the matching of rules against them.

use owl_lsp_matrix::{Interrupted, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Meter;
use super::ground::{EQUAL, Fact};
use super::rules::{Rule, UNBOUND};

#[derive(Default)]
pub(super) struct Facts {
    pub list: Vec<Fact>,
    set: FxHashSet<Fact>,
    /// By predicate and the two terms, either or both of them `UNBOUND`: the pairs that fit.
    pairs: FxHashMap<(u32, [Slot; 2]), Vec<[Slot; 2]>>,
    mentions: FxHashMap<Slot, Vec<Fact>>,
}

/// The pairs of terms that a fact stands for.
pub(super) fn orientations(fact: Fact) -> impl Iterator<Item = [Slot; 2]> {
    let [a, b] = fact.slots;
    std::iter::once([a, b]).chain((fact.predicate == EQUAL && a != b).then_some([b, a]))
}

/// The binding, extended so that the pattern's slots stand for these terms.
pub(super) fn unify(binding: &[Slot], pattern: Fact, terms: [Slot; 2]) -> Option<Vec<Slot>> {
    let mut binding = binding.to_vec();
    for (slot, term) in pattern.slots.into_iter().zip(terms) {
        let old = std::mem::replace(&mut binding[slot as usize], term);
        if old != UNBOUND && old != term {
            return None;
        }
    }
    Some(binding)
}

impl Facts {
    pub fn holds(&self, fact: Fact) -> bool {
        self.set.contains(&fact)
    }

    pub fn add(&mut self, fact: Fact) {
        if !self.set.insert(fact) {
            return;
        }
        self.list.push(fact);
        for [a, b] in orientations(fact) {
            for known in [[a, UNBOUND], [UNBOUND, b], [UNBOUND; 2]] {
                self.pairs.entry((fact.predicate, known)).or_default().push([a, b]);
            }
        }
        let [a, b] = fact.slots;
        for term in std::iter::once(a).chain((a != b).then_some(b)) {
            self.mentions.entry(term).or_default().push(fact);
        }
    }

    pub fn fitting(&self, predicate: u32, known: [Slot; 2]) -> &[[Slot; 2]] {
        self.pairs.get(&(predicate, known)).map_or(&[], Vec::as_slice)
    }

    pub fn about(&self, term: Slot) -> &[Fact] {
        self.mentions.get(&term).map_or(&[], Vec::as_slice)
    }

    /// Takes partial bindings off the stack until one is whole and makes the rule act.
    pub fn next_match(
        &self,
        rule: &Rule,
        stack: &mut Vec<Vec<Slot>>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Slot>>, Interrupted> {
        while let Some(binding) = stack.pop() {
            meter.step(self.list.len())?;
            let terms = |pattern: &Fact| pattern.slots.map(|slot| binding[slot as usize]);
            let is_bound = |pattern: &Fact| !terms(pattern).contains(&UNBOUND);
            let holds = |pattern: &Fact| self.holds(pattern.map(|slot| binding[slot as usize]));
            if rule.body.iter().any(|atom| is_bound(atom) && !holds(atom))
                || rule.heads.iter().any(holds)
            {
                continue;
            }
            let open = rule.body.iter().filter(|atom| !is_bound(atom));
            let choices = open.map(|atom| (atom, self.fitting(atom.predicate, terms(atom))));
            let Some((&atom, pairs)) = choices.min_by_key(|choice| choice.1.len()) else {
                return Ok(Some(binding));
            };
            stack.extend(pairs.iter().filter_map(|&pair| unify(&binding, atom, pair)));
        }
        Ok(None)
    }
}
