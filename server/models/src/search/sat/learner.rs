//! From a conflict to a clause that rules it out, and the level to jump back to.
//!
//! Invariants:
//! - A learned clause follows by resolution from stored clauses, the owner's rules and level 0.
//! - All its literals are false, and just the first is on the highest level among them. So it is
//!   unit after the backjump.
//! - The learner never backtracks by itself, since its owner has more to undo than the trail.

use super::analysis::{ConflictAnalysis, ResolveUntil, Resolvent, RuleExplainer, premises};
use super::assignment::Assignment;
use super::clauses::{ClauseOrigin, ClauseStore};
use super::literal::{ClauseId, Lit};
use super::reason::{Payloads, SatConflict, SatReason};
use super::restarts::RestartSchedule;

/// Each conflict counts this much more than the one before.
const ACTIVITY_GROWTH: f32 = 1.05;
const LARGEST_INCREMENT: f32 = 1e30;
const ACTIVITY_RESCALE: f32 = 1e-30;
const FIRST_FORGETTING: usize = 2000;
/// A clause on no more levels than this is never forgotten.
const PERMANENT_GLUE: usize = 2;

pub(crate) enum Learned {
    /// The empty clause: there is no model, whatever is assumed.
    Empty(ClauseId),
    Asserting(Backjump),
}

/// The owner backtracks to `level`, and then calls [`Backjump::finish`].
pub(crate) struct Backjump {
    pub clause: ClauseId,
    pub asserted: Lit,
    /// The decision on whose level the conflict arose.
    pub decision: Lit,
    pub level: usize,
    /// The lowest level on which the clause is unit.
    earliest: usize,
}

impl Backjump {
    pub fn finish<P: Payloads>(self, atoms: &mut Assignment<P>, clauses: &mut ClauseStore<P>) {
        debug_assert_eq!(atoms.current_level(), self.level);
        debug_assert!(clauses[self.clause].literals()[1..].iter().all(|&it| atoms.is_false(it)));
        atoms.assign_open(self.asserted, SatReason::Clause(self.clause));
        clauses.note_assertion(self.clause, self.earliest, self.level);
    }
}

/// Why the assumption is false.
pub(crate) enum FailedAssumption {
    /// It needs no decision. This learned clause says so.
    Refuted(ClauseId),
    /// It rests on a decision that a jump back to this level undoes.
    AboveLevel(usize),
}

/// A watched learned clause, with the number of levels that it spanned.
struct ForgettableClause {
    id: ClauseId,
    glue: u32,
}

pub(crate) struct Learner {
    keeps_derivations: bool,
    /// A longer jump would undo much that has nothing to do with the conflict, so it steps back
    /// one level instead.
    longest_jump: usize,
    activity_increment: f32,
    forgettable: Vec<ForgettableClause>,
    most_forgettable: usize,
    restarts: RestartSchedule,
}

impl Learner {
    pub fn new(longest_jump: usize) -> Learner {
        Learner {
            keeps_derivations: false,
            longest_jump,
            activity_increment: 1.0,
            forgettable: Vec::new(),
            most_forgettable: FIRST_FORGETTING,
            restarts: RestartSchedule::default(),
        }
    }

    pub fn keep_derivations(&mut self) {
        self.keeps_derivations = true;
    }

    /// Stores the clause that a conflict teaches. The jump keeps `assumption` if it can.
    pub fn learn<P: Payloads>(
        &mut self,
        atoms: &mut Assignment<P>,
        clauses: &mut ClauseStore<P>,
        explainer: &impl RuleExplainer<P>,
        SatConflict(inference): SatConflict<P::OfRule>,
        assumption: Lit,
    ) -> Learned {
        let mut start = premises(clauses, explainer, inference);
        start.extend(inference.conclusion.map(|lit| !lit));
        let Resolvent { literals, derivation } =
            self.analysis(atoms, clauses, explainer).run(inference, start, ResolveUntil::FirstUip);
        let clause = clauses.store(atoms, &literals, 0, ClauseOrigin::Learned(derivation.into()));
        let Some(&asserted) = literals.first() else { return Learned::Empty(clause) };
        self.restarts.note_conflict();
        self.decay_activities(atoms);
        let glue = literals.chunk_by(|&a, &b| atoms.level(a) == atoms.level(b)).count();
        self.remember(clauses, clause, glue);

        let conflict_level = atoms.level(asserted);
        let earliest = literals.get(1).map_or(0, |&lit| atoms.level(lit));
        debug_assert!(earliest < conflict_level);
        let mut level = earliest;
        if atoms.is_true(assumption) && atoms.level(assumption) < conflict_level {
            level = level.max(atoms.level(assumption));
        }
        if conflict_level - level > self.longest_jump || asserted == !assumption {
            level = conflict_level - 1;
        }
        let decision = atoms.decision_on(conflict_level);
        Learned::Asserting(Backjump { clause, asserted, decision, level, earliest })
    }

    pub fn explain_false_assumption<P: Payloads>(
        &self,
        atoms: &mut Assignment<P>,
        clauses: &mut ClauseStore<P>,
        explainer: &impl RuleExplainer<P>,
        assumption: Lit,
    ) -> FailedAssumption {
        debug_assert!(atoms.is_false(assumption));
        let inference = atoms.inference(!assumption);
        let start = premises(clauses, explainer, inference);
        let Resolvent { literals, derivation } =
            self.analysis(atoms, clauses, explainer).run(inference, start, ResolveUntil::Decisions);
        match literals.first() {
            Some(&latest) => FailedAssumption::AboveLevel(atoms.level(latest) - 1),
            None => {
                let origin = ClauseOrigin::Learned(derivation.into());
                FailedAssumption::Refuted(clauses.store(atoms, &[!assumption], 0, origin))
            }
        }
    }

    /// Whether the owner, having taken `steps` in all, must now restart by going back to `level`.
    #[inline]
    pub fn take_restart<P: Payloads>(
        &mut self,
        atoms: &Assignment<P>,
        level: usize,
        steps: u64,
    ) -> bool {
        self.restarts.take_due(steps, || atoms.count_above(level))
    }

    fn analysis<'a, P: Payloads, E: RuleExplainer<P>>(
        &self,
        atoms: &'a mut Assignment<P>,
        clauses: &'a ClauseStore<P>,
        explainer: &'a E,
    ) -> ConflictAnalysis<'a, P, E> {
        let increment = self.activity_increment;
        ConflictAnalysis::new(atoms, clauses, explainer, increment, self.keeps_derivations)
    }

    fn decay_activities<P: Payloads>(&mut self, atoms: &mut Assignment<P>) {
        self.activity_increment *= ACTIVITY_GROWTH;
        if self.activity_increment > LARGEST_INCREMENT {
            self.activity_increment *= ACTIVITY_RESCALE;
            atoms.scale_activities(ACTIVITY_RESCALE);
        }
    }

    /// Makes room for a new clause by forgetting those that are least likely to serve again.
    fn remember<P: Payloads>(&mut self, clauses: &mut ClauseStore<P>, id: ClauseId, glue: usize) {
        if self.forgettable.len() >= self.most_forgettable {
            self.most_forgettable += FIRST_FORGETTING / 8;
            self.forgettable.sort_unstable_by_key(|it| (it.glue, std::cmp::Reverse(it.id)));
            let worst = self.forgettable.drain(self.most_forgettable / 2..);
            worst.for_each(|it| clauses.forget(it.id));
        }
        if glue > PERMANENT_GLUE {
            self.forgettable.push(ForgettableClause { id, glue: glue as u32 });
        }
    }
}
