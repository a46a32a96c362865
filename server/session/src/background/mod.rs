//! A session on threads of its own. No method here waits for reasoning.

mod job;
mod queue;
mod results;
mod scheduler;
mod worker;

use std::sync::Arc;
use std::time::{Duration, Instant};

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::{Delta, Term, Terms};

pub use self::job::Urgency;
use self::job::{IdleJob, QuestionId};
pub use self::results::SessionResults;
use self::scheduler::{Scheduler, WorkerRole};
pub use self::worker::WakeCallback;
use self::worker::{SharedScheduler, Worker};
use crate::session::ReasoningSession;

/// Dropping it cancels its jobs and ends its threads.
pub struct BackgroundSession(Arc<SharedScheduler>);

/// Dropping it withdraws the question.
pub struct PendingQuestion {
    shared: Arc<SharedScheduler>,
    id: QuestionId,
}

#[derive(Clone, Copy, Debug)]
pub struct CheckProgress {
    pub began: Instant,
    pub percent: u32,
}

impl BackgroundSession {
    /// Each job gets `time_limit`.
    pub fn start(terms: Arc<Terms>, time_limit: Duration, wake: WakeCallback) -> BackgroundSession {
        let shared = Arc::new(SharedScheduler::default());
        shared.lock().set_time_limit(time_limit);
        for role in [WorkerRole::Verdicts, WorkerRole::Inferences] {
            let worker = Worker { role, shared: shared.clone(), wake: wake.clone() };
            if let Err(error) = worker.spawn(terms.clone()) {
                tracing::error!("cannot start the reasoner's thread: {error}");
                shared.change(Scheduler::close);
            }
        }
        BackgroundSession(shared)
    }

    /// What is known about the present axioms.
    pub fn results(&self) -> SessionResults {
        self.0.lock().results()
    }

    /// Whether a check is due or running.
    pub fn is_checking(&self) -> bool {
        self.0.lock().is_checking()
    }

    /// Nothing unless a check is running.
    pub fn progress(&self) -> Option<CheckProgress> {
        let began = self.0.lock().check_began()?;
        Some(CheckProgress { began, percent: self.0.percent_checked() })
    }

    /// A running check starts again with the new limit.
    pub fn set_time_limit(&self, time_limit: Duration) {
        self.0.change(|scheduler| {
            scheduler.set_time_limit(time_limit);
            scheduler.restart_check();
        });
    }

    /// Changes the axioms. They are checked once `check` or a question asks for it.
    pub fn update(&self, delta: Delta) {
        let delta = Arc::new(delta);
        let outdated = self.0.change(|scheduler| scheduler.update(delta));
        drop(outdated);
    }

    /// As `update` and `check`, but the check does not wait for the old results to be freed.
    pub fn update_and_check(&self, delta: Delta) {
        let delta = Arc::new(delta);
        let outdated = self.0.change(|scheduler| {
            let outdated = scheduler.update(delta);
            scheduler.request_check();
            outdated
        });
        drop(outdated);
    }

    /// While new axioms are on their way, questions wait for them.
    pub fn set_awaits_axioms(&self, awaits_axioms: bool) {
        self.0.change(|scheduler| scheduler.set_awaits_axioms(awaits_axioms));
    }

    /// Checks unless the present axioms have a finished report, or are being checked.
    pub fn check(&self) {
        self.0.change(Scheduler::request_check);
    }

    /// The repairs will be in the results, unless the axioms change first.
    pub fn try_repairs(&self, conflict: Arc<Justification>, suspects: Vec<Term>, urgency: Urgency) {
        let job = IdleJob::Repairs { conflict, suspects, urgency };
        self.0.change(|scheduler| scheduler.request_idle_job(job));
    }

    /// Has a worker answer a question once the axioms are checked. If they change meanwhile, it
    /// starts over. `reply` is dropped uncalled if the session ends or the reasoner fails.
    pub fn ask<T>(
        &self,
        question: impl Fn(&mut ReasoningSession, &Budget) -> T + Send + 'static,
        reply: impl FnOnce(T) + Send + 'static,
    ) -> PendingQuestion {
        let mut reply = Some(reply);
        let answer = Box::new(move |session: &mut ReasoningSession, budget: &Budget| {
            let answer = question(session, budget);
            reply.take_if(|_| !budget.is_cancelled()).map(|reply| reply(answer)).is_some()
        });
        let id = self.0.change(|scheduler| scheduler.ask(answer));
        PendingQuestion { shared: self.0.clone(), id }
    }
}

impl Drop for BackgroundSession {
    fn drop(&mut self) {
        self.0.change(Scheduler::close);
    }
}

impl Drop for PendingQuestion {
    fn drop(&mut self) {
        self.shared.lock().withdraw(self.id);
    }
}
