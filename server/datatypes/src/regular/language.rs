//! Counting and listing the words of a regular language.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::dfa::{Alphabet, Dfa, TooComplex};
use crate::intervals::IntervalSet;

/// A word belongs if the state that it reaches allows its length.
pub(crate) type RegularLanguage = Dfa<IntervalSet<BigInt>>;

/// The characters of XML 1.1.
pub(crate) const CHARACTERS: Alphabet =
    &[0x20..=0xD7FF, 0xE000..=0xFFFD, 0x10000..=0x10FFFF, 1..=0x1F];
pub(crate) const OCTETS: Alphabet = &[0..=0xFF];

/// How many states and edges a count may visit.
const MAX_WORK: usize = 4_000_000;

#[derive(Clone)]
struct IncomingEdge {
    source: usize,
    symbols: RangeInclusive<u32>,
}

/// How many words, or how many symbols of one step, lead to a state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct StateCount {
    state: usize,
    count: u64,
}

impl RegularLanguage {
    pub fn contains(&self, word: impl Iterator<Item = u32> + Clone) -> bool {
        self.label(word.clone()).contains(&word.count().into())
    }

    pub fn size(&self, alphabet: Alphabet) -> Result<u64, TooComplex> {
        if let [state] = &self.states[..] {
            match state.label.intervals().last() {
                None => return Ok(0),
                Some((_, None)) => return Ok(u64::MAX),
                Some(_) => {}
            }
        }
        let mut counts = WordCounts::new(self, alphabet);
        if counts.is_endless() {
            return Ok(u64::MAX);
        }
        let mut total = 0u64;
        while total < u64::MAX && !counts.current.is_empty() {
            total = counts.accepted().map(|it| it.count).fold(total, u64::saturating_add);
            let before = counts.advance()?;
            // Words only get more numerous from here on, and some of them are still to be accepted.
            let awaited = |&StateCount { state, count }: &StateCount| {
                count == u64::MAX && last_length(&self.states[state].label) > counts.length
            };
            if before == counts.current && before.iter().any(awaited) {
                return Ok(u64::MAX);
            }
        }
        Ok(total)
    }

    /// The shortest words first.
    pub fn members(&self, alphabet: Alphabet, limit: usize) -> Vec<Vec<u32>> {
        let mut words = Vec::new();
        let mut counts = WordCounts::new(self, alphabet);
        let mut history = Vec::new();
        while words.len() < limit && !counts.current.is_empty() {
            for StateCount { state, .. } in counts.accepted() {
                counts.spell_backwards(state, &history, limit, &mut words);
            }
            let Ok(layer) = counts.advance() else { break };
            history.push(layer);
        }
        words
    }
}

/// One more than the greatest allowed length.
fn last_length(lengths: &IntervalSet<BigInt>) -> u64 {
    match lengths.intervals().last() {
        None => 0,
        Some((_, end)) => end.map_or(u64::MAX, |end| u64::try_from(end).unwrap_or(u64::MAX)),
    }
}

/// How many words of each length reach each state that can still lead to a member.
struct WordCounts<'a> {
    language: &'a RegularLanguage,
    incoming: Vec<Vec<IncomingEdge>>,
    /// Each edge's target and its number of symbols.
    outgoing: Vec<Vec<StateCount>>,
    /// The greatest `last_length` among the states that each state reaches.
    length_limit: Vec<u64>,
    length: u64,
    /// Sorted by state.
    current: Vec<StateCount>,
    work: usize,
}

impl<'a> WordCounts<'a> {
    fn new(language: &'a RegularLanguage, alphabet: Alphabet) -> Self {
        let count = language.states.len();
        let mut incoming = vec![Vec::new(); count];
        let mut outgoing = vec![Vec::new(); count];
        for (index, state) in language.states.iter().enumerate() {
            for (run, target) in state.runs(alphabet) {
                outgoing[index].push(StateCount {
                    state: target,
                    count: u64::from(run.end() - run.start() + 1),
                });
                incoming[target].push(IncomingEdge { source: index, symbols: run });
            }
            add_up(&mut outgoing[index]);
        }
        let mut length_limit = vec![0; count];
        let mut pending: Vec<(u64, usize)> =
            language.states.iter().map(|state| last_length(&state.label)).zip(0..).collect();
        pending.sort();
        while let Some((last, state)) = pending.pop() {
            if length_limit[state] < last {
                length_limit[state] = last;
                pending.extend(incoming[state].iter().map(|edge| (last, edge.source)));
            }
        }
        let current =
            if length_limit[0] > 0 { vec![StateCount { state: 0, count: 1 }] } else { Vec::new() };
        WordCounts { language, incoming, outgoing, length_limit, length: 0, current, work: 0 }
    }

    /// Whether the start reaches a cycle that leads on to a state without a greatest length.
    fn is_endless(&self) -> bool {
        let open = |state: usize| self.length_limit[state] == u64::MAX;
        let next =
            |state: usize| self.outgoing[state].iter().map(|edge| edge.state).filter(|&s| open(s));
        let mut entries = vec![0usize; self.outgoing.len()];
        let mut pending = vec![0];
        while let Some(state) = pending.pop() {
            for target in next(state) {
                entries[target] += 1;
                if entries[target] == 1 && target != 0 {
                    pending.push(target);
                }
            }
        }
        pending.extend((entries[0] == 0).then_some(0));
        while let Some(state) = pending.pop() {
            for target in next(state) {
                entries[target] -= 1;
                pending.extend((entries[target] == 0).then_some(target));
            }
        }
        entries.iter().any(|&left| left > 0)
    }

    fn accepted(&self) -> impl Iterator<Item = StateCount> {
        let length = BigInt::from(self.length);
        self.current
            .iter()
            .copied()
            .filter(move |at| self.language.states[at.state].label.contains(&length))
    }

    /// Returns the layer that it leaves.
    fn advance(&mut self) -> Result<Vec<StateCount>, TooComplex> {
        self.length += 1;
        let mut next = Vec::new();
        for &StateCount { state, count } in &self.current {
            self.work += 1 + self.outgoing[state].len();
            let live = self.outgoing[state]
                .iter()
                .filter(|edge| self.length_limit[edge.state] > self.length);
            next.extend(
                live.map(|edge| StateCount { count: count.saturating_mul(edge.count), ..*edge }),
            );
        }
        add_up(&mut next);
        if self.work > MAX_WORK {
            Err(TooComplex)
        } else {
            Ok(std::mem::replace(&mut self.current, next))
        }
    }

    /// Adds the words that pass through the layers of `history` and end in `state`.
    fn spell_backwards(
        &self,
        state: usize,
        history: &[Vec<StateCount>],
        limit: usize,
        words: &mut Vec<Vec<u32>>,
    ) {
        let choices = |state: usize, position: usize| {
            let reached = move |edge: &&IncomingEdge| {
                history[position - 1].binary_search_by_key(&edge.source, |at| at.state).is_ok()
            };
            let incoming = self.incoming[state].iter().filter(reached);
            incoming.flat_map(|edge| edge.symbols.clone().map(move |symbol| (edge.source, symbol)))
        };
        let mut word = vec![0; history.len()];
        if history.is_empty() {
            return words.push(word);
        }
        let mut stack = vec![choices(state, history.len())];
        while words.len() < limit {
            let position = history.len() - stack.len();
            let Some(top) = stack.last_mut() else { break };
            let Some((source, symbol)) = top.next() else {
                stack.pop();
                continue;
            };
            word[position] = symbol;
            if position == 0 {
                words.push(word.clone());
            } else {
                stack.push(choices(source, position));
            }
        }
    }
}

/// Sorts by state, and sums the counts of each.
fn add_up(counts: &mut Vec<StateCount>) {
    counts.sort_unstable();
    counts.dedup_by(|later, kept| {
        if later.state == kept.state {
            kept.count = kept.count.saturating_add(later.count);
        }
        later.state == kept.state
    });
}
