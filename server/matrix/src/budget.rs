//! How long a search may go on. Both searches share this, and no proof depends on it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a search stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interrupted {
    OutOfTime,
    Cancelled,
    /// More time would not help.
    AtLimit(Limit),
}

/// What a search has a fixed bound on, to keep its memory in check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The facts in one model.
    Facts,
    /// The successors of one restriction that must be told apart.
    DistinctSuccessors,
    /// The values of a finite data range that must be tried one by one.
    DataValues,
    /// The states of the automaton for the patterns on one value.
    PatternStates,
    /// The clause instances and lemmas of the connection prover.
    Instances,
    /// The neighbours and values that the connection prover alone counts one by one.
    Counting,
}

/// A deadline and a cancellation flag. Clones share the flag. The default has no deadline.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
}

impl Budget {
    /// This budget, ending `time` from now at the latest.
    pub fn within(&self, time: Duration) -> Budget {
        let deadline =
            [self.deadline, Instant::now().checked_add(time)].into_iter().flatten().min();
        Budget { deadline, cancelled: self.cancelled.clone() }
    }

    /// This budget, with half of the time that it has left.
    pub fn half(&self) -> Budget {
        let left = self.deadline.map(|end| end.saturating_duration_since(Instant::now()));
        self.within(left.map_or(Duration::MAX, |left| left / 2))
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// Reads the clock, so a tight loop should call it every few hundred steps.
    pub fn check(&self) -> Result<(), Interrupted> {
        if self.is_cancelled() {
            Err(Interrupted::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Interrupted::OutOfTime)
        } else {
            Ok(())
        }
    }
}
