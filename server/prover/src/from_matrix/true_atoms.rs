//! The atoms that a path makes true, and the matching of triggers against them.

use owl_lsp_matrix::{Interrupted, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ground_matrix::{FlatAtom, PredicateNumber};
use super::limits::LimitCheck;
use super::triggers::{CopyTrigger, UNBOUND};

#[derive(Default)]
pub(super) struct TrueAtoms {
    in_order: Vec<FlatAtom>,
    set: FxHashSet<FlatAtom>,
    /// By predicate and the two terms, either or both of them `UNBOUND`: the pairs that fit.
    pairs: FxHashMap<(PredicateNumber, [Slot; 2]), Vec<[Slot; 2]>>,
    mentions: FxHashMap<Slot, Vec<FlatAtom>>,
}

/// The binding, extended so that the pattern's slots stand for these terms.
pub(super) fn unify(binding: &[Slot], pattern: FlatAtom, terms: [Slot; 2]) -> Option<Vec<Slot>> {
    let mut binding = binding.to_vec();
    for (slot, term) in pattern.terms.into_iter().zip(terms) {
        let old = std::mem::replace(&mut binding[slot as usize], term);
        if old != UNBOUND && old != term {
            return None;
        }
    }
    Some(binding)
}

impl TrueAtoms {
    /// Oldest first.
    pub fn in_order(&self) -> &[FlatAtom] {
        &self.in_order
    }

    pub fn holds(&self, atom: FlatAtom) -> bool {
        self.set.contains(&atom)
    }

    pub fn add(&mut self, atom: FlatAtom) {
        if !self.set.insert(atom) {
            return;
        }
        self.in_order.push(atom);
        for [a, b] in atom.orientations() {
            for known in [[a, UNBOUND], [UNBOUND, b], [UNBOUND; 2]] {
                self.pairs.entry((atom.predicate, known)).or_default().push([a, b]);
            }
        }
        for term in atom.distinct_terms() {
            self.mentions.entry(term).or_default().push(atom);
        }
    }

    /// At least one of the `known` terms is `UNBOUND`.
    pub fn matching(&self, predicate: PredicateNumber, known: [Slot; 2]) -> &[[Slot; 2]] {
        self.pairs.get(&(predicate, known)).map_or(&[], Vec::as_slice)
    }

    pub fn about(&self, term: Slot) -> &[FlatAtom] {
        self.mentions.get(&term).map_or(&[], Vec::as_slice)
    }

    /// Takes partial bindings off the stack until one is whole and makes the trigger act.
    pub fn next_match(
        &self,
        trigger: &CopyTrigger,
        stack: &mut Vec<Vec<Slot>>,
        limits: &mut LimitCheck,
    ) -> Result<Option<Vec<Slot>>, Interrupted> {
        while let Some(binding) = stack.pop() {
            limits.step_holding(self.in_order.len())?;
            let terms = |pattern: &FlatAtom| pattern.terms.map(|slot| binding[slot as usize]);
            let is_bound = |pattern: &FlatAtom| !terms(pattern).contains(&UNBOUND);
            let holds = |pattern: &FlatAtom| self.holds(pattern.map(|slot| binding[slot as usize]));
            if trigger.body.iter().any(|atom| is_bound(atom) && !holds(atom))
                || trigger.heads.iter().any(holds)
            {
                continue;
            }
            let open = trigger.body.iter().filter(|atom| !is_bound(atom));
            let choices = open.map(|atom| (atom, self.matching(atom.predicate, terms(atom))));
            let Some((&atom, pairs)) = choices.min_by_key(|(_, pairs)| pairs.len()) else {
                return Ok(Some(binding));
            };
            stack.extend(pairs.iter().filter_map(|&pair| unify(&binding, atom, pair)));
        }
        Ok(None)
    }
}
