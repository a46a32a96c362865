//! The parts of a text, with their places and keys.

use std::collections::BTreeSet;

use owl_lsp_syntax::{Span, Text};
use owl_lsp_terms::Term;

use super::edit::TextEdit;
use super::keys::{ClaimRank, PartKey, Placed};
use crate::reading::problems::LoggedProblem;

/// More than this takes too long to read between two keystrokes.
pub(super) const MOST_BYTES_REREAD: usize = 512 << 10;
/// How far beyond an edit the text is first looked at.
const FIRST_MARGIN: usize = 4 << 10;

/// Where a part ends, which is where the next one starts.
#[derive(Clone, Copy)]
pub struct PartEnd {
    pub end: usize,
    /// The last offset at which an edit can change how the part is parsed, or where it ends. It
    /// is no less than `end`, nor than that of the part before.
    pub reach: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct PartId(u32);

pub(super) struct Part<S> {
    start: u32,
    length: u32,
    /// From its start.
    reach: u32,
    /// Sorted.
    pub keys: Box<[PartKey]>,
    pub signs: Box<[S]>,
}

/// `S` is what a part shows about the whole text, where the order of that matters.
pub struct Parts<S> {
    by_id: Vec<Part<S>>,
    unused_ids: Vec<PartId>,
    in_order: Vec<PartId>,
    by_key: BTreeSet<(PartKey, PartId)>,
    pub(super) problems: Vec<LoggedProblem>,
}

impl<S> Part<S> {
    fn new(start: usize, PartEnd { end, reach }: PartEnd) -> Part<S> {
        let (length, reach) = ((end - start) as u32, (reach - start) as u32);
        Part { start: start as u32, length, reach, keys: Box::default(), signs: Box::default() }
    }

    pub fn span(&self) -> Span {
        Span::new(self.start as usize, (self.start + self.length) as usize)
    }

    pub fn reach(&self) -> usize {
        (self.start + self.reach) as usize
    }
}

/// For each of the parts with these starts, the values that are placed in it, in their order.
pub(super) fn by_part<T>(starts: &[usize], values: Placed<T>) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = starts.iter().map(|_| Vec::new()).collect();
    let (mut position, mut current) = (0, 0..0);
    for (offset, value) in values {
        if !current.contains(&(offset as usize)) {
            position = starts.partition_point(|&start| start <= offset as usize) - 1;
            current = starts[position]..starts.get(position + 1).copied().unwrap_or(usize::MAX);
        }
        groups[position].push(value);
    }
    groups
}

pub(super) fn sorted_set(mut keys: Vec<PartKey>) -> Box<[PartKey]> {
    keys.sort_unstable();
    keys.dedup();
    keys.into()
}

pub(super) fn without_repeats<S: PartialEq>(mut signs: Vec<S>) -> Box<[S]> {
    signs.dedup();
    signs.into()
}

impl<S: PartialEq> Parts<S> {
    /// There is at least one end.
    pub fn new(
        ends: &[PartEnd],
        keys: Placed<PartKey>,
        signs: Placed<S>,
        problems: Vec<LoggedProblem>,
    ) -> Parts<S> {
        let starts = [0].into_iter().chain(ends.iter().map(|it| it.end)).take(ends.len());
        let starts: Vec<usize> = starts.collect();
        let contents = by_part(&starts, keys).into_iter().zip(by_part(&starts, signs));
        let part = |((&start, &end), (keys, signs))| Part {
            keys: sorted_set(keys),
            signs: without_repeats(signs),
            ..Part::new(start, end)
        };
        let by_id: Vec<Part<S>> = starts.iter().zip(ends).zip(contents).map(part).collect();
        let in_order: Vec<PartId> = (0..by_id.len() as u32).map(PartId).collect();
        let keyed = by_id.iter().zip(&in_order);
        let by_key = keyed.flat_map(|(part, &id)| part.keys.iter().map(move |&key| (key, id)));
        Parts { by_key: by_key.collect(), by_id, unused_ids: Vec::new(), in_order, problems }
    }

    pub(super) fn part(&self, id: PartId) -> &Part<S> {
        &self.by_id[id.0 as usize]
    }

    pub(super) fn with_key(&self, key: PartKey) -> impl Iterator<Item = PartId> {
        self.by_key.range((key, PartId(0))..=(key, PartId(u32::MAX))).map(|&(_, id)| id)
    }

    pub fn has_key(&self, key: PartKey) -> bool {
        self.with_key(key).next().is_some()
    }

    /// In the order of the text.
    pub fn signs(&self) -> impl Iterator<Item = &S> {
        self.in_order.iter().flat_map(|&id| &self.part(id).signs)
    }

    /// Whether another part has a better claim to `axiom` than the one that starts at `start`.
    pub(super) fn has_better_claim(&self, axiom: Term, rank: ClaimRank, start: usize) -> bool {
        ClaimRank::ALL.into_iter().filter(|&other| other <= rank).any(|other| {
            let mut claimants = self.with_key(PartKey::Claims(axiom, other));
            claimants.any(|id| (other, self.part(id).span().start) < (rank, start))
        })
    }

    /// Returns the keys that it has gained or lost.
    pub(super) fn set_keys(&mut self, id: PartId, keys: Box<[PartKey]>) -> Vec<PartKey> {
        let part = &mut self.by_id[id.0 as usize];
        let old = std::mem::replace(&mut part.keys, keys);
        let lost = old.iter().copied().filter(|key| part.keys.binary_search(key).is_err());
        let mut changed: Vec<PartKey> = lost.collect();
        changed.iter().for_each(|&key| _ = self.by_key.remove(&(key, id)));
        for &key in part.keys.iter().filter(|key| old.binary_search(key).is_err()) {
            self.by_key.insert((key, id));
            changed.push(key);
        }
        changed
    }

    /// Returns those that it had.
    pub(super) fn set_signs(&mut self, id: PartId, signs: Box<[S]>) -> Box<[S]> {
        std::mem::replace(&mut self.by_id[id.0 as usize].signs, signs)
    }

    /// Divides the text anew from the first part that `edit` reaches, until a part ends where an
    /// old one did. Returns the new parts, of which the first has all keys and signs of the old.
    ///
    /// `divide` gets a text that starts with a part, and stops at an end that passes the test.
    pub(super) fn divide_again(
        &mut self,
        text: &Text,
        edit: TextEdit,
        divide: impl Fn(&str, &dyn Fn(usize) -> bool) -> Option<Vec<PartEnd>>,
    ) -> Option<Vec<PartId>> {
        let is_reached = |&id: &PartId| self.part(id).reach() >= edit.replaced.start;
        // The first part decides the syntax, and may start with a byte order mark.
        let first = self.in_order.iter().position(is_reached).filter(|&first| first > 0)?;
        let start = self.part(self.in_order[first]).span().start;
        let old_position = |end: usize| {
            let old_end = (start + end).checked_sub(edit.new_end)? + edit.replaced.end;
            self.in_order.binary_search_by_key(&old_end, |&id| self.part(id).span().start).ok()
        };
        let may_stop = |end| end > MOST_BYTES_REREAD || old_position(end).is_some();
        let mut length = edit.new_end - start + FIRST_MARGIN;
        let (ends, last) = loop {
            let window = text.clamp(Span::new(start, start + length));
            let ends = divide(&text.slice(window), &may_stop)?;
            let last = *ends.last().filter(|last| last.end <= MOST_BYTES_REREAD)?;
            if last.reach < window.len() || window.end == text.len() {
                break (ends, last.end);
            }
            length *= 4;
        };
        let after = match start + last == text.len() {
            true => self.in_order.len(),
            false => old_position(last)?,
        };
        self.forget_problems(first..after, edit);
        for id in &self.in_order[after..] {
            let part = &mut self.by_id[id.0 as usize];
            part.start = edit.moved_offset(part.start as usize) as u32;
        }
        Some(self.replace(first..after, start, &ends))
    }

    /// Drops the problems of the parts at these positions, and moves the later ones.
    fn forget_problems(&mut self, positions: std::ops::Range<usize>, edit: TextEdit) {
        let start_at = |position| {
            self.in_order.get(position).map_or(usize::MAX, |&id| self.part(id).span().start)
        };
        let dropped = start_at(positions.start)..start_at(positions.end);
        self.problems.retain(|it| !dropped.contains(&it.problem.span.start));
        self.problems.iter_mut().for_each(|it| it.problem.span = edit.moved(it.problem.span));
    }

    fn replace(
        &mut self,
        positions: std::ops::Range<usize>,
        start: usize,
        ends: &[PartEnd],
    ) -> Vec<PartId> {
        let (mut keys, mut signs) = (Vec::new(), Vec::new());
        for position in positions.clone() {
            let id = self.in_order[position];
            keys.extend(self.set_keys(id, Box::default()));
            signs.extend(self.set_signs(id, Box::default()));
            self.unused_ids.push(id);
        }
        let (mut ids, mut next_start) = (Vec::new(), start);
        for &PartEnd { end, reach } in ends {
            ids.push(
                self.add(Part::new(next_start, PartEnd { end: start + end, reach: start + reach })),
            );
            next_start = start + end;
        }
        self.set_keys(ids[0], sorted_set(keys));
        self.set_signs(ids[0], signs.into());
        self.in_order.splice(positions, ids.iter().copied());
        ids
    }

    fn add(&mut self, part: Part<S>) -> PartId {
        let Some(id) = self.unused_ids.pop() else {
            self.by_id.push(part);
            return PartId(self.by_id.len() as u32 - 1);
        };
        self.by_id[id.0 as usize] = part;
        id
    }
}
