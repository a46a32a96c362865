//! Unit propagation over a proof's instances, which records the cause of each fact.
//!
//! An instance cannot hold. As a rule, its positive literals are the body and its negative ones
//! the heads: when all but one literal are true, the complement of that one is a fact.

use std::collections::VecDeque;

use owl_lsp_matrix::{Argument, Atom, InstanceSource, Literal, Proof, Slot};
use rustc_hash::FxHashMap;

use super::folding::Folding;
use super::{DerivedFact, FactIndex, RuleApplication};
use crate::proof_view::InstanceIndex;

/// The work allowed is this, and some more for each literal of the proof.
const BASE_WORK: usize = 200_000;
const WORK_PER_LITERAL: usize = 20;

/// No derivation was found within the limits on cases and work.
pub(super) struct Unreadable;

/// When a rule without a body fires.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unconditional {
    /// "Everything is an Idea, so the part is one" makes no sense before a step has introduced
    /// the part.
    AwaitSkolemTerms,
    FireAtOnce,
}

/// Twice an atom's number, plus one if the literal is negative.
#[derive(Clone, Copy)]
pub(super) struct RuleLiteral(usize);

impl RuleLiteral {
    fn index(self) -> usize {
        self.0
    }

    fn atom_number(self) -> usize {
        self.0 / 2
    }

    fn is_head(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn complement(self) -> RuleLiteral {
        RuleLiteral(self.0 ^ 1)
    }
}

struct GroundRule {
    /// Each once.
    literals: Vec<RuleLiteral>,
    /// How many are not yet true.
    open: usize,
    /// How many of those are in the body.
    open_in_body: usize,
    /// The Skolem term that it waits for, if it has no body.
    awaited: Option<Slot>,
}

#[derive(Clone, Copy)]
pub(super) struct ChainCheckpoint {
    trail: usize,
    disjunctions: usize,
}

pub(super) struct ForwardPropagation<'p> {
    proof: &'p Proof,
    atoms: Vec<&'p Atom>,
    /// One for each instance.
    rules: Vec<GroundRule>,
    /// For each literal, the instances that hold it.
    occurrences: Vec<Vec<InstanceIndex>>,
    /// For each literal, the fact that makes it true.
    truth: Vec<Option<FactIndex>>,
    trail: Vec<RuleLiteral>,
    /// Instances whose body holds, and that have not been looked at since.
    ready: VecDeque<InstanceIndex>,
    /// Instances whose body holds, and that had several heads open.
    disjunctions: Vec<InstanceIndex>,
    /// For each term, the instances that wait for it.
    waiting: Vec<Vec<InstanceIndex>>,
    /// For each term, the first fact about it.
    introductions: Vec<Option<FactIndex>>,
    /// Of all branches. Undoing keeps them.
    facts: Vec<DerivedFact>,
    work_left: usize,
}

impl<'p> ForwardPropagation<'p> {
    pub fn new(proof: &'p Proof, folding: &Folding<'p>, unconditional: Unconditional) -> Self {
        let mut numbers: FxHashMap<&Atom, usize> = FxHashMap::default();
        let (mut atoms, mut occurrences, mut rules) = (Vec::new(), Vec::new(), Vec::new());
        for (index, instance) in proof.instances.iter().enumerate() {
            let mut literals = Vec::new();
            for literal in folding.apply(&instance.literals) {
                let number = *numbers.entry(&literal.atom).or_insert_with(|| {
                    atoms.push(&literal.atom);
                    occurrences.extend([Vec::new(), Vec::new()]);
                    atoms.len() - 1
                });
                let literal = RuleLiteral(2 * number + usize::from(!literal.positive));
                if occurrences[literal.index()].last() != Some(&index) {
                    occurrences[literal.index()].push(index);
                    literals.push(literal);
                }
            }
            let open_in_body = literals.iter().filter(|literal| !literal.is_head()).count();
            rules.push(GroundRule { open: literals.len(), open_in_body, literals, awaited: None });
        }
        let mut bodiless: Vec<InstanceIndex> =
            (0..rules.len()).filter(|&index| rules[index].open_in_body == 0).collect();
        // What is given is told in the order of the axioms, whatever order the search had.
        bodiless.sort_by_key(|&index| match proof.instances[index].source {
            InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } => index,
            InstanceSource::Theory(_) => 0,
        });
        let (mut ready, mut waiting) = (VecDeque::new(), vec![Vec::new(); proof.terms.len()]);
        for index in bodiless {
            match skolem_subject(proof, index) {
                Some(slot) if unconditional == Unconditional::AwaitSkolemTerms => {
                    rules[index].awaited = Some(slot);
                    waiting[slot as usize].push(index);
                }
                _ => ready.push_back(index),
            }
        }
        let size: usize = rules.iter().map(|rule| rule.literals.len()).sum();
        ForwardPropagation {
            proof,
            atoms,
            rules,
            truth: vec![None; occurrences.len()],
            occurrences,
            trail: Vec::new(),
            ready,
            disjunctions: Vec::new(),
            waiting,
            introductions: vec![None; proof.terms.len()],
            facts: Vec::new(),
            work_left: BASE_WORK + WORK_PER_LITERAL * size,
        }
    }

    pub fn facts(&self) -> &[DerivedFact] {
        &self.facts
    }

    pub fn into_facts(self) -> Vec<DerivedFact> {
        self.facts
    }

    /// Fires rules until none is left, or an instance is wholly true.
    pub fn find_clash(&mut self) -> Result<Option<InstanceIndex>, Unreadable> {
        while let Some(instance) = self.ready.pop_front() {
            self.spend(1)?;
            match self.rules[instance].open {
                0 => return Ok(Some(instance)),
                1 => {
                    if let Some(&[head]) = self.open_literals(instance).as_deref() {
                        self.deduce(head.complement(), instance);
                    }
                }
                _ => self.disjunctions.push(instance),
            }
        }
        Ok(None)
    }

    pub fn narrowest_disjunction(&mut self) -> Result<Option<InstanceIndex>, Unreadable> {
        self.spend(self.disjunctions.iter().map(|&index| self.rules[index].literals.len()).sum())?;
        let unmet = self.disjunctions.iter().filter(|&&index| self.open_literals(index).is_some());
        Ok(unmet.copied().min_by_key(|&index| self.rules[index].open))
    }

    /// Introduces an awaited Skolem term of which the proof only knows what it is not.
    pub fn introduce_by_denial(&mut self) -> Result<(), Unreadable> {
        self.spend(self.rules.len())?;
        for instance in (0..self.rules.len()).filter(|&index| self.rules[index].open == 1) {
            if let Some(&[last]) = self.open_literals(instance).as_deref()
                && !last.is_head()
                && let Some(term) = self.atom(last).slots().max().map(|slot| slot as usize)
                && !self.waiting[term].is_empty()
                && self.introductions[term].is_none()
            {
                self.introductions[term] = Some(self.deduce(last.complement(), instance));
                self.ready.extend(&self.waiting[term]);
                return Ok(());
            }
        }
        Err(Unreadable)
    }

    /// Drops the alternatives that would clash at once, since "it is not Oil" reads better than a
    /// case of its own. Says whether there were any.
    pub fn rule_out_heads(&mut self, disjunction: InstanceIndex) -> bool {
        let before = self.facts.len();
        for head in self.open_literals(disjunction).unwrap_or_default() {
            // "It does not eat the Fish" would speak of a neighbour that need not exist.
            if self.atom(head).slots().any(|slot| self.is_unknown_skolem_term(slot)) {
                continue;
            }
            let mut opposed = self.occurrences[head.complement().index()].iter().copied();
            if let Some(against) = opposed.find(|&other| self.rules[other].open == 1) {
                self.deduce(head, against);
            }
        }
        self.facts.len() > before
    }

    /// The literals that are not yet true, or None if one is false and so the rule is met.
    pub fn open_literals(&self, instance: InstanceIndex) -> Option<Vec<RuleLiteral>> {
        let is_true = |literal: RuleLiteral| self.truth[literal.index()].is_some();
        let literals = self.rules[instance].literals.iter().copied();
        let is_met = literals.clone().any(|literal| is_true(literal.complement()));
        (!is_met).then(|| literals.filter(|&literal| !is_true(literal)).collect())
    }

    pub fn application(&self, instance: InstanceIndex) -> RuleApplication {
        let GroundRule { literals, awaited, .. } = &self.rules[instance];
        let mut premises: Vec<FactIndex> =
            literals.iter().filter_map(|literal| self.truth[literal.index()]).collect();
        // Which of two values is the first in "these two are the same" is the search's accident.
        // Only a theory rule's literals have a fixed order.
        let equates = |&literal: &RuleLiteral| {
            literal.is_head() && matches!(self.atom(literal), Atom::Equal(..))
        };
        let is_theory = matches!(self.proof.instances[instance].source, InstanceSource::Theory(_));
        if !is_theory && literals.iter().any(equates) {
            premises.sort_unstable();
        }
        let introduction = awaited.and_then(|slot| self.introductions[slot as usize]);
        RuleApplication { instance, premises, introduction }
    }

    pub fn assume(&mut self, literal: RuleLiteral) -> FactIndex {
        self.make_true(literal, None)
    }

    fn deduce(&mut self, literal: RuleLiteral, by: InstanceIndex) -> FactIndex {
        self.make_true(literal, Some(self.application(by)))
    }

    fn make_true(&mut self, literal: RuleLiteral, cause: Option<RuleApplication>) -> FactIndex {
        let (fact, atom, positive) = (self.facts.len(), self.atom(literal), !literal.is_head());
        self.facts.push(DerivedFact { literal: Literal { positive, atom: atom.clone() }, cause });
        self.truth[literal.index()] = Some(fact);
        self.trail.push(literal);
        for term in atom.slots().filter(|_| positive).map(|slot| slot as usize) {
            if self.introductions[term].is_none() {
                self.introductions[term] = Some(fact);
                self.ready.extend(&self.waiting[term]);
            }
        }
        let occurrences = &self.occurrences[literal.index()];
        self.work_left = self.work_left.saturating_sub(occurrences.len());
        for &instance in occurrences {
            let rule = &mut self.rules[instance];
            rule.open -= 1;
            rule.open_in_body -= usize::from(positive);
            if rule.open == 0 {
                self.ready.push_front(instance);
            } else if rule.open_in_body == 0 && (rule.open == 1 || positive) {
                self.ready.push_back(instance);
            }
        }
        fact
    }

    pub fn checkpoint(&self) -> ChainCheckpoint {
        ChainCheckpoint { trail: self.trail.len(), disjunctions: self.disjunctions.len() }
    }

    pub fn undo(&mut self, checkpoint: ChainCheckpoint) {
        self.ready.clear();
        self.disjunctions.truncate(checkpoint.disjunctions);
        for literal in self.trail.drain(checkpoint.trail..) {
            let fact = self.truth[literal.index()].take();
            for slot in self.atoms[literal.atom_number()].slots() {
                self.introductions[slot as usize].take_if(|first| Some(*first) == fact);
            }
            for &instance in &self.occurrences[literal.index()] {
                self.rules[instance].open += 1;
                self.rules[instance].open_in_body += usize::from(!literal.is_head());
            }
        }
    }

    fn is_unknown_skolem_term(&self, slot: Slot) -> bool {
        matches!(self.proof.terms[slot as usize], Argument::Apply(..))
            && self.introductions[slot as usize].is_none()
    }

    fn atom(&self, literal: RuleLiteral) -> &'p Atom {
        self.atoms[literal.atom_number()]
    }

    fn spend(&mut self, work: usize) -> Result<(), Unreadable> {
        self.work_left = self.work_left.checked_sub(work).ok_or(Unreadable)?;
        Ok(())
    }
}

/// The Skolem term, if any, that an instance puts for its clause's first variable.
fn skolem_subject(proof: &Proof, instance: InstanceIndex) -> Option<Slot> {
    let InstanceSource::Clause { binding, .. } = &proof.instances[instance].source else {
        return None;
    };
    let subject = *binding.first()?;
    matches!(proof.terms[subject as usize], Argument::Apply(..)).then_some(subject)
}
