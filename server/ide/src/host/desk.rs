//! The work that waits for a document's two reasoners, and the order in which they take it.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::{Delta, Term};

use super::Knowledge;
use crate::inference::Session;

/// Each has a thread and a reasoner of its own. Cancelling a classification or a trial takes time,
/// and leaves work half done, so sharing one reasoner would delay the next verdict.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    Verdicts,
    /// The user's questions, and chores when there is none.
    Inferences,
}

#[derive(Clone)]
pub enum Chore {
    Repairs { conflict: Arc<Justification>, suspects: Vec<Term>, urgent: bool },
    Hierarchy,
    Equivalences,
    Types,
}

pub struct Question {
    pub id: u64,
    pub answer: Answerer,
}

/// Delivers its answer unless the budget was cancelled, and says whether it did.
type Answerer = Box<dyn FnMut(&mut Session, &Budget) -> bool + Send>;

pub enum Job {
    Check,
    Question(Question),
    Chore(Chore),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Check(Instant),
    Question(u64),
    Chore { urgent: bool },
}

#[derive(Default)]
pub struct Tray {
    /// The changes that this lane's reasoner has not been told of.
    pub deltas: Vec<Arc<Delta>>,
    pub running: Option<(Activity, Budget)>,
}

#[derive(Default)]
pub struct Desk {
    pub trays: [Tray; 2],
    pub check_wanted: bool,
    pub questions: VecDeque<Question>,
    pub questions_asked: u64,
    pub chores: VecDeque<Chore>,
    pub chores_start: Option<Instant>,
    pub time_limit: Duration,
    pub known: Knowledge,
    pub closed: bool,
}

impl Desk {
    pub fn tray(&mut self, lane: Lane) -> &mut Tray {
        &mut self.trays[lane as usize]
    }

    pub fn cancel_if(&self, cancel: impl Fn(Activity) -> bool) {
        let running = self.trays.iter().flat_map(|tray| &tray.running);
        running.filter(|(activity, _)| cancel(*activity)).for_each(|(_, budget)| budget.cancel());
    }

    pub fn forget(&mut self) -> Knowledge {
        self.cancel_if(|_| true);
        self.chores.clear();
        std::mem::take(&mut self.known)
    }

    /// The next job, or how long to wait for one.
    pub fn next_job(&mut self, lane: Lane) -> Result<Job, Duration> {
        if lane == Lane::Verdicts {
            return self.check_wanted.then_some(Job::Check).ok_or(Duration::MAX);
        }
        // Errors come first, but a question need not wait for hard classes.
        if self.check_wanted && self.known.interim.is_none() {
            return Err(Duration::MAX);
        }
        if let Some(question) = self.questions.pop_front() {
            return Ok(Job::Question(question));
        }
        let early =
            self.chores_start.and_then(|start| start.checked_duration_since(Instant::now()));
        match (self.chores.front(), early) {
            (None, _) => Err(Duration::MAX),
            (Some(chore), Some(wait)) if !chore.is_urgent() => Err(wait),
            // It stays in the queue until it is done, since a question may cancel it.
            (Some(chore), _) => Ok(Job::Chore(chore.clone())),
        }
    }
}

impl Job {
    pub fn activity(&self) -> Activity {
        match self {
            Job::Check => Activity::Check(Instant::now()),
            Job::Question(question) => Activity::Question(question.id),
            Job::Chore(chore) => Activity::Chore { urgent: chore.is_urgent() },
        }
    }
}

impl Chore {
    fn is_urgent(&self) -> bool {
        matches!(self, Chore::Repairs { urgent: true, .. })
    }

    pub fn is_same(&self, other: &Chore) -> bool {
        match (self, other) {
            (Chore::Repairs { conflict, .. }, Chore::Repairs { conflict: other, .. }) => {
                Arc::ptr_eq(conflict, other)
            }
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}
