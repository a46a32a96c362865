//! From a conflict to a clause that rules it out, and a jump back to where that clause applies.

use std::collections::BinaryHeap;

use super::Search;
use super::assignment::{Basis, Conflict, Fact, Lit, Lits, Reason};

/// A longer jump would undo much that has nothing to do with the conflict, so it steps back instead.
const LONGEST_JUMP: usize = 40;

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
        let conflict_level = self.level(asserted);
        let decision = self.trail[self.levels[conflict_level - 1].0];
        for lit in [decision, !asserted] {
            if let (Fact::Is(concept, _), true) =
                (self.atoms[lit.atom().index()].fact, lit.is_positive())
            {
                *self.failures.entry(concept).or_default() += 1;
            }
        }
        let mut level = clause.get(1).map_or(0, |&lit| self.level(lit));
        if self.value(supposition) == Some(true) && self.level(supposition) < conflict_level {
            level = level.max(self.level(supposition));
        }
        let is_far = conflict_level - level > LONGEST_JUMP || asserted == !supposition;
        self.backtrack(if is_far { conflict_level - 1 } else { level });
        self.set(asserted, Reason::Clause(id));
    }

    /// Resolves until one literal is left on the highest level, or with `fully` only decisions are.
    /// The clause has its latest literals first.
    fn analyze(
        &mut self,
        mut new: Lits,
        first: (Option<Lit>, Reason),
        fully: bool,
    ) -> (Vec<Lit>, Basis) {
        let (mut open, mut seen) = (BinaryHeap::new(), Vec::new());
        let (mut steps, mut fixed, mut clause) = (vec![first], Vec::new(), Vec::new());
        loop {
            for lit in new.drain(..) {
                let state = &mut self.atoms[lit.atom().index()];
                if !std::mem::replace(&mut state.is_seen, true) {
                    seen.push(lit);
                    if state.level == 0 {
                        fixed.push(lit)
                    } else {
                        open.push((state.position, lit))
                    }
                }
            }
            let Some((_, lit)) = open.pop() else { break };
            let (level, reason) = (self.level(lit), self.atoms[lit.atom().index()].reason);
            new = self.premises(Some(lit), reason);
            // A literal that was derived late really belongs to the level of its premises.
            let is_late = new.iter().all(|&premise| self.level(premise) < level);
            let is_last = open.peek().is_none_or(|&(_, next)| self.level(next) < level);
            if matches!(reason, Reason::Decision) || is_last && !is_late && !fully {
                clause.push(!lit);
                new.clear();
                if !fully {
                    break;
                }
            } else if self.traces {
                steps.push((Some(lit), reason));
            }
        }
        while let Some((_, lit)) = open.pop() {
            let reason = self.atoms[lit.atom().index()].reason;
            let is_known = |premise: &Lit| self.atoms[premise.atom().index()].is_seen;
            if clause.len() > 1
                && !matches!(reason, Reason::Decision)
                && self.premises(Some(lit), reason).iter().all(is_known)
            {
                steps.push((Some(lit), reason));
            } else {
                clause.push(!lit);
            }
        }
        seen.iter().for_each(|lit| self.atoms[lit.atom().index()].is_seen = false);
        let basis = if self.traces {
            Basis::Learned(steps, fixed)
        } else {
            Basis::Learned(Vec::new(), Vec::new())
        };
        (clause, basis)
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
