//! Conflict analysis: resolution back along the trail.
//!
//! The owner gives each atom a depth and each inference a floor. The analysis attaches no meaning
//! to them. It records the least floor in a derivation, and where it is free to choose, it prefers
//! shallow atoms and a high floor.

use std::collections::BinaryHeap;

use super::assignment::Assignment;
use super::clauses::{ClauseOrigin, ClauseStore};
use super::literal::{Lit, Lits};
use super::reason::{ClauseDerivation, NO_FLOOR, Payloads, SatInference, SatReason};

/// What the analysis must ask the solver's owner.
pub(crate) trait RuleExplainer<P: Payloads> {
    /// The true literals from which the rule drew its conclusion.
    fn premises(&self, rule: P::OfRule) -> Lits;
    fn rule_floor(&self, atoms: &Assignment<P>, rule: P::OfRule) -> u32;
    fn clause_floor(&self, clause: &P::OfClause) -> u32;
    fn depth(&self, atom: &P::OfAtom) -> u32;
    /// Whether a clause that asserts this atom should have all deeper ones resolved away.
    fn excludes_deeper(&self, asserted: &P::OfAtom) -> bool;
}

/// The true literals from which an inference draws its conclusion.
pub(crate) fn premises<P: Payloads>(
    clauses: &ClauseStore<P>,
    explainer: &impl RuleExplainer<P>,
    SatInference { conclusion, reason }: SatInference<P::OfRule>,
) -> Lits {
    match reason {
        SatReason::Decision | SatReason::Given => Lits::new(),
        SatReason::Clause(id) => {
            let literals = clauses[id].literals().iter();
            literals.filter(|&&lit| Some(lit) != conclusion).map(|&lit| !lit).collect()
        }
        SatReason::Rule(rule) => explainer.premises(rule),
    }
}

/// How far the resolution goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ResolveUntil {
    /// One literal is left on the highest level: the first unique implication point.
    FirstUip,
    /// Only decisions are left.
    Decisions,
}

pub(super) struct Resolvent<R> {
    /// All false, the latest first.
    pub literals: Vec<Lit>,
    pub derivation: ClauseDerivation<R>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct TrailEntry {
    position: u32,
    lit: Lit,
}

pub(super) struct ConflictAnalysis<'a, P: Payloads, E> {
    atoms: &'a mut Assignment<P>,
    clauses: &'a ClauseStore<P>,
    explainer: &'a E,
    activity_increment: f32,
    keeps_derivation: bool,
    /// The true literals that together lead to the conflict, and are still to be looked at.
    frontier: BinaryHeap<TrailEntry>,
    seen: Vec<Lit>,
    derivation: ClauseDerivation<P::OfRule>,
}

impl<'a, P: Payloads, E: RuleExplainer<P>> ConflictAnalysis<'a, P, E> {
    pub fn new(
        atoms: &'a mut Assignment<P>,
        clauses: &'a ClauseStore<P>,
        explainer: &'a E,
        activity_increment: f32,
        keeps_derivation: bool,
    ) -> Self {
        ConflictAnalysis {
            atoms,
            clauses,
            explainer,
            activity_increment,
            keeps_derivation,
            frontier: BinaryHeap::new(),
            seen: Vec::new(),
            derivation: ClauseDerivation {
                inferences: Vec::new(),
                fixed: Vec::new(),
                floor: NO_FLOOR,
            },
        }
    }

    /// Resolves from `start`, the true literals that the inference `first` rests on.
    pub fn run(
        mut self,
        first: SatInference<P::OfRule>,
        start: Lits,
        until: ResolveUntil,
    ) -> Resolvent<P::OfRule> {
        let mut literals: Vec<Lit> = Vec::new();
        self.resolve(first, start);
        while let Some(TrailEntry { lit, .. }) = self.frontier.pop() {
            let inference = self.atoms.inference(lit);
            let premises = premises(self.clauses, self.explainer, inference);
            let is_kept = match (inference.reason, literals.first()) {
                (SatReason::Decision, _) => true,
                _ if until == ResolveUntil::Decisions => false,
                (_, None) => self.is_uip(lit, &premises),
                (reason, Some(&asserted)) => {
                    !self.is_redundant(lit, reason, &premises, asserted)
                        && !self.is_too_deep(lit, asserted)
                }
            };
            if is_kept {
                literals.push(!lit);
            } else {
                self.resolve(inference, premises);
            }
        }
        self.seen.iter().for_each(|lit| self.atoms.unmark_seen(lit.atom()));
        Resolvent { literals, derivation: self.derivation }
    }

    fn resolve(&mut self, inference: SatInference<P::OfRule>, premises: Lits) {
        self.derivation.floor = self.derivation.floor.min(self.floor(inference.reason));
        self.derivation.inferences.extend(self.keeps_derivation.then_some(inference));
        for lit in premises {
            debug_assert!(self.atoms.is_true(lit), "an inference rests on true literals");
            if !self.atoms.mark_seen(lit.atom()) {
                continue;
            }
            if self.atoms.level(lit) > 0 {
                let position = self.atoms.position(lit);
                self.atoms.bump_activity(lit.atom(), self.activity_increment);
                self.frontier.push(TrailEntry { position, lit });
            } else {
                if !matches!(self.atoms.inference(lit).reason, SatReason::Given) {
                    self.derivation.floor = 0;
                }
                self.derivation.fixed.extend(self.keeps_derivation.then_some(lit));
            }
            self.seen.push(lit);
        }
    }

    /// Whether the latest literal is the only one left on its level.
    fn is_uip(&self, lit: Lit, premises: &[Lit]) -> bool {
        let level = self.atoms.level(lit);
        // A literal that was derived late really belongs to the level of its premises.
        let is_late = premises.iter().all(|&premise| self.atoms.level(premise) < level);
        !is_late && self.frontier.peek().is_none_or(|next| self.atoms.level(next.lit) < level)
    }

    /// Whether resolving the literal away adds no other, and costs nothing in depth or floor.
    fn is_redundant(
        &self,
        lit: Lit,
        reason: SatReason<P::OfRule>,
        premises: &[Lit],
        asserted: Lit,
    ) -> bool {
        let is_covered =
            |&it: &Lit| self.atoms.is_seen(it.atom()) && self.depth(it) >= self.depth(lit);
        self.floor(reason) > self.depth(asserted) && premises.iter().all(is_covered)
    }

    fn is_too_deep(&self, lit: Lit, asserted: Lit) -> bool {
        self.explainer.excludes_deeper(&self.atoms[asserted.atom()])
            && self.depth(lit) > self.depth(asserted)
    }

    fn depth(&self, lit: Lit) -> u32 {
        self.explainer.depth(&self.atoms[lit.atom()])
    }

    fn floor(&self, reason: SatReason<P::OfRule>) -> u32 {
        match reason {
            SatReason::Decision | SatReason::Given => NO_FLOOR,
            SatReason::Rule(rule) => self.explainer.rule_floor(self.atoms, rule),
            SatReason::Clause(id) => match self.clauses[id].origin() {
                ClauseOrigin::Added(payload) => self.explainer.clause_floor(payload),
                ClauseOrigin::Learned(derivation) => derivation.floor,
            },
        }
    }
}
