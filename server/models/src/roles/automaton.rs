//! The words of edges that imply a composite role, as a small automaton.

use std::sync::Arc;

use owl_lsp_matrix::Caveat;
use rustc_hash::FxHashMap;

use super::{RoleId, Roles};

/// Nested chains can need exponentially many states.
const MOST_STATES: usize = 4000;

/// State 0 starts. An edge takes every transition whose role it implies.
#[derive(Default)]
pub(crate) struct Automaton {
    pub transitions: Vec<Vec<(RoleId, usize)>>,
    pub accepts: Vec<bool>,
}

/// An automaton with empty moves, from state 0 to state 1.
struct Sketch(Vec<Vec<(Option<RoleId>, usize)>>);

impl Sketch {
    fn state(&mut self) -> usize {
        self.0.push(Vec::new());
        self.0.len() - 1
    }

    fn embed(&mut self, automaton: &Automaton, from: usize, to: usize) {
        let base = self.0.len();
        self.0[from].push((None, base));
        for (moves, &accepts) in automaton.transitions.iter().zip(&automaton.accepts) {
            let moves = moves.iter().map(|&(role, next)| (Some(role), base + next));
            self.0.push(moves.chain(accepts.then_some((None, to))).collect());
        }
    }

    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let (mut seen, mut states) = (vec![false; self.0.len()], Vec::new());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                states.push(state);
                pending.extend(self.0[state].iter().filter(|it| it.0.is_none()).map(|it| it.1));
            }
        }
        states.sort_unstable();
        states
    }

    /// With `merge`, the subset construction. Without, only the empty moves go.
    fn finish(&self, roles: &Roles, merge: bool, most: usize) -> Option<Automaton> {
        let mut sets = vec![self.closure(vec![0])];
        let mut numbers = FxHashMap::from_iter([(sets[0].clone(), 0)]);
        let mut automaton = Automaton::default();
        while let Some(set) = sets.get(automaton.accepts.len()) {
            automaton.accepts.push(set.contains(&1));
            let mut moves: Vec<(RoleId, usize)> = set
                .iter()
                .flat_map(|&state| &self.0[state])
                .filter_map(|&(role, to)| Some((role?, to)))
                .collect();
            moves.sort_unstable();
            moves.dedup();
            let mut transitions: Vec<(RoleId, usize)> = Vec::new();
            for &(role, to) in &moves {
                if merge && transitions.last().is_some_and(|last| last.0 == role) {
                    continue;
                }
                let implied = moves.iter().filter(|it| roles.implies(role, it.0)).map(|it| it.1);
                let target = self.closure(if merge { implied.collect() } else { vec![to] });
                let number = *numbers.entry(target).or_insert_with_key(|target| {
                    sets.push(target.clone());
                    sets.len() - 1
                });
                transitions.push((role, number));
            }
            automaton.transitions.push(transitions);
            if sets.len() > most {
                return None;
            }
        }
        Some(automaton.minimized(roles))
    }
}

impl Automaton {
    /// Merges the states that behave alike.
    fn minimized(&self, roles: &Roles) -> Automaton {
        let mut block: Vec<usize> =
            self.accepts.iter().map(|&accepts| usize::from(accepts)).collect();
        loop {
            let mut numbers = FxHashMap::default();
            let mut merged = Automaton::default();
            let mut refined = Vec::new();
            for (state, moves) in self.transitions.iter().enumerate() {
                let moves = most_general(moves.iter().map(|&(role, to)| (role, block[to])), roles);
                refined.push(*numbers.entry((block[state], moves)).or_insert_with_key(
                    |(_, moves)| {
                        merged.transitions.push(moves.clone());
                        merged.accepts.push(self.accepts[state]);
                        merged.accepts.len() - 1
                    },
                ));
            }
            if refined == block {
                return merged;
            }
            block = refined;
        }
    }
}

/// Drops each move that another with the same target covers.
fn most_general(
    moves: impl Iterator<Item = (RoleId, usize)>,
    roles: &Roles,
) -> Vec<(RoleId, usize)> {
    let mut moves: Vec<_> = moves.collect();
    moves.sort_unstable();
    let mut kept: Vec<(RoleId, usize)> = Vec::new();
    for (role, to) in moves {
        if !kept.iter().any(|&(other, target)| target == to && roles.implies(role, other)) {
            kept.retain(|&(other, target)| target != to || !roles.implies(other, role));
            kept.push((role, to));
        }
    }
    kept
}

impl Roles {
    pub fn automaton(&mut self, role: RoleId) -> Result<Arc<Automaton>, Caveat> {
        if let Some(known) = self.automata.get(&role) {
            return Ok(known.clone());
        }
        let mut sketch = Sketch(vec![vec![(Some(role), 1)], Vec::new()]);
        let mut paths = Vec::new();
        let inclusions = if self.is_composite(role) { &self.inclusions[..] } else { &[] };
        for inclusion in inclusions.iter().filter(|it| self.is_equivalent(it.role, role)) {
            let (word, inner) = (&inclusion.word, self.inner_links(inclusion));
            let (from, to) = match (word.len(), inner.len()) {
                (1, inner) if inner == 0 || !self.is_composite(word[0]) => continue,
                (_, 0) => (1, 0),
                (all, inner) if all == inner => (0, 1),
                _ if self.is_equivalent(word[0], role) => (1, 1),
                _ => (0, 0),
            };
            paths.push((from, inner.to_vec(), to));
        }
        let reason = "the chains below this property are nested too deeply";
        let too_large = Caveat::Unsupported { part: self.role(role).property, reason };
        for (mut at, links, to) in paths {
            for link in links {
                let next = sketch.state();
                sketch.embed(&*self.automaton(link)?, at, next);
                at = next;
            }
            sketch.0[at].push((None, to));
            if sketch.0.len() > MOST_STATES * 4 {
                return Err(too_large);
            }
        }
        let automaton = sketch.finish(self, true, (sketch.0.len() * 4 + 64).min(MOST_STATES));
        let automaton = Arc::new(
            automaton.or_else(|| sketch.finish(self, false, MOST_STATES)).ok_or(too_large)?,
        );
        self.automata.insert(role, automaton.clone());
        Ok(automaton)
    }
}
