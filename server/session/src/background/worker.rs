//! A thread that runs the scheduler's jobs on a reasoner of its own.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use owl_lsp_matrix::Budget;
use owl_lsp_terms::Terms;

use super::job::Job;
use super::scheduler::{AssignedJob, NextJob, Scheduler, WorkerRole};
use crate::STACK_SIZE;
use crate::session::ReasoningSession;

/// Idle jobs wait this long after a check, so that they do not compete with the next keystroke.
const IDLE_DELAY: Duration = Duration::from_millis(150);
/// With no more axioms than this, idle jobs are over too soon to compete with anything.
const FEW_AXIOMS: usize = 300;

/// Called on a worker's thread whenever there may be new results.
pub type WakeCallback = Arc<dyn Fn() + Send + Sync>;

/// What the workers share with the session's owner.
#[derive(Default)]
pub struct SharedScheduler {
    scheduler: Mutex<Scheduler>,
    changed: Condvar,
    percent_checked: AtomicU32,
}

impl SharedScheduler {
    pub fn lock(&self) -> MutexGuard<'_, Scheduler> {
        self.scheduler.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Has the workers look for a job afterwards.
    pub fn change<T>(&self, change: impl FnOnce(&mut Scheduler) -> T) -> T {
        let result = change(&mut self.lock());
        self.changed.notify_all();
        result
    }

    pub fn percent_checked(&self) -> u32 {
        self.percent_checked.load(Ordering::Relaxed)
    }

    fn wait_for_job(&self, worker: WorkerRole) -> Option<AssignedJob> {
        let mut scheduler = self.lock();
        loop {
            match scheduler.next_job(worker, Instant::now()) {
                NextJob::Run(job) => return Some(job),
                NextJob::Stop => return None,
                NextJob::Wait(time) => {
                    let woken = self.changed.wait_timeout(scheduler, time);
                    scheduler = woken.unwrap_or_else(PoisonError::into_inner).0;
                }
            }
        }
    }
}

pub struct Worker {
    pub role: WorkerRole,
    pub shared: Arc<SharedScheduler>,
    pub wake: WakeCallback,
}

impl Worker {
    /// The thread ends when the scheduler is closed.
    pub fn spawn(self, terms: Arc<Terms>) -> std::io::Result<()> {
        let name = match self.role {
            WorkerRole::Verdicts => "verdicts",
            WorkerRole::Inferences => "inferences",
        };
        let thread = std::thread::Builder::new().name(name.into()).stack_size(STACK_SIZE);
        thread.spawn(move || self.work(ReasoningSession::new(terms))).map(drop)
    }

    fn work(&self, mut session: ReasoningSession) {
        while let Some(assigned) = self.shared.wait_for_job(self.role) {
            let AssignedJob { job, deltas, report, budget } = assigned;
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                deltas.iter().for_each(|delta| session.update(delta));
                session.adopt(report);
                self.run(job, &mut session, &budget);
            }));
            if outcome.is_err() {
                self.shared.lock().record_panic(&budget, self.role);
                session.restart(&deltas);
            }
            self.shared.lock().finish_job(self.role);
            self.announce();
        }
    }

    fn run(&self, job: Job, session: &mut ReasoningSession, budget: &Budget) {
        match job {
            Job::Check => self.check(session, budget),
            Job::Question(mut question) => {
                if !(question.answer)(session, budget) {
                    self.shared.lock().ask_again(question);
                }
            }
            Job::Idle(job) => {
                let result = job.run(session, budget);
                self.shared.lock().record_idle_job(budget, &job, result);
            }
        }
    }

    fn check(&self, session: &mut ReasoningSession, budget: &Budget) {
        let (began, percent_checked) = (Instant::now(), &self.shared.percent_checked);
        percent_checked.store(0, Ordering::Relaxed);
        let progress = &mut |done: usize, total: usize| {
            let percent = (done * 100 / total.max(1)).min(99);
            percent_checked.fetch_max(percent as u32, Ordering::Relaxed);
        };
        let report = session.check(budget, progress, &mut |so_far| {
            let so_far = Arc::new(so_far.clone());
            self.shared.lock().record_interim(budget, so_far);
            self.announce();
        });
        tracing::debug!(cancelled = budget.is_cancelled(), "checked in {:?}", began.elapsed());
        let idle_from = (session.axiom_count() > FEW_AXIOMS).then(|| Instant::now() + IDLE_DELAY);
        self.shared.lock().record_check(budget, report, idle_from);
    }

    fn announce(&self) {
        (self.wake)();
        self.shared.changed.notify_all();
    }
}
