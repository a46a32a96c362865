//! The search for a forward derivation: fire what can fire, then split the narrowest disjunction.

use std::collections::BTreeSet;

use owl_lsp_matrix::{InstanceSource, Proof, Theory};
use rustc_hash::FxHashSet;

use super::folding::Folding;
use super::propagation::{ForwardPropagation, Unconditional, Unreadable};
use super::{DerivedFact, FactIndex, ForwardDerivation, ProofBranch, ProofCase, RuleApplication};
use crate::proof_view::InstanceIndex;

/// Past these nobody would follow the cases, and the tableau's own order serves as well.
const DEEPEST_SPLIT: usize = 12;
const MOST_CASES: usize = 400;
/// Of more pairs that the pigeonhole rule may make equal, the first stands for all.
const MOST_PAIRS: usize = 3;

pub(super) fn derive<'p>(
    proof: &'p Proof,
    folding: &Folding<'p>,
    unconditional: Unconditional,
) -> Result<ForwardDerivation, Unreadable> {
    let propagation = ForwardPropagation::new(proof, folding, unconditional);
    let mut chainer = Chainer { proof, propagation, cases_left: MOST_CASES };
    let root = chainer.close(0)?.branch;
    Ok(ForwardDerivation { facts: chainer.propagation.into_facts(), root })
}

struct Chainer<'p> {
    proof: &'p Proof,
    propagation: ForwardPropagation<'p>,
    cases_left: usize,
}

struct ClosedBranch {
    branch: ProofBranch,
    /// The facts that it rests on and does not deduce itself.
    needs: Vec<FactIndex>,
}

impl Chainer<'_> {
    /// Ends the current branch. The facts that it needs are sorted.
    fn close(&mut self, depth: usize) -> Result<ClosedBranch, Unreadable> {
        let start = self.propagation.facts().len();
        let ClosedBranch { mut branch, needs } = loop {
            if let Some(clash) = self.propagation.find_clash()? {
                let end = self.propagation.application(clash);
                let needs = end.needs().collect();
                let branch =
                    ProofBranch { deductions: Vec::new(), end, cases: Vec::new(), untold_cases: 0 };
                break ClosedBranch { branch, needs };
            }
            let Some(disjunction) = self.propagation.narrowest_disjunction()? else {
                self.propagation.introduce_by_denial()?;
                continue;
            };
            if !self.propagation.rule_out_heads(disjunction) {
                break self.split(disjunction, depth)?;
            }
        };
        // A fact that another rests on is told on the way to that one.
        let facts = self.propagation.facts();
        let deductions = FactSupport::of(facts, &needs, start).deductions;
        let causes = deductions.iter().flat_map(|&fact| &facts[fact].cause);
        let inner: FxHashSet<FactIndex> = causes.flat_map(RuleApplication::needs).collect();
        let outer: Vec<FactIndex> = needs.into_iter().filter(|it| !inner.contains(it)).collect();
        let FactSupport { deductions, earlier } = FactSupport::of(facts, &outer, start);
        branch.deductions.splice(..0, deductions);
        Ok(ClosedBranch { branch, needs: earlier.into_iter().collect() })
    }

    fn split(
        &mut self,
        disjunction: InstanceIndex,
        depth: usize,
    ) -> Result<ClosedBranch, Unreadable> {
        if depth == DEEPEST_SPLIT {
            return Err(Unreadable);
        }
        let start = self.propagation.facts().len();
        let end = self.propagation.application(disjunction);
        let (mut cases, mut needs) = (Vec::new(), end.needs().collect::<Vec<_>>());
        let checkpoint = self.propagation.checkpoint();
        let heads = self.propagation.open_literals(disjunction).ok_or(Unreadable)?;
        let is_pigeonhole =
            self.proof.instances[disjunction].source == InstanceSource::Theory(Theory::Pigeonhole);
        let told = if is_pigeonhole && heads.len() > MOST_PAIRS { 1 } else { heads.len() };
        for (index, &head) in heads[..told].iter().enumerate() {
            self.cases_left = self.cases_left.checked_sub(1).ok_or(Unreadable)?;
            let assumed = self.propagation.assume(head.complement());
            for &failed in &heads[..index] {
                self.propagation.assume(failed);
            }
            let case = self.close(depth + 1)?;
            self.propagation.undo(checkpoint);
            if case.needs.iter().all(|&fact| fact < start) {
                // The clash does not depend on the case.
                return Ok(case);
            }
            needs.extend(case.needs.into_iter().filter(|&fact| fact < start));
            cases.push(ProofCase { assumed, branch: case.branch });
        }
        let untold_cases = heads.len() - told;
        let branch = ProofBranch { deductions: Vec::new(), end, cases, untold_cases };
        Ok(ClosedBranch { branch, needs })
    }
}

/// What some facts rest on, themselves included.
struct FactSupport {
    /// Those of the current branch, each line of thought in one piece.
    deductions: Vec<FactIndex>,
    /// Those from before it.
    earlier: BTreeSet<FactIndex>,
}

enum SupportVisit {
    Enter(FactIndex),
    /// Its premises are done.
    Leave(FactIndex),
}

impl FactSupport {
    /// The current branch begins with the fact `start`.
    fn of(facts: &[DerivedFact], roots: &[FactIndex], start: FactIndex) -> FactSupport {
        use SupportVisit::{Enter, Leave};
        let mut support = FactSupport { deductions: Vec::new(), earlier: BTreeSet::new() };
        let mut seen = FxHashSet::default();
        let mut pending: Vec<SupportVisit> = roots.iter().rev().copied().map(Enter).collect();
        while let Some(visit) = pending.pop() {
            match visit {
                Leave(fact) => support.deductions.push(fact),
                Enter(fact) if fact < start => {
                    support.earlier.insert(fact);
                }
                Enter(fact) if seen.insert(fact) => {
                    pending.push(Leave(fact));
                    let premises = facts[fact].cause.iter().flat_map(RuleApplication::needs);
                    pending.extend(premises.rev().map(Enter));
                }
                Enter(_) => {}
            }
        }
        support
    }
}
