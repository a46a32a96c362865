//! The command line.

mod arguments;
mod check;
mod classify;
mod convert;
mod diff;
mod download;
mod entails;
mod escaping;
mod explain;
mod formats;
mod input;
mod listings;
mod matrix;
mod outcome;
mod paths;
mod query;
mod realize;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Command, CommandLine};
pub use self::outcome::{CommandOutcome, fail};
use self::terminal::{StandardOutput, remark};

/// Exits if the call is wrong, or asks for help.
pub fn parse_arguments() -> CommandLine {
    CommandLine::try_parse().unwrap_or_else(|error| {
        // The message may quote an argument, and a wildcard makes one of any file's name.
        let is_plain = |argument: &str| {
            !argument.contains(escaping::is_unprintable) && !escaping::has_runner_command(argument)
        };
        if !error.use_stderr() || std::env::args_os().all(|it| is_plain(&it.to_string_lossy())) {
            error.exit()
        }
        error.to_string().lines().for_each(remark);
        std::process::exit(error.exit_code())
    })
}

pub fn run(command: Command) -> ExitCode {
    let mut out = StandardOutput::new();
    let run = match command {
        Command::Check(arguments) => Ok(check::run(&arguments, &mut out)),
        Command::Explain(arguments) => explain::run(&arguments, &mut out),
        Command::Matrix { file } => matrix::run(&file, &mut out),
        Command::Entails(arguments) => entails::run(&arguments, &mut out),
        Command::Classify(arguments) => classify::run(&arguments, &mut out),
        Command::Realize(arguments) => realize::run(&arguments, &mut out),
        Command::Query(arguments) => query::run(&arguments, &mut out),
        Command::Diff(arguments) => diff::run(&arguments, &mut out),
        Command::Convert(arguments) => convert::run(&arguments, &mut out),
        Command::Download { file, timeout } => download::run(&file, timeout, &mut out),
    };
    out.finish().and(run).unwrap_or_else(|message| fail(&message)).into()
}
