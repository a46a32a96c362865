//! Work on an earlier commit of a document's project. It has a thread, a workspace and reasoners of
//! its own, so it holds up neither a message nor a verdict.

use std::sync::Arc;

use owl_lsp_ide::{Authorship, Settings, View};
use owl_lsp_matrix::Budget;
use owl_lsp_ontology::{HistoryGaps, IsOutOfTime, LoadedProject, ProjectSnapshot, Revision};
use owl_lsp_session::STACK_SIZE;
use owl_lsp_terms::Terms;
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::backend::Backend;
use super::context::DocumentContext;
use super::errors::{failure, internal_error};

/// A project as it is in the editor, and the commit to compare it with.
pub struct History {
    pub snapshot: ProjectSnapshot,
    pub revision: Arc<Revision>,
    pub settings: Settings,
    pub budget: Budget,
}

/// One version of the project, with what it takes to view it.
pub struct LoadedVersion {
    loaded: LoadedProject,
    settings: Settings,
    authorship: Authorship,
}

impl LoadedVersion {
    pub fn gaps(&self) -> &HistoryGaps {
        &self.loaded.gaps
    }

    pub fn view(&self) -> View<'_> {
        let project = self.loaded.project();
        View { project, settings: &self.settings, authorship: &self.authorship }
    }
}

impl History {
    pub fn old_version(&self, terms: Arc<Terms>) -> Result<LoadedVersion> {
        self.viewed(self.snapshot.load_at(self.revision.clone(), terms, self.is_out_of_time()))
    }

    pub fn new_version(&self, terms: Arc<Terms>) -> Result<LoadedVersion> {
        self.viewed(self.snapshot.load(terms, self.is_out_of_time()))
    }

    fn is_out_of_time(&self) -> IsOutOfTime {
        let budget = self.budget.clone();
        Box::new(move || budget.check().is_err())
    }

    fn viewed(&self, loaded: std::result::Result<LoadedProject, String>) -> Result<LoadedVersion> {
        let (loaded, settings) = (loaded.map_err(failure)?, self.settings.clone());
        let authorship = Authorship::of_root(loaded.project(), &settings);
        Ok(LoadedVersion { loaded, settings, authorship })
    }
}

struct CancelOnDrop(Budget);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Waits until the project is read. `prepare` then takes what else it needs from the document, and
/// gives the work for the thread. Cancelling the request stops that.
pub async fn with_history<T, Work>(
    backend: &Backend,
    uri: &Url,
    since: String,
    prepare: impl FnOnce(DocumentContext<'_>) -> Work,
) -> Result<T>
where
    T: Send + 'static,
    Work: FnOnce(History) -> Result<T> + Send + 'static,
{
    backend.until_read(uri).await?;
    let (snapshot, settings, work) = backend.require(uri, |cx| {
        let snapshot = ProjectSnapshot::of(cx.host.workspace(), cx.view.project.root_file());
        let snapshot =
            snapshot.ok_or_else(|| failure("a file that was never saved has no history"))?;
        Ok((snapshot, cx.view.settings.clone(), prepare(cx)))
    })?;
    let budget = Budget::default().within(settings.time_limit.0);
    let _stops_the_thread = CancelOnDrop(budget.clone());
    let (reply, answer) = oneshot::channel();
    let run = move || {
        let revision = Revision::find(snapshot.root(), &since).map(Arc::new).map_err(failure);
        let history = revision.map(|revision| History { snapshot, revision, settings, budget });
        drop(reply.send(history.and_then(work)));
    };
    let thread = std::thread::Builder::new().name("review".into()).stack_size(STACK_SIZE);
    thread.spawn(run).map_err(|error| failure(format!("cannot start a thread: {error}")))?;
    answer.await.unwrap_or_else(|_| Err(internal_error()))
}
