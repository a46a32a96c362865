//! Decides which job each worker runs next, and which running job is cancelled.
//!
//! A check comes first, then the questions in their order, then the idle jobs. A change of axioms
//! cancels whatever is running, and a question cancels an idle job.
//!
//! The scheduler has no thread and takes the time from its caller. It stands behind one lock, under
//! which jobs are cancelled and results are recorded, so no result about older axioms gets through.

#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::Report;
use owl_lsp_terms::Delta;

use super::job::{Answerer, IdleJob, IdleResult, Job, QuestionId, QuestionJob, Urgency};
use super::queue::{RunningJob, WorkerQueue};
use super::results::SessionResults;

/// Each has a thread and a reasoner of its own. Cancelling a classification or a repair takes time,
/// and leaves work half done, so sharing one reasoner would delay the next verdict.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WorkerRole {
    /// Runs the checks.
    Verdicts,
    /// Runs the questions, and the idle jobs when there is none.
    Inferences,
}

/// A job, with what its worker's reasoner must be told first.
pub struct AssignedJob {
    pub job: Job,
    pub deltas: Vec<Arc<Delta>>,
    pub report: Option<Arc<Report>>,
    pub budget: Budget,
}

pub enum NextJob {
    Run(AssignedJob),
    /// For this long, or until the scheduler changes.
    Wait(Duration),
    Stop,
}

#[derive(Default)]
pub struct Scheduler {
    /// By `WorkerRole`.
    queues: [WorkerQueue; 2],
    /// A check is due or running.
    check_wanted: bool,
    questions: VecDeque<QuestionJob>,
    questions_asked: u64,
    /// The axioms are known to be outdated, so no question is answered.
    awaits_axioms: bool,
    /// Each stays here until it is done, since a question may cancel it.
    idle_jobs: VecDeque<IdleJob>,
    /// Speculative jobs do not start before this.
    idle_from: Option<Instant>,
    time_limit: Duration,
    results: SessionResults,
    closed: bool,
}

/// What the session's owner asks for.
impl Scheduler {
    pub fn results(&self) -> SessionResults {
        let mut results = self.results.clone();
        results.crashed |= self.closed;
        results
    }

    pub fn is_checking(&self) -> bool {
        self.check_wanted
    }

    pub fn check_began(&self) -> Option<Instant> {
        match self.queues[WorkerRole::Verdicts as usize].running()? {
            RunningJob::Check { began } => Some(began),
            _ => None,
        }
    }

    pub fn set_time_limit(&mut self, time_limit: Duration) {
        self.time_limit = time_limit;
    }

    /// Asks for no check, unless a question needs one. It gives back the outdated results, which
    /// may be too large to free under the lock.
    pub fn update(&mut self, delta: Arc<Delta>) -> SessionResults {
        self.queues.iter_mut().for_each(|queue| queue.push(delta.clone()));
        self.check_wanted = !self.questions.is_empty();
        self.discard_work()
    }

    /// A question that is running is cancelled, and so asked again later.
    pub fn set_awaits_axioms(&mut self, awaits_axioms: bool) {
        self.awaits_axioms = awaits_axioms;
        self.cancel_if(|job| awaits_axioms && matches!(job, RunningJob::Question(_)));
    }

    /// Unless the present axioms have a finished report, or are being checked.
    pub fn request_check(&mut self) {
        let finished = self.results.report.as_ref().is_some_and(|report| !report.is_cut_short());
        if !finished && !self.check_wanted {
            self.discard_work();
            self.check_wanted = true;
        }
    }

    pub fn restart_check(&mut self) {
        self.cancel_if(|job| matches!(job, RunningJob::Check { .. }));
    }

    /// Puts it before the other idle jobs.
    pub fn request_idle_job(&mut self, job: IdleJob) {
        if job.urgency() == Urgency::Awaited {
            self.cancel_if(|job| job == RunningJob::Idle(Urgency::Speculative));
        }
        self.idle_jobs.push_front(job);
    }

    pub fn ask(&mut self, answer: Answerer) -> QuestionId {
        self.questions_asked += 1;
        let id = QuestionId(self.questions_asked);
        if !self.closed {
            self.questions.push_back(QuestionJob { id, answer });
        }
        self.check_wanted |= self.results.report.is_none();
        self.cancel_if(|job| matches!(job, RunningJob::Idle(_)));
        id
    }

    pub fn withdraw(&mut self, id: QuestionId) {
        self.questions.retain(|question| question.id != id);
        let queue = self.queue(WorkerRole::Inferences);
        if queue.running() == Some(RunningJob::Question(id)) {
            queue.cancel_if(|_| true);
            // It no longer counts as running, so `ask_again` drops it.
            queue.finish();
        }
    }

    pub fn close(&mut self) {
        self.closed = true;
        self.questions.clear();
        self.discard_work();
    }

    fn discard_work(&mut self) -> SessionResults {
        self.cancel_if(|_| true);
        self.idle_jobs.clear();
        std::mem::take(&mut self.results)
    }

    fn cancel_if(&self, is_unwanted: impl Fn(RunningJob) -> bool) {
        self.queues.iter().for_each(|queue| queue.cancel_if(&is_unwanted));
    }

    fn queue(&mut self, worker: WorkerRole) -> &mut WorkerQueue {
        &mut self.queues[worker as usize]
    }
}

/// What the workers ask for and report. Nothing is recorded of a job whose budget was cancelled.
impl Scheduler {
    pub fn next_job(&mut self, worker: WorkerRole, now: Instant) -> NextJob {
        if self.closed {
            return NextJob::Stop;
        }
        let job = match self.choose_job(worker, now) {
            Ok(job) => job,
            Err(wait) => return NextJob::Wait(wait),
        };
        let budget = Budget::default().within(self.time_limit);
        let deltas = self.queue(worker).start(&job, budget.clone(), now);
        NextJob::Run(AssignedJob { job, deltas, report: self.results.report.clone(), budget })
    }

    /// The job, or how long to wait for one.
    fn choose_job(&mut self, worker: WorkerRole, now: Instant) -> Result<Job, Duration> {
        if worker == WorkerRole::Verdicts {
            return self.check_wanted.then_some(Job::Check).ok_or(Duration::MAX);
        }
        // Errors come first, but a question need not wait for hard classes.
        if self.awaits_axioms || self.check_wanted && self.results.interim.is_none() {
            return Err(Duration::MAX);
        }
        if let Some(question) = self.questions.pop_front() {
            return Ok(Job::Question(question));
        }
        let job = self.idle_jobs.front().ok_or(Duration::MAX)?;
        match self.idle_from.and_then(|start| start.checked_duration_since(now)) {
            Some(wait) if job.urgency() == Urgency::Speculative => Err(wait),
            _ => Ok(Job::Idle(job.clone())),
        }
    }

    pub fn record_interim(&mut self, budget: &Budget, so_far: Arc<Report>) {
        if !budget.is_cancelled() {
            self.results.interim = Some(so_far);
        }
    }

    pub fn record_check(
        &mut self,
        budget: &Budget,
        report: Arc<Report>,
        idle_from: Option<Instant>,
    ) {
        if budget.is_cancelled() {
            return;
        }
        if !report.is_cut_short() {
            self.idle_jobs.extend([IdleJob::Hierarchy, IdleJob::Equivalences, IdleJob::Types]);
        }
        self.idle_from = idle_from;
        self.check_wanted = false;
        self.results.crashed = false;
        self.results.interim = None;
        self.results.report = Some(report);
    }

    pub fn record_idle_job(&mut self, budget: &Budget, job: &IdleJob, result: IdleResult) {
        if !budget.is_cancelled() {
            self.idle_jobs.retain(|other| !other.is_same(job));
            self.results.add(result);
        }
    }

    /// Nothing is tried again, since it would only panic again.
    pub fn record_panic(&mut self, budget: &Budget, worker: WorkerRole) {
        if budget.is_cancelled() {
            return;
        }
        self.idle_jobs.clear();
        if worker == WorkerRole::Verdicts {
            self.check_wanted = false;
            self.results.crashed = true;
        }
    }

    /// Puts a cancelled question to the new axioms, unless it was withdrawn.
    pub fn ask_again(&mut self, question: QuestionJob) {
        if self.queue(WorkerRole::Inferences).running().is_some() && !self.closed {
            self.check_wanted |= self.results.report.is_none();
            self.questions.push_front(question);
        }
    }

    pub fn finish_job(&mut self, worker: WorkerRole) {
        self.queue(worker).finish();
    }
}
