//! From a conflict to a clause that rules it out, and a jump back to where that clause applies.

use std::collections::BinaryHeap;

use super::Search;
use super::assignment::{Basis, Conflict, Derivation, Fact, Lit, Lits, Reason};

/// A longer jump would undo much that has nothing to do with the conflict, so it steps back instead.
const LONGEST_JUMP: usize = 3;
/// Without blocking the graph only grows, unless jumps clear it.
const LONGEST_VERBATIM_JUMP: usize = 40;
/// Each conflict counts this much more than the one before.
const RECENCY: f32 = 1.05;
const CONFLICTS_BEFORE_RESTART: u32 = 100;
/// A restart may waste one part in this many of the work since the last.
const WORK_FOR_RESTART: u64 = 10;
const FIRST_FORGETTING: usize = 2000;

/// What the conflicts so far say about how to go on.
pub(super) struct Experience {
    bump: f32,
    /// Conflicts since the last restart, and the step at which it was.
    conflicts: u32,
    restarted_at: u64,
    restarts: u32,
    /// The watched learned clauses, each with the number of levels that it spanned.
    remembered: Vec<(u32, u32)>,
    most_remembered: usize,
}

impl Default for Experience {
    fn default() -> Experience {
        Experience {
            bump: 1.0,
            conflicts: 0,
            restarted_at: 0,
            restarts: 0,
            remembered: Vec::new(),
            most_remembered: FIRST_FORGETTING,
        }
    }
}

/// A resolution in progress, going back along the trail.
struct Analysis {
    /// The true literals that together lead to the conflict, by their positions on the trail.
    open: BinaryHeap<(u32, Lit)>,
    seen: Vec<Lit>,
    derivation: Derivation,
}

impl Search<'_> {
    /// The true literals from which `reason` gives `wanted`.
    pub(super) fn premises(&self, wanted: Option<Lit>, reason: Reason) -> Lits {
        match reason {
            Reason::Decision | Reason::Given => Lits::new(),
            Reason::Clause(id) => {
                let literals = self.clauses[id as usize].literals.iter();
                literals.filter(|&&lit| Some(lit) != wanted).map(|&lit| !lit).collect()
            }
            Reason::Rule(rule, node) => {
                let (body, atoms) =
                    (&self.program.rules[rule as usize].body, &self.nodes[node.index()].concepts);
                body.iter().map(|concept| atoms[concept].positive()).collect()
            }
            Reason::Push { source, edge } => {
                source.into_iter().chain([edge]).map(|it| it.positive()).collect()
            }
            Reason::Implied(atom) | Reason::Group { other: atom, .. } => {
                [atom.positive()].into_iter().collect()
            }
            Reason::Apart { atoms, .. } => atoms.iter().map(|atom| atom.positive()).collect(),
            Reason::Forwarded { from, equal } => [from, equal.positive()].into_iter().collect(),
        }
    }

    pub(super) fn learn(&mut self, Conflict { wanted, reason }: Conflict, supposition: Lit) {
        let mut start = self.premises(wanted, reason);
        start.extend(wanted.map(|lit| !lit));
        let (clause, basis) = self.analyze(start, (wanted, reason), false);
        let id = self.store(&clause, 0, None, basis);
        let Some(&asserted) = clause.first() else {
            (self.refutation, self.is_refuted) = (Some(id), true);
            return;
        };
        self.lift(id);
        self.remember(id, &clause);
        let conflict_level = self.level(asserted);
        let decision = self.trail[self.levels[conflict_level - 1].0];
        for lit in [decision, !asserted] {
            if let (Fact::Is(concept, _), true) =
                (self.atoms[lit.atom().index()].fact, lit.is_positive())
            {
                *self.failures.entry(concept).or_default() += 1;
            }
        }
        let earliest = clause.get(1).map_or(0, |&lit| self.level(lit));
        let mut level = earliest;
        if self.value(supposition) == Some(true) && self.level(supposition) < conflict_level {
            level = level.max(self.level(supposition));
        }
        let longest = if self.program.verbatim { LONGEST_VERBATIM_JUMP } else { LONGEST_JUMP };
        let is_far = conflict_level - level > longest || asserted == !supposition;
        self.backtrack(if is_far { conflict_level - 1 } else { level });
        self.set(asserted, Reason::Clause(id));
        self.note_if_late(id, earliest);
    }

    fn resolve(&mut self, analysis: &mut Analysis, step: (Option<Lit>, Reason), premises: Lits) {
        let derivation = &mut analysis.derivation;
        derivation.floor = derivation.floor.min(self.floor(step.1));
        derivation.steps.extend(self.traces.then_some(step));
        for lit in premises {
            let state = &mut self.atoms[lit.atom().index()];
            if std::mem::replace(&mut state.is_seen, true) {
                continue;
            }
            analysis.seen.push(lit);
            if state.level > 0 {
                analysis.open.push((state.position, lit));
                state.activity += self.experience.bump;
                continue;
            }
            derivation.fixed.extend(self.traces.then_some(lit));
            if !matches!(state.reason, Reason::Given) {
                derivation.floor = 0;
            }
        }
    }

    /// Resolves until one literal is left on the highest level, or with `fully` only decisions are.
    /// The clause has its latest literals first.
    fn analyze(
        &mut self,
        start: Lits,
        first: (Option<Lit>, Reason),
        fully: bool,
    ) -> (Vec<Lit>, Basis) {
        let derivation = Derivation { steps: Vec::new(), fixed: Vec::new(), floor: u32::MAX };
        let mut analysis = Analysis { open: BinaryHeap::new(), seen: Vec::new(), derivation };
        let mut clause: Vec<Lit> = Vec::new();
        self.resolve(&mut analysis, first, start);
        while let Some((_, lit)) = analysis.open.pop() {
            let (level, reason) = (self.level(lit), self.atoms[lit.atom().index()].reason);
            let premises = self.premises(Some(lit), reason);
            let is_kept = match (reason, clause.first()) {
                (Reason::Decision, _) => true,
                _ if fully => false,
                (_, None) => {
                    // A literal that was derived late really belongs to the level of its premises.
                    let is_late = premises.iter().all(|&premise| self.level(premise) < level);
                    !is_late && analysis.open.peek().is_none_or(|next| self.level(next.1) < level)
                }
                (_, Some(&asserted)) => {
                    let is_known = |premise: &Lit| self.atoms[premise.atom().index()].is_seen;
                    let is_redundant = self.floor(reason) > self.depth(asserted)
                        && premises
                            .iter()
                            .all(|it| is_known(it) && self.depth(*it) >= self.depth(lit));
                    !is_redundant && !self.is_below(lit, asserted)
                }
            };
            if is_kept {
                clause.push(!lit);
            } else {
                self.resolve(&mut analysis, (Some(lit), reason), premises);
            }
        }
        analysis.seen.iter().for_each(|lit| self.atoms[lit.atom().index()].is_seen = false);
        (clause, Basis::Learned(Box::new(analysis.derivation)))
    }

    fn depth(&self, lit: Lit) -> u32 {
        let depth = |node: super::NodeId| self.nodes[node.index()].depth;
        match self.atoms[lit.atom().index()].fact {
            Fact::Is(_, node) => depth(node),
            Fact::Edge(_, a, b) | Fact::Equal(a, b) => depth(a).max(depth(b)),
            Fact::Supposition => 0,
        }
    }

    /// A clause serves more if it says what a node must not be, and not what its successors were.
    fn is_below(&self, lit: Lit, asserted: Lit) -> bool {
        self.lifts
            && matches!(self.atoms[asserted.atom().index()].fact, Fact::Is(..))
            && self.depth(lit) > self.depth(asserted)
    }

    /// Counts a conflict, and forgets the learned clauses that are least likely to serve again.
    fn remember(&mut self, id: u32, clause: &[Lit]) {
        let span = clause.chunk_by(|&a, &b| self.level(a) == self.level(b)).count();
        let experience = &mut self.experience;
        experience.conflicts += 1;
        experience.bump *= RECENCY;
        if experience.bump > 1e30 {
            experience.bump *= 1e-30;
            self.atoms.iter_mut().for_each(|atom| atom.activity *= 1e-30);
        }
        if experience.remembered.len() >= experience.most_remembered {
            experience.most_remembered += FIRST_FORGETTING / 8;
            experience.remembered.sort_unstable_by_key(|&(id, span)| (span, !id));
            for (id, _) in experience.remembered.drain(experience.most_remembered / 2..) {
                self.clauses[id as usize].is_forgotten = true;
            }
        }
        experience.remembered.extend((span > 2).then_some((id, span as u32)));
    }

    /// Takes back the question's choices now and then, so that the busiest can be made first.
    pub(super) fn restart_if_stuck(&mut self, supposition: Lit) -> bool {
        let Experience { conflicts, restarted_at, restarts, .. } = self.experience;
        // Runs of doubling length, with the short ones between them, keep the search complete.
        if conflicts < CONFLICTS_BEFORE_RESTART << (restarts + 1).trailing_zeros().min(24) {
            return false;
        }
        let level = self.level(supposition);
        let undone = self.levels.get(level).map_or(0, |start| self.trail.len() - start.0);
        let is_worth_it = self.steps - restarted_at >= WORK_FOR_RESTART * undone as u64;
        if is_worth_it {
            self.backtrack(level);
            let experience = &mut self.experience;
            (experience.conflicts, experience.restarted_at) = (0, self.steps);
            experience.restarts += 1;
        }
        is_worth_it
    }

    /// The supposition is false. Returns true if that needed no choice. Otherwise it undoes the
    /// last choice that was needed, so that the supposition can come first.
    pub(super) fn retract_for(&mut self, supposition: Lit) -> bool {
        let reason = self.atoms[supposition.atom().index()].reason;
        let (clause, basis) = self.analyze(
            self.premises(Some(!supposition), reason),
            (Some(!supposition), reason),
            true,
        );
        match clause.first() {
            Some(&latest) => self.backtrack(self.level(latest) - 1),
            None => self.refutation = Some(self.store(&[!supposition], 0, None, basis)),
        }
        clause.is_empty()
    }
}
