//! The editor's side of the analysis: open documents, and for each of their projects a reasoner
//! in the background.
//!
//! Nothing here waits for reasoning, or for a large file in another syntax than the functional
//! one to be read. When either has news it calls back, and the owner then asks for
//! [`Host::updates`].

mod committed;
mod document;
mod project;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use owl_lsp_ontology::{FileId, FileSource, ProjectRoot, Workspace};
use owl_lsp_session::WakeCallback;
use owl_lsp_syntax::{Span, Text};

use self::document::DocumentState;
pub use self::document::{ConflictFixes, OpenDocument};
use self::project::{OpenProject, ProjectNews};
use crate::diagnosis::{Audience, ProjectStatus};
use crate::diagnostic::Diagnostic;
use crate::lints::LintWarnings;
use crate::refactoring::IdRegistry;
use crate::settings::Settings;
use crate::view::View;

pub struct Host {
    workspace: Workspace,
    documents: Vec<DocumentState>,
    /// Each document's root has one.
    projects: Vec<OpenProject>,
    /// The workspace's count of import changes when the roots were found.
    roots_as_of: Option<u64>,
    /// The editor's own, before any `owl-lsp.toml`.
    settings: Settings,
    ids: IdRegistry,
    wake: WakeCallback,
}

/// News for the editor about one document. Its diagnostics are in the [`OpenDocument`].
pub struct DocumentUpdate {
    pub file: FileId,
    pub status: ProjectStatus,
    /// The reasoner has finished with new axioms.
    pub checked: bool,
}

/// A file of the user's that is not open, though its project is.
pub struct ClosedFileDiagnostics {
    pub file: FileId,
    /// An open document of the same project.
    pub document: FileId,
    pub diagnostics: Vec<Diagnostic>,
}

impl Host {
    pub fn new(wake: WakeCallback) -> Host {
        let mut workspace = Workspace::new(Arc::default());
        workspace.read_in_background(wake.clone());
        let (documents, projects, settings) = (Vec::new(), Vec::new(), Settings::default());
        Host {
            workspace,
            documents,
            projects,
            roots_as_of: None,
            settings,
            ids: IdRegistry::default(),
            wake,
        }
    }

    pub fn workspace(&self) -> &Workspace {
        &self.workspace
    }

    pub fn ids(&self) -> &IdRegistry {
        &self.ids
    }

    /// Has the files on disk that import `file` in the workspace, until `unload`.
    pub fn load_importers(&mut self, file: FileId) -> Vec<FileId> {
        self.workspace.load_importers(file)
    }

    pub fn unload(&mut self, files: Vec<FileId>) {
        files.into_iter().for_each(|file| self.workspace.unload(file));
        self.sync_all();
    }

    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.ids.set_folders(folders.clone());
        self.workspace.set_folders(folders);
        self.sync_all();
    }

    pub fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
        self.configure_all();
    }

    pub fn open(&mut self, source: FileSource, text: String, version: i32) -> FileId {
        let path = source.path().map(PathBuf::from);
        let file = self.workspace.open(source, text);
        let mut document = DocumentState::new(file, path, version);
        document.configure(&self.settings);
        self.documents.push(document);
        self.find_roots();
        self.gather_projects();
        self.sync_after_change_to(file);
        self.check(file);
        file
    }

    /// One of the edits that lead to a new version. Without a span it replaces the whole text.
    pub fn edit(&mut self, file: FileId, span: impl FnOnce(&Text) -> Option<Span>, text: String) {
        match span(self.workspace.file(file).text()) {
            Some(span) => self.workspace.edit(file, span, &text),
            None => self.workspace.replace(file, text),
        }
    }

    /// Before the edits of one message.
    pub fn expect_edits(&mut self, file: FileId, count: usize) {
        self.workspace.expect_edits(file, count);
    }

    pub fn finish_edits(&mut self, file: FileId, version: i32) {
        if let Some(document) = self.documents.iter_mut().find(|document| document.file == file) {
            document.version = version;
        }
        self.ids.release_those_in(self.workspace.file(file));
        self.sync_after_change_to(file);
    }

    /// Gives every project that uses the file a verdict, also one that ran out of time before.
    pub fn save(&mut self, file: FileId) {
        self.poll();
        self.check(file);
    }

    pub fn close(&mut self, file: FileId) {
        self.documents.retain(|document| document.file != file);
        self.workspace.close(file);
        self.find_roots();
        self.gather_projects();
        self.sync_all();
    }

    /// Notices changes on disk.
    pub fn poll(&mut self) {
        if self.workspace.poll() {
            self.sync_all();
            self.projects.iter_mut().for_each(OpenProject::check);
        }
        self.configure_all();
    }

    fn configure_all(&mut self) {
        let mut has_changed = false;
        self.documents.iter_mut().for_each(|it| has_changed |= it.configure(&self.settings));
        if has_changed {
            self.find_roots();
            self.gather_projects();
        }
        self.sync();
    }

    fn sync_all(&mut self) {
        self.projects.iter_mut().for_each(|project| project.outdated = true);
        self.sync();
    }

    fn sync_after_change_to(&mut self, file: FileId) {
        self.projects_with(file).for_each(|project| project.outdated = true);
        self.sync();
    }

    fn sync(&mut self) {
        let is_due = self.roots_as_of != Some(self.workspace.import_changes())
            || self.documents.iter().any(|it| it.project_root == ProjectRoot::Pending);
        if is_due && self.find_roots() {
            self.gather_projects();
        }
        self.projects.iter_mut().for_each(|project| project.sync(&self.workspace));
    }

    /// Says whether any document has another place now.
    fn find_roots(&mut self) -> bool {
        let mut has_changed = false;
        self.documents.iter_mut().for_each(|it| has_changed |= it.find_root(&mut self.workspace));
        self.roots_as_of = Some(self.workspace.import_changes());
        has_changed
    }

    /// Starts a reasoner for each new root, and ends those that no document needs.
    fn gather_projects(&mut self) {
        self.projects.retain(|project| self.documents.iter().any(|it| it.root() == project.root));
        for root in self.documents.iter().map(DocumentState::root) {
            if self.projects.iter().all(|project| project.root != root) {
                self.projects.push(OpenProject::new(&self.workspace, root, self.wake.clone()));
            }
        }
        for project in &mut self.projects {
            let members: Vec<_> =
                self.documents.iter().filter(|it| it.root() == project.root).collect();
            let awaits_root = members.iter().any(|it| it.project_root == ProjectRoot::Pending);
            project.set_open_files(members.iter().map(|it| it.file).collect(), awaits_root);
            project.configure(&members[0].settings);
        }
    }

    fn projects_with(&mut self, file: FileId) -> impl Iterator<Item = &mut OpenProject> {
        let workspace = &self.workspace;
        self.projects
            .iter_mut()
            .filter(move |it| workspace.project(it.root).files().contains(&file))
    }

    fn check(&mut self, file: FileId) {
        self.projects_with(file).for_each(OpenProject::check);
    }

    /// Brings the diagnostics up to date, and tells which documents have news.
    pub fn updates(&mut self) -> Vec<DocumentUpdate> {
        if self.workspace.receive_readings() {
            self.sync_all();
        }
        let mut updates = Vec::new();
        for project in &mut self.projects {
            let Some(news) = project.update(&self.workspace) else { continue };
            for document in self.documents.iter_mut().filter(|it| it.root() == project.root) {
                let status = document.update(&self.workspace, project);
                let checked = news == ProjectNews::Checked;
                updates.push(DocumentUpdate { file: document.file, status, checked });
            }
        }
        updates
    }

    /// As of the last updates. A file that is in several projects counts in the first.
    pub fn closed_files(&self) -> Vec<ClosedFileDiagnostics> {
        let mut closed: Vec<ClosedFileDiagnostics> = Vec::new();
        for project in &self.projects {
            let Some(document) = self.documents.iter().find(|it| it.root() == project.root) else {
                continue;
            };
            let view = project.view(&self.workspace);
            for &file in view.project.files() {
                if self.document(file).is_some() || closed.iter().any(|it| it.file == file) {
                    continue;
                }
                let mut diagnosis = project.diagnosis.of_closed_file(file);
                diagnosis.complete(view.seen_from(file), LintWarnings::default(), Audience::Editor);
                if !diagnosis.diagnostics.is_empty() {
                    let (document, diagnostics) = (document.file, diagnosis.diagnostics);
                    closed.push(ClosedFileDiagnostics { file, document, diagnostics });
                }
            }
        }
        closed
    }

    pub fn document(&self, file: FileId) -> Option<(OpenDocument<'_>, View<'_>)> {
        let state = self.documents.iter().find(|document| document.file == file)?;
        let project = self.projects.iter().find(|project| project.root == state.root())?;
        let document = OpenDocument { state, project };
        Some((document, document.view(&self.workspace)))
    }

    pub fn documents(&self) -> impl Iterator<Item = (OpenDocument<'_>, View<'_>)> {
        self.documents.iter().filter_map(|document| self.document(document.file))
    }
}
