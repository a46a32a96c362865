//! The language server. Everything here runs on one thread; the reasoners have their own.

mod actions;
mod backend;
mod capabilities;
mod client;
mod commands;
mod context;
mod editing;
mod edits;
mod errors;
mod handlers;
mod hierarchy;
mod history;
mod housekeeping;
mod hover;
mod initialize;
mod notices;
mod outbox;
mod params;
mod process;
mod proofs;
mod protocol;
mod question_completion;
mod refactoring;
mod review;
mod server;
mod term_page;
mod transport;
mod uri_spelling;
mod uris;

use std::io::{self, Read, Write};
use std::process::ExitCode;

use tokio::runtime::Runtime;
use tower_lsp::LspService;

use self::backend::Backend;
use self::outbox::Outbox;

/// Serves the client on standard input and output.
pub fn serve() -> ExitCode {
    let runtime = match runtime() {
        Ok(runtime) => runtime,
        Err(error) => return crate::cli::fail(&format!("cannot start the server: {error}")).into(),
    };
    let status = runtime.block_on(serve_on(io::stdin(), io::stdout()));
    // Neither a running download nor the freeing of a large ontology may hold up the exit.
    std::mem::forget(runtime);
    status
}

/// The runtime that [`serve_on`] needs.
pub fn runtime() -> io::Result<Runtime> {
    tokio::runtime::Builder::new_current_thread().enable_time().build()
}

pub async fn serve_on(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
) -> ExitCode {
    let outbox = Outbox::start(output);
    let (service, socket) = LspService::build(|client| Backend::new(client, outbox.clone()))
        .custom_method("owl-lsp/proof", proofs::proof)
        .custom_method("owl-lsp/hierarchy", hierarchy::hierarchy)
        .custom_method("owl-lsp/query", hierarchy::query)
        .custom_method("owl-lsp/complete", question_completion::complete)
        .custom_method("owl-lsp/review", review::review)
        .custom_method("owl-lsp/term", term_page::term_page)
        .finish();
    housekeeping::start(service.inner());
    transport::serve(input, service, socket, outbox).await
}
