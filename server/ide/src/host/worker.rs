//! The threads that reason for one document.
//!
//! A change of axioms cancels whatever is running, and a question cancels a chore.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_terms::{Delta, Term, Terms};

use super::desk::{Activity, Chore, Desk, Job, Lane, Question};
use super::{Knowledge, Waker};
use crate::inference::{STACK_SIZE, Session};

/// Chores wait this long after a check, so that they do not compete with the next keystroke.
const QUIET: Duration = Duration::from_millis(150);
/// With no more axioms than this, chores are over too soon to compete with anything.
const FEW_AXIOMS: usize = 300;

/// A job, with what its reasoner must be told first.
struct Assignment {
    job: Job,
    deltas: Vec<Arc<Delta>>,
    report: Option<Arc<Report>>,
    budget: Budget,
}

struct Shared {
    desk: Mutex<Desk>,
    work_arrived: Condvar,
    percent_checked: AtomicU32,
}

pub(super) struct Worker(Arc<Shared>);

/// Dropping it withdraws the question.
pub struct Ticket {
    shared: Arc<Shared>,
    id: u64,
}

impl Worker {
    pub fn start(terms: Arc<Terms>, wake: Waker) -> Worker {
        let shared = Arc::new(Shared {
            desk: Mutex::default(),
            work_arrived: Condvar::new(),
            percent_checked: AtomicU32::new(0),
        });
        for (lane, name) in [(Lane::Verdicts, "verdicts"), (Lane::Inferences, "inferences")] {
            let (own, terms, wake) = (shared.clone(), terms.clone(), wake.clone());
            let thread = std::thread::Builder::new().name(name.into()).stack_size(STACK_SIZE);
            if let Err(error) = thread.spawn(move || own.work(lane, Session::new(terms), &wake)) {
                tracing::error!("cannot start the reasoner's thread: {error}");
                shared.desk().closed = true;
            }
        }
        Worker(shared)
    }

    fn instruct<T>(&self, change: impl FnOnce(&mut Desk) -> T) -> T {
        let result = change(&mut self.0.desk());
        self.0.work_arrived.notify_all();
        result
    }

    /// What is known about the present axioms.
    pub fn knowledge(&self) -> Knowledge {
        let desk = self.0.desk();
        Knowledge { crashed: desk.known.crashed || desk.closed, ..desk.known.clone() }
    }

    pub fn is_checking(&self) -> bool {
        self.0.desk().check_wanted
    }

    /// When the running check began, and how far it is in percent.
    pub fn progress(&self) -> Option<(Instant, u32)> {
        match self.0.desk().tray(Lane::Verdicts).running {
            Some((Activity::Check(began), _)) => {
                Some((began, self.0.percent_checked.load(Ordering::Relaxed)))
            }
            _ => None,
        }
    }

    pub fn set_time_limit(&self, time_limit: Duration) {
        self.0.desk().time_limit = time_limit;
    }

    pub fn update(&self, delta: Delta, check: bool) {
        let delta = Arc::new(delta);
        // The old knowledge may be large, so it is not freed under the lock.
        let _outdated = self.instruct(|desk| {
            desk.trays.iter_mut().for_each(|tray| tray.deltas.push(delta.clone()));
            desk.check_wanted = check || !desk.questions.is_empty();
            desk.forget()
        });
    }

    /// Checks unless the present axioms have a finished report, or are being checked.
    pub fn check(&self) {
        self.instruct(|desk| {
            let finished = desk.known.report.as_ref().is_some_and(|report| !report.is_cut_short());
            if !finished && !desk.check_wanted {
                desk.forget();
                desk.check_wanted = true;
            }
        });
    }

    /// Starts a running check again, as after a change of the time limit.
    pub fn restart_check(&self) {
        self.instruct(|desk| desk.cancel_if(|activity| matches!(activity, Activity::Check(_))));
    }

    pub fn try_repairs(&self, conflict: Arc<Justification>, suspects: Vec<Term>, urgent: bool) {
        self.instruct(|desk| {
            if urgent {
                desk.cancel_if(|activity| activity == Activity::Chore { urgent: false });
            }
            desk.chores.push_front(Chore::Repairs { conflict, suspects, urgent });
        });
    }

    pub fn ask<T>(
        &self,
        question: impl Fn(&mut Session, &Budget) -> T + Send + 'static,
        reply: impl FnOnce(T) + Send + 'static,
    ) -> Ticket {
        let mut reply = Some(reply);
        let answer = Box::new(move |session: &mut Session, budget: &Budget| {
            let answer = question(session, budget);
            reply.take_if(|_| !budget.is_cancelled()).map(|reply| reply(answer)).is_some()
        });
        self.instruct(|desk| {
            desk.questions_asked += 1;
            let id = desk.questions_asked;
            if !desk.closed {
                desk.questions.push_back(Question { id, answer });
            }
            desk.check_wanted |= desk.known.report.is_none();
            desk.cancel_if(|activity| matches!(activity, Activity::Chore { .. }));
            Ticket { shared: self.0.clone(), id }
        })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.instruct(|desk| {
            desk.closed = true;
            desk.questions.clear();
            desk.forget();
        });
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        let mut desk = self.shared.desk();
        desk.questions.retain(|question| question.id != self.id);
        let running = &mut desk.tray(Lane::Inferences).running;
        if let Some((_, budget)) = running.take_if(|it| it.0 == Activity::Question(self.id)) {
            budget.cancel();
        }
    }
}

impl Shared {
    fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, lane: Lane, mut session: Session, wake: &Waker) {
        while let Some(Assignment { job, deltas, report, budget }) = self.wait_for_job(lane) {
            let is_check = matches!(job, Job::Check);
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                deltas.iter().for_each(|delta| session.update(delta));
                session.adopt(report);
                match job {
                    Job::Check => self.check(&mut session, &budget, wake),
                    Job::Question(question) => self.answer(question, &mut session, &budget),
                    Job::Chore(chore) => self.do_chore(&chore, &mut session, &budget),
                }
            }));
            if outcome.is_err() {
                self.record(&budget, |desk| {
                    desk.chores.clear();
                    desk.check_wanted &= !is_check;
                    desk.known.crashed |= is_check;
                });
                session.restart(&deltas);
            }
            self.desk().tray(lane).running = None;
            self.announce(wake);
        }
    }

    fn announce(&self, wake: &Waker) {
        wake();
        self.work_arrived.notify_all();
    }

    fn wait_for_job(&self, lane: Lane) -> Option<Assignment> {
        let mut desk = self.desk();
        let job = loop {
            if desk.closed {
                return None;
            }
            match desk.next_job(lane) {
                Ok(job) => break job,
                Err(wait) => {
                    let woken = self.work_arrived.wait_timeout(desk, wait);
                    desk = woken.unwrap_or_else(PoisonError::into_inner).0;
                }
            }
        };
        let budget = Budget::default().within(desk.time_limit);
        let report = desk.known.report.clone();
        let tray = desk.tray(lane);
        tray.running = Some((job.activity(), budget.clone()));
        Some(Assignment { job, deltas: std::mem::take(&mut tray.deltas), report, budget })
    }

    /// Cancelling happens under the same lock, so no result about older axioms gets through.
    fn record(&self, budget: &Budget, write: impl FnOnce(&mut Desk)) {
        let mut desk = self.desk();
        if !budget.is_cancelled() {
            write(&mut desk);
        }
    }

    fn check(&self, session: &mut Session, budget: &Budget, wake: &Waker) {
        let began = Instant::now();
        self.percent_checked.store(0, Ordering::Relaxed);
        let progress = &mut |done: usize, total: usize| {
            let percent = (done * 100 / total.max(1)).min(99);
            self.percent_checked.fetch_max(percent as u32, Ordering::Relaxed);
        };
        let report = session.check(budget, progress, &mut |so_far| {
            let so_far = Arc::new(so_far.clone());
            self.record(budget, |desk| desk.known.interim = Some(so_far));
            self.announce(wake);
        });
        tracing::debug!(cancelled = budget.is_cancelled(), "checked in {:?}", began.elapsed());
        self.record(budget, |desk| {
            if !report.is_cut_short() {
                desk.chores.extend([Chore::Hierarchy, Chore::Equivalences, Chore::Types]);
            }
            desk.chores_start =
                (session.axiom_count() > FEW_AXIOMS).then(|| Instant::now() + QUIET);
            desk.check_wanted = false;
            desk.known.crashed = false;
            desk.known.interim = None;
            desk.known.report = Some(report);
        });
    }

    fn answer(&self, mut question: Question, session: &mut Session, budget: &Budget) {
        if (question.answer)(session, budget) {
            return;
        }
        // An edit cancelled it, unless its ticket was dropped. It is asked again of the new axioms.
        let mut desk = self.desk();
        if desk.tray(Lane::Inferences).running.is_some() && !desk.closed {
            desk.check_wanted |= desk.known.report.is_none();
            desk.questions.push_front(question);
        }
    }

    fn do_chore(&self, chore: &Chore, session: &mut Session, budget: &Budget) {
        let finish = |write: &dyn Fn(&mut Knowledge)| {
            self.record(budget, |desk| {
                desk.chores.retain(|other| !other.is_same(chore));
                write(&mut desk.known);
            });
        };
        let unwatched = &mut |_, _| {};
        match chore {
            Chore::Repairs { conflict, suspects, .. } => {
                let repairs: Arc<[_]> = session.repairs(conflict, suspects, budget).into();
                finish(&|known| known.repairs.push((conflict.clone(), repairs.clone())));
            }
            Chore::Hierarchy => {
                let hierarchy = session.hierarchy(budget, unwatched).ok();
                finish(&|known| known.hierarchy = hierarchy.clone());
            }
            Chore::Equivalences => {
                let found: Arc<[_]> =
                    session.equivalences(budget, unwatched).unwrap_or_default().into();
                finish(&|known| known.equivalences = Some(found.clone()));
            }
            Chore::Types => {
                let types = session.types(budget, unwatched).ok();
                finish(&|known| known.types = types.clone());
            }
        }
    }
}
