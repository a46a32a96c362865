//! Spreads work over as many threads as the user allows.
//!
//! The caller always works too, and does all the work where no helper is to be had. Results come
//! in the order of the jobs, so they do not depend on the number of threads as long as the caller
//! divides the work without regard to it.

mod allowance;
mod ordered;
#[cfg(test)]
mod tests;

use std::panic::resume_unwind;
use std::thread::Scope;

use self::allowance::Helper;
pub use self::allowance::{STACK_SIZE, set_count, with_count};
pub use self::ordered::{for_each_ahead, in_order, map};

/// Starts `work` on a helper if it `is_worth_one`, and returns what waits for its result. Without
/// a helper, the waiting does the work.
pub fn start<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    is_worth_one: bool,
    work: impl FnOnce() -> T + Copy + Send + 'scope,
) -> impl FnOnce() -> T {
    let started = is_worth_one.then(|| Helper::recruit()?.spawn(scope, work)).flatten();
    move || match started {
        Some(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
        None => work(),
    }
}
