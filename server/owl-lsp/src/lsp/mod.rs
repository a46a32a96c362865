//! The language server. Everything here runs on one thread; the reasoners have their own.

mod actions;
mod capabilities;
mod commands;
mod context;
mod editing;
mod handlers;
mod hierarchy;
mod housekeeping;
mod proofs;
mod protocol;
mod server;
mod transport;

use std::process::ExitCode;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use owl_lsp_matrix::Budget;
use owl_lsp_session::ReasoningSession;
use tokio::sync::{Notify, oneshot};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::Url;
use tower_lsp::{Client, LspService};

use self::context::Context;
use self::server::Server;
use self::transport::Outbox;

pub fn serve() -> ExitCode {
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => return crate::cli::fail(&format!("cannot start the server: {error}")).into(),
    };
    let status = runtime.block_on(async {
        let outbox = Outbox::start();
        let (service, socket) = LspService::build(|client| Backend::new(client, outbox.clone()))
            .custom_method("owl-lsp/proof", Backend::proof)
            .custom_method("owl-lsp/hierarchy", Backend::hierarchy)
            .custom_method("owl-lsp/query", Backend::query)
            .finish();
        housekeeping::start(service.inner());
        transport::serve(service, socket, outbox).await
    });
    // Neither a running download nor the freeing of a large ontology may hold up the exit.
    std::mem::forget(runtime);
    status
}

#[derive(Clone)]
pub struct Backend {
    client: Client,
    server: Arc<Mutex<Server>>,
    /// There may be something to publish.
    news: Arc<Notify>,
    /// The news was published.
    published: Arc<Notify>,
}

impl Backend {
    fn new(client: Client, outbox: Outbox) -> Backend {
        let news = Arc::new(Notify::new());
        let for_workers = news.clone();
        let server = Server::new(outbox, Arc::new(move || for_workers.notify_one()));
        Backend { client, server: Arc::new(Mutex::new(server)), news, published: Arc::default() }
    }

    /// A panic costs its own request only, so a poisoned lock is taken all the same.
    fn server(&self) -> MutexGuard<'_, Server> {
        self.server.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the server's state. A burst of changes is published once.
    fn change<T>(&self, change: impl FnOnce(&mut Server) -> T) -> T {
        self.news.notify_one();
        change(&mut self.server())
    }

    /// Answers from an open document as it is now. One that is not open has no answer.
    fn read<T>(
        &self,
        uri: &Url,
        answer: impl FnOnce(Context<'_>) -> Option<T>,
    ) -> Result<Option<T>> {
        Ok(self.server().context(uri).and_then(answer))
    }

    /// As `read`, for a request that has no empty answer.
    fn require<T>(&self, uri: &Url, answer: impl FnOnce(Context<'_>) -> Result<T>) -> Result<T> {
        answer(self.server().context(uri).ok_or_else(|| failure(format!("{uri} is not open")))?)
    }

    /// Puts the user's question to the document's reasoner. Other messages are handled meanwhile,
    /// and cancelling the request withdraws the question.
    async fn ask<T: Send + 'static>(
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

/// LSP's `RequestFailed`, with a sentence for the user.
fn failure(message: impl Into<String>) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into().into(), data: None }
}

fn internal_error() -> Error {
    let message = "this is a bug in owl-lsp; its log has the details".into();
    Error { code: ErrorCode::InternalError, message, data: None }
}
