//! The language server. Everything here runs on one thread; the reasoners have their own.

mod actions;
mod backend;
mod capabilities;
mod client;
mod commands;
mod context;
mod editing;
mod errors;
mod handlers;
mod hierarchy;
mod housekeeping;
mod hover;
mod outbox;
mod process;
mod proofs;
mod protocol;
mod server;
mod transport;

use std::process::ExitCode;

use tower_lsp::LspService;

use self::backend::Backend;
use self::outbox::Outbox;

pub fn serve() -> ExitCode {
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => return crate::cli::fail(&format!("cannot start the server: {error}")).into(),
    };
    let status = runtime.block_on(async {
        let outbox = Outbox::start();
        let (service, socket) = LspService::build(|client| Backend::new(client, outbox.clone()))
            .custom_method("owl-lsp/proof", proofs::proof)
            .custom_method("owl-lsp/hierarchy", hierarchy::hierarchy)
            .custom_method("owl-lsp/query", hierarchy::query)
            .finish();
        housekeeping::start(service.inner());
        transport::serve(service, socket, outbox).await
    });
    // Neither a running download nor the freeing of a large ontology may hold up the exit.
    std::mem::forget(runtime);
    status
}
