//! The questions: consistent? satisfiable? entailed? why? Answers are kept across edits.
#![allow(unused_variables)]

mod answer;

use std::sync::Arc;

pub use answer::*;
pub use owl_lsp_checker::CheckedProof;
pub use owl_lsp_matrix::{Budget, Caveat, Interrupted};
use owl_lsp_matrix::{Term, Terms};

/// Told how many steps of how many are done. It is called often, so it should be cheap.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize);

/// Needs a thread with a large stack (64 MB), since it recurses over nested expressions.
/// While the ontology is inconsistent, every question but `check` is answered without the axioms
/// in `Report::set_aside`; a caller that wants the classical answer looks at the verdict first.
pub struct Reasoner;

impl Reasoner {
    pub fn new(terms: Arc<Terms>) -> Reasoner {
        Reasoner
    }
    /// Changes the set of axioms: logical axioms, and declarations of classes and individuals.
    /// The caller counts duplicates. The work is put off until the next question.
    pub fn update(&mut self, added: &[Term], removed: &[Term]) {}
    /// A cancelled run keeps its work, and the next goes on from there.
    pub fn check(&mut self, budget: &Budget, progress: Progress) -> Report {
        Report::default()
    }
    /// As `check`, with the connection prover alone.
    pub fn check_by_connections(&mut self, budget: &Budget) -> Report {
        Report::default()
    }
    /// Whether all of `axioms` follow. Their anonymous individuals are read as "there is some".
    pub fn entails(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        Answer::Unknown
    }
    /// As `entails` but classical, with the connection prover alone.
    pub fn entails_by_connections(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        Answer::Unknown
    }
    /// Up to `most` explanations with different minimal sets, none of which uses an axiom of `without`.
    pub fn explain(
        &mut self,
        goal: Goal,
        without: &[Term],
        most: usize,
        budget: &Budget,
    ) -> Answer<Vec<Arc<Explanation>>> {
        Answer::Unknown
    }
    /// The report that `check` would give after this change. Nothing is changed.
    pub fn check_change(&mut self, added: &[Term], removed: &[Term], budget: &Budget) -> Report {
        Report::default()
    }
    /// Sound, and complete unless the report has a caveat that leaves an axiom out. Kept until the next change.
    pub fn classify(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Arc<Taxonomy>, Interrupted> {
        Err(Interrupted)
    }
    /// Each named individual with its direct types (`owl:Thing` only if it has no other).
    pub fn realize(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Arc<Vec<(Term, Vec<Term>)>>, Interrupted> {
        Err(Interrupted)
    }
    pub fn query(&mut self, expression: Term, budget: &Budget) -> Result<Relatives, Interrupted> {
        Err(Interrupted)
    }
}
