//! Work on a second core.

use std::panic::resume_unwind;
use std::thread::{Builder, Scope};

use owl_lsp_session::STACK_SIZE;

/// Starts `work`, and returns what waits for its result. Where the system grants no thread, the
/// waiting does the work.
pub fn start<'scope, T: Send + 'scope>(
    threads: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Copy + Send + 'scope,
) -> impl FnOnce() -> T {
    let started = Builder::new().stack_size(STACK_SIZE).spawn_scoped(threads, work);
    move || match started {
        Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
        Err(_) => work(),
    }
}
