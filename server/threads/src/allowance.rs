//! How many more threads may work.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread::{Builder, Scope, ScopedJoinHandle, available_parallelism};

/// The stack of any thread that reasons or writes expressions out, since both recurse.
pub const STACK_SIZE: usize = 256 << 20;

/// How many helpers may still be started.
type Allowance = Arc<AtomicUsize>;

static OF_PROCESS: OnceLock<Allowance> = OnceLock::new();

thread_local! {
    static OF_THREAD: RefCell<Option<Allowance>> = const { RefCell::new(None) };
}

fn allowance_for(threads: NonZeroUsize) -> Allowance {
    Arc::new(AtomicUsize::new(threads.get() - 1))
}

/// Sets the number of threads, once and before any work. The default is the number of cores.
pub fn set_count(threads: NonZeroUsize) {
    OF_PROCESS.get_or_init(|| allowance_for(threads));
}

/// Runs `work` with a number of threads of its own, which is at least one.
pub fn with_count<T>(threads: usize, work: impl FnOnce() -> T) -> T {
    let threads = NonZeroUsize::new(threads).unwrap_or(NonZeroUsize::MIN);
    let before = OF_THREAD.replace(Some(allowance_for(threads)));
    let result = work();
    OF_THREAD.set(before);
    result
}

/// The right to one more thread, which is given back when this is dropped.
pub(crate) struct Helper(Allowance);

impl Helper {
    pub fn recruit() -> Option<Helper> {
        let cores = || allowance_for(available_parallelism().unwrap_or(NonZeroUsize::MIN));
        let allowance = OF_THREAD
            .with_borrow(Clone::clone)
            .unwrap_or_else(|| OF_PROCESS.get_or_init(cores).clone());
        let taken = allowance
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1));
        taken.is_ok().then(|| Helper(allowance))
    }

    /// Gives nothing if the system grants no thread.
    pub fn spawn<'scope, T: Send + 'scope>(
        self,
        scope: &'scope Scope<'scope, '_>,
        work: impl FnOnce() -> T + Send + 'scope,
    ) -> Option<ScopedJoinHandle<'scope, T>> {
        let run = move || {
            let helper = self;
            OF_THREAD.set(Some(helper.0.clone()));
            work()
        };
        Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run).ok()
    }
}

impl Drop for Helper {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}
