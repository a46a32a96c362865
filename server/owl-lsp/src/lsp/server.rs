//! The server's state, and the publishing of diagnostics and verdicts.

use std::path::PathBuf;

use owl_lsp_ide::diagnosis::ProjectVerdict;
use owl_lsp_ide::host::{ClosedFileDiagnostics, DocumentUpdate, Host};
use owl_lsp_ide::{Settings, SettingsOverrides};
use owl_lsp_ontology::FileId;
use owl_lsp_session::WakeCallback;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use tower_lsp::lsp_types::*;

use super::client::ClientFlags;
use super::context::DocumentContext;
use super::outbox::Outbox;
use super::protocol::StatusParams;
use super::uris::{DocumentUris, path_of, source};
use super::{notices, process, uri_spelling};
use crate::positions;

pub struct ServerState {
    pub host: Host,
    pub client: ClientFlags,
    pub client_process: Option<u32>,
    pub outbox: Outbox,
    /// The user's answer when no id range had their name.
    pub chosen_range_owner: Option<String>,
    uris: DocumentUris,
    folders: Vec<PathBuf>,
    initial_settings: Settings,
    published: FxHashMap<FileId, Vec<Diagnostic>>,
    /// The same for the files that are not open.
    published_unopened: FxHashMap<Url, Vec<Diagnostic>>,
}

impl ServerState {
    pub fn new(outbox: Outbox, wake: WakeCallback) -> ServerState {
        ServerState {
            host: Host::new(wake),
            client: ClientFlags::default(),
            client_process: None,
            outbox,
            chosen_range_owner: None,
            uris: DocumentUris::default(),
            folders: Vec::new(),
            initial_settings: Settings::default(),
            published: FxHashMap::default(),
            published_unopened: FxHashMap::default(),
        }
    }

    pub fn initialize(&mut self, params: &Value) {
        self.client = ClientFlags::new(params);
        let process_id = params["processId"].as_u64().and_then(|id| id.try_into().ok());
        self.client_process = process_id.filter(|&id| process::is_alive(id));
        if let Some(overrides) = self.read_settings(params["initializationOptions"].clone()) {
            self.initial_settings = Settings::default().with(&overrides);
            self.host.set_settings(self.initial_settings.clone());
        }
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let folders = folders.filter_map(|folder| Url::parse(folder["uri"].as_str()?).ok());
        let root = params["rootUri"].as_str().map(uri_spelling::wrap);
        self.change_folders(folders.chain(root), std::iter::empty());
    }

    pub fn configure(&mut self, section: Value) {
        if let Some(overrides) = self.read_settings(section) {
            self.host.set_settings(self.initial_settings.with(&overrides));
        }
    }

    fn read_settings(&self, section: Value) -> Option<SettingsOverrides> {
        let Value::Object(mut section) = section else { return None };
        // Lua writes an empty table as an array.
        section.retain(|_, value| *value != json!([]) && !value.is_null());
        let overrides = serde_json::from_value(section.into());
        let complain = |error: &_| {
            self.show(MessageType::WARNING, format!("owl-lsp ignores its settings: {error}"))
        };
        let overrides: SettingsOverrides = overrides.inspect_err(complain).ok()?;
        if let Some(warning) = overrides.lints_warning() {
            self.show(MessageType::WARNING, format!("owl-lsp: {warning}"));
        }
        Some(overrides)
    }

    pub fn show(&self, typ: MessageType, message: String) {
        let message = notices::inert(&message);
        self.outbox.notify("window/showMessage", ShowMessageParams { typ, message });
    }

    pub fn change_folders(
        &mut self,
        added: impl Iterator<Item = Url>,
        removed: impl Iterator<Item = Url>,
    ) {
        let path = |uri: Url| path_of(&uri_spelling::unwrap(uri.as_str()));
        for path in removed.filter_map(path) {
            self.folders.retain(|folder| *folder != path);
        }
        for path in added.filter_map(path) {
            if !self.folders.contains(&path) {
                self.folders.push(path);
            }
        }
        self.host.set_folders(self.folders.clone());
    }

    /// The open document with this URI, however it is spelled.
    pub fn file(&self, uri: &Url) -> Option<FileId> {
        let file = self.uris.named_by(uri).or_else(|| self.host.workspace().find(&source(uri)))?;
        self.uris.of(file).map(|_| file)
    }

    pub fn context(&self, uri: &Url) -> Option<DocumentContext<'_>> {
        self.context_of(self.file(uri)?)
    }

    pub fn context_of(&self, file: FileId) -> Option<DocumentContext<'_>> {
        let (document, view) = self.host.document(file)?;
        let (client, encoding) = (self.client, self.client.encoding());
        Some(DocumentContext {
            view,
            document,
            client,
            encoding,
            host: &self.host,
            uris: &self.uris,
        })
    }

    /// Each URI has a buffer of its own, also where two lead to one file.
    pub fn open(&mut self, document: TextDocumentItem) {
        if self.uris.spelt_as(&document.uri).is_some() {
            self.close(&document.uri);
        }
        let file = self.host.open(source(&document.uri), document.text, document.version);
        self.uris.insert(file, document.uri);
    }

    pub fn edit(&mut self, params: DidChangeTextDocumentParams) {
        let Some(file) = self.uris.named_by(&params.text_document.uri) else { return };
        let encoding = self.client.encoding();
        self.host.expect_edits(file, params.content_changes.len());
        for change in params.content_changes {
            let span = |text: &_| change.range.map(|range| positions::span(text, range, encoding));
            self.host.edit(file, span, change.text);
        }
        self.host.finish_edits(file, params.text_document.version);
    }

    pub fn close(&mut self, uri: &Url) {
        let Some(file) = self.uris.named_by(uri) else { return };
        self.published.remove(&file);
        let uri = self.uris.remove(file);
        self.outbox
            .notify("textDocument/publishDiagnostics", json!({"uri": uri, "diagnostics": []}));
        self.host.close(file);
        self.publish_updates(true);
    }

    pub fn publish(&mut self) {
        self.publish_updates(false);
    }

    /// Closing the last file of a project brings no update, but leaves diagnostics to take back.
    fn publish_updates(&mut self, has_closed: bool) {
        let updates = self.host.updates();
        if has_closed || !updates.is_empty() {
            self.publish_for_closed_files();
        }
        for update in updates {
            if let Some(diagnostics) = self.publish_update(&update) {
                self.published.insert(update.file, diagnostics);
            }
        }
    }

    fn publish_for_closed_files(&mut self) {
        let in_lsp = |closed: ClosedFileDiagnostics| {
            let cx = self.context_of(closed.document)?;
            let diagnostics = closed.diagnostics.iter().map(|it| cx.diagnostic(it)).collect();
            Some((cx.uri(closed.file)?, diagnostics))
        };
        let now: FxHashMap<Url, Vec<Diagnostic>> =
            self.host.closed_files().into_iter().filter_map(in_lsp).collect();
        let before = std::mem::replace(&mut self.published_unopened, now);
        let now = &self.published_unopened;
        let send = |uri: &Url, diagnostics: &[Diagnostic]| {
            let params = json!({"uri": uri, "diagnostics": diagnostics});
            self.outbox.notify("textDocument/publishDiagnostics", params);
        };
        before.keys().filter(|uri| !now.contains_key(uri)).for_each(|uri| send(uri, &[]));
        for (uri, diagnostics) in now.iter().filter(|&(uri, it)| before.get(uri) != Some(it)) {
            send(uri, diagnostics);
        }
    }

    fn publish_update(&self, update: &DocumentUpdate) -> Option<Vec<Diagnostic>> {
        let cx = self.context_of(update.file)?;
        let (uri, version) = (self.uris.of(update.file)?, cx.document.version());
        let diagnostics = cx.document.diagnostics().iter().map(|it| cx.diagnostic(it)).collect();
        let params = PublishDiagnosticsParams::new(uri.clone(), diagnostics, Some(version));
        let status = &update.status;
        let shown = self.published.get(&update.file).map_or(&[][..], Vec::as_slice);
        // The verdict will bring this version's diagnostics, so a mere repeat can wait for it.
        if status.state != ProjectVerdict::Checking || shown != params.diagnostics {
            self.outbox.notify("textDocument/publishDiagnostics", &params);
        }
        let status = StatusParams {
            uri,
            version,
            state: status.state.as_str(),
            message: &status.message,
            conflicts: status.conflicts,
            root: cx.uri(cx.view.project.root())?,
            first_conflict: status.first_conflict.and_then(|location| cx.location(location)),
        };
        self.outbox.notify("owl-lsp/status", status);
        if update.checked {
            self.outbox.notify("owl-lsp/hierarchyChanged", json!({"uri": uri}));
        }
        Some(params.diagnostics)
    }
}
