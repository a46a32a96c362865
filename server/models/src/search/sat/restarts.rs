//! When to take back all decisions, so that the most active atoms can be decided first.

const CONFLICTS_BEFORE_RESTART: u32 = 100;
const MOST_DOUBLINGS: u32 = 24;
/// A restart may waste one part in this many of the work since the last.
const WORK_FOR_RESTART: u64 = 10;

#[derive(Default)]
pub(super) struct RestartSchedule {
    restarts: u32,
    conflicts_since_last: u32,
    steps_at_last: u64,
}

impl RestartSchedule {
    pub fn note_conflict(&mut self) {
        self.conflicts_since_last += 1;
    }

    /// Whether to restart after `steps` in all, at the price of `undone` literals. If so, the
    /// restart is counted.
    #[inline]
    pub fn take_due(&mut self, steps: u64, undone: impl FnOnce() -> usize) -> bool {
        // Runs of doubling length, with the short ones between them, keep the search complete.
        let doublings = (self.restarts + 1).trailing_zeros().min(MOST_DOUBLINGS);
        let is_due = self.conflicts_since_last >= CONFLICTS_BEFORE_RESTART << doublings
            && steps - self.steps_at_last >= WORK_FOR_RESTART * undone() as u64;
        if is_due {
            self.restarts += 1;
            (self.conflicts_since_last, self.steps_at_last) = (0, steps);
        }
        is_due
    }
}
