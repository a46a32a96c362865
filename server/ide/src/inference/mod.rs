//! The services built on the reasoner. They know terms only, so they run on any thread, apart from
//! the text.

mod equivalence;
mod hierarchy;
mod repair;
mod why;

use std::sync::Arc;

use owl_lsp_matrix::{Budget, Interrupted, Limit};
use owl_lsp_reasoner::{Answer, Progress, Reasoner, Relatives, Report, Undecided};
use owl_lsp_terms::{Delta, Term, Terms};
use rustc_hash::FxHashSet;

pub use self::equivalence::Equivalence;
pub use self::hierarchy::{Hierarchy, Inference, Types};
pub use self::repair::{Change, Effect, Repair, empty_classes};
pub use self::why::{Proofs, Subject};

/// The stack of any thread that reasons or writes expressions out, since both recurse.
pub const STACK_SIZE: usize = 256 << 20;

/// Why a question got no answer.
pub fn why_unanswered(cause: Undecided) -> String {
    match cause {
        _ if cause.is_cut_short() => "the time limit ran out".to_owned(),
        _ => format!(
            "the question is outside OWL 2 DL, or too large for the search{}",
            limit_met(cause)
        ),
    }
}

/// An aside that names the limit at which a search stopped, if it stopped at one.
pub fn limit_met(cause: Undecided) -> String {
    let Undecided::Interrupted(Interrupted::AtLimit(limit)) = cause else { return String::new() };
    let limited = match limit {
        Limit::Facts => "the facts in one model",
        Limit::DistinctSuccessors => "the neighbours that must be told apart",
        Limit::DataValues => "the data values that must be tried one by one",
        Limit::PatternStates => "the size of the patterns on one value",
        Limit::Instances => "the copies of clauses",
        Limit::Counting => "what the connection prover counts one by one",
    };
    format!(" (it met the limit on {limited})")
}

/// A reasoner with its axioms, and the answers that hold until they change.
pub struct Session {
    terms: Arc<Terms>,
    reasoner: Reasoner,
    axioms: FxHashSet<Term>,
    report: Option<Arc<Report>>,
    hierarchy: Option<Arc<Hierarchy>>,
    types: Option<Arc<Types>>,
}

impl Session {
    pub fn new(terms: Arc<Terms>) -> Session {
        Session {
            reasoner: Reasoner::new(terms.clone()),
            terms,
            axioms: FxHashSet::default(),
            report: None,
            hierarchy: None,
            types: None,
        }
    }

    pub fn update(&mut self, delta: &Delta) {
        self.note(delta);
        self.reasoner.update(&delta.added, &delta.removed);
    }

    pub fn axiom_count(&self) -> usize {
        self.axioms.len()
    }

    fn note(&mut self, delta: &Delta) {
        for axiom in &delta.removed {
            self.axioms.remove(axiom);
        }
        self.axioms.extend(&delta.added);
        (self.report, self.hierarchy, self.types) = (None, None, None);
    }

    /// Replaces a reasoner that a panic may have left in disorder, perhaps midway through `deltas`.
    pub(crate) fn restart(&mut self, deltas: &[Arc<Delta>]) {
        deltas.iter().for_each(|delta| self.note(delta));
        let mut added: Vec<_> = self.axioms.drain().collect();
        added.sort_unstable();
        self.reasoner = Reasoner::new(self.terms.clone());
        self.update(&Delta { added, removed: Vec::new() });
    }

    /// Takes another session's report on the same axioms for its own.
    pub(crate) fn adopt(&mut self, report: Option<Arc<Report>>) {
        self.report = report.or(self.report.take());
    }

    /// The last report, even if it was cut short, or else a new one.
    fn findings(&mut self, budget: &Budget) -> Arc<Report> {
        self.report.clone().unwrap_or_else(|| self.check(budget, &mut |_, _| {}, &mut |_| {}))
    }

    /// After a check that was cut short, this goes on with it. While hard classes are open,
    /// `interim` is shown the findings so far.
    pub fn check(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
        interim: &mut dyn FnMut(&Report),
    ) -> Arc<Report> {
        if let Some(report) = self.report.as_ref().filter(|report| !report.is_cut_short()) {
            return report.clone();
        }
        let report = self.reasoner.check_with_interim(budget, progress, interim);
        self.report.insert(Arc::new(report)).clone()
    }

    /// The last report if it is finished, else one that leaves the classes aside.
    pub fn consistency(&mut self, budget: &Budget) -> Arc<Report> {
        let finished = self.report.clone().filter(|report| !report.is_cut_short());
        finished.unwrap_or_else(|| Arc::new(self.reasoner.consistency(budget)))
    }

    pub fn check_by_connections(&mut self, budget: &Budget) -> Arc<Report> {
        Arc::new(self.reasoner.check_by_connections(budget))
    }

    /// Leaves out the axioms that are set aside while the ontology is inconsistent.
    pub fn entails(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        self.reasoner.entails(axioms, budget)
    }

    pub fn entails_by_connections(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        self.reasoner.entails_by_connections(axioms, budget)
    }

    pub fn query(&mut self, expression: Term, budget: &Budget) -> Result<Relatives, Undecided> {
        self.reasoner.query(expression, budget)
    }
}
