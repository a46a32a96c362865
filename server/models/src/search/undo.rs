//! A log of what to take back when the search leaves a decision level.

pub(crate) struct UndoLog<T> {
    entries: Vec<T>,
    /// For each decision, how many entries there were before it.
    level_starts: Vec<usize>,
}

impl<T> Default for UndoLog<T> {
    fn default() -> UndoLog<T> {
        UndoLog { entries: Vec::new(), level_starts: Vec::new() }
    }
}

impl<T> UndoLog<T> {
    pub fn current_level(&self) -> usize {
        self.level_starts.len()
    }

    pub fn open_level(&mut self) {
        self.level_starts.push(self.entries.len());
    }

    /// Level 0 is never undone, so nothing is logged there.
    #[inline]
    pub fn record(&mut self, entry: T) {
        if !self.level_starts.is_empty() {
            self.entries.push(entry);
        }
    }

    /// Drops the entry that was just recorded on this level.
    pub fn discard_last(&mut self) {
        debug_assert!(self.level_starts.last().is_none_or(|&start| start < self.entries.len()));
        self.entries.pop();
    }

    /// Goes back to `level`, which is below the current one, and gives the entries above it, the
    /// latest first.
    pub fn backtrack(&mut self, level: usize) -> impl Iterator<Item = T> {
        let kept = self.level_starts[level];
        self.level_starts.truncate(level);
        self.entries.drain(kept..).rev()
    }
}
