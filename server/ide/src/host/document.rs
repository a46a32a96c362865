//! One open file within its project.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

use owl_lsp_ontology::{FileId, ProjectRoot, Workspace};
use owl_lsp_session::{BackgroundSession, ProofRequest, Urgency};
use owl_lsp_syntax::Span;

use super::project::OpenProject;
use crate::codes::DiagnosticCode;
use crate::diagnosis::{Audience, ProjectStatus};
use crate::diagnostic::{Diagnostic, Severity};
use crate::edits::QuickFix;
use crate::fixes::conflicts::{editable_axioms, repair_fixes};
use crate::lints::{LintWarnings, Linter};
use crate::settings::Settings;
use crate::view::View;

pub(super) struct DocumentState {
    pub file: FileId,
    pub version: i32,
    /// As the editor gave it, with no link followed.
    path: Option<PathBuf>,
    pub settings: Settings,
    settings_fault: Option<String>,
    pub project_root: ProjectRoot,
    /// Why the configured root cannot be used.
    root_fault: Option<String>,
    linter: Linter,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub struct OpenDocument<'a> {
    pub(super) state: &'a DocumentState,
    pub(super) project: &'a OpenProject,
}

/// The quick fixes of a conflict.
pub enum ConflictFixes {
    Ready(Vec<QuickFix>),
    /// They are being tried, and the host's owner will be called back.
    Pending,
}

impl DocumentState {
    pub fn new(file: FileId, path: Option<PathBuf>, version: i32) -> DocumentState {
        DocumentState {
            file,
            version,
            path,
            settings: Settings::default(),
            settings_fault: None,
            project_root: ProjectRoot::Itself,
            root_fault: None,
            linter: Linter::default(),
            diagnostics: Vec::new(),
        }
    }

    pub fn root(&self) -> FileId {
        self.project_root.or(self.file)
    }

    /// Says whether its place changed.
    pub fn find_root(&mut self, workspace: &mut Workspace) -> bool {
        let found = workspace.find_root(self.file, self.settings.root.as_deref());
        let fault = found.as_ref().err().map(|error| format!("cannot use `root`: {error}"));
        let root = found.unwrap_or_default();
        let has_changed = (&root, &fault) != (&self.project_root, &self.root_fault);
        (self.project_root, self.root_fault) = (root, fault);
        has_changed
    }

    /// Reads the settings and the id ranges again, and says whether they changed.
    pub fn configure(&mut self, editor: &Settings) -> bool {
        let (settings, fault) = match self.path.as_ref().map(|path| editor.for_file(path)) {
            Some(Ok(settings)) => (settings, None),
            Some(Err(fault)) => (editor.clone(), Some(fault)),
            None => (editor.clone(), None),
        };
        let has_changed = (&settings, &fault) != (&self.settings, &self.settings_fault);
        (self.settings, self.settings_fault) = (settings, fault);
        self.linter.poll() || has_changed
    }

    /// Takes its share of the project's diagnosis, and adds its lints.
    pub fn update(&mut self, workspace: &Workspace, project: &OpenProject) -> ProjectStatus {
        let view =
            View { settings: &self.settings, ..project.view(workspace).seen_from(self.file) };
        let most = Audience::Editor.most_of_one_lint();
        let lint = AssertUnwindSafe(|| self.linter.warnings(view, most));
        let mut lints = catch_unwind(lint).unwrap_or_else(|_| {
            self.linter = Linter::default();
            LintWarnings::default()
        });
        if project.awaits_reading {
            // The declaration may be about to arrive.
            lints.diagnostics.retain(|it| it.code != DiagnosticCode::UndeclaredEntity);
        }
        let mut diagnosis = project.diagnosis.of_file(self.file);
        diagnosis.complete(view, lints, Audience::Editor);
        diagnosis.status.name_the_root(view, &self.project_root);
        self.diagnostics = diagnosis.diagnostics;
        self.diagnostics.extend(self.settings_fault.iter().chain(&self.root_fault).map(|fault| {
            Diagnostic::new(
                DiagnosticCode::Settings,
                Severity::Warning,
                view.header(),
                fault.clone(),
            )
        }));
        diagnosis.status
    }
}

impl<'a> OpenDocument<'a> {
    pub(super) fn view(self, workspace: &'a Workspace) -> View<'a> {
        let view = self.project.view(workspace).seen_from(self.state.file);
        View { settings: &self.state.settings, ..view }
    }

    pub fn version(self) -> i32 {
        self.state.version
    }

    /// Whether files of its project are still being read.
    pub fn awaits_reading(self) -> bool {
        self.project.awaits_reading
    }

    /// As of the last [`DocumentUpdate`](super::DocumentUpdate).
    pub fn diagnostics(self) -> &'a [Diagnostic] {
        &self.state.diagnostics
    }

    pub fn diagnostics_at(self, span: Span) -> impl Iterator<Item = &'a Diagnostic> {
        self.diagnostics().iter().filter(move |diagnostic| {
            diagnostic.location.span.start <= span.end && span.start <= diagnostic.location.span.end
        })
    }

    /// Those with a proof, in any file of the project.
    fn findings(self) -> impl Iterator<Item = &'a Diagnostic> {
        self.project.diagnosis.diagnostics.iter().filter(|it| it.justification.is_some())
    }

    /// For reading results and asking questions. The project keeps its axioms up to date.
    pub fn session(self) -> &'a BackgroundSession {
        &self.project.session
    }

    /// None are offered while a check is due, since their titles could not be vouched for.
    pub fn fixes(self, view: View<'_>, diagnostic: &Diagnostic) -> ConflictFixes {
        let results = self.session().results();
        let report = results.report.as_ref().filter(|_| !self.project.awaits_reading);
        let current = report.zip(diagnostic.justification.as_ref()).filter(|(report, conflict)| {
            report.conflicts.iter().any(|other| Arc::ptr_eq(other, conflict))
        });
        let Some((report, conflict)) = current else { return ConflictFixes::Ready(Vec::new()) };
        let suspects = editable_axioms(view, conflict, diagnostic.blamed);
        match results.repairs(conflict, &suspects) {
            Some(repairs) => ConflictFixes::Ready(repair_fixes(view, report, repairs)),
            None => {
                self.session().try_repairs(conflict.clone(), suspects, Urgency::Awaited);
                ConflictFixes::Pending
            }
        }
    }

    /// A goal that a diagnostic proves stands for that very proof.
    pub fn finding_for(self, request: ProofRequest) -> ProofRequest {
        let mut shown = self.findings().filter_map(|it| it.justification.as_ref());
        let found =
            shown.find(|it| matches!(request, ProofRequest::Goal(goal) if goal == it.goal()));
        found.cloned().map_or(request, ProofRequest::Finding)
    }

    /// What "show the proof" means at this offset.
    pub fn proof_request_at(self, view: View<'_>, offset: usize) -> Option<ProofRequest> {
        let of_diagnostic = |diagnostic: &Diagnostic| match &diagnostic.justification {
            Some(justification) => Some(ProofRequest::Finding(justification.clone())),
            None => diagnostic.goal().map(ProofRequest::Goal),
        };
        let text = view.file().text();
        let here = Span { start: offset, end: offset };
        let starting_here = self.diagnostics_at(here).filter(|it| it.location.span.start == offset);
        let on_line = self.diagnostics_at(text.line_span(text.line_of(offset)));
        let axiom = view.axiom_at(offset);
        let citing = self.findings().filter(|diagnostic| {
            let cited =
                diagnostic.justification.iter().flat_map(|justification| justification.axioms());
            cited.copied().any(|cited| Some(cited) == axiom)
        });
        let nearby = starting_here.chain(self.diagnostics_at(here)).chain(on_line).chain(citing);
        nearby.filter_map(of_diagnostic).next().or_else(|| {
            let inferences = self.session().results().inferences(view.file().entity_at(offset)?.0);
            Some(ProofRequest::Goal(inferences.first()?.goal(view.terms())))
        })
    }
}
