//! The atoms, their truth values, and the trail on which those were assigned.
//!
//! Invariants:
//! - An atom has a value exactly if it is given or on the trail. Its position and level say where.
//! - Each level after 0 starts with its one decision.
//! - A decision is made only when the whole trail has been propagated.
//! - The premises of a literal come before it on the trail, though maybe on a lower level.
//! - Atoms are never removed, so their numbers, activities and saved phases outlast a backjump.

use std::ops::{Index, IndexMut};

use super::literal::{AtomId, Lit};
use super::reason::{Payloads, SatConflict, SatInference, SatReason};

struct AtomState<P: Payloads> {
    payload: P::OfAtom,
    reason: SatReason<P::OfRule>,
    level: u32,
    position: u32,
    /// Where the clause store keeps its watches. It stands here since it is read with the value.
    watch_slot: u32,
    /// How much it has had to do with recent conflicts.
    activity: f32,
    value: Option<bool>,
    saved_phase: Option<bool>,
    /// The running analysis has met it.
    is_seen: bool,
}

/// Indexing by an atom gives its payload.
pub(crate) struct Assignment<P: Payloads> {
    atoms: Vec<AtomState<P>>,
    trail: Vec<Lit>,
    /// How much of the trail has been handed out for propagation.
    propagated: usize,
    /// The position of each decision on the trail.
    decisions: Vec<usize>,
}

impl<P: Payloads> Assignment<P> {
    pub const BYTES_PER_ATOM: usize = size_of::<AtomState<P>>();

    pub fn new() -> Assignment<P> {
        Assignment { atoms: Vec::new(), trail: Vec::new(), propagated: 0, decisions: Vec::new() }
    }

    pub fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    pub fn new_atom(&mut self, payload: P::OfAtom) -> AtomId {
        self.atoms.push(AtomState {
            payload,
            reason: SatReason::Decision,
            level: 0,
            position: 0,
            watch_slot: 0,
            activity: 0.0,
            value: None,
            saved_phase: None,
            is_seen: false,
        });
        AtomId::new(self.atoms.len() - 1)
    }

    /// Makes a new atom true for good, without putting it on the trail.
    pub fn give(&mut self, atom: AtomId) {
        let state = &mut self.atoms[atom.index()];
        debug_assert!(state.value.is_none() || matches!(state.reason, SatReason::Given));
        (state.value, state.reason) = (Some(true), SatReason::Given);
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.atoms[lit.atom().index()].value.map(|value| value == lit.is_positive())
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.value(lit) == Some(true)
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.value(lit) == Some(false)
    }

    #[inline]
    pub fn is_open(&self, lit: Lit) -> bool {
        self.value(lit).is_none()
    }

    #[inline]
    pub fn holds(&self, atom: AtomId) -> bool {
        self.atoms[atom.index()].value == Some(true)
    }

    /// The atom or its negation, whichever is true.
    #[inline]
    pub fn true_literal(&self, atom: AtomId) -> Option<Lit> {
        self.atoms[atom.index()].value.map(|value| atom.is(value))
    }

    /// The trail from the first decision on.
    pub fn above_level_zero(&self) -> &[Lit] {
        self.decisions.first().map_or(&[], |&start| &self.trail[start..])
    }

    /// The level on which the literal's atom was assigned.
    #[inline]
    pub fn level(&self, lit: Lit) -> usize {
        self.atoms[lit.atom().index()].level as usize
    }

    /// The inference that made this literal true.
    #[inline]
    pub fn inference(&self, lit: Lit) -> SatInference<P::OfRule> {
        SatInference { conclusion: Some(lit), reason: self.atoms[lit.atom().index()].reason }
    }

    /// The value that the literal had when its atom was last assigned.
    pub fn saved_phase(&self, lit: Lit) -> Option<bool> {
        self.atoms[lit.atom().index()].saved_phase.map(|phase| phase == lit.is_positive())
    }

    pub fn activity(&self, atom: AtomId) -> f32 {
        self.atoms[atom.index()].activity
    }

    pub fn current_level(&self) -> usize {
        self.decisions.len()
    }

    pub fn is_propagated(&self) -> bool {
        self.propagated == self.trail.len()
    }

    #[inline]
    pub fn assign(
        &mut self,
        lit: Lit,
        reason: SatReason<P::OfRule>,
    ) -> Result<(), SatConflict<P::OfRule>> {
        match self.value(lit) {
            Some(true) => Ok(()),
            Some(false) => Err(SatConflict(SatInference { conclusion: Some(lit), reason })),
            None => {
                self.assign_open(lit, reason);
                Ok(())
            }
        }
    }

    /// Assigns a literal that has no value.
    #[inline]
    pub fn assign_open(&mut self, lit: Lit, reason: SatReason<P::OfRule>) {
        let state = &mut self.atoms[lit.atom().index()];
        debug_assert!(state.value.is_none(), "an atom is on the trail once");
        (state.value, state.reason) = (Some(lit.is_positive()), reason);
        (state.level, state.position) = (self.decisions.len() as u32, self.trail.len() as u32);
        self.trail.push(lit);
    }

    pub fn decide(&mut self, lit: Lit) {
        debug_assert!(self.is_propagated(), "a backjump would lose what was not propagated");
        self.decisions.push(self.trail.len());
        self.assign_open(lit, SatReason::Decision);
    }

    /// The next literal whose consequences the caller must draw.
    #[inline]
    pub fn next_to_propagate(&mut self) -> Option<Lit> {
        let lit = *self.trail.get(self.propagated)?;
        self.propagated += 1;
        Some(lit)
    }

    /// Takes back the levels above `level`, which is below the current one.
    pub fn backtrack(&mut self, level: usize) {
        let kept = self.decisions[level];
        self.decisions.truncate(level);
        for lit in self.trail.drain(kept..) {
            let state = &mut self.atoms[lit.atom().index()];
            state.saved_phase = state.value.take();
        }
        self.propagated = self.propagated.min(kept);
    }

    /// Panics unless the invariants hold. It takes time in proportion to the atoms.
    pub fn assert_invariants(&self) {
        for (position, &lit) in self.trail.iter().enumerate() {
            let state = &self.atoms[lit.atom().index()];
            let level = self.decisions.partition_point(|&start| start <= position);
            assert!(self.is_true(lit));
            assert_eq!((state.position as usize, state.level as usize), (position, level));
            let starts_level = level > 0 && self.decisions[level - 1] == position;
            assert_eq!(matches!(state.reason, SatReason::Decision), starts_level);
        }
        let is_on_trail = |state: &&AtomState<P>| {
            state.value.is_some() && !matches!(state.reason, SatReason::Given)
        };
        assert_eq!(self.atoms.iter().filter(is_on_trail).count(), self.trail.len());
        assert!(self.atoms.iter().all(|state| !state.is_seen));
    }

    #[inline]
    pub(super) fn position(&self, lit: Lit) -> u32 {
        self.atoms[lit.atom().index()].position
    }

    /// The decision that opened a level above 0.
    pub(super) fn decision_on(&self, level: usize) -> Lit {
        self.trail[self.decisions[level - 1]]
    }

    /// How many literals a jump back to `level` would take back.
    pub(super) fn count_above(&self, level: usize) -> usize {
        self.decisions.get(level).map_or(0, |start| self.trail.len() - start)
    }

    #[inline]
    pub(super) fn watch_slot(&mut self, atom: AtomId) -> &mut u32 {
        &mut self.atoms[atom.index()].watch_slot
    }

    #[inline]
    pub(super) fn is_seen(&self, atom: AtomId) -> bool {
        self.atoms[atom.index()].is_seen
    }

    /// Returns false if it was seen before.
    #[inline]
    pub(super) fn mark_seen(&mut self, atom: AtomId) -> bool {
        !std::mem::replace(&mut self.atoms[atom.index()].is_seen, true)
    }

    #[inline]
    pub(super) fn unmark_seen(&mut self, atom: AtomId) {
        self.atoms[atom.index()].is_seen = false;
    }

    #[inline]
    pub(super) fn bump_activity(&mut self, atom: AtomId, increment: f32) {
        self.atoms[atom.index()].activity += increment;
    }

    pub(super) fn scale_activities(&mut self, factor: f32) {
        self.atoms.iter_mut().for_each(|state| state.activity *= factor);
    }
}

impl<P: Payloads> Index<AtomId> for Assignment<P> {
    type Output = P::OfAtom;

    #[inline]
    fn index(&self, atom: AtomId) -> &P::OfAtom {
        &self.atoms[atom.index()].payload
    }
}

impl<P: Payloads> IndexMut<AtomId> for Assignment<P> {
    #[inline]
    fn index_mut(&mut self, atom: AtomId) -> &mut P::OfAtom {
        &mut self.atoms[atom.index()].payload
    }
}
