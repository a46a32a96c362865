//! One open file, as the root of its own project.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Instant;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_ontology::{AxiomSet, FileId, Workspace};
use owl_lsp_reasoner::Justification;
use owl_lsp_syntax::Span;

use super::worker::{Ticket, Worker};
use super::{Knowledge, Waker};
use crate::diagnostics::{
    Audience, Diagnoser, Diagnostic, Findings, Severity, Stage, Status, codes,
};
use crate::fixes::{self, Fix};
use crate::inference::{Session, Subject};
use crate::settings::{CheckOn, Settings};
use crate::view::View;

/// The conflicts whose repairs are tried before anyone asks.
const PREPARED_REPAIRS: usize = 3;

pub struct Document {
    pub(super) file: FileId,
    pub(super) version: i32,
    settings: Settings,
    settings_fault: Option<String>,
    axioms: AxiomSet,
    worker: Worker,
    diagnoser: Diagnoser,
    findings: Findings,
    diagnostics: Vec<Diagnostic>,
    /// The text or the settings changed since the last update.
    outdated: bool,
}

/// News for the editor about one document. Its diagnostics are in the [`Document`].
pub struct Update {
    pub file: FileId,
    pub status: Status,
    /// The reasoner has finished with new axioms.
    pub checked: bool,
}

/// The quick fixes of a conflict.
pub enum Fixes {
    Ready(Vec<Fix>),
    /// They are being tried, and the host's waker will be called.
    Pending,
}

impl Document {
    pub(super) fn new(workspace: &Workspace, file: FileId, version: i32, wake: Waker) -> Document {
        let worker = Worker::start(workspace.terms().clone(), wake);
        let settings = Settings::default();
        worker.set_time_limit(settings.time_limit.0);
        Document {
            file,
            version,
            settings,
            settings_fault: None,
            axioms: AxiomSet::default(),
            worker,
            diagnoser: Diagnoser::new(Audience::Editor),
            findings: Findings::default(),
            diagnostics: Vec::new(),
            outdated: true,
        }
    }

    pub(super) fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        View { project: workspace.project(self.file), settings: &self.settings }
    }

    /// Reads the settings again, and says whether they changed.
    pub(super) fn configure(&mut self, workspace: &Workspace, editor: &Settings) -> bool {
        let path = workspace.file(self.file).path();
        let (settings, fault) = match path.map(|path| editor.for_file(path)) {
            Some(Ok(settings)) => (settings, None),
            Some(Err(fault)) => (editor.clone(), Some(fault)),
            None => (editor.clone(), None),
        };
        if (&settings, &fault) == (&self.settings, &self.settings_fault) {
            return false;
        }
        if settings.time_limit != self.settings.time_limit {
            self.worker.set_time_limit(settings.time_limit.0);
            self.worker.restart_check();
        }
        (self.settings, self.settings_fault, self.outdated) = (settings, fault, true);
        true
    }

    /// Passes any change of axioms to the reasoner. Even an edit outside the project can cause one,
    /// by changing the ontology IRI that an import looks for.
    pub(super) fn sync(&mut self, workspace: &Workspace, text_changed: bool) {
        let delta = self.axioms.sync(workspace.project(self.file));
        self.outdated |= text_changed || !delta.is_empty();
        if !delta.is_empty() {
            self.worker.update(delta, self.checks_while_typing());
        }
    }

    pub(super) fn check(&mut self) {
        self.worker.check();
        self.outdated = true;
    }

    pub(super) fn checks_while_typing(&self) -> bool {
        self.settings.check == CheckOn::Type
    }

    pub(super) fn update(&mut self, workspace: &Workspace) -> Option<Update> {
        // Read first: a check that ends in between must not look like one that was never asked for.
        let checking = self.worker.is_checking();
        let known = self.worker.knowledge();
        let stage = match known.report {
            Some(_) => Stage::Current,
            None if known.crashed => Stage::Crashed,
            None if checking => Stage::Checking,
            None => Stage::AwaitingSave,
        };
        let newest = known.report.or(known.interim);
        let report = newest.filter(|report| !Arc::ptr_eq(report, &self.findings.report));
        let checked = report.is_some() && stage == Stage::Current;
        let unchanged = !self.outdated && report.is_none() && stage == self.findings.stage;
        let shown = &self.findings.equivalences;
        let equivalences = known
            .equivalences
            .filter(|found| !(Arc::ptr_eq(found, shown) || found.is_empty() && shown.is_empty()));
        if unchanged && equivalences.is_none() {
            return None;
        }
        self.outdated = false;
        self.findings.stage = stage;
        if let Some(report) = report {
            self.findings.report = report;
        }
        if let Some(equivalences) = equivalences {
            self.findings.equivalences = equivalences;
        }

        let view = View { project: workspace.project(self.file), settings: &self.settings };
        let diagnose = AssertUnwindSafe(|| self.diagnoser.diagnose(view, &self.findings));
        // Without a verdict the editor would go on showing the last one, or "checking".
        let diagnosis = catch_unwind(diagnose).unwrap_or_else(|_| {
            self.diagnoser = Diagnoser::new(Audience::Editor);
            self.diagnoser
                .diagnose(view, &Findings { stage: Stage::Crashed, ..Findings::default() })
        });
        self.diagnostics = diagnosis.diagnostics;
        self.diagnostics.extend(self.settings_fault.clone().map(|fault| {
            Diagnostic::new(codes::SETTINGS, Severity::Warning, view.header(), fault)
        }));
        if checked {
            for conflict in self.findings.report.conflicts.iter().take(PREPARED_REPAIRS) {
                let suspects = fixes::editable_axioms(view, conflict);
                self.worker.try_repairs(conflict.clone(), suspects, false);
            }
        }
        Some(Update { file: self.file, status: diagnosis.status, checked })
    }

    pub fn version(&self) -> i32 {
        self.version
    }

    /// As of the last [`Update`].
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub fn diagnostics_at(&self, span: Span) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(move |diagnostic| {
            diagnostic.location.span.start <= span.end && span.start <= diagnostic.location.span.end
        })
    }

    pub fn knowledge(&self) -> Knowledge {
        self.worker.knowledge()
    }

    /// When the running check began, and how far it is in percent.
    pub fn progress(&self) -> Option<(Instant, u32)> {
        self.worker.progress()
    }

    /// Has the worker answer a question once it has checked the axioms. If they change meanwhile,
    /// it starts over. `reply` is dropped uncalled if the document is closed or the reasoner fails.
    pub fn ask<T>(
        &self,
        question: impl Fn(&mut Session, &Budget) -> T + Send + 'static,
        reply: impl FnOnce(T) + Send + 'static,
    ) -> Ticket {
        self.worker.ask(question, reply)
    }

    /// None are offered while a check is due, since their titles could not be vouched for.
    pub fn fixes(&self, view: View<'_>, conflict: &Arc<Justification>) -> Fixes {
        let known = self.knowledge();
        let current = (known.report.as_ref())
            .filter(|report| report.conflicts.iter().any(|other| Arc::ptr_eq(other, conflict)));
        match (current, known.repairs(conflict)) {
            (None, _) => Fixes::Ready(Vec::new()),
            (Some(report), Some(repairs)) => {
                Fixes::Ready(fixes::repair_fixes(view, report, repairs))
            }
            (Some(_), None) => {
                self.worker.try_repairs(
                    conflict.clone(),
                    fixes::editable_axioms(view, conflict),
                    true,
                );
                Fixes::Pending
            }
        }
    }

    /// A goal that a diagnostic proves stands for that very proof.
    pub fn finding_for(&self, subject: Subject) -> Subject {
        let mut shown = self.diagnostics.iter().filter_map(|it| it.explanation.as_ref());
        let found = shown.find(|it| matches!(subject, Subject::Goal(goal) if goal == it.goal()));
        found.cloned().map_or(subject, Subject::Finding)
    }

    /// What "show the proof" means at this offset.
    pub fn subject_at(&self, view: View<'_>, offset: usize) -> Option<Subject> {
        let of_diagnostic = |diagnostic: &Diagnostic| match &diagnostic.explanation {
            Some(explanation) => Some(Subject::Finding(explanation.clone())),
            None if diagnostic.code == codes::UNSATISFIABLE_CLASS => {
                diagnostic.entity.map(|class| Subject::Goal(Goal::Unsatisfiable(class)))
            }
            None => None,
        };
        let text = view.root().text();
        let here = Span { start: offset, end: offset };
        let starting_here = self.diagnostics_at(here).filter(|it| it.location.span.start == offset);
        let on_line = self.diagnostics_at(text.line_span(text.line_of(offset)));
        let axiom = view.axiom_at(offset);
        let citing = self.diagnostics.iter().filter(|diagnostic| {
            let cited = diagnostic.explanation.iter().flat_map(|explanation| explanation.axioms());
            cited.copied().any(|cited| Some(cited) == axiom)
        });
        let nearby = starting_here.chain(self.diagnostics_at(here)).chain(on_line).chain(citing);
        nearby.filter_map(of_diagnostic).next().or_else(|| {
            let inferences = self.knowledge().inferences(view.root().entity_at(offset)?.0);
            Some(Subject::Goal(inferences.first()?.goal(view.terms())))
        })
    }
}
