//! Start, extension and reduction on the ground copies, with regularity and lemmas.
//!
//! Ground literals share no variables, so a closed branch is never reopened. A literal that cannot
//! be closed stays on a side path, where regularity rules out every copy that holds it. When no
//! start clause is left, the side path crosses every copy without a connection.

use owl_lsp_matrix::{Budget, Interrupted, Premise};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ground_matrix::{CodedHint, GroundMatrix};
use super::limits::LimitCheck;
use crate::literal_code::{LiteralCode, PerLiteral};

/// How many of a literal's newest lemmas are tried.
const MOST_LEMMAS: usize = 32;

pub(super) enum TableauResult {
    /// For each literal, whether it is on the open path.
    Open(PerLiteral<bool>),
    Closed(Vec<CodedHint>),
}

/// A lemma: a copy that is closed below `goal` wherever the literals of `needs` are on the path.
struct ClosedCopy {
    goal: Option<LiteralCode>,
    copy: usize,
    needs: Vec<LiteralCode>,
    /// The lemmas that close the copy's literals.
    parts: Vec<usize>,
}

/// The copy being tried, with what its closed literals have needed so far.
struct ExtensionAttempt {
    lemma: ClosedCopy,
    /// The literals still to close, the next one last.
    open: Vec<LiteralCode>,
}

/// A literal on the path, or with no `goal` the choice of a start clause.
struct PathEntry {
    goal: Option<LiteralCode>,
    /// The copies still to try, best last.
    untried: Vec<usize>,
    attempt: Option<ExtensionAttempt>,
    /// The length of the side path when the entry began.
    side_length: usize,
}

/// The lemmas outlive each run, since copies are only ever added.
#[derive(Default)]
pub(super) struct TableauSearch {
    /// How many copies `occurrences` covers.
    indexed: usize,
    /// The copies that hold each literal.
    occurrences: PerLiteral<Vec<usize>>,
    lemmas: Vec<ClosedCopy>,
    lemmas_for: PerLiteral<Vec<usize>>,
    on_path: PerLiteral<bool>,
    /// Whether each literal is on the path or on the side path.
    taken: PerLiteral<bool>,
    side_path: Vec<LiteralCode>,
}

impl TableauSearch {
    pub fn run(
        &mut self,
        ground: &GroundMatrix,
        budget: &Budget,
    ) -> Result<TableauResult, Interrupted> {
        self.prepare(ground);
        let mut limits = LimitCheck::new(budget);
        // The newest copies are those that closed the last path.
        let untried = (0..ground.copies.len()).collect();
        let mut stack = vec![PathEntry { goal: None, untried, attempt: None, side_length: 0 }];
        while let Some(mut entry) = stack.pop() {
            limits.step_holding(self.lemmas.len())?;
            let Some(mut attempt) =
                entry.attempt.take().or_else(|| self.next_attempt(&mut entry, ground))
            else {
                if let (Some(goal), Some(parent)) = (entry.goal, stack.last_mut()) {
                    self.on_path[goal] = false;
                    self.side_path.push(goal);
                    parent.attempt = None;
                }
                continue;
            };
            if let Some(literal) = self.first_to_extend(&mut attempt) {
                stack.push(PathEntry { attempt: Some(attempt), ..entry });
                stack.push(self.extend(literal, ground));
                continue;
            }
            let mut lemma = attempt.lemma;
            lemma.needs.sort_unstable();
            lemma.needs.dedup();
            lemma.needs.retain(|&literal| Some(literal) != entry.goal);
            self.lemmas.push(lemma);
            let Some(goal) = entry.goal else {
                return Ok(TableauResult::Closed(self.hints(&mut limits)?));
            };
            self.lemmas_for[goal].push(self.lemmas.len() - 1);
            self.on_path[goal] = false;
            for literal in self.side_path.drain(entry.side_length..).chain([goal]) {
                self.taken[literal] = false;
            }
        }
        Ok(TableauResult::Open(std::mem::take(&mut self.taken)))
    }

    fn prepare(&mut self, ground: &GroundMatrix) {
        let atoms = ground.atoms.items.len();
        self.occurrences.grow(atoms);
        self.lemmas_for.grow(atoms);
        self.on_path = PerLiteral::new(atoms);
        self.taken = PerLiteral::new(atoms);
        self.side_path.clear();
        for (index, copy) in ground.copies.iter().enumerate().skip(self.indexed) {
            copy.literals.iter().for_each(|&literal| self.occurrences[literal].push(index));
        }
        self.indexed = ground.copies.len();
    }

    fn is_regular(&self, copy: usize, ground: &GroundMatrix) -> bool {
        !ground.copies[copy].literals.iter().any(|&literal| self.taken[literal])
    }

    fn lemma_for(&self, literal: LiteralCode) -> Option<usize> {
        let newest = self.lemmas_for[literal].iter().rev().take(MOST_LEMMAS);
        newest
            .copied()
            .find(|&lemma| self.lemmas[lemma].needs.iter().all(|&need| self.on_path[need]))
    }

    fn next_attempt(
        &self,
        entry: &mut PathEntry,
        ground: &GroundMatrix,
    ) -> Option<ExtensionAttempt> {
        let copy = std::iter::from_fn(|| entry.untried.pop())
            .find(|&copy| self.is_regular(copy, ground))?;
        // Positive literals are tried first, so an open path makes few atoms true.
        let mut open: Vec<LiteralCode> =
            ground.copies[copy].literals.iter().rev().copied().collect();
        open.sort_by_key(|literal| literal.is_positive());
        let lemma = ClosedCopy { goal: entry.goal, copy, needs: Vec::new(), parts: Vec::new() };
        Some(ExtensionAttempt { lemma, open })
    }

    /// Closes literals by reduction or by a lemma, up to the first that needs an extension.
    fn first_to_extend(&self, attempt: &mut ExtensionAttempt) -> Option<LiteralCode> {
        let ExtensionAttempt { lemma, open } = attempt;
        while let Some(&literal) = open.last() {
            if self.on_path[literal.complement()] {
                lemma.needs.push(literal.complement());
            } else if let Some(part) = self.lemma_for(literal) {
                lemma.needs.extend(&self.lemmas[part].needs);
                lemma.parts.push(part);
            } else {
                return Some(literal);
            }
            open.pop();
        }
        None
    }

    fn extend(&mut self, literal: LiteralCode, ground: &GroundMatrix) -> PathEntry {
        (self.on_path[literal], self.taken[literal]) = (true, true);
        let occurrences = self.occurrences[literal.complement()].iter().copied();
        let mut untried: Vec<usize> =
            occurrences.filter(|&copy| self.is_regular(copy, ground)).collect();
        untried.sort_by_cached_key(|&copy| {
            let is_open = |&&other: &&LiteralCode| {
                !self.on_path[other.complement()] && self.lemma_for(other).is_none()
            };
            std::cmp::Reverse((ground.copies[copy].literals.iter().filter(is_open).count(), copy))
        });
        PathEntry { goal: Some(literal), untried, attempt: None, side_length: self.side_path.len() }
    }

    /// Only a lemma whose parts lean on its own goal is a case split, and needs a hint of its own.
    fn hints(&self, limits: &mut LimitCheck) -> Result<Vec<CodedHint>, Interrupted> {
        let splits = |lemma: &ClosedCopy| {
            lemma.goal.is_none_or(|goal| {
                lemma.parts.iter().any(|&part| self.lemmas[part].needs.contains(&goal))
            })
        };
        let mut used = vec![false; self.lemmas.len()];
        used[self.lemmas.len() - 1] = true;
        for (index, lemma) in self.lemmas.iter().enumerate().rev() {
            if used[index] {
                lemma.parts.iter().for_each(|&part| used[part] = true);
            }
        }
        let mut hints = Vec::new();
        let mut numbers = FxHashMap::default();
        for (index, lemma) in
            self.lemmas.iter().enumerate().filter(|&(index, lemma)| used[index] && splits(lemma))
        {
            let mut from = Vec::new();
            let (mut pending, mut seen) = (vec![index], FxHashSet::default());
            while let Some(part) = pending.pop() {
                limits.step()?;
                if let Some(&hint) = numbers.get(&part) {
                    from.push(Premise::Lemma(hint));
                } else {
                    from.push(Premise::Instance(self.lemmas[part].copy));
                    pending
                        .extend(self.lemmas[part].parts.iter().filter(|&&part| seen.insert(part)));
                }
            }
            numbers.insert(index, hints.len());
            let claim =
                lemma.needs.iter().chain(&lemma.goal).map(|literal| literal.complement()).collect();
            hints.push(CodedHint { claim, from });
        }
        Ok(hints)
    }
}
