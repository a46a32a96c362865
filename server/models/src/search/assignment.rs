//! Ground atoms, their truth values, and the clauses that watch them.
//!
//! Clauses here are disjunctions, as in a SAT solver: the complements of the matrix's conjunctions.

use std::ops::Not;

use owl_lsp_matrix::Theory;
use smallvec::SmallVec;

use super::graph::NodeId;
use super::{Search, Step, Stop, Task};
use crate::program::ConceptId;
use crate::roles::RoleId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct AtomId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Lit(u32);

impl AtomId {
    pub fn is(self, value: bool) -> Lit {
        Lit(self.0 << 1 | u32::from(!value))
    }

    pub fn positive(self) -> Lit {
        self.is(true)
    }

    pub fn negative(self) -> Lit {
        self.is(false)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Lit {
    pub fn atom(self) -> AtomId {
        AtomId(self.0 >> 1)
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Is(ConceptId, NodeId),
    /// The role is never an inverse.
    Edge(RoleId, NodeId, NodeId),
    /// The smaller node comes first.
    Equal(NodeId, NodeId),
    /// Switches a question on.
    Supposition,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    Decision,
    /// True by its form, as `a = a` is.
    Given,
    Clause(u32),
    Rule(u32, NodeId),
    Push {
        source: Option<AtomId>,
        edge: AtomId,
    },
    Implied(AtomId),
    /// Carried over from a node that was merged away.
    Forwarded {
        from: Lit,
        equal: AtomId,
    },
    Group {
        group: u32,
        other: AtomId,
    },
    /// Two nodes differ, since these atoms put them in different members of the group.
    Apart {
        group: u32,
        atoms: [AtomId; 2],
    },
}

/// The reason asks for `wanted`, or with none for the impossible, and that is false.
pub(super) struct Conflict {
    pub wanted: Option<Lit>,
    pub reason: Reason,
}

pub(super) struct AtomState {
    pub fact: Fact,
    pub reason: Reason,
    pub level: u32,
    pub position: u32,
    pub value: Option<bool>,
    /// Its last value, which is tried first.
    pub phase: Option<bool>,
    /// It has had its effect on the graph.
    pub is_noticed: bool,
    /// An index into the watch lists. The first pair of them stays empty.
    pub watches: u32,
    /// How much it has had to do with recent conflicts.
    pub activity: f32,
    pub is_seen: bool,
    /// Its node is listed among its concept's holders.
    pub is_listed: bool,
}

pub(super) enum Basis {
    Rule(u32),
    Join(u32, Box<[NodeId]>),
    Theory(Theory),
    Supposed,
    Learned(Box<Derivation>),
    /// A copy of this learned clause on another node.
    Lifted(u32),
}

pub(super) struct Derivation {
    /// The steps that were resolved, and the literals that needed no choice, if traced.
    pub steps: Vec<(Option<Lit>, Reason)>,
    pub fixed: Vec<Lit>,
    /// The depth of the shallowest Skolem term whose definition it uses.
    pub floor: u32,
}

pub(super) struct Ground {
    /// In the order of the rule that gave them, conditions first.
    pub literals: Box<[Lit]>,
    /// Positions in `literals`.
    pub watched: [u32; 2],
    /// It needs no attention until this many literals at its start are false.
    pub conditions: u32,
    pub home: Option<NodeId>,
    pub basis: Basis,
    /// It is no longer watched.
    pub is_forgotten: bool,
    /// The choice of one of its literals is on the agenda.
    pub is_scheduled: bool,
}

/// A clause, and another of its literals whose truth saves a look at it.
pub(super) type Watcher = (u32, Lit);

/// A learned clause that was applied on a later level than it could have been.
pub(super) struct Late {
    clause: u32,
    earliest: usize,
    level: usize,
}

pub(super) type Lits = SmallVec<[Lit; 6]>;

impl Search<'_> {
    pub(super) fn new_atom(&mut self, fact: Fact) -> AtomId {
        self.atoms.push(AtomState {
            fact,
            reason: Reason::Decision,
            level: 0,
            position: 0,
            value: None,
            phase: None,
            is_noticed: false,
            watches: 0,
            activity: 0.0,
            is_seen: false,
            is_listed: false,
        });
        AtomId(self.atoms.len() as u32 - 1)
    }

    pub(super) fn give(&mut self, atom: AtomId) {
        let state = &mut self.atoms[atom.index()];
        (state.value, state.reason) = (Some(true), Reason::Given);
    }

    #[inline]
    pub(super) fn value(&self, lit: Lit) -> Option<bool> {
        self.atoms[lit.atom().index()].value.map(|value| value == lit.is_positive())
    }

    #[inline]
    pub(super) fn holds(&self, atom: AtomId) -> bool {
        self.atoms[atom.index()].value == Some(true)
    }

    pub(super) fn is_fixed(&self, atom: AtomId) -> bool {
        self.holds(atom) && self.atoms[atom.index()].level == 0
    }

    pub(super) fn level(&self, lit: Lit) -> usize {
        self.atoms[lit.atom().index()].level as usize
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) -> Step {
        match self.value(lit) {
            Some(true) => Ok(()),
            Some(false) => Err(Stop::Conflict(Conflict { wanted: Some(lit), reason })),
            None => {
                self.set(lit, reason);
                Ok(())
            }
        }
    }

    pub(super) fn set(&mut self, lit: Lit, reason: Reason) {
        let state = &mut self.atoms[lit.atom().index()];
        (state.value, state.reason) = (Some(lit.is_positive()), reason);
        (state.level, state.position) = (self.levels.len() as u32, self.trail.len() as u32);
        self.trail.push(lit);
    }

    pub(super) fn decide(&mut self, lit: Lit) {
        self.levels.push((self.trail.len(), self.undo.len()));
        self.set(lit, Reason::Decision);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&(trail, undo)) = self.levels.get(level) else { return };
        self.levels.truncate(level);
        while self.undo.len() > undo {
            if let Some(entry) = self.undo.pop() {
                self.revert(entry);
            }
        }
        for lit in self.trail.drain(trail..) {
            let state = &mut self.atoms[lit.atom().index()];
            state.phase = state.value.take();
        }
        self.propagated = self.propagated.min(trail);
        self.wishes.clear();
        let first_undone = self.late.partition_point(|late| late.level <= level);
        self.undone_late.extend(self.late.drain(first_undone..));
        self.undone_late.retain(|late| late.earliest <= level);
    }

    pub(super) fn note_if_late(&mut self, clause: u32, earliest: usize) {
        let level = self.levels.len();
        self.late.extend((earliest < level).then_some(Late { clause, earliest, level }));
    }

    pub(super) fn propagate(&mut self) -> Step {
        while let Some(Late { clause, earliest, .. }) = self.undone_late.pop() {
            self.note_if_late(clause, earliest);
            self.settle(clause)?;
        }
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            self.tick()?;
            if self.atoms[lit.atom().index()].watches > 0 {
                self.visit_watchers(!lit)?;
            }
            self.notice(lit)?;
        }
        Ok(())
    }

    fn visit_watchers(&mut self, falsified: Lit) -> Step {
        let mut watchers = std::mem::take(self.watchers(falsified));
        let mut result = Ok(());
        watchers.retain_mut(|(id, witness)| {
            if result.is_err() || self.value(*witness) == Some(true) {
                return true;
            }
            let id = *id;
            let Ground { literals, watched, is_forgotten, .. } = &self.clauses[id as usize];
            let side = usize::from(literals[watched[0] as usize] != falsified);
            let other = literals[watched[1 - side] as usize];
            if *is_forgotten || literals[watched[side] as usize] != falsified {
                return false;
            }
            *witness = other;
            if self.value(other) == Some(true) {
                return true;
            }
            let is_free =
                |&at: &usize| literals[at] != other && self.value(literals[at]) != Some(false);
            let start = watched[side] as usize;
            if let Some(at) = (start..literals.len()).chain(0..start).find(is_free) {
                let lit = literals[at];
                self.clauses[id as usize].watched[side] = at as u32;
                self.watchers(lit).push((id, other));
                return false;
            }
            result = self.assign(other, Reason::Clause(id));
            true
        });
        *self.watchers(falsified) = watchers;
        result
    }

    fn watchers(&mut self, lit: Lit) -> &mut Vec<Watcher> {
        let index = &mut self.atoms[lit.atom().index()].watches;
        if *index == 0 {
            *index = self.watches.len() as u32;
            self.watches.push(Default::default());
        }
        &mut self.watches[*index as usize][usize::from(lit.is_positive())]
    }

    /// Keeps a clause for good, watching the two literals that would be false last.
    pub(super) fn store(
        &mut self,
        literals: &[Lit],
        conditions: usize,
        home: Option<NodeId>,
        basis: Basis,
    ) -> u32 {
        let id = self.clauses.len() as u32;
        let lateness = |&at: &usize| match self.value(literals[at]) {
            Some(false) => self.atoms[literals[at].atom().index()].position,
            _ => u32::MAX,
        };
        let first = (0..literals.len()).max_by_key(lateness);
        let second = (0..literals.len())
            .filter(|&at| first.map(|it| literals[it]) != Some(literals[at]))
            .max_by_key(lateness);
        for (at, other) in [(first, second.or(first)), (second, first)] {
            if let (Some(at), Some(other)) = (at, other) {
                self.watchers(literals[at]).push((id, literals[other]));
            }
        }
        let watched = [first, second.or(first)].map(|at| at.unwrap_or(0) as u32);
        self.clauses.push(Ground {
            literals: literals.into(),
            watched,
            conditions: conditions as u32,
            home,
            basis,
            is_forgotten: false,
            is_scheduled: false,
        });
        id
    }

    /// Makes a clause hold: at once if one literal is left, else by a later choice.
    pub(super) fn enforce(
        &mut self,
        literals: &[Lit],
        conditions: usize,
        home: Option<NodeId>,
        basis: impl FnOnce() -> Basis,
    ) -> Step {
        if literals.iter().any(|&lit| self.value(lit) == Some(true)) {
            // That literal was assigned first, so it outlasts the conditions.
            return Ok(());
        }
        let id = match self.clause_ids.get(literals) {
            Some(&id) => id,
            None => {
                let id = self.store(literals, conditions, home, basis());
                self.clause_ids.insert(literals.into(), id);
                id
            }
        };
        if !self.settle(id)? {
            self.schedule(Task::Choose(id));
        }
        Ok(())
    }

    /// Whether the clause holds, once its last open literal is made true.
    pub(super) fn settle(&mut self, id: u32) -> Step<bool> {
        let (mut open, mut is_choice) = (None, false);
        for &lit in &self.clauses[id as usize].literals {
            match self.value(lit) {
                Some(true) => return Ok(true),
                Some(false) => {}
                None => is_choice |= *open.get_or_insert(lit) != lit,
            }
        }
        match open {
            None => {
                return Err(Stop::Conflict(Conflict { wanted: None, reason: Reason::Clause(id) }));
            }
            Some(lit) if !is_choice => self.set(lit, Reason::Clause(id)),
            Some(_) => {}
        }
        Ok(!is_choice)
    }
}
