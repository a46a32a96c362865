//! The editor's side of the analysis: open documents, each with a reasoner in the background.
//!
//! Nothing here waits for reasoning, or for a large file in another syntax than the functional
//! one to be read. When either has news it calls back, and the owner then asks for
//! [`Host::updates`].

mod document;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use owl_lsp_ontology::{FileId, FileSource, Workspace};
use owl_lsp_session::WakeCallback;
use owl_lsp_syntax::{Span, Text};

pub use self::document::{ConflictFixes, DocumentUpdate, OpenDocument};
use crate::settings::Settings;
use crate::view::View;

pub struct Host {
    workspace: Workspace,
    documents: Vec<OpenDocument>,
    /// The editor's own, before any `owl-lsp.toml`.
    settings: Settings,
    wake: WakeCallback,
}

impl Host {
    pub fn new(wake: WakeCallback) -> Host {
        let mut workspace = Workspace::new(Arc::default());
        workspace.read_in_background(wake.clone());
        Host { workspace, documents: Vec::new(), settings: Settings::default(), wake }
    }

    pub fn workspace(&self) -> &Workspace {
        &self.workspace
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
        let mut document =
            OpenDocument::new(&self.workspace, file, path, version, self.wake.clone());
        document.configure(&self.settings);
        self.documents.push(document);
        self.sync_importers(file);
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

    pub fn finish_edits(&mut self, file: FileId, version: i32) {
        if let Some(document) = self.documents.iter_mut().find(|document| document.file == file) {
            document.version = version;
        }
        self.sync_importers(file);
    }

    /// Gives every document that uses the file a verdict, also one that ran out of time before.
    pub fn save(&mut self, file: FileId) {
        self.poll();
        self.check(file);
    }

    pub fn close(&mut self, file: FileId) {
        self.documents.retain(|document| document.file != file);
        self.workspace.close(file);
        self.sync_all();
    }

    /// Notices changes on disk, and says whether there were any.
    pub fn poll(&mut self) -> bool {
        let changed = self.workspace.poll();
        if changed {
            self.sync_all();
            self.documents.iter_mut().for_each(OpenDocument::check);
        }
        self.configure_all() || changed
    }

    fn configure_all(&mut self) -> bool {
        let mut changed = false;
        for document in &mut self.documents {
            if document.configure(&self.settings) {
                changed = true;
                if document.checks_while_typing() {
                    document.check();
                }
            }
        }
        changed
    }

    fn sync_all(&mut self) {
        self.documents.iter_mut().for_each(|document| document.sync(&self.workspace, true));
    }

    fn sync_importers(&mut self, file: FileId) {
        for document in &mut self.documents {
            let concerned = self.workspace.project(document.file).files().contains(&file);
            document.sync(&self.workspace, concerned);
        }
    }

    fn check(&mut self, file: FileId) {
        for document in &mut self.documents {
            if self.workspace.project(document.file).files().contains(&file) {
                document.check();
            }
        }
    }

    /// Brings the diagnostics up to date, and tells which documents have news.
    pub fn updates(&mut self) -> Vec<DocumentUpdate> {
        if self.workspace.receive_readings() {
            self.sync_all();
        }
        self.documents.iter_mut().filter_map(|document| document.update(&self.workspace)).collect()
    }

    pub fn document(&self, file: FileId) -> Option<(&OpenDocument, View<'_>)> {
        let document = self.documents.iter().find(|document| document.file == file)?;
        Some((document, document.view(&self.workspace)))
    }

    pub fn documents(&self) -> impl Iterator<Item = (&OpenDocument, View<'_>)> {
        self.documents.iter().map(|document| (document, document.view(&self.workspace)))
    }
}
