//! A thread with the stack that a reader needs.

use owl_lsp_readers::reading::STACK_BYTES;

/// Waits for `read`, which gets the stack that a reader needs whatever the caller's is.
pub(crate) fn on_a_large_stack<T: Send>(read: impl FnOnce() -> T + Send) -> T {
    let mut read = Some(read);
    let on_a_thread = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, || read.take().map(|read| read())).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    on_a_thread.or_else(|| read.map(|read| read())).expect("it ran here or on the thread")
}
