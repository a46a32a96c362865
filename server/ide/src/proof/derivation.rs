//! A reading order for a proof.
//!
//! A connection tableau runs backwards from its start clause. People read forwards, so the proof's
//! ground instances are chained here as rules, from what is given to the clash, with a split into
//! cases at each disjunction that matters.

use std::collections::{BTreeSet, VecDeque};

use owl_lsp_matrix::{Atom, Literal, Premise, Proof};
use rustc_hash::{FxHashMap, FxHashSet};

/// Past these nobody would follow the cases, and the tableau's own order serves as well.
const DEEPEST_SPLIT: usize = 12;
const MOST_CASES: usize = 400;

/// An index into [`Derivation::facts`].
pub(super) type FactId = usize;

/// An instance of the proof, with the facts that make some of its literals true.
#[derive(Clone, Debug)]
pub(super) struct Inference {
    pub instance: usize,
    pub premises: Vec<FactId>,
}

#[derive(Debug)]
pub(super) struct Fact {
    pub literal: Literal,
    /// None for what a case assumes, or knows because an earlier case failed.
    pub from: Option<Inference>,
}

#[derive(Debug)]
pub(super) struct Branch {
    /// Only those that the end needs, each after its premises.
    pub deductions: Vec<FactId>,
    /// Without cases this is the clash. With them it is the disjunction that they come from.
    pub end: Inference,
    pub cases: Vec<(FactId, Branch)>,
}

#[derive(Debug)]
pub(super) struct Derivation {
    pub facts: Vec<Fact>,
    pub root: Branch,
}

/// None if the cases are too many to read.
pub(super) fn derive(proof: &Proof) -> Option<Derivation> {
    let mut chainer = Chainer::new(proof);
    let (root, _) = chainer.close(0)?;
    Some(Derivation { facts: chainer.facts, root })
}

/// The instances in the order in which the lemmas first use them.
pub(super) fn tableau_order(proof: &Proof) -> Vec<usize> {
    let mut seen = FxHashSet::default();
    let clauses = proof.lemmas.iter().flat_map(|lemma| &lemma.tableau);
    clauses
        .filter_map(|branching| match branching.clause {
            Premise::Instance(index) if seen.insert(index) => Some(index),
            _ => None,
        })
        .collect()
}

impl Derivation {
    /// The instances that it uses, each once, in reading order.
    pub fn instances(&self) -> Vec<usize> {
        let (mut order, mut seen, mut pending) =
            (Vec::new(), FxHashSet::default(), vec![&self.root]);
        while let Some(branch) = pending.pop() {
            let deductions =
                branch.deductions.iter().filter_map(|&id| self.facts[id].from.as_ref());
            let used = deductions.chain([&branch.end]).map(|inference| inference.instance);
            order.extend(used.filter(|&instance| seen.insert(instance)));
            pending.extend(branch.cases.iter().rev().map(|(_, case)| case));
        }
        order
    }

    pub fn premises<'d>(&'d self, inference: &Inference) -> Vec<&'d Literal> {
        inference.premises.iter().map(|&id| &self.facts[id].literal).collect()
    }
}

/// Twice an atom's number, plus one if the literal is negative.
type Code = usize;

fn is_head(code: Code) -> bool {
    code % 2 == 1
}

struct Chainer<'p> {
    atoms: Vec<&'p Atom>,
    /// Each instance's distinct literals.
    clauses: Vec<Vec<Code>>,
    /// For each literal, the instances that hold it.
    holders: Vec<Vec<usize>>,
    /// For each literal, the fact that makes it true.
    truth: Vec<Option<FactId>>,
    /// For each instance, how many of its literals are not yet true, and how many of those are
    /// positive.
    open: Vec<(usize, usize)>,
    trail: Vec<Code>,
    /// Instances whose positive literals all hold, and that have not been looked at since.
    ready: VecDeque<usize>,
    disjunctions: Vec<usize>,
    facts: Vec<Fact>,
    cases_left: usize,
    work_left: usize,
}

impl<'p> Chainer<'p> {
    fn new(proof: &'p Proof) -> Chainer<'p> {
        let mut numbers: FxHashMap<&Atom, usize> = FxHashMap::default();
        let (mut atoms, mut holders, mut clauses) = (Vec::new(), Vec::new(), Vec::new());
        for (index, instance) in proof.instances.iter().enumerate() {
            let mut codes = Vec::new();
            for literal in &instance.literals {
                let number = *numbers.entry(&literal.atom).or_insert_with(|| {
                    atoms.push(&literal.atom);
                    holders.extend([Vec::new(), Vec::new()]);
                    atoms.len() - 1
                });
                let code = 2 * number + usize::from(!literal.positive);
                if holders[code].last() != Some(&index) {
                    holders[code].push(index);
                    codes.push(code);
                }
            }
            clauses.push(codes);
        }
        let body = |codes: &Vec<Code>| codes.iter().filter(|&&code| !is_head(code)).count();
        let open: Vec<_> = clauses.iter().map(|codes| (codes.len(), body(codes))).collect();
        let size: usize = clauses.iter().map(Vec::len).sum();
        Chainer {
            ready: (0..clauses.len()).filter(|&index| open[index].1 == 0).collect(),
            truth: vec![None; holders.len()],
            atoms,
            clauses,
            holders,
            open,
            trail: Vec::new(),
            disjunctions: Vec::new(),
            facts: Vec::new(),
            cases_left: MOST_CASES,
            work_left: 200_000 + 20 * size,
        }
    }

    /// Ends the current branch, and gives the earlier facts that it needs.
    fn close(&mut self, depth: usize) -> Option<(Branch, BTreeSet<FactId>)> {
        let start = self.facts.len();
        let (mut branch, roots) = loop {
            if let Some(clash) = self.chain()? {
                let end = self.inference(clash);
                let roots = end.premises.clone();
                break (Branch { deductions: Vec::new(), end, cases: Vec::new() }, roots);
            }
            let disjunction = self.narrowest_disjunction()?;
            if !self.rule_out_heads(disjunction) {
                break self.split(disjunction, depth)?;
            }
        };
        let (mut deductions, needs) = self.support(&roots, start);
        deductions.append(&mut branch.deductions);
        Some((Branch { deductions, ..branch }, needs))
    }

    /// Fires rules until none is left, or an instance is wholly true.
    fn chain(&mut self) -> Option<Option<usize>> {
        while let Some(instance) = self.ready.pop_front() {
            self.spend(1)?;
            match self.open[instance].0 {
                0 => return Some(Some(instance)),
                1 => {
                    if let Some(&[head]) = self.open_heads(instance).as_deref() {
                        self.learn(head ^ 1, Some(self.inference(instance)));
                    }
                }
                _ => self.disjunctions.push(instance),
            }
        }
        Some(None)
    }

    fn narrowest_disjunction(&mut self) -> Option<usize> {
        self.spend(self.disjunctions.iter().map(|&index| self.clauses[index].len()).sum())?;
        let unmet = self.disjunctions.iter().filter(|&&index| self.open_heads(index).is_some());
        unmet.copied().min_by_key(|&index| self.open[index].0)
    }

    /// Drops the alternatives that would clash at once, since "it is not Oil" reads better than a
    /// case of its own. Says whether there were any.
    fn rule_out_heads(&mut self, disjunction: usize) -> bool {
        let before = self.facts.len();
        for head in self.open_heads(disjunction).unwrap_or_default() {
            let against = self.holders[head ^ 1].iter().find(|&&other| self.open[other].0 == 1);
            if let Some(&against) = against {
                self.learn(head, Some(self.inference(against)));
            }
        }
        self.facts.len() > before
    }

    fn split(&mut self, disjunction: usize, depth: usize) -> Option<(Branch, Vec<FactId>)> {
        if depth == DEEPEST_SPLIT {
            return None;
        }
        let (start, end) = (self.facts.len(), self.inference(disjunction));
        let (mut cases, mut roots) = (Vec::new(), end.premises.clone());
        let (trail, disjunctions) = (self.trail.len(), self.disjunctions.len());
        let heads = self.open_heads(disjunction)?;
        for (index, &head) in heads.iter().enumerate() {
            self.cases_left = self.cases_left.checked_sub(1)?;
            let assumed = self.learn(head ^ 1, None);
            for &failed in &heads[..index] {
                self.learn(failed, None);
            }
            let (case, needs) = self.close(depth + 1)?;
            self.undo(trail);
            self.disjunctions.truncate(disjunctions);
            if needs.last().is_none_or(|&latest| latest < start) {
                // The clash does not depend on the case.
                return Some((case, needs.into_iter().collect()));
            }
            roots.extend(needs.range(..start));
            cases.push((assumed, case));
        }
        Some((Branch { deductions: Vec::new(), end, cases }, roots))
    }

    /// The facts from `start` on that `roots` rest on, each line of thought in one piece, and the
    /// earlier facts that those rest on.
    fn support(&self, roots: &[FactId], start: FactId) -> (Vec<FactId>, BTreeSet<FactId>) {
        let (mut order, mut earlier, mut seen) =
            (Vec::new(), BTreeSet::new(), FxHashSet::default());
        let mut pending: Vec<(FactId, bool)> = roots.iter().rev().map(|&id| (id, false)).collect();
        while let Some((id, premises_done)) = pending.pop() {
            if premises_done {
                order.push(id);
            } else if id < start {
                earlier.insert(id);
            } else if seen.insert(id) {
                pending.push((id, true));
                let premises = self.facts[id].from.iter().flat_map(|from| &from.premises);
                pending.extend(premises.rev().map(|&premise| (premise, false)));
            }
        }
        (order, earlier)
    }

    /// The literals that are not yet true, or None if one is false and so the instance is met.
    fn open_heads(&self, instance: usize) -> Option<Vec<Code>> {
        let codes = &self.clauses[instance];
        let is_met = codes.iter().any(|&code| self.truth[code ^ 1].is_some());
        (!is_met)
            .then(|| codes.iter().copied().filter(|&code| self.truth[code].is_none()).collect())
    }

    fn inference(&self, instance: usize) -> Inference {
        let premises = self.clauses[instance].iter().filter_map(|&code| self.truth[code]).collect();
        Inference { instance, premises }
    }

    fn learn(&mut self, code: Code, from: Option<Inference>) -> FactId {
        let literal = Literal { positive: !is_head(code), atom: self.atoms[code / 2].clone() };
        self.facts.push(Fact { literal, from });
        self.truth[code] = Some(self.facts.len() - 1);
        self.trail.push(code);
        self.work_left = self.work_left.saturating_sub(self.holders[code].len());
        for &instance in &self.holders[code] {
            let (open, body) = &mut self.open[instance];
            *open -= 1;
            *body -= usize::from(!is_head(code));
            if *open == 0 {
                self.ready.push_front(instance);
            } else if *body == 0 && (*open == 1 || !is_head(code)) {
                self.ready.push_back(instance);
            }
        }
        self.facts.len() - 1
    }

    fn undo(&mut self, length: usize) {
        self.ready.clear();
        for code in self.trail.drain(length..) {
            self.truth[code] = None;
            for &instance in &self.holders[code] {
                self.open[instance].0 += 1;
                self.open[instance].1 += usize::from(!is_head(code));
            }
        }
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }
}
