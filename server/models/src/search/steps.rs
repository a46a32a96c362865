//! Counts the steps of a search, and stops it when time or memory runs out.

use owl_lsp_matrix::{Budget, Interrupted, Limit};

use super::ground::GroundAtoms;

/// About 3 GB. A search that needs more gives up rather than take the machine's memory.
pub(super) const MOST_ATOMS: usize = 36_000_000;
const STEPS_BETWEEN_CHECKS: u64 = 512;

#[derive(Default)]
pub(crate) struct StepCounter {
    budget: Budget,
    steps: u64,
}

impl StepCounter {
    pub fn set_budget(&mut self, budget: &Budget) -> Result<(), Interrupted> {
        self.budget = budget.clone();
        budget.check()
    }

    pub fn count(&self) -> u64 {
        self.steps
    }

    #[inline]
    pub fn tick(&mut self, atoms: &GroundAtoms) -> Result<(), Interrupted> {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
            self.budget.check()?;
            if atoms.atom_count() > MOST_ATOMS {
                return Err(Interrupted::AtLimit(Limit::Facts));
            }
        }
        Ok(())
    }
}
