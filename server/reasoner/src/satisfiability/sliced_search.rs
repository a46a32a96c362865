//! A search that gives each question a slice of time, and starts afresh when it must.

use std::time::Duration;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{Outcome, Program, Question, Search, Snapshot};

pub(crate) struct SlicedSearch<'p> {
    program: &'p Program,
    pub search: Search<'p>,
    pub budget: &'p Budget,
    slice: Duration,
    /// The search has answered something, so its model is worth keeping.
    is_used: bool,
    snapshots: Vec<Snapshot>,
}

impl<'p> SlicedSearch<'p> {
    pub fn new(program: &'p Program, budget: &'p Budget, slice: Duration) -> SlicedSearch<'p> {
        SlicedSearch {
            program,
            search: Search::tracing(program),
            budget,
            slice,
            is_used: false,
            snapshots: Vec::new(),
        }
    }

    pub fn consistency(&mut self, slice: Duration) -> Result<Outcome, Interrupted> {
        self.run(slice, |search, budget| search.consistency(budget))
    }

    pub fn ask(&mut self, question: Question) -> Result<Outcome, Interrupted> {
        if self.search.is_large() && question.subject.is_none() {
            let model = self.model();
            self.snapshots.extend(model);
            self.search = Search::tracing(self.program);
        }
        self.run(self.slice, |search, budget| search.ask(question, budget))
    }

    fn run(
        &mut self,
        slice: Duration,
        ask: impl FnOnce(&mut Search, &Budget) -> Result<Outcome, Interrupted>,
    ) -> Result<Outcome, Interrupted> {
        let budget = self.budget.within(slice);
        let outcome = ask(&mut self.search, &budget);
        self.is_used = outcome.is_ok();
        outcome.inspect_err(|_| self.search = Search::tracing(self.program))
    }

    /// The current model, if anything was asked.
    pub fn model(&mut self) -> Option<Snapshot> {
        // A closed question may have left the model half undone.
        let anything = Question { subject: None, inside: &[], outside: &[] };
        let is_open = self.is_used
            && matches!(
                self.run(self.slice, |search, budget| search.ask(anything, budget)),
                Ok(Outcome::Open)
            );
        is_open.then(|| self.search.snapshot())
    }

    /// The models that it found.
    pub fn finish(mut self) -> Vec<Snapshot> {
        let last = self.model();
        self.snapshots.into_iter().chain(last).collect()
    }
}
