//! One project with its reasoner, which all its open files share.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use owl_lsp_ontology::{AxiomSet, FileId, Project, Workspace};
use owl_lsp_session::{BackgroundSession, Urgency, WakeCallback};

use super::committed::CommittedAxioms;
use crate::authorship::Authorship;
use crate::codes::DiagnosticCode;
use crate::diagnosis::{Audience, Diagnosis, DiagnosisBuilder, ReasonerFindings, ReportStage};
use crate::fixes::conflicts::editable_axioms;
use crate::settings::{CheckOn, Settings};
use crate::view::View;

/// The errors whose repairs are tried before anyone asks.
const PREPARED_REPAIRS: usize = 3;

pub(super) struct OpenProject {
    pub root: FileId,
    /// Those of the first open file.
    settings: Settings,
    open_files: Vec<FileId>,
    pub authorship: Authorship,
    committed: CommittedAxioms,
    axioms: AxiomSet,
    pub session: BackgroundSession,
    builder: DiagnosisBuilder,
    findings: ReasonerFindings,
    /// Of all its files, without the lints.
    pub diagnosis: Diagnosis,
    /// The text or the settings changed since the last update.
    pub outdated: bool,
    /// A file that may be the true root is being read.
    awaits_root: bool,
    /// Files of the project are being read, so the session lacks their axioms.
    pub awaits_reading: bool,
    /// A check was asked for meanwhile.
    is_check_due: bool,
}

/// What an update brought.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ProjectNews {
    Diagnostics,
    /// The reasoner has also finished with new axioms.
    Checked,
}

impl OpenProject {
    pub fn new(workspace: &Workspace, root: FileId, wake: WakeCallback) -> OpenProject {
        let settings = Settings::default();
        let session = BackgroundSession::start(
            workspace.terms().clone(),
            settings.time_limit.0,
            wake.clone(),
        );
        OpenProject {
            root,
            settings,
            open_files: Vec::new(),
            authorship: Authorship::default(),
            committed: CommittedAxioms::new(wake),
            axioms: AxiomSet::default(),
            session,
            builder: DiagnosisBuilder::new(Audience::Editor),
            findings: ReasonerFindings::default(),
            diagnosis: Diagnosis::default(),
            outdated: true,
            awaits_root: false,
            awaits_reading: false,
            is_check_due: true,
        }
    }

    pub fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        let project = workspace.project(self.root);
        View { project, settings: &self.settings, authorship: &self.authorship }
    }

    pub fn set_open_files(&mut self, open_files: Vec<FileId>, awaits_root: bool) {
        (self.open_files, self.awaits_root, self.outdated) = (open_files, awaits_root, true);
    }

    pub fn configure(&mut self, settings: &Settings) {
        if *settings == self.settings {
            return;
        }
        if settings.time_limit != self.settings.time_limit {
            self.session.set_time_limit(settings.time_limit.0);
        }
        (self.settings, self.outdated) = (settings.clone(), true);
        self.is_check_due |= settings.check == CheckOn::Type;
    }

    /// Passes any change of axioms to the reasoner. Even an edit outside the project can cause one,
    /// by changing the ontology IRI that an import looks for.
    pub fn sync(&mut self, workspace: &Workspace) {
        let project = workspace.project(self.root);
        let is_being_read = self.awaits_root || project.is_being_read();
        if !is_being_read {
            self.pass_on_axioms(project);
            self.committed.follow(workspace, project, &self.open_files);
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

    pub fn check(&mut self) {
        if self.awaits_reading {
            self.is_check_due = true;
        } else {
            self.session.check();
        }
        self.outdated = true;
    }

    pub fn update(&mut self, workspace: &Workspace) -> Option<ProjectNews> {
        self.outdated |= self.committed.receive();
        let has_new_report = self.take_findings();
        if !std::mem::take(&mut self.outdated) {
            return None;
        }
        let project = workspace.project(self.root);
        self.authorship = Authorship::of(project, &self.settings, &self.open_files)
            .with_committed(self.committed.axioms());
        self.diagnose(project);
        if !has_new_report {
            return Some(ProjectNews::Diagnostics);
        }
        let errors = self.diagnosis.diagnostics.iter().filter(|it| it.is_conflict());
        for error in errors.take(PREPARED_REPAIRS) {
            let Some(conflict) = error.justification.clone() else { continue };
            let suspects = editable_axioms(self.view(workspace), &conflict, error.blamed);
            self.session.try_repairs(conflict, suspects, Urgency::Speculative);
        }
        Some(ProjectNews::Checked)
    }

    /// Says whether the present axioms have just got their report.
    fn take_findings(&mut self) -> bool {
        // Read first: a check that ends in between must not look like one that was never asked for.
        let checking = self.session.is_checking();
        let results = self.session.results();
        let newest = results.report.as_ref().or(results.interim.as_ref());
        // Without the history, the errors would first show in other places.
        let awaits_history =
            self.committed.is_awaited() && newest.is_some_and(|it| !it.conflicts.is_empty());
        let stage = match results.report {
            _ if self.awaits_reading || awaits_history => ReportStage::Checking,
            Some(_) => ReportStage::Current,
            None if results.crashed => ReportStage::Crashed,
            None if checking => ReportStage::Checking,
            None => ReportStage::AwaitingSave,
        };
        self.outdated |= std::mem::replace(&mut self.findings.stage, stage) != stage;
        if awaits_history {
            return false;
        }
        let shown = &self.findings.equivalences;
        let is_new =
            |found: &Arc<[_]>| !(Arc::ptr_eq(found, shown) || found.is_empty() && shown.is_empty());
        if let Some(equivalences) = results.equivalences.filter(is_new) {
            (self.findings.equivalences, self.outdated) = (equivalences, true);
        }
        let Some(report) = newest.filter(|it| !Arc::ptr_eq(it, &self.findings.report)) else {
            return false;
        };
        (self.findings.report, self.outdated) = (report.clone(), true);
        stage == ReportStage::Current
    }

    fn diagnose(&mut self, project: Project<'_>) {
        let view = View { project, settings: &self.settings, authorship: &self.authorship };
        let diagnose = AssertUnwindSafe(|| self.builder.diagnose(view, &self.findings));
        // Without a verdict the editor would go on showing the last one, or "checking".
        self.diagnosis = catch_unwind(diagnose).unwrap_or_else(|_| {
            self.builder = DiagnosisBuilder::new(Audience::Editor);
            let stage = ReportStage::Crashed;
            self.builder.diagnose(view, &ReasonerFindings { stage, ..ReasonerFindings::default() })
        });
        if self.awaits_reading {
            // These would come and go as the files arrive.
            use DiagnosticCode::{MissingImport, UnmappedContent};
            let diagnostics = &mut self.diagnosis.diagnostics;
            diagnostics.retain(|it| !matches!(it.code, MissingImport | UnmappedContent));
        }
    }
}
