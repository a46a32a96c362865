//! The words of edges that imply a composite role, as a small automaton.

use owl_lsp_matrix::Caveat;
use rustc_hash::FxHashMap;

use super::{RoleHierarchy, RoleId};

/// Nested chains can need exponentially many states.
const MOST_STATES: usize = 4000;

const START: usize = 0;
/// The one accepting state of an `EpsilonNfa`.
const END: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RoleTransition {
    pub role: RoleId,
    pub to: usize,
}

/// State 0 starts. An edge takes every transition whose role it implies.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct RoleAutomaton {
    pub transitions: Vec<Vec<RoleTransition>>,
    pub accepts: Vec<bool>,
}

impl RoleAutomaton {
    pub(super) fn new(roles: &mut RoleHierarchy, role: RoleId) -> Result<RoleAutomaton, Caveat> {
        let reason = "the chains below this property are nested too deeply";
        let too_large = Caveat::Unsupported { part: roles.role(role).property, reason };
        let mut nfa = EpsilonNfa::accepting(role);
        for ChainPath { from: mut at, links, to } in chain_paths(roles, role) {
            for link in links {
                let next = nfa.new_state();
                nfa.embed(&*roles.automaton(link)?, at, next);
                at = next;
            }
            nfa.moves[at].push(NfaMove::empty(to));
            if nfa.moves.len() > MOST_STATES * 4 {
                return Err(too_large);
            }
        }
        let most_deterministic = (nfa.moves.len() * 4 + 64).min(MOST_STATES);
        nfa.convert(roles, NfaConversion::Determinize, most_deterministic)
            .or_else(|| nfa.convert(roles, NfaConversion::DropEmptyMoves, MOST_STATES))
            .ok_or(too_large)
    }

    /// Merges the states that behave alike.
    fn minimized(&self, roles: &RoleHierarchy) -> RoleAutomaton {
        let mut block: Vec<usize> = self.accepts.iter().map(|&it| usize::from(it)).collect();
        loop {
            let mut numbers = FxHashMap::default();
            let mut merged = RoleAutomaton::default();
            let mut refined = Vec::new();
            for (state, transitions) in self.transitions.iter().enumerate() {
                let to_blocks =
                    transitions.iter().map(|&it| RoleTransition { to: block[it.to], ..it });
                let behaviour = (block[state], most_general(to_blocks, roles));
                refined.push(*numbers.entry(behaviour).or_insert_with_key(|(_, transitions)| {
                    merged.transitions.push(transitions.clone());
                    merged.accepts.push(self.accepts[state]);
                    merged.accepts.len() - 1
                }));
            }
            if refined == block {
                return merged;
            }
            block = refined;
        }
    }
}

/// Drops each transition that another with the same target covers.
fn most_general(
    transitions: impl Iterator<Item = RoleTransition>,
    roles: &RoleHierarchy,
) -> Vec<RoleTransition> {
    let covers =
        |a: RoleTransition, b: RoleTransition| a.to == b.to && roles.implies(b.role, a.role);
    let mut transitions: Vec<_> = transitions.collect();
    transitions.sort_unstable();
    let mut kept: Vec<RoleTransition> = Vec::new();
    for transition in transitions {
        if !kept.iter().any(|&other| covers(other, transition)) {
            kept.retain(|&other| !covers(transition, other));
            kept.push(transition);
        }
    }
    kept
}

/// What one inclusion adds to its role's automaton: a path between `START` and `END`.
struct ChainPath {
    from: usize,
    links: Vec<RoleId>,
    to: usize,
}

fn chain_paths(roles: &RoleHierarchy, role: RoleId) -> Vec<ChainPath> {
    let mut paths = Vec::new();
    let inclusions = if roles.is_composite(role) { &roles.inclusions[..] } else { &[] };
    for inclusion in inclusions.iter().filter(|it| roles.is_equivalent(it.role, role)) {
        let (word, inner) = (&inclusion.word, roles.inner_links(inclusion));
        let (from, to) = match (word.len(), inner.len()) {
            (1, inner) if inner == 0 || !roles.is_composite(word[0]) => continue,
            (_, 0) => (END, START),
            (all, inner) if all == inner => (START, END),
            _ if roles.is_equivalent(word[0], role) => (END, END),
            _ => (START, START),
        };
        paths.push(ChainPath { from, links: inner.to_vec(), to });
    }
    paths
}

#[derive(Clone, Copy)]
struct NfaMove {
    /// An empty move has none.
    role: Option<RoleId>,
    to: usize,
}

impl NfaMove {
    fn empty(to: usize) -> NfaMove {
        NfaMove { role: None, to }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum NfaConversion {
    /// The subset construction.
    Determinize,
    DropEmptyMoves,
}

/// An automaton with empty moves, from `START` to `END`.
struct EpsilonNfa {
    moves: Vec<Vec<NfaMove>>,
}

impl EpsilonNfa {
    fn accepting(role: RoleId) -> EpsilonNfa {
        EpsilonNfa { moves: vec![vec![NfaMove { role: Some(role), to: END }], Vec::new()] }
    }

    fn new_state(&mut self) -> usize {
        self.moves.push(Vec::new());
        self.moves.len() - 1
    }

    fn embed(&mut self, automaton: &RoleAutomaton, from: usize, to: usize) {
        let base = self.moves.len();
        self.moves[from].push(NfaMove::empty(base));
        for (transitions, &accepts) in automaton.transitions.iter().zip(&automaton.accepts) {
            let moves =
                transitions.iter().map(|it| NfaMove { role: Some(it.role), to: base + it.to });
            self.moves.push(moves.chain(accepts.then_some(NfaMove::empty(to))).collect());
        }
    }

    /// The states that empty moves lead to, sorted.
    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let (mut seen, mut states) = (vec![false; self.moves.len()], Vec::new());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                states.push(state);
                let empty_moves = self.moves[state].iter().filter(|it| it.role.is_none());
                pending.extend(empty_moves.map(|it| it.to));
            }
        }
        states.sort_unstable();
        states
    }

    /// Gives up past `most_states`.
    fn convert(
        &self,
        roles: &RoleHierarchy,
        conversion: NfaConversion,
        most_states: usize,
    ) -> Option<RoleAutomaton> {
        let determinizes = conversion == NfaConversion::Determinize;
        let mut sets = vec![self.closure(vec![START])];
        let mut numbers = FxHashMap::from_iter([(sets[0].clone(), 0)]);
        let mut automaton = RoleAutomaton::default();
        while let Some(set) = sets.get(automaton.accepts.len()) {
            automaton.accepts.push(set.contains(&END));
            let mut moves: Vec<RoleTransition> = set
                .iter()
                .flat_map(|&state| &self.moves[state])
                .filter_map(|it| Some(RoleTransition { role: it.role?, to: it.to }))
                .collect();
            moves.sort_unstable();
            moves.dedup();
            let mut transitions: Vec<RoleTransition> = Vec::new();
            for &RoleTransition { role, to } in &moves {
                if determinizes && transitions.last().is_some_and(|last| last.role == role) {
                    continue;
                }
                let implied =
                    moves.iter().filter(|it| roles.implies(role, it.role)).map(|it| it.to);
                let target = self.closure(if determinizes { implied.collect() } else { vec![to] });
                let to = *numbers.entry(target).or_insert_with_key(|target| {
                    sets.push(target.clone());
                    sets.len() - 1
                });
                transitions.push(RoleTransition { role, to });
            }
            automaton.transitions.push(transitions);
            if sets.len() > most_states {
                return None;
            }
        }
        Some(automaton.minimized(roles))
    }
}
