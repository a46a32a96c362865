//! The commands, their output and their exit statuses.

mod check;
mod convert;
mod diff;
mod download;
mod entails;
mod explain;
mod formats;
mod inference;
mod misreadings;
mod paths;
mod profile;
mod projects;
mod questions;
mod roots;
mod since;
mod threads;
mod users_text;

use crate::support::{Output, repository, run_in};

/// Runs a command on `examples/zoo.ofn`, as the README does.
fn on_zoo(command: &str, arguments: &[&str]) -> Output {
    run_in(&repository(), &[&[command, "examples/zoo.ofn"], arguments].concat())
}
