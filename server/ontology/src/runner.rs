//! Runs the jobs that read files: at once for the command line, and for an editor on a thread of
//! their own, so that no request waits for them.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::Builder;

use owl_lsp_readers::reading::STACK_BYTES;

use crate::file::{JobResult, ReadingJob};
use crate::threads::on_a_large_stack;

/// After one change an editor reads this much at once, which takes a few milliseconds. So a small
/// project is never seen half read.
const BYTES_READ_AT_ONCE: usize = 256 << 10;

pub type Notify = Arc<dyn Fn() + Send + Sync>;
pub type IsOutOfTime = Box<dyn Fn() -> bool + Send + Sync>;

#[derive(Default)]
pub(crate) struct JobRunner {
    is_out_of_time: Option<IsOutOfTime>,
    background: Option<BackgroundThread>,
    /// How many more bytes may be read at once, if there is a thread for the rest.
    allowance: usize,
}

/// It ends when this is dropped.
struct BackgroundThread {
    jobs: Sender<ReadingJob>,
    /// The lock only lets other threads share the workspace.
    results: Mutex<Receiver<JobResult>>,
}

impl JobRunner {
    pub fn stop_when(&mut self, is_out_of_time: IsOutOfTime) {
        self.is_out_of_time = Some(is_out_of_time);
    }

    /// `notify` is called from the thread when a result is ready.
    pub fn use_background_thread(&mut self, notify: Notify) {
        let ((jobs, inbox), (outbox, results)) = (channel::<ReadingJob>(), channel());
        let work = move || {
            for job in inbox {
                if outbox.send(job.run(&|| false)).is_ok() {
                    notify();
                }
            }
        };
        let thread = Builder::new().name("reader".into()).stack_size(STACK_BYTES).spawn(work);
        self.background =
            thread.ok().map(|_| BackgroundThread { jobs, results: Mutex::new(results) });
        self.renew_allowance();
    }

    pub fn renew_allowance(&mut self) {
        self.allowance = BYTES_READ_AT_ONCE;
    }

    /// Until the allowance is renewed.
    pub fn run_all_at_once(&mut self) {
        self.allowance = usize::MAX;
    }

    /// Whether a job of this size goes to the thread.
    pub fn runs_later(&self, bytes: usize) -> bool {
        self.background.is_some() && bytes > self.allowance
    }

    /// Gives nothing if the result comes later, from [`JobRunner::next_result`].
    pub fn run(&mut self, job: ReadingJob) -> Option<JobResult> {
        let job = match &self.background {
            Some(background) if job.bytes() > self.allowance => background.jobs.send(job).err()?.0,
            _ => job,
        };
        self.allowance = self.allowance.saturating_sub(job.bytes());
        let is_out_of_time = &self.is_out_of_time;
        Some(on_a_large_stack(|| job.run(&|| is_out_of_time.as_ref().is_some_and(|it| it()))))
    }

    pub fn next_result(&mut self) -> Option<JobResult> {
        self.background.as_mut()?.results.get_mut().ok()?.try_recv().ok()
    }
}
