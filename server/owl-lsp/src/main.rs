//! The `owl-lsp` binary.

use std::process::ExitCode;

use owl_lsp::{cli, lsp};
use owl_lsp_session::STACK_SIZE;
use tracing::level_filters::LevelFilter;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let run = || {
        let arguments = cli::parse_arguments();
        arguments.threads().into_iter().for_each(owl_lsp_threads::set_count);
        start_logging();
        arguments.command.map_or_else(lsp::serve, cli::run)
    };
    // The main thread's stack is too small for deeply nested expressions, on Windows above all.
    match std::thread::Builder::new().name("owl-lsp".into()).stack_size(STACK_SIZE).spawn(run) {
        Ok(thread) => thread.join().unwrap_or_else(|_| cli::CommandOutcome::Failed.into()),
        Err(error) => cli::fail(&format!("cannot start a thread: {error}")).into(),
    }
}

fn start_logging() {
    let level = std::env::var("OWL_LSP_LOG").ok().and_then(|level| level.parse().ok());
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .log_internal_errors(false)
        .with_max_level(level.unwrap_or(LevelFilter::ERROR))
        .init();
}
