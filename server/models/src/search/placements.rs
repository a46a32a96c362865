//! Clauses that make a node equal one of some constants, and which of those to try.
//!
//! In the terms of the pigeonhole principle, the node is a pigeon and the constants are its holes.
//! Nothing here derives a fact.

use owl_lsp_matrix::Theory;
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{CompletionGraph, NodeOrigin};
use super::ground::{ClauseBasis, GroundAtoms, GroundClauses, GroundFact, NodeId};
use super::sat::{ClauseId, Lit};
use crate::program::ConceptKind;

/// Among fewer, trying every case is quick.
const LEAST_HOLES: usize = 4;
const FAILURES_BEFORE_COUNTING: u32 = 2;

#[derive(Clone, Copy)]
pub(crate) struct Hole {
    pub constant: Term,
    /// The pigeon equals the constant.
    pub lit: Lit,
}

pub(crate) struct Placement {
    pub clause: ClauseId,
    pub pigeon: NodeId,
    pub holes: Vec<Hole>,
    /// The clause's other alternatives.
    pub others: Vec<Lit>,
}

/// The nodes that a literal equates with a constant. An equality can be read in both directions.
fn equated(graph: &CompletionGraph, atoms: &GroundAtoms, lit: Lit) -> [Option<(NodeId, Term)>; 2] {
    let with = |node, other: NodeId| match graph[other].origin {
        NodeOrigin::Constant(constant) => Some((node, constant)),
        _ => None,
    };
    match atoms[lit.atom()].fact {
        _ if !lit.is_positive() => [None, None],
        GroundFact::Concept(concept, node) => match *graph.kind(concept) {
            ConceptKind::Nominal(constant) => [Some((node, constant)), None],
            _ => [None, None],
        },
        GroundFact::Equal(a, b) => [with(a, b), with(b, a)],
        GroundFact::Edge(..) | GroundFact::Assumption => [None, None],
    }
}

impl Placement {
    /// The clause as a placement, if it is one.
    pub fn of(
        graph: &CompletionGraph,
        atoms: &GroundAtoms,
        clauses: &GroundClauses,
        clause: ClauseId,
    ) -> Option<Placement> {
        let mut alternatives = clauses[clause].alternatives().iter().copied();
        let first = alternatives.find(|&lit| equated(graph, atoms, lit) != [None, None])?;
        Placement::offering(graph, atoms, clauses, clause, first)
    }

    /// The clause as a placement, if it is one and `lit` is among its holes.
    pub fn offering(
        graph: &CompletionGraph,
        atoms: &GroundAtoms,
        clauses: &GroundClauses,
        clause: ClauseId,
        lit: Lit,
    ) -> Option<Placement> {
        let (alternatives, basis) =
            (clauses[clause].alternatives(), &clauses[clause].payload()?.basis);
        let equates_pairs =
            matches!(basis, ClauseBasis::Theory(Theory::AtMost | Theory::Pigeonhole));
        if alternatives.len() < LEAST_HOLES || equates_pairs {
            return None;
        }
        equated(graph, atoms, lit).into_iter().flatten().find_map(|(pigeon, _)| {
            let (mut holes, mut others) = (Vec::with_capacity(alternatives.len()), Vec::new());
            for &lit in alternatives {
                match equated(graph, atoms, lit).into_iter().flatten().find(|it| it.0 == pigeon) {
                    Some((_, constant)) => holes.push(Hole { constant, lit }),
                    None => others.push(lit),
                }
            }
            (holes.len() >= LEAST_HOLES).then_some(Placement { clause, pigeon, holes, others })
        })
    }

    /// The holes that are not ruled out.
    pub fn possible<'a>(&'a self, atoms: &'a GroundAtoms) -> impl Iterator<Item = Hole> + 'a {
        self.holes.iter().copied().filter(|hole| !atoms.is_false(hole.lit))
    }
}

/// A decision that put a pigeon into a hole.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub level: usize,
    pub clause: ClauseId,
    pub hole: Term,
}

#[derive(Default)]
pub(crate) struct Placements {
    /// In the order of their levels.
    placed: Vec<Placed>,
    /// How many of those each hole has.
    occupants: FxHashMap<Term, u32>,
    /// The alternatives that a matching has chosen.
    matched: FxHashMap<ClauseId, Lit>,
    last_failed: Option<ClauseId>,
    failures: u32,
    /// How many more failures the next count waits for, since earlier ones were in vain.
    delay: u32,
}

impl Placements {
    /// The hole to decide on `level`. An empty one is the least likely to clash.
    pub fn choose(
        &mut self,
        atoms: &GroundAtoms,
        placement: &Placement,
        level: usize,
    ) -> Option<Lit> {
        let matched = self.matched.get(&placement.clause).copied();
        let cost = |hole: &Hole| {
            let was_chosen = atoms.saved_phase(hole.lit) == Some(true);
            let occupants = self.occupants.get(&hole.constant).copied().unwrap_or(0);
            (matched != Some(hole.lit), !was_chosen, occupants)
        };
        let hole = placement.possible(atoms).min_by_key(cost)?;
        self.placed.push(Placed { level, clause: placement.clause, hole: hole.constant });
        *self.occupants.entry(hole.constant).or_default() += 1;
        Some(hole.lit)
    }

    pub fn backtrack(&mut self, level: usize) {
        while let Some(undone) = self.placed.pop_if(|it| it.level > level) {
            self.occupants.entry(undone.hole).and_modify(|count| *count -= 1);
        }
    }

    pub fn note_conflict(&mut self, level: usize) {
        if let Ok(at) = self.placed.binary_search_by_key(&level, |it| it.level) {
            self.last_failed = Some(self.placed[at].clause);
            self.failures = self.failures.saturating_add(1);
        }
    }

    /// A placement that has failed, if it is time to count. `level` is that of the query.
    #[inline]
    pub fn take_due(&mut self, level: usize) -> Option<ClauseId> {
        if self.failures < FAILURES_BEFORE_COUNTING.saturating_add(self.delay)
            || self.placed.last().is_none_or(|it| it.level <= level)
        {
            return None;
        }
        self.failures = 0;
        self.last_failed.take()
    }

    /// A count undoes decisions, so those that bring nothing must become ever rarer.
    pub fn note_vain_count(&mut self) {
        self.delay = self.delay.saturating_mul(2).saturating_add(1);
    }

    /// Has the alternative tried first from now on. Returns whether the clause had none such.
    pub fn prefer(&mut self, clause: ClauseId, lit: Lit) -> bool {
        self.matched.insert(clause, lit).is_none()
    }

    /// The first decision above `level` that competes for these holes, directly or through others.
    /// `holes_of` gives those of a clause.
    pub fn first_rival(
        &self,
        level: usize,
        mut holes: FxHashSet<Term>,
        holes_of: impl Fn(ClauseId) -> Vec<Term>,
    ) -> Option<Placed> {
        let mut rivals: Vec<Placed> =
            self.placed.iter().copied().filter(|it| it.level > level).collect();
        let mut first: Option<Placed> = None;
        loop {
            let found: Vec<Placed> = rivals.extract_if(.., |it| holes.contains(&it.hole)).collect();
            if found.is_empty() {
                return first;
            }
            holes.extend(found.iter().flat_map(|it| holes_of(it.clause)));
            first = first.into_iter().chain(found).min_by_key(|it| it.level);
        }
    }
}
