//! Deterministic automata whose states carry sets.
//!
//! A word leads to a state, and the state's label says what may go with that word. Text is
//! labelled with its allowed lengths, so a length facet costs no states. A language tag is
//! labelled with its allowed texts.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::intervals::IntervalSet;
use crate::operation::SetOperation;

const MAX_STATES: usize = 20_000;
const MAX_EDGES: usize = 2_000_000;

/// An automaton outgrew its limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooComplex;

/// The symbols that words are made of.
pub(crate) type Alphabet = &'static [RangeInclusive<u32>];

pub(crate) trait StateLabel: Clone + PartialEq {
    fn uniform(inside: bool) -> Self;
    fn combine(&self, other: &Self, operation: SetOperation) -> Result<Self, TooComplex>;

    fn empty() -> Self {
        Self::uniform(false)
    }

    fn full() -> Self {
        Self::uniform(true)
    }
}

impl StateLabel for IntervalSet<BigInt> {
    fn uniform(inside: bool) -> Self {
        IntervalSet::uniform(inside)
    }

    fn combine(&self, other: &Self, operation: SetOperation) -> Result<Self, TooComplex> {
        Ok(IntervalSet::combine(self, other, operation))
    }
}

/// Where the symbols lead, from `first` up to the next edge's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DfaEdge<K = usize> {
    pub first: u32,
    pub target: K,
}

impl<K> DfaEdge<K> {
    fn for_every_symbol(target: K) -> Self {
        DfaEdge { first: 0, target }
    }
}

/// `K` names the states that it leads to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DfaState<L, K = usize> {
    pub label: L,
    /// In order, and the first starts at 0.
    pub edges: Vec<DfaEdge<K>>,
}

/// The first state is the start.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dfa<L> {
    pub states: Vec<DfaState<L>>,
}

impl<L> DfaState<L> {
    fn target(&self, symbol: u32) -> usize {
        self.edges[self.edges.partition_point(|edge| edge.first <= symbol) - 1].target
    }

    /// The edges, cut down to the alphabet.
    pub fn runs(&self, alphabet: Alphabet) -> impl Iterator<Item = (RangeInclusive<u32>, usize)> {
        self.edges.iter().enumerate().flat_map(move |(index, &DfaEdge { first, target })| {
            let last = self.edges.get(index + 1).map_or(u32::MAX, |next| next.first - 1);
            let runs =
                alphabet.iter().map(move |run| first.max(*run.start())..=last.min(*run.end()));
            runs.filter(|run| !run.is_empty()).map(move |run| (run, target))
        })
    }
}

impl<L: StateLabel> Dfa<L> {
    pub fn constant(label: L) -> Self {
        Dfa { states: vec![DfaState { label, edges: vec![DfaEdge::for_every_symbol(0)] }] }
    }

    pub fn label(&self, word: impl Iterator<Item = u32>) -> &L {
        &self.states[word.fold(0, |state, symbol| self.states[state].target(symbol))].label
    }

    /// Builds the part that `start` reaches. `expand` gives the state with a key.
    pub fn explore<K: Copy + Eq + std::hash::Hash>(
        start: K,
        mut expand: impl FnMut(K) -> Result<DfaState<L, K>, TooComplex>,
    ) -> Result<Self, TooComplex> {
        let mut keys = vec![start];
        let mut numbers = FxHashMap::from_iter([(start, 0)]);
        let mut states: Vec<DfaState<L>> = Vec::new();
        let mut edge_count = 0;
        while let Some(&key) = keys.get(states.len()) {
            let DfaState { label, mut edges } = expand(key)?;
            edge_count += edges.len();
            if keys.len() > MAX_STATES || edge_count > MAX_EDGES {
                return Err(TooComplex);
            }
            edges.dedup_by_key(|edge| edge.target);
            let mut number = |key| {
                *numbers.entry(key).or_insert_with(|| {
                    keys.push(key);
                    keys.len() - 1
                })
            };
            let numbered = |DfaEdge { first, target }| DfaEdge { first, target: number(target) };
            states.push(DfaState { label, edges: edges.into_iter().map(numbered).collect() });
        }
        if states.iter().all(|state| state.label == states[0].label) {
            return Ok(Dfa::constant(states.swap_remove(0).label));
        }
        Ok(Dfa { states })
    }

    /// The label of a state that no symbol leaves.
    fn final_label(&self, state: usize) -> Option<&L> {
        (self.states[state].edges == [DfaEdge::for_every_symbol(state)])
            .then(|| &self.states[state].label)
    }
}

impl<L: StateLabel> StateLabel for Dfa<L> {
    fn uniform(inside: bool) -> Self {
        Dfa::constant(L::uniform(inside))
    }

    fn combine(&self, other: &Self, operation: SetOperation) -> Result<Self, TooComplex> {
        if let ([a], [b]) = (&self.states[..], &other.states[..]) {
            return Ok(Dfa::constant(a.label.combine(&b.label, operation)?));
        }
        // Once one side has failed an intersection, the other's state no longer matters.
        let empty = L::empty();
        let needs_both =
            !operation(true, false) && !operation(false, true) && !operation(false, false);
        let pair = |a: usize, b: usize| {
            let failed =
                self.final_label(a) == Some(&empty) || other.final_label(b) == Some(&empty);
            (!(needs_both && failed)).then_some((a, b))
        };
        Dfa::explore(pair(0, 0), |key| {
            let Some((a, b)) = key else {
                return Ok(DfaState {
                    label: empty.clone(),
                    edges: vec![DfaEdge::for_every_symbol(None)],
                });
            };
            let (a, b) = (&self.states[a], &other.states[b]);
            let mut firsts: Vec<u32> =
                a.edges.iter().chain(&b.edges).map(|edge| edge.first).collect();
            firsts.sort();
            firsts.dedup();
            let edges = firsts
                .iter()
                .map(|&first| DfaEdge { first, target: pair(a.target(first), b.target(first)) });
            Ok(DfaState { label: a.label.combine(&b.label, operation)?, edges: edges.collect() })
        })
    }
}
