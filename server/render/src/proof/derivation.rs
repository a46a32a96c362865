//! A reading order for a proof.
//!
//! A connection tableau runs backwards from its start clause. People read forwards, so the proof's
//! ground instances are chained here as rules, from what is given to the clash, with a split into
//! cases at each disjunction that matters.

use std::collections::{BTreeSet, VecDeque};

use owl_lsp_matrix::{Argument, Atom, InstanceSource, Literal, Premise, Proof, Slot};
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
    /// The fact that brought in the made-up neighbour which an unconditional rule is applied to.
    pub occasion: Option<FactId>,
}

impl Inference {
    fn needs(&self) -> impl DoubleEndedIterator<Item = FactId> {
        self.occasion.into_iter().chain(self.premises.iter().copied())
    }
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
    // A proof may apply a rule to a neighbour that it never brings in.
    [true, false].into_iter().find_map(|is_patient| {
        let mut chainer = Chainer::new(proof, is_patient);
        let (root, _) = chainer.close(0)?;
        Some(Derivation { facts: chainer.facts, root })
    })
}

/// The made-up neighbour, if any, that an instance puts for its clause's first variable.
fn neighbour_bound(proof: &Proof, instance: usize) -> Option<Slot> {
    let InstanceSource::Clause { binding, .. } = &proof.instances[instance].source else {
        return None;
    };
    binding
        .first()
        .copied()
        .filter(|&slot| matches!(proof.terms[slot as usize], Argument::Apply(..)))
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
    /// Whether each instance comes from an axiom. A theory's literals have a fixed order.
    is_stated: Vec<bool>,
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
    /// For each instance without a condition, the made-up neighbour that it waits for. "Everything
    /// is an Idea, so the part is one" makes no sense before a step has brought the part in.
    awaited: Vec<Option<Slot>>,
    /// For each term, the instances that wait for it, and the first fact about it.
    waiting: Vec<Vec<usize>>,
    first_facts: Vec<Option<FactId>>,
    disjunctions: Vec<usize>,
    facts: Vec<Fact>,
    cases_left: usize,
    work_left: usize,
}

impl<'p> Chainer<'p> {
    fn new(proof: &'p Proof, is_patient: bool) -> Chainer<'p> {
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
        let mut ready: Vec<usize> = (0..clauses.len()).filter(|&at| open[at].1 == 0).collect();
        // What is given is told in the order of the axioms, whatever order the search had.
        ready.sort_by_key(|&at| match proof.instances[at].source {
            InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } => index,
            InstanceSource::Theory(_) => 0,
        });
        let (mut awaited, mut waiting) =
            (vec![None; clauses.len()], vec![Vec::new(); proof.terms.len()]);
        for at in ready.extract_if(.., |&mut at| is_patient && neighbour_bound(proof, at).is_some())
        {
            awaited[at] = neighbour_bound(proof, at);
            awaited[at].into_iter().for_each(|slot| waiting[slot as usize].push(at));
        }
        let size: usize = clauses.iter().map(Vec::len).sum();
        Chainer {
            ready: ready.into(),
            truth: vec![None; holders.len()],
            is_stated: (proof.instances.iter())
                .map(|instance| !matches!(instance.source, InstanceSource::Theory(_)))
                .collect(),
            atoms,
            clauses,
            holders,
            open,
            trail: Vec::new(),
            awaited,
            waiting,
            first_facts: vec![None; proof.terms.len()],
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
                let roots = end.needs().collect();
                break (Branch { deductions: Vec::new(), end, cases: Vec::new() }, roots);
            }
            let Some(disjunction) = self.narrowest_disjunction() else {
                self.bring_in_by_denial()?;
                continue;
            };
            if !self.rule_out_heads(disjunction) {
                break self.split(disjunction, depth)?;
            }
        };
        // A root that another rests on is told on the way to that one.
        let needed = self.support(&roots, start).0;
        let premises = needed.iter().flat_map(|&id| &self.facts[id].from);
        let inner: FxHashSet<FactId> = premises.flat_map(Inference::needs).collect();
        let outer: Vec<FactId> = roots.into_iter().filter(|id| !inner.contains(id)).collect();
        let (mut deductions, needs) = self.support(&outer, start);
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

    /// Brings in an awaited neighbour of which the proof only knows what it is not.
    fn bring_in_by_denial(&mut self) -> Option<()> {
        self.spend(self.clauses.len())?;
        let (instance, code, slot) = (0..self.clauses.len()).find_map(|instance| {
            let open = (self.open[instance].0 == 1).then(|| self.open_heads(instance))??;
            let slot = self.atoms[open[0] / 2].slots().max()? as usize;
            let is_awaited = !self.waiting[slot].is_empty() && self.first_facts[slot].is_none();
            (is_awaited && !is_head(open[0])).then_some((instance, open[0], slot))
        })?;
        self.first_facts[slot] = Some(self.learn(code ^ 1, Some(self.inference(instance))));
        self.ready.extend(&self.waiting[slot]);
        Some(())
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
        let (mut cases, mut roots) = (Vec::new(), end.needs().collect::<Vec<_>>());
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
                let premises = self.facts[id].from.iter().flat_map(Inference::needs);
                pending.extend(premises.rev().map(|premise| (premise, false)));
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
        let codes = &self.clauses[instance];
        let mut premises: Vec<FactId> = codes.iter().filter_map(|&code| self.truth[code]).collect();
        // Which of two values is the first in "these two are the same" is the search's accident.
        let equates =
            |&code: &Code| is_head(code) && matches!(self.atoms[code / 2], Atom::Equal(..));
        if self.is_stated[instance] && codes.iter().any(equates) {
            premises.sort_unstable();
        }
        let occasion = self.awaited[instance].and_then(|slot| self.first_facts[slot as usize]);
        Inference { instance, premises, occasion }
    }

    fn learn(&mut self, code: Code, from: Option<Inference>) -> FactId {
        let literal = Literal { positive: !is_head(code), atom: self.atoms[code / 2].clone() };
        self.facts.push(Fact { literal, from });
        self.truth[code] = Some(self.facts.len() - 1);
        self.trail.push(code);
        for slot in self.atoms[code / 2].slots().filter(|_| !is_head(code)) {
            if self.first_facts[slot as usize].is_none() {
                self.first_facts[slot as usize] = Some(self.facts.len() - 1);
                self.ready.extend(&self.waiting[slot as usize]);
            }
        }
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
            let fact = self.truth[code].take();
            for slot in self.atoms[code / 2].slots() {
                self.first_facts[slot as usize].take_if(|first| Some(*first) == fact);
            }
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
