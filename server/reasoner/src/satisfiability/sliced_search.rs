//! A search that gives each question a slice of time, and starts afresh when it must.

use std::time::Duration;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{KeptModel, Membership, ModelQuery, ModelSearch, Program, SearchOutcome};

pub(crate) struct SlicedSearch<'p> {
    program: &'p Program,
    pub search: ModelSearch<'p>,
    pub budget: &'p Budget,
    slice: Duration,
    /// The search has answered something, so its model is worth keeping.
    is_used: bool,
    kept_models: Vec<KeptModel>,
}

impl<'p> SlicedSearch<'p> {
    pub fn new(program: &'p Program, budget: &'p Budget, slice: Duration) -> SlicedSearch<'p> {
        SlicedSearch {
            program,
            search: ModelSearch::tracing(program),
            budget,
            slice,
            is_used: false,
            kept_models: Vec::new(),
        }
    }

    pub fn consistency(&mut self, slice: Duration) -> Result<SearchOutcome, Interrupted> {
        self.run(slice, |search, budget| search.consistency(budget))
    }

    pub fn consistency_avoiding(
        &mut self,
        avoided: &[Membership],
        slice: Duration,
    ) -> Result<SearchOutcome, Interrupted> {
        self.run(slice, |search, budget| search.consistency_avoiding(avoided, budget))
    }

    pub fn ask(&mut self, question: ModelQuery) -> Result<SearchOutcome, Interrupted> {
        if self.search.is_large() && question.subject.is_none() {
            let model = self.model();
            self.kept_models.extend(model);
            self.search = ModelSearch::tracing(self.program);
        }
        self.run(self.slice, |search, budget| search.ask(question, budget))
    }

    fn run(
        &mut self,
        slice: Duration,
        ask: impl FnOnce(&mut ModelSearch, &Budget) -> Result<SearchOutcome, Interrupted>,
    ) -> Result<SearchOutcome, Interrupted> {
        let budget = self.budget.within(slice);
        let outcome = ask(&mut self.search, &budget);
        self.is_used = outcome.is_ok();
        outcome.inspect_err(|_| self.search = ModelSearch::tracing(self.program))
    }

    /// The current model, if anything was asked.
    pub fn model(&mut self) -> Option<KeptModel> {
        // A closed question may have left the model half undone.
        let anything = ModelQuery { subject: None, inside: &[], outside: &[] };
        let is_open = self.is_used
            && matches!(
                self.run(self.slice, |search, budget| search.ask(anything, budget)),
                Ok(SearchOutcome::Open)
            );
        is_open.then(|| self.search.kept_model())
    }

    /// The models that it found.
    pub fn finish(mut self) -> Vec<KeptModel> {
        let last = self.model();
        self.kept_models.into_iter().chain(last).collect()
    }
}
