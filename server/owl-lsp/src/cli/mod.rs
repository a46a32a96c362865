//! The command line.

mod arguments;
mod check;
mod classify;
mod convert;
mod download;
mod entails;
mod explain;
mod formats;
mod input;
mod matrix;
mod outcome;
mod query;
mod terminal;
mod threads;

use std::process::ExitCode;

use self::arguments::Command;
pub use self::arguments::CommandLine;
pub use self::outcome::{CommandOutcome, fail};
use self::terminal::StandardOutput;

pub fn run(command: Command) -> ExitCode {
    let mut out = StandardOutput::new();
    let run = match command {
        Command::Check(arguments) => Ok(check::run(&arguments, &mut out)),
        Command::Explain(arguments) => explain::run(&arguments, &mut out),
        Command::Matrix { file } => matrix::run(&file, &mut out),
        Command::Entails(arguments) => entails::run(&arguments, &mut out),
        Command::Classify(arguments) => classify::classify(&arguments, &mut out),
        Command::Realize(arguments) => classify::realize(&arguments, &mut out),
        Command::Query(arguments) => query::run(&arguments, &mut out),
        Command::Convert(arguments) => convert::run(&arguments, &mut out),
        Command::Download { file } => download::run(&file, &mut out),
    };
    out.finish().and(run).unwrap_or_else(|message| fail(&message)).into()
}
