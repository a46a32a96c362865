//! One worker's queue: the changes that it has yet to apply, and the job that it is running.

use std::sync::Arc;
use std::time::Instant;

use owl_lsp_matrix::Budget;
use owl_lsp_terms::Delta;

use super::job::{Job, QuestionId, Urgency};

/// As much of a running job as decides whether to cancel it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunningJob {
    Check { began: Instant },
    Question(QuestionId),
    Idle(Urgency),
}

#[derive(Default)]
pub struct WorkerQueue {
    deltas: Vec<Arc<Delta>>,
    running: Option<RunningJob>,
    /// That of the running job.
    budget: Budget,
}

impl WorkerQueue {
    pub fn push(&mut self, delta: Arc<Delta>) {
        self.deltas.push(delta);
    }

    /// Notes that the worker starts on `job`, and gives the changes that it must apply first.
    pub fn start(&mut self, job: &Job, budget: Budget, now: Instant) -> Vec<Arc<Delta>> {
        self.running = Some(match job {
            Job::Check => RunningJob::Check { began: now },
            Job::Question(question) => RunningJob::Question(question.id),
            Job::Idle(job) => RunningJob::Idle(job.urgency()),
        });
        self.budget = budget;
        std::mem::take(&mut self.deltas)
    }

    pub fn running(&self) -> Option<RunningJob> {
        self.running
    }

    pub fn cancel_if(&self, is_unwanted: impl Fn(RunningJob) -> bool) {
        if self.running.is_some_and(is_unwanted) {
            self.budget.cancel();
        }
    }

    pub fn finish(&mut self) {
        self.running = None;
    }
}
