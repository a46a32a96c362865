//! The editor's question: is it consistent, and which classes are unsatisfiable? A class that is
//! empty only through another gives no conflict of its own.

mod dependencies;
mod inconsistency;
mod report;
mod root_classes;

use std::time::Duration;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{AboxQuestion, KeptModel, SearchOutcome, UnsatCore};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use self::inconsistency::Inconsistency;
pub use self::report::{DerivedClass, Report, Verdict};
use self::root_classes::{RootCauses, RootFinder};
use crate::knowledge_base::KnowledgeBase;
use crate::satisfiability::{ClassStatus, ClassStatuses, Satisfiability, SlicedSearch, UnsatCores};
use crate::{Progress, Undecided, assertions};

/// The most inconsistencies that one report lists.
pub const MOST_INCONSISTENCIES: usize = 20;

/// What a class gets in the first round.
const FIRST_SLICE: Duration = Duration::from_millis(500);
/// Each later round gives the open ones this many times as much.
const SLICE_GROWTH: u32 = 4;
/// Consistency gets more, since everything waits for it.
const CONSISTENCY_SLICES: u32 = 8;
/// Root causes that no longer apply are kept for an undo, up to this many.
const MOST_KEPT_CAUSES: usize = 500;

/// How much a check looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Consistency,
    AllClasses,
}

/// The findings that are kept from one check to the next.
#[derive(Clone, Default)]
pub(crate) struct Diagnoser {
    inconsistencies: Vec<Inconsistency>,
    /// The axioms that the knowledge base lacks, so that it is consistent.
    set_aside: Vec<Term>,
    root_causes: RootCauses,
}

/// How a round of search ended.
enum Round {
    Inconsistent(UnsatCore),
    NoInconsistency {
        consistency: Result<(), Interrupted>,
        /// Absent if they were not asked for.
        classes: Option<Result<Satisfiability, Interrupted>>,
    },
}

impl Diagnoser {
    pub fn set_aside(&self) -> &[Term] {
        &self.set_aside
    }

    /// Gives each question time in rounds of growing length, so that a hard one holds up no other.
    pub fn check(
        &mut self,
        kb: &mut KnowledgeBase,
        cores: &mut UnsatCores,
        extent: Extent,
        budget: &Budget,
        progress: Progress,
        interim: &mut dyn FnMut(&Report),
    ) -> Report {
        let mut slice = FIRST_SLICE;
        loop {
            let (consistency, classes) = match round(kb, cores, extent, slice, budget, progress) {
                Round::NoInconsistency { consistency, classes } => (consistency, classes),
                Round::Inconsistent(_) if self.inconsistencies.len() >= MOST_INCONSISTENCIES => {
                    let open = kb.signature.class_terms();
                    return Report { truncated: true, open, ..self.report(kb, Ok(())) };
                }
                Round::Inconsistent(core) => {
                    let Err(cause) = self.set_aside_conflict(kb, core, budget) else { continue };
                    let mut report = self.report(kb, Err(cause));
                    if extent == Extent::AllClasses {
                        report.open = kb.signature.class_terms();
                    }
                    return report;
                }
            };
            let mut report = self.report(kb, consistency.map_err(Undecided::from));
            match classes {
                Some(Ok(classes)) => {
                    classes.interruption(kb, budget).into_iter().for_each(|it| report.stop(it));
                    self.report_classes(kb, cores, &classes.statuses, &mut report, budget);
                }
                Some(Err(cause)) => {
                    report.open = kb.signature.class_terms();
                    report.stop(cause);
                }
                None => {}
            }
            if budget.is_cancelled() {
                report.stopped = Some(Interrupted::Cancelled.into());
            }
            if !report.is_cut_short() || budget.check().is_err() {
                return report;
            }
            interim(&report);
            slice = slice.saturating_mul(SLICE_GROWTH);
        }
    }

    /// Fails if the search cannot go on to the next conflict.
    fn set_aside_conflict(
        &mut self,
        kb: &mut KnowledgeBase,
        core: UnsatCore,
        budget: &Budget,
    ) -> Result<(), Undecided> {
        let inconsistency = Inconsistency::new(kb, core, budget);
        kb.change(&[], &inconsistency.set_aside);
        self.set_aside.extend(&inconsistency.set_aside);
        let is_stuck = inconsistency.set_aside.is_empty();
        self.inconsistencies.push(inconsistency);
        budget.check()?;
        if is_stuck {
            return Err(Undecided::searches_disagree("an inconsistency rests on no axiom"));
        }
        Ok(())
    }

    /// `consistency` is that of the axioms that are not set aside.
    fn report(&self, kb: &KnowledgeBase, consistency: Result<(), Undecided>) -> Report {
        let mut report = Report {
            caveats: kb.caveats(),
            set_aside: self.set_aside.clone(),
            stopped: consistency.err(),
            ..Report::default()
        };
        self.inconsistencies.iter().for_each(|it| report.add(it.justification.clone()));
        if !report.conflicts.is_empty() {
            report.verdict = Verdict::Inconsistent;
        } else if report.stopped.is_none() && report.caveats.iter().all(|(_, it)| !it.leaves_out())
        {
            report.verdict = Verdict::Consistent;
        }
        report
    }

    fn report_classes(
        &mut self,
        kb: &KnowledgeBase,
        cores: &UnsatCores,
        statuses: &ClassStatuses,
        report: &mut Report,
        budget: &Budget,
    ) {
        let undecided = kb.signature.classes.iter().filter(|class| {
            matches!(statuses.of(class.concept), ClassStatus::Open | ClassStatus::PastLimit(_))
        });
        report.open = undecided.map(|class| class.term).collect();
        RootFinder { kb, cores, causes: &mut self.root_causes, budget }.report(statuses, report);

        // These are satisfiable only because their axioms are set aside.
        let reported =
            self.inconsistencies.iter().filter(|it| it.justification.dispute().is_none());
        for (root, inconsistency) in reported.enumerate() {
            for &class in &inconsistency.unsatisfiable {
                let concept = kb.program.find_class(class);
                if concept.is_some_and(|it| statuses.of(it) == ClassStatus::Satisfiable)
                    && report.derived.iter().all(|known| known.class != class)
                {
                    report.derived.push(DerivedClass { class, root });
                }
            }
        }
    }

    /// Such a one is looked for again, since there may be time for its proof now.
    pub fn has_unproved_inconsistency(&self) -> bool {
        self.inconsistencies.iter().any(|it| !it.justification.is_proved())
    }

    /// Also forgets the unproved. Returns the axioms that were set aside until now and remain.
    pub fn forget_inconsistencies_citing(&mut self, removed: &FxHashSet<Term>) -> Vec<Term> {
        self.inconsistencies.retain(|Inconsistency { justification, .. }| {
            justification.is_proved()
                && justification.axioms().iter().all(|it| !removed.contains(it))
        });
        let still_aside = self.inconsistencies.iter().flat_map(|it| &it.set_aside).copied();
        let mut before = std::mem::replace(&mut self.set_aside, still_aside.collect());
        before.retain(|axiom| !removed.contains(axiom));
        before
    }

    pub fn prune_root_causes(&mut self, kb: &KnowledgeBase) {
        if self.root_causes.len() > MOST_KEPT_CAUSES {
            self.root_causes.retain(|_, cause| kb.has_all(cause.justification.axioms()));
        }
    }

    /// What is set aside follows at the next [`Diagnoser::forget_inconsistencies_citing`].
    pub fn restore_inconsistencies(&mut self, earlier: &Diagnoser) {
        self.inconsistencies.clone_from(&earlier.inconsistencies);
    }

    pub fn restore_root_causes(&mut self, earlier: Diagnoser) {
        self.root_causes = earlier.root_causes;
    }
}

fn round(
    kb: &mut KnowledgeBase,
    cores: &mut UnsatCores,
    extent: Extent,
    slice: Duration,
    budget: &Budget,
    progress: Progress,
) -> Round {
    match assertions::settle(kb, AboxQuestion::Consistency, budget) {
        Ok(None) => {}
        Ok(Some(core)) => return Round::Inconsistent(core),
        Err(cause) => {
            let classes = (extent == Extent::AllClasses).then_some(Err(cause));
            return Round::NoInconsistency { consistency: Err(cause), classes };
        }
    }
    kb.follow_changes();
    let mut classes =
        (extent == Extent::AllClasses).then(|| Satisfiability::without_search(kb, cores, budget));
    if let Some(Ok(classes)) = &classes {
        kb.drop_spare_models(&classes.witnessing_models);
    }
    let mut sliced = SlicedSearch::new(&kb.program, budget, slice);
    let mut consistency = Ok(());
    if !kb.kept_models.iter().any(KeptModel::is_model) {
        match sliced.consistency(slice.saturating_mul(CONSISTENCY_SLICES)) {
            Ok(SearchOutcome::Closed) => return Round::Inconsistent(sliced.search.unsat_core()),
            outcome => consistency = outcome.map(drop),
        }
    }
    if let Some(Ok(classes)) = &mut classes {
        classes.search_open_classes(kb, &mut sliced, cores, progress);
    }
    let kept_models = sliced.finish();
    kb.kept_models.extend(kept_models);
    Round::NoInconsistency { consistency, classes }
}
