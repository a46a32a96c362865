//! Stops a search that has run out of time or holds too much.

use owl_lsp_matrix::{Budget, Interrupted, Limit};

/// How many copies, atoms or lemmas a search may hold before it gives up.
const CAPACITY: usize = 3_000_000;
const STEPS_PER_CLOCK_READING: u32 = 256;

pub(super) struct LimitCheck<'a> {
    budget: &'a Budget,
    steps: u32,
}

impl<'a> LimitCheck<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        LimitCheck { budget, steps: 0 }
    }

    /// Reads the clock now and then.
    pub fn step(&mut self) -> Result<(), Interrupted> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_PER_CLOCK_READING) { self.read_clock() } else { Ok(()) }
    }

    pub fn step_holding(&mut self, items: usize) -> Result<(), Interrupted> {
        if items > CAPACITY { Err(Interrupted::AtLimit(Limit::Instances)) } else { self.step() }
    }

    pub fn read_clock(&self) -> Result<(), Interrupted> {
        self.budget.check()
    }
}
