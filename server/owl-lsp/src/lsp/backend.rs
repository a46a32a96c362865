//! What every handler is given: the server's state behind its lock, and the ways to use it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use owl_lsp_matrix::Budget;
use owl_lsp_session::ReasoningSession;
use tokio::sync::{Notify, oneshot};
use tower_lsp::Client;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{TextDocumentIdentifier, TextDocumentPositionParams, Url};

use super::context::DocumentContext;
use super::errors::{failure, internal_error};
use super::outbox::Outbox;
use super::server::ServerState;
use super::uri_spelling;

#[derive(Clone)]
pub struct Backend {
    pub client: Client,
    server: Arc<Mutex<ServerState>>,
    /// There may be something to publish.
    pub news: Arc<Notify>,
    /// The news was published.
    pub published: Arc<Notify>,
}

impl Backend {
    pub fn new(client: Client, outbox: Outbox) -> Backend {
        let news = Arc::new(Notify::new());
        let for_workers = news.clone();
        let server = ServerState::new(outbox, Arc::new(move || for_workers.notify_one()));
        Backend { client, server: Arc::new(Mutex::new(server)), news, published: Arc::default() }
    }

    /// A panic costs its own request only, so a poisoned lock is taken all the same.
    pub fn server(&self) -> MutexGuard<'_, ServerState> {
        self.server.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the server's state. A burst of changes is published once.
    pub fn change<T>(&self, change: impl FnOnce(&mut ServerState) -> T) -> T {
        self.news.notify_one();
        change(&mut self.server())
    }

    /// Answers from an open document as it is now. One that is not open has no answer.
    pub fn read<T>(
        &self,
        uri: &Url,
        answer: impl FnOnce(DocumentContext<'_>) -> Option<T>,
    ) -> Result<Option<T>> {
        Ok(self.server().context(uri).and_then(answer))
    }

    /// As `read`, for a request that has no empty answer.
    pub fn require<T>(
        &self,
        uri: &Url,
        answer: impl FnOnce(DocumentContext<'_>) -> Result<T>,
    ) -> Result<T> {
        let not_open = || failure(format!("{} is not open", uri_spelling::unwrap(uri.as_str())));
        answer(self.server().context(uri).ok_or_else(not_open)?)
    }

    /// As `read`, for a feature that only functional syntax has.
    pub fn read_functional<T>(
        &self,
        document: &TextDocumentIdentifier,
        answer: impl FnOnce(DocumentContext<'_>) -> Option<T>,
    ) -> Result<Option<T>> {
        self.read(&document.uri, |cx| cx.view.file().is_functional().then(|| answer(cx))?)
    }

    pub fn read_at<T>(
        &self,
        place: &TextDocumentPositionParams,
        answer: impl FnOnce(DocumentContext<'_>, usize) -> Option<T>,
    ) -> Result<Option<T>> {
        self.read(&place.text_document.uri, |cx| answer(cx, cx.offset(place.position)))
    }

    /// Waits for the files that are being read, without whose names a question makes no sense.
    pub async fn until_read(&self, uri: &Url) -> Result<()> {
        loop {
            let published = self.published.notified();
            if !self.require(uri, |cx| Ok(cx.document.awaits_reading()))? {
                return Ok(());
            }
            published.await;
        }
    }

    /// Puts the user's question to the document's reasoner. Other messages are handled meanwhile,
    /// and cancelling the request withdraws the question.
    pub async fn ask<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl Fn(&mut ReasoningSession, &Budget) -> T + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        let _pending = self.require(uri, |cx| {
            Ok(cx.document.session().ask(question, |it| drop(reply.send(it))))
        })?;
        match answer.await {
            Ok(answer) => Ok(answer),
            Err(_) => self.require(uri, |_| Err(internal_error())),
        }
    }
}
