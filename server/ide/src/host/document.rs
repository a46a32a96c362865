//! One open file, as the root of its own project.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

use owl_lsp_ontology::{AxiomSet, FileId, Project, Workspace};
use owl_lsp_reasoner::Justification;
use owl_lsp_session::{BackgroundSession, ProofRequest, Urgency, WakeCallback};
use owl_lsp_syntax::Span;

use crate::codes::DiagnosticCode;
use crate::diagnosis::{Audience, DiagnosisBuilder, ProjectStatus, ReasonerFindings, ReportStage};
use crate::diagnostic::{Diagnostic, Severity};
use crate::edits::QuickFix;
use crate::fixes::conflicts::{editable_axioms, repair_fixes};
use crate::settings::{CheckOn, Settings};
use crate::view::View;

/// The conflicts whose repairs are tried before anyone asks.
const PREPARED_REPAIRS: usize = 3;

pub struct OpenDocument {
    pub(super) file: FileId,
    pub(super) version: i32,
    /// As the editor gave it, with no link followed.
    path: Option<PathBuf>,
    settings: Settings,
    settings_fault: Option<String>,
    axioms: AxiomSet,
    session: BackgroundSession,
    builder: DiagnosisBuilder,
    findings: ReasonerFindings,
    diagnostics: Vec<Diagnostic>,
    /// The text or the settings changed since the last update.
    outdated: bool,
    /// Files of the project are being read, so the session lacks their axioms.
    awaits_reading: bool,
    /// A check was asked for meanwhile.
    is_check_due: bool,
}

/// News for the editor about one document. Its diagnostics are in the [`OpenDocument`].
pub struct DocumentUpdate {
    pub file: FileId,
    pub status: ProjectStatus,
    /// The reasoner has finished with new axioms.
    pub checked: bool,
}

/// The quick fixes of a conflict.
pub enum ConflictFixes {
    Ready(Vec<QuickFix>),
    /// They are being tried, and the host's owner will be called back.
    Pending,
}

impl OpenDocument {
    pub(super) fn new(
        workspace: &Workspace,
        file: FileId,
        path: Option<PathBuf>,
        version: i32,
        wake: WakeCallback,
    ) -> OpenDocument {
        let settings = Settings::default();
        let session =
            BackgroundSession::start(workspace.terms().clone(), settings.time_limit.0, wake);
        OpenDocument {
            file,
            version,
            path,
            settings,
            settings_fault: None,
            axioms: AxiomSet::default(),
            session,
            builder: DiagnosisBuilder::new(Audience::Editor),
            findings: ReasonerFindings::default(),
            diagnostics: Vec::new(),
            outdated: true,
            awaits_reading: false,
            is_check_due: false,
        }
    }

    pub(super) fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        View { project: workspace.project(self.file), settings: &self.settings }
    }

    /// Reads the settings again, and says whether they changed.
    pub(super) fn configure(&mut self, editor: &Settings) -> bool {
        let (settings, fault) = match self.path.as_ref().map(|path| editor.for_file(path)) {
            Some(Ok(settings)) => (settings, None),
            Some(Err(fault)) => (editor.clone(), Some(fault)),
            None => (editor.clone(), None),
        };
        if (&settings, &fault) == (&self.settings, &self.settings_fault) {
            return false;
        }
        if settings.time_limit != self.settings.time_limit {
            self.session.set_time_limit(settings.time_limit.0);
        }
        (self.settings, self.settings_fault, self.outdated) = (settings, fault, true);
        true
    }

    /// Passes any change of axioms to the reasoner. Even an edit outside the project can cause one,
    /// by changing the ontology IRI that an import looks for.
    pub(super) fn sync(&mut self, workspace: &Workspace, text_changed: bool) {
        let project = workspace.project(self.file);
        let is_being_read = project.is_being_read();
        self.outdated |= text_changed;
        if !is_being_read {
            self.pass_on_axioms(project);
        }
        if self.awaits_reading != is_being_read {
            (self.awaits_reading, self.outdated) = (is_being_read, true);
            self.session.set_awaits_axioms(is_being_read);
        }
        if !is_being_read && std::mem::take(&mut self.is_check_due) {
            self.check();
        }
    }

    fn pass_on_axioms(&mut self, project: Project<'_>) {
        let delta = self.axioms.sync(project);
        self.outdated |= !delta.is_empty();
        match self.settings.check {
            _ if delta.is_empty() => {}
            CheckOn::Type => self.session.update_and_check(delta),
            CheckOn::Save => self.session.update(delta),
        }
    }

    pub(super) fn check(&mut self) {
        if self.awaits_reading {
            self.is_check_due = true;
        } else {
            self.session.check();
        }
        self.outdated = true;
    }

    pub(super) fn checks_while_typing(&self) -> bool {
        self.settings.check == CheckOn::Type
    }

    pub(super) fn update(&mut self, workspace: &Workspace) -> Option<DocumentUpdate> {
        // Read first: a check that ends in between must not look like one that was never asked for.
        let checking = self.session.is_checking();
        let results = self.session.results();
        let stage = match results.report {
            _ if self.awaits_reading => ReportStage::Checking,
            Some(_) => ReportStage::Current,
            None if results.crashed => ReportStage::Crashed,
            None if checking => ReportStage::Checking,
            None => ReportStage::AwaitingSave,
        };
        let newest = results.report.or(results.interim);
        let report = newest.filter(|report| !Arc::ptr_eq(report, &self.findings.report));
        let checked = report.is_some() && stage == ReportStage::Current;
        let unchanged = !self.outdated && report.is_none() && stage == self.findings.stage;
        let shown = &self.findings.equivalences;
        let equivalences = results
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
        let diagnose = AssertUnwindSafe(|| self.builder.diagnose(view, &self.findings));
        // Without a verdict the editor would go on showing the last one, or "checking".
        let diagnosis = catch_unwind(diagnose).unwrap_or_else(|_| {
            self.builder = DiagnosisBuilder::new(Audience::Editor);
            self.builder.diagnose(
                view,
                &ReasonerFindings { stage: ReportStage::Crashed, ..ReasonerFindings::default() },
            )
        });
        self.diagnostics = diagnosis.diagnostics;
        if self.awaits_reading {
            // These would come and go as the files arrive.
            use DiagnosticCode::{MissingImport, UndeclaredEntity, UnmappedContent};
            self.diagnostics.retain(|it| {
                !matches!(it.code, MissingImport | UndeclaredEntity | UnmappedContent)
            });
        }
        self.diagnostics.extend(self.settings_fault.clone().map(|fault| {
            Diagnostic::new(DiagnosticCode::Settings, Severity::Warning, view.header(), fault)
        }));
        if checked {
            for conflict in self.findings.report.conflicts.iter().take(PREPARED_REPAIRS) {
                let suspects = editable_axioms(view, conflict);
                self.session.try_repairs(conflict.clone(), suspects, Urgency::Speculative);
            }
        }
        Some(DocumentUpdate { file: self.file, status: diagnosis.status, checked })
    }

    pub fn version(&self) -> i32 {
        self.version
    }

    /// As of the last [`DocumentUpdate`].
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub fn diagnostics_at(&self, span: Span) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(move |diagnostic| {
            diagnostic.location.span.start <= span.end && span.start <= diagnostic.location.span.end
        })
    }

    /// For reading results and asking questions. The document keeps its axioms up to date.
    pub fn session(&self) -> &BackgroundSession {
        &self.session
    }

    /// None are offered while a check is due, since their titles could not be vouched for.
    pub fn fixes(&self, view: View<'_>, conflict: &Arc<Justification>) -> ConflictFixes {
        let results = self.session.results();
        let current = (results.report.as_ref().filter(|_| !self.awaits_reading))
            .filter(|report| report.conflicts.iter().any(|other| Arc::ptr_eq(other, conflict)));
        match (current, results.repairs(conflict)) {
            (None, _) => ConflictFixes::Ready(Vec::new()),
            (Some(report), Some(repairs)) => {
                ConflictFixes::Ready(repair_fixes(view, report, repairs))
            }
            (Some(_), None) => {
                self.session.try_repairs(
                    conflict.clone(),
                    editable_axioms(view, conflict),
                    Urgency::Awaited,
                );
                ConflictFixes::Pending
            }
        }
    }

    /// A goal that a diagnostic proves stands for that very proof.
    pub fn finding_for(&self, request: ProofRequest) -> ProofRequest {
        let mut shown = self.diagnostics.iter().filter_map(|it| it.justification.as_ref());
        let found =
            shown.find(|it| matches!(request, ProofRequest::Goal(goal) if goal == it.goal()));
        found.cloned().map_or(request, ProofRequest::Finding)
    }

    /// What "show the proof" means at this offset.
    pub fn proof_request_at(&self, view: View<'_>, offset: usize) -> Option<ProofRequest> {
        let of_diagnostic = |diagnostic: &Diagnostic| match &diagnostic.justification {
            Some(justification) => Some(ProofRequest::Finding(justification.clone())),
            None => diagnostic.goal().map(ProofRequest::Goal),
        };
        let text = view.file().text();
        let here = Span { start: offset, end: offset };
        let starting_here = self.diagnostics_at(here).filter(|it| it.location.span.start == offset);
        let on_line = self.diagnostics_at(text.line_span(text.line_of(offset)));
        let axiom = view.axiom_at(offset);
        let citing = self.diagnostics.iter().filter(|diagnostic| {
            let cited =
                diagnostic.justification.iter().flat_map(|justification| justification.axioms());
            cited.copied().any(|cited| Some(cited) == axiom)
        });
        let nearby = starting_here.chain(self.diagnostics_at(here)).chain(on_line).chain(citing);
        nearby.filter_map(of_diagnostic).next().or_else(|| {
            let inferences = self.session.results().inferences(view.file().entity_at(offset)?.0);
            Some(ProofRequest::Goal(inferences.first()?.goal(view.terms())))
        })
    }
}
