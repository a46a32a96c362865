//! The questions: consistent? satisfiable? entailed? why? Answers are kept across edits.

mod answer;
mod blame;
mod check;
mod connections;
mod culprits;
mod definitions;
mod denial;
mod entailment;
mod equivalents;
mod explain;
mod hierarchy;
mod inference;
mod knowledge;
mod naming;
mod necessity;
mod roots;
mod satisfiability;

use std::sync::Arc;

pub use answer::*;
pub use check::MOST_INCONSISTENCIES;
pub use owl_lsp_checker::CheckedProof;
pub use owl_lsp_matrix::{Budget, Caveat, Interrupted};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::blame::Inconsistency;
use crate::explain::Explainer;
use crate::knowledge::Knowledge;
use crate::roots::Cause;
use crate::satisfiability::Refuted;

/// Told how many steps of how many are done. It is called often, so it should be cheap.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize);

/// Each named individual with its direct types.
pub type Realization = Vec<(Term, Vec<Term>)>;

/// Explanations that no longer apply are kept for an undo, up to this many.
const MOST_KEPT_CAUSES: usize = 500;

/// Needs a thread with a large stack (64 MB), since it recurses over nested expressions.
///
/// While the ontology is inconsistent, questions are answered without the axioms in
/// [`Report::set_aside`]. A caller that wants the classical answer looks at the verdict first.
pub struct Reasoner {
    /// The axioms, without those set aside.
    knowledge: Knowledge,
    /// Changes that wait for the next question: an axiom, and whether it is added.
    updates: Vec<(Term, bool)>,
    inconsistencies: Vec<Inconsistency>,
    set_aside: Vec<Term>,
    refuted: Refuted,
    causes: FxHashMap<Term, Cause>,
    taxonomy: Option<Arc<Taxonomy>>,
    realization: Option<Arc<Realization>>,
}

impl Reasoner {
    pub fn new(terms: Arc<Terms>) -> Reasoner {
        Reasoner {
            knowledge: Knowledge::new(terms),
            updates: Vec::new(),
            inconsistencies: Vec::new(),
            set_aside: Vec::new(),
            refuted: Refuted::default(),
            causes: FxHashMap::default(),
            taxonomy: None,
            realization: None,
        }
    }

    /// Changes the set of axioms: logical axioms, and declarations of classes and individuals.
    /// The caller counts duplicates. The work is put off until the next question.
    pub fn update(&mut self, added: &[Term], removed: &[Term]) {
        self.updates.extend(removed.iter().map(|&axiom| (axiom, false)));
        self.updates.extend(added.iter().map(|&axiom| (axiom, true)));
    }

    /// A cancelled run keeps most of its work, and the next goes on from there.
    pub fn check(&mut self, budget: &Budget, progress: Progress) -> Report {
        self.run_check(true, budget, progress, &mut |_| {})
    }

    /// As [`Reasoner::check`], and shows `interim` the findings so far before it goes on with hard classes.
    pub fn check_with_interim(
        &mut self,
        budget: &Budget,
        progress: Progress,
        interim: &mut dyn FnMut(&Report),
    ) -> Report {
        self.run_check(true, budget, progress, interim)
    }

    /// As [`Reasoner::check`], without a look at the classes.
    pub fn consistency(&mut self, budget: &Budget) -> Report {
        self.run_check(false, budget, &mut |_, _| {}, &mut |_| {})
    }

    /// The report that [`Reasoner::check`] would give after this change. Nothing is changed.
    pub fn check_change(&mut self, added: &[Term], removed: &[Term], budget: &Budget) -> Report {
        self.apply_updates();
        let added: Vec<Term> = added.iter().copied().filter(|&axiom| !self.has(axiom)).collect();
        let removed: Vec<Term> = removed.iter().copied().filter(|&axiom| self.has(axiom)).collect();
        let kept = (
            self.inconsistencies.clone(),
            self.causes.clone(),
            self.taxonomy.clone(),
            self.realization.clone(),
        );
        self.update(&added, &removed);
        let report = self.check(budget, &mut |_, _| {});
        self.update(&removed, &added);
        self.inconsistencies = kept.0;
        self.apply_updates();
        (self.causes, self.taxonomy, self.realization) = (kept.1, kept.2, kept.3);
        report
    }

    fn has(&self, axiom: Term) -> bool {
        self.knowledge.has(axiom) || self.set_aside.contains(&axiom)
    }

    /// Makes sure that what is not set aside is consistent.
    fn prepare(&mut self, budget: &Budget) -> Result<(), Interrupted> {
        let report = self.consistency(budget);
        if report.interrupted || report.truncated { Err(Interrupted) } else { Ok(()) }
    }

    fn explainer(&self, budget: &Budget) -> Explainer {
        Explainer::new(self.knowledge.terms.clone(), budget)
    }

    fn apply_updates(&mut self) {
        let is_unproved = |it: &Inconsistency| !it.explanation.proved();
        if self.updates.is_empty() && !self.inconsistencies.iter().any(is_unproved) {
            return;
        }
        let mut updates = std::mem::take(&mut self.updates);
        updates.reverse();
        updates.sort_by_key(|update| update.0);
        updates.dedup_by_key(|update| update.0);
        updates.retain(|&(axiom, is_added)| self.has(axiom) != is_added);
        if !updates.is_empty() {
            (self.taxonomy, self.realization) = (None, None);
        }
        let (mut added, mut removed) = (Vec::new(), Vec::new());
        for (axiom, is_added) in updates {
            if is_added { added.push(axiom) } else { removed.push(axiom) }
        }
        added.iter().for_each(|&axiom| self.knowledge.mention(axiom, true));
        removed.iter().for_each(|&axiom| self.knowledge.mention(axiom, false));

        // Adding an axiom keeps every proof, so only an inconsistency that cites a removed one goes.
        let gone: FxHashSet<Term> = removed.iter().copied().collect();
        self.inconsistencies.retain(|it| {
            !is_unproved(it) && it.explanation.axioms.iter().all(|axiom| !gone.contains(axiom))
        });
        let set_aside: Vec<Term> =
            self.inconsistencies.iter().flat_map(|it| it.blamed.clone()).collect();
        added.extend(self.set_aside.iter().filter(|axiom| !gone.contains(axiom)));
        added.retain(|axiom| !set_aside.contains(axiom));
        removed.extend(&set_aside);
        self.set_aside = set_aside;
        self.knowledge.change(&added, &removed);

        self.refuted.retain(|_, core| core.axioms.iter().all(|axiom| !gone.contains(axiom)));
        if self.causes.len() > MOST_KEPT_CAUSES {
            self.causes.retain(|_, cause| {
                cause.explanation.axioms.iter().all(|&axiom| self.knowledge.has(axiom))
            });
        }
    }
}
