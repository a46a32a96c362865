//! The threads that read a file.

use owl_lsp_readers::reading::STACK_BYTES;

const MOST_THREADS: usize = 8;

/// How many threads work on something that has this many parts worth one.
pub(crate) fn threads_for(parts: usize) -> usize {
    match parts.min(MOST_THREADS) {
        0 | 1 => 1,
        most => std::thread::available_parallelism().map_or(1, usize::from).min(most),
    }
}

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
