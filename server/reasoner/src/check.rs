//! The editor's question: is it consistent, and which classes are empty?

use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_models::{Core, Outcome, Snapshot};
use owl_lsp_terms::Term;

use crate::satisfiability::{Failure, Searcher, Status, Statuses};
use crate::{Derived, Progress, Reasoner, Report, Verdict};

/// The most inconsistencies that one report lists.
pub const MOST_INCONSISTENCIES: usize = 20;

/// What a class gets in the first round. Each later round gives the open ones four times as much.
const FIRST_SLICE: Duration = Duration::from_millis(500);
/// Consistency gets more, since everything waits for it.
const CONSISTENCY_SLICES: u32 = 8;

/// How a round of search ended.
enum Round {
    Inconsistent(Core),
    Done { is_consistent: Result<(), Failure>, statuses: Option<Statuses> },
}

impl Reasoner {
    pub(crate) fn run_check(
        &mut self,
        with_classes: bool,
        budget: &Budget,
        progress: Progress,
        interim: &mut dyn FnMut(&Report),
    ) -> Report {
        self.apply_updates();
        let mut slice = FIRST_SLICE;
        loop {
            let (is_consistent, statuses) = match self.round(with_classes, slice, budget, progress)
            {
                Round::Done { is_consistent, statuses } => (is_consistent, statuses),
                Round::Inconsistent(_) if self.inconsistencies.len() >= MOST_INCONSISTENCIES => {
                    return Report {
                        truncated: true,
                        interrupted: false,
                        open: self.class_terms(),
                        ..self.report(false)
                    };
                }
                Round::Inconsistent(core) => {
                    self.set_aside_conflict(core, budget);
                    if budget.check().is_ok()
                        && !self.inconsistencies.last().is_some_and(|it| it.blamed.is_empty())
                    {
                        continue;
                    }
                    (Err(Failure::TooHard), None)
                }
            };
            let mut report = self.report(is_consistent.is_ok());
            let mut may_improve = matches!(is_consistent, Err(Failure::TooSlow));
            if let Some(statuses) = &statuses {
                self.report_classes(statuses, &mut report, budget);
                for (root, inconsistency) in self.inconsistencies.iter().enumerate() {
                    for &class in &inconsistency.empty {
                        let concept = self.knowledge.program.find_class(class);
                        if concept.is_some_and(|it| statuses.of(it) == Status::Satisfiable)
                            && report.derived.iter().all(|known| known.class != class)
                        {
                            report.derived.push(Derived { class, root });
                        }
                    }
                }
                may_improve |= self
                    .knowledge
                    .classes
                    .iter()
                    .any(|class| statuses.of(class.concept) == Status::Open);
            } else if with_classes {
                report.open = self.class_terms();
            }
            report.interrupted |= !report.open.is_empty() || budget.is_cancelled();
            if !may_improve || budget.check().is_err() {
                return report;
            }
            interim(&report);
            slice = slice.saturating_mul(4);
        }
    }

    fn round(
        &mut self,
        with_classes: bool,
        slice: Duration,
        budget: &Budget,
        progress: Progress,
    ) -> Round {
        let knowledge = &mut self.knowledge;
        knowledge.follow_changes();
        let mut settled = with_classes
            .then(|| knowledge.settle_without_search(&self.refuted, budget).ok())
            .flatten();
        let mut searcher = Searcher::new(&knowledge.program, budget, slice);
        let mut is_consistent = Ok(());
        if !knowledge.snapshots.iter().any(Snapshot::is_model) {
            match searcher.consistency(slice.saturating_mul(CONSISTENCY_SLICES)) {
                Ok(Outcome::Closed) => return Round::Inconsistent(searcher.search.core()),
                outcome => is_consistent = outcome.map(drop),
            }
        }
        if let Some((statuses, deep)) = &mut settled {
            knowledge.settle_by_search(
                &mut searcher,
                (statuses, deep),
                &mut self.refuted,
                progress,
            );
        }
        let snapshots = searcher.finish();
        knowledge.snapshots.extend(snapshots);
        Round::Done { is_consistent, statuses: settled.map(|settled| settled.0) }
    }

    fn report(&self, is_consistent: bool) -> Report {
        let caveats = self.knowledge.caveats();
        let verdict = if !self.inconsistencies.is_empty() {
            Verdict::Inconsistent
        } else if is_consistent && caveats.iter().all(|(_, caveat)| !caveat.leaves_out()) {
            Verdict::Consistent
        } else {
            Verdict::Unknown
        };
        let conflicts = self.inconsistencies.iter().map(|it| it.explanation.clone()).collect();
        let set_aside = self.set_aside.clone();
        Report {
            verdict,
            conflicts,
            caveats,
            set_aside,
            interrupted: !is_consistent,
            ..Report::default()
        }
    }

    fn class_terms(&self) -> Vec<Term> {
        self.knowledge.classes.iter().map(|class| class.term).collect()
    }
}
