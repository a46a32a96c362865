//! A reader's faults, held back until it knows what each has cost.

use owl_lsp_syntax::ProblemSeverity;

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
        for mut fault in self.held.drain(mark.min(self.held.len())..) {
            let problem = &mut fault.problem;
            problem.message += "; the annotation is left out";
            (problem.severity, problem.incomplete) = (ProblemSeverity::Warning, false);
            fault.report(&mut self.problems);
        }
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
