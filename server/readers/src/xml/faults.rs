//! A reader's faults, held back until it knows what each has cost.

use super::events::{XmlDamage, XmlFault};
use crate::reading::Problems;

/// Any more within one statement are reported as they are.
const MOST_HELD: usize = 1000;

#[derive(Default)]
pub(crate) struct HeldFaults {
    problems: Problems,
    held: Vec<XmlFault>,
    /// What is being read is not as its author meant it. The reader resets this.
    pub is_damaged: bool,
}

impl HeldFaults {
    #[cold]
    pub fn add(&mut self, fault: XmlFault) {
        self.is_damaged |= fault.damage > XmlDamage::None;
        if fault.damage == XmlDamage::Content && self.held.len() < MOST_HELD {
            self.held.push(fault);
        } else {
            fault.report(&mut self.problems);
        }
    }

    /// For `cost_only_an_annotation`.
    #[inline]
    pub fn mark(&self) -> usize {
        self.held.len()
    }

    /// Makes warnings of the faults since `mark`.
    pub fn cost_only_an_annotation(&mut self, mark: usize) {
        for fault in self.take_since(mark) {
            self.problems.add_for_annotation(fault.cause.as_deref(), fault.problem);
        }
    }

    /// The caller must report them.
    pub fn take_since(&mut self, mark: usize) -> Vec<XmlFault> {
        self.held.split_off(mark.min(self.held.len()))
    }

    /// To be called between statements.
    #[inline]
    pub fn release(&mut self) {
        self.is_damaged = false;
        self.held.drain(..).for_each(|fault| fault.report(&mut self.problems));
    }

    pub fn into_problems(mut self) -> Problems {
        self.release();
        self.problems
    }
}
