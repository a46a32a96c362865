//! Start, extension and reduction on the ground copies, with regularity and lemmata.
//!
//! Ground literals share no variables, so a closed branch is never reopened. A literal that cannot
//! be closed stays on a side path, where regularity rules out every copy that holds it. When no
//! start clause is left, the side path crosses every copy without a connection.

use owl_lsp_matrix::{Budget, Interrupted, Premise};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Meter;
use super::ground::{Code, CodedHint, Ground};

/// How many of a literal's newest lemmata are tried.
const MOST_LEMMATA: usize = 32;

pub(super) enum Ending {
    /// For each literal, whether it is on the open path.
    Open(Vec<bool>),
    Closed(Vec<CodedHint>),
}

/// A copy, closed below `goal` wherever the literals of `needs` are on the path.
struct Lemma {
    goal: Option<Code>,
    copy: usize,
    needs: Vec<Code>,
    /// The lemmata that close the copy's literals.
    parts: Vec<usize>,
}

/// A literal on the path, or with no `goal` the choice of a start clause.
struct Step {
    goal: Option<Code>,
    /// The copies still to try, best last.
    untried: Vec<usize>,
    /// The copy being tried, and its literals that are still open.
    attempt: Option<(Lemma, Vec<Code>)>,
    /// The length of the side path when the step began.
    side_length: usize,
}

/// The lemmata outlive each run, since copies are only ever added.
#[derive(Default)]
pub(super) struct Search {
    indexed: usize,
    /// The copies that hold each literal.
    holders: Vec<Vec<usize>>,
    lemmata: Vec<Lemma>,
    lemmata_for: Vec<Vec<usize>>,
    on_path: Vec<bool>,
    /// Whether each literal is on the path or on the side path.
    taken: Vec<bool>,
    side_path: Vec<Code>,
}

impl Search {
    pub fn run(&mut self, ground: &Ground, budget: &Budget) -> Result<Ending, Interrupted> {
        self.prepare(ground);
        let mut meter = Meter { budget, steps: 0 };
        // The newest copies are those that closed the last path.
        let untried = (0..ground.copies.len()).collect();
        let mut stack = vec![Step { goal: None, untried, attempt: None, side_length: 0 }];
        while let Some(mut step) = stack.pop() {
            meter.step(self.lemmata.len())?;
            let Some((mut lemma, mut open)) =
                step.attempt.take().or_else(|| self.next_attempt(&mut step, ground))
            else {
                if let (Some(goal), Some(parent)) = (step.goal, stack.last_mut()) {
                    self.on_path[goal] = false;
                    self.side_path.push(goal);
                    parent.attempt = None;
                }
                continue;
            };
            if let Some(literal) = self.first_to_extend(&mut lemma, &mut open) {
                stack.push(Step { attempt: Some((lemma, open)), ..step });
                stack.push(self.extend(literal, ground));
                continue;
            }
            lemma.needs.sort_unstable();
            lemma.needs.dedup();
            lemma.needs.retain(|&literal| Some(literal) != step.goal);
            self.lemmata.push(lemma);
            let Some(goal) = step.goal else { return Ok(Ending::Closed(self.hints(&mut meter)?)) };
            self.lemmata_for[goal].push(self.lemmata.len() - 1);
            self.on_path[goal] = false;
            for literal in self.side_path.drain(step.side_length..).chain([goal]) {
                self.taken[literal] = false;
            }
        }
        Ok(Ending::Open(std::mem::take(&mut self.taken)))
    }

    fn prepare(&mut self, ground: &Ground) {
        let codes = 2 * ground.atoms.items.len();
        self.holders.resize(codes, Vec::new());
        self.lemmata_for.resize(codes, Vec::new());
        self.on_path = vec![false; codes];
        self.taken = vec![false; codes];
        self.side_path.clear();
        for (index, copy) in ground.copies.iter().enumerate().skip(self.indexed) {
            copy.literals.iter().for_each(|&literal| self.holders[literal].push(index));
        }
        self.indexed = ground.copies.len();
    }

    fn is_regular(&self, copy: usize, ground: &Ground) -> bool {
        !ground.copies[copy].literals.iter().any(|&literal| self.taken[literal])
    }

    fn lemma_for(&self, literal: Code) -> Option<usize> {
        let newest = self.lemmata_for[literal].iter().rev().take(MOST_LEMMATA);
        newest
            .copied()
            .find(|&lemma| self.lemmata[lemma].needs.iter().all(|&need| self.on_path[need]))
    }

    fn next_attempt(&self, step: &mut Step, ground: &Ground) -> Option<(Lemma, Vec<Code>)> {
        let copy = std::iter::from_fn(|| step.untried.pop())
            .find(|&copy| self.is_regular(copy, ground))?;
        // Positive literals are tried first, so an open path makes few atoms true.
        let mut open: Vec<Code> = ground.copies[copy].literals.iter().rev().copied().collect();
        open.sort_by_key(|literal| literal % 2);
        Some((Lemma { goal: step.goal, copy, needs: Vec::new(), parts: Vec::new() }, open))
    }

    /// Closes literals by reduction or by a lemma, up to the first that needs an extension.
    fn first_to_extend(&self, lemma: &mut Lemma, open: &mut Vec<Code>) -> Option<Code> {
        while let Some(&literal) = open.last() {
            if self.on_path[literal ^ 1] {
                lemma.needs.push(literal ^ 1);
            } else if let Some(part) = self.lemma_for(literal) {
                lemma.needs.extend(&self.lemmata[part].needs);
                lemma.parts.push(part);
            } else {
                return Some(literal);
            }
            open.pop();
        }
        None
    }

    fn extend(&mut self, literal: Code, ground: &Ground) -> Step {
        (self.on_path[literal], self.taken[literal]) = (true, true);
        let holders = self.holders[literal ^ 1].iter().copied();
        let mut untried: Vec<usize> =
            holders.filter(|&copy| self.is_regular(copy, ground)).collect();
        untried.sort_by_cached_key(|&copy| {
            let is_open =
                |&&other: &&Code| !self.on_path[other ^ 1] && self.lemma_for(other).is_none();
            std::cmp::Reverse((ground.copies[copy].literals.iter().filter(is_open).count(), copy))
        });
        Step { goal: Some(literal), untried, attempt: None, side_length: self.side_path.len() }
    }

    /// Only a lemma whose parts lean on its own goal is a case split, and needs a hint of its own.
    fn hints(&self, meter: &mut Meter) -> Result<Vec<CodedHint>, Interrupted> {
        let splits = |lemma: &Lemma| {
            lemma.goal.is_none_or(|goal| {
                lemma.parts.iter().any(|&part| self.lemmata[part].needs.contains(&goal))
            })
        };
        let mut used = vec![false; self.lemmata.len()];
        used[self.lemmata.len() - 1] = true;
        for (index, lemma) in self.lemmata.iter().enumerate().rev() {
            if used[index] {
                lemma.parts.iter().for_each(|&part| used[part] = true);
            }
        }
        let mut hints = Vec::new();
        let mut numbers = FxHashMap::default();
        for (index, lemma) in
            self.lemmata.iter().enumerate().filter(|&(index, lemma)| used[index] && splits(lemma))
        {
            let mut from = Vec::new();
            let (mut pending, mut seen) = (vec![index], FxHashSet::default());
            while let Some(part) = pending.pop() {
                meter.step(0)?;
                if let Some(&hint) = numbers.get(&part) {
                    from.push(Premise::Lemma(hint));
                } else {
                    from.push(Premise::Instance(self.lemmata[part].copy));
                    pending
                        .extend(self.lemmata[part].parts.iter().filter(|&&part| seen.insert(part)));
                }
            }
            numbers.insert(index, hints.len());
            hints.push((
                lemma.needs.iter().chain(&lemma.goal).map(|literal| literal ^ 1).collect(),
                from,
            ));
        }
        Ok(hints)
    }
}
