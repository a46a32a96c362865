//! Jobs that run on any thread, and whose results are taken in order.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::sync_channel;
use std::sync::{Mutex, PoisonError};

use crate::allowance::Helper;

/// Helpers pause when this many results wait, which bounds their memory.
const MOST_WAITING_RESULTS: usize = 32;
/// More would mostly wait for the one thread that takes the results.
const MOST_HELPERS: usize = 15;

/// The result of `work` for each job.
pub fn map<J: Send, T: Send>(
    jobs: impl ExactSizeIterator<Item = J> + Send,
    work: impl Fn(J) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::with_capacity(jobs.len());
    in_order(jobs, work, |result| results.push(result));
    results
}

/// Does the jobs side by side, and meanwhile shows `take` their results on the caller's thread.
pub fn in_order<J: Send, T: Send>(
    jobs: impl ExactSizeIterator<Item = J> + Send,
    work: impl Fn(J) -> T + Sync,
    mut take: impl FnMut(T),
) {
    let count = jobs.len();
    if count < 2 {
        return jobs.map(work).for_each(take);
    }
    let jobs = Mutex::new(jobs.enumerate());
    let jobs = || jobs.lock().unwrap_or_else(PoisonError::into_inner);
    let run_next = || {
        let (number, job) = jobs().next()?;
        Some((number, catch_unwind(AssertUnwindSafe(|| work(job)))))
    };
    std::thread::scope(|scope| {
        let (sender, results) = sync_channel(MOST_WAITING_RESULTS);
        let (mut early, mut helpers) = (BTreeMap::new(), 0);
        for wanted in 0..count {
            // A thread that was busy elsewhere may have become free.
            while helpers < MOST_HELPERS
                && helpers + 1 < jobs().len()
                && let Some(helper) = Helper::recruit()
            {
                let sender = sender.clone();
                helper.spawn(scope, move || {
                    std::iter::from_fn(run_next).try_for_each(|it| sender.send(it)).is_ok()
                });
                helpers += 1;
            }
            while !early.contains_key(&wanted) {
                let next = results.try_recv().ok().or_else(run_next);
                early.extend(next.or_else(|| results.recv().ok()));
            }
            if let Some(result) = early.remove(&wanted) {
                take(result.unwrap_or_else(|panic| resume_unwind(panic)));
            }
        }
    });
}

/// As `items.for_each(take)`, while a helper makes the next items. It is for work that must be
/// done in order on both sides.
pub fn for_each_ahead<T: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    mut take: impl FnMut(T),
) {
    let items = Mutex::new(items);
    let items = || items.lock().unwrap_or_else(PoisonError::into_inner);
    std::thread::scope(|scope| {
        loop {
            let Some(item) = items().next() else { return };
            if items().len() > 0
                && let Some(helper) = Helper::recruit()
            {
                let (sender, made) = sync_channel(MOST_WAITING_RESULTS);
                let make = move || items().try_for_each(|it| sender.send(it)).is_ok();
                if let Some(thread) = helper.spawn(scope, make) {
                    take(item);
                    made.into_iter().for_each(take);
                    thread.join().unwrap_or_else(|panic| resume_unwind(panic));
                    return;
                }
            }
            take(item);
        }
    });
}
