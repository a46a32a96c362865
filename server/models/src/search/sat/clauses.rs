//! The stored clauses, and unit propagation by two watched literals.
//!
//! Invariants:
//! - A clause is never removed or reordered, so its number stays valid as a reason.
//! - Unless it is forgotten, it is in the watch lists of both its watched literals.
//! - A learned clause that was asserted on a higher level than its premises is asserted again after
//!   a backjump that keeps them, since no watch would fire.
//!
//! The watches do not notice every clause that a backjump leaves unit. The owner enforces its own
//! clauses again when their conditions come true, and learned ones only save work.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::assignment::Assignment;
use super::literal::{ClauseId, Lit};
use super::reason::{ClauseDerivation, Payloads, SatConflict, SatReason};

/// The watch slot of an atom that no clause has watched. Its lists stay empty.
const UNWATCHED: u32 = 0;

pub(crate) enum ClauseOrigin<P: Payloads> {
    Added(P::OfClause),
    Learned(Box<ClauseDerivation<P::OfRule>>),
}

pub(crate) struct StoredClause<P: Payloads> {
    literals: Box<[Lit]>,
    /// Positions in `literals`.
    watched: [u32; 2],
    condition_count: u32,
    origin: ClauseOrigin<P>,
    is_forgotten: bool,
}

impl<P: Payloads> StoredClause<P> {
    /// The conditions, and then the alternatives.
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    /// The clause needs no decision until all of these are false.
    pub fn conditions(&self) -> &[Lit] {
        &self.literals[..self.condition_count as usize]
    }

    pub fn alternatives(&self) -> &[Lit] {
        &self.literals[self.condition_count as usize..]
    }

    pub fn origin(&self) -> &ClauseOrigin<P> {
        &self.origin
    }

    /// A learned clause has none.
    pub fn payload(&self) -> Option<&P::OfClause> {
        if let ClauseOrigin::Added(payload) = &self.origin { Some(payload) } else { None }
    }

    /// Only a learned clause has one.
    pub fn derivation(&self) -> Option<&ClauseDerivation<P::OfRule>> {
        if let ClauseOrigin::Learned(derivation) = &self.origin { Some(derivation) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClauseStatus {
    Satisfied,
    /// It has no true literal, and more than one without a value.
    NeedsDecision(ClauseId),
}

struct Watch {
    clause: ClauseId,
    /// Another of its literals, whose truth saves a look at the clause.
    blocking: Lit,
}

/// A learned clause that was asserted on a later level than it could have been.
struct LateAssertion {
    clause: ClauseId,
    earliest: usize,
    level: usize,
}

pub(crate) struct ClauseStore<P: Payloads> {
    clauses: Vec<StoredClause<P>>,
    /// The enforced clauses, so that none is stored twice.
    by_literals: FxHashMap<Box<[Lit]>, ClauseId>,
    /// By an atom's watch slot, the watches on its negative and on its positive literal.
    watches: Vec<[Vec<Watch>; 2]>,
    /// In the order of their levels.
    late: Vec<LateAssertion>,
    /// Those that a backjump has undone though they still apply.
    undone_late: Vec<LateAssertion>,
}

impl<P: Payloads> ClauseStore<P> {
    pub const BYTES_PER_CLAUSE: usize = size_of::<StoredClause<P>>();

    pub fn new() -> ClauseStore<P> {
        ClauseStore {
            clauses: Vec::new(),
            by_literals: FxHashMap::default(),
            watches: vec![Default::default()],
            late: Vec::new(),
            undone_late: Vec::new(),
        }
    }

    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    /// Keeps a clause for good, watching the two literals that would be false last. The first
    /// `conditions` literals are its conditions.
    pub fn store(
        &mut self,
        atoms: &mut Assignment<P>,
        literals: &[Lit],
        conditions: usize,
        origin: ClauseOrigin<P>,
    ) -> ClauseId {
        debug_assert!(conditions <= literals.len());
        let id = ClauseId::new(self.clauses.len());
        let lateness = |&at: &usize| match atoms.value(literals[at]) {
            Some(false) => atoms.position(literals[at]),
            _ => u32::MAX,
        };
        let first = (0..literals.len()).max_by_key(lateness);
        let second = (0..literals.len())
            .filter(|&at| first.map(|it| literals[it]) != Some(literals[at]))
            .max_by_key(lateness);
        for (at, other) in [(first, second.or(first)), (second, first)] {
            if let (Some(at), Some(other)) = (at, other) {
                let watch = Watch { clause: id, blocking: literals[other] };
                self.watches_on(atoms, literals[at]).push(watch);
            }
        }
        self.clauses.push(StoredClause {
            literals: literals.into(),
            watched: [first, second.or(first)].map(|at| at.unwrap_or(0) as u32),
            condition_count: conditions as u32,
            origin,
            is_forgotten: false,
        });
        id
    }

    /// Stores a clause unless it is known or satisfied, and propagates it if it is unit.
    pub fn enforce(
        &mut self,
        atoms: &mut Assignment<P>,
        literals: &[Lit],
        conditions: usize,
        payload: impl FnOnce() -> P::OfClause,
    ) -> Result<ClauseStatus, SatConflict<P::OfRule>> {
        if literals.iter().any(|&lit| atoms.is_true(lit)) {
            // That literal is on this level or below, so it outlasts the call for the clause.
            return Ok(ClauseStatus::Satisfied);
        }
        let id = match self.by_literals.get(literals) {
            Some(&id) => id,
            None => {
                let id = self.store(atoms, literals, conditions, ClauseOrigin::Added(payload()));
                self.by_literals.insert(literals.into(), id);
                id
            }
        };
        self.propagate_clause(atoms, id)
    }

    /// Makes the clause's last open literal true, if it has no true one.
    pub fn propagate_clause(
        &self,
        atoms: &mut Assignment<P>,
        id: ClauseId,
    ) -> Result<ClauseStatus, SatConflict<P::OfRule>> {
        let (mut open, mut has_several) = (None, false);
        for &lit in self[id].literals() {
            match atoms.value(lit) {
                Some(true) => return Ok(ClauseStatus::Satisfied),
                Some(false) => {}
                None => has_several |= *open.get_or_insert(lit) != lit,
            }
        }
        match open {
            None => Err(SatConflict::contradiction(SatReason::Clause(id))),
            Some(_) if has_several => Ok(ClauseStatus::NeedsDecision(id)),
            Some(lit) => {
                atoms.assign_open(lit, SatReason::Clause(id));
                Ok(ClauseStatus::Satisfied)
            }
        }
    }

    /// Propagates the clauses that watch the negation of a literal which has become true.
    #[inline]
    pub fn propagate_literal(
        &mut self,
        atoms: &mut Assignment<P>,
        lit: Lit,
    ) -> Result<(), SatConflict<P::OfRule>> {
        if *atoms.watch_slot(lit.atom()) == UNWATCHED {
            return Ok(());
        }
        self.visit_watches(atoms, !lit)
    }

    fn visit_watches(
        &mut self,
        atoms: &mut Assignment<P>,
        falsified: Lit,
    ) -> Result<(), SatConflict<P::OfRule>> {
        let mut watches = std::mem::take(self.watches_on(atoms, falsified));
        let mut result = Ok(());
        watches.retain_mut(|watch| {
            if result.is_err() || atoms.is_true(watch.blocking) {
                return true;
            }
            let StoredClause { literals, watched, is_forgotten, .. } =
                &mut self.clauses[watch.clause.index()];
            let side = usize::from(literals[watched[0] as usize] != falsified);
            let other = literals[watched[1 - side] as usize];
            if *is_forgotten || literals[watched[side] as usize] != falsified {
                return false;
            }
            watch.blocking = other;
            if atoms.is_true(other) {
                return true;
            }
            let can_watch = |&at: &usize| literals[at] != other && !atoms.is_false(literals[at]);
            let start = watched[side] as usize;
            if let Some(at) = (start..literals.len()).chain(0..start).find(can_watch) {
                watched[side] = at as u32;
                let lit = literals[at];
                self.watches_on(atoms, lit).push(Watch { clause: watch.clause, blocking: other });
                return false;
            }
            result = atoms.assign(other, SatReason::Clause(watch.clause));
            true
        });
        *self.watches_on(atoms, falsified) = watches;
        result
    }

    fn watches_on(&mut self, atoms: &mut Assignment<P>, lit: Lit) -> &mut Vec<Watch> {
        let slot = atoms.watch_slot(lit.atom());
        if *slot == UNWATCHED {
            *slot = self.watches.len() as u32;
            self.watches.push(Default::default());
        }
        &mut self.watches[*slot as usize][usize::from(lit.is_positive())]
    }

    /// Follows the assignment back to `level`.
    pub fn backtrack(&mut self, level: usize) {
        let first_undone = self.late.partition_point(|late| late.level <= level);
        self.undone_late.extend(self.late.drain(first_undone..));
        self.undone_late.retain(|late| late.earliest <= level);
    }

    /// Asserts again what a backjump has undone though it still follows.
    #[inline]
    pub fn reassert_late(
        &mut self,
        atoms: &mut Assignment<P>,
    ) -> Result<(), SatConflict<P::OfRule>> {
        while let Some(LateAssertion { clause, earliest, .. }) = self.undone_late.pop() {
            self.note_assertion(clause, earliest, atoms.current_level());
            self.propagate_clause(atoms, clause)?;
        }
        Ok(())
    }

    /// Notes that a clause, which is unit from level `earliest` on, is asserted on `level`.
    pub(super) fn note_assertion(&mut self, clause: ClauseId, earliest: usize, level: usize) {
        debug_assert!(self.late.last().is_none_or(|late| late.level <= level));
        self.late.extend((earliest < level).then_some(LateAssertion { clause, earliest, level }));
    }

    /// Stops watching a learned clause.
    pub(super) fn forget(&mut self, id: ClauseId) {
        debug_assert!(self[id].derivation().is_some(), "only a learned clause is redundant");
        self.clauses[id.index()].is_forgotten = true;
    }

    /// Panics unless every clause is watched and none is false. The trail must be propagated.
    pub fn assert_invariants(&self, atoms: &Assignment<P>) {
        let mut watch_counts = vec![0; self.clauses.len()];
        self.watches.iter().flatten().flatten().for_each(|it| watch_counts[it.clause.index()] += 1);
        for (clause, count) in self.clauses.iter().zip(watch_counts) {
            if !clause.is_forgotten {
                let [first, second] = clause.watched.map(|at| clause.literals[at as usize]);
                assert_eq!(count, if first == second { 1 } else { 2 });
                assert!(!clause.literals.iter().all(|&lit| atoms.is_false(lit)));
            }
        }
    }
}

impl<P: Payloads> Index<ClauseId> for ClauseStore<P> {
    type Output = StoredClause<P>;

    #[inline]
    fn index(&self, id: ClauseId) -> &StoredClause<P> {
        &self.clauses[id.index()]
    }
}
