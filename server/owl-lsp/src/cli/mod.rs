//! The command line.

mod arguments;
mod check;
mod classify;
mod entails;
mod explain;
mod formats;
mod input;
mod matrix;
mod query;
mod terminal;
mod threads;

use std::path::Path;
use std::process::ExitCode;

pub use self::arguments::Arguments;
use self::arguments::{Command, Limit};
use self::input::Input;
use self::terminal::Output;
use crate::download;

/// Ordered by which one wins when there are several files.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Good,
    Undecided,
    /// Errors, an inconsistency or a "no".
    Bad,
    /// The command could not be carried out.
    Failed,
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> ExitCode {
        ExitCode::from(match outcome {
            Outcome::Good => 0,
            Outcome::Bad => 1,
            Outcome::Failed => 2,
            Outcome::Undecided => 3,
        })
    }
}

/// The error is a message for the user.
type Run = Result<Outcome, String>;

pub fn run(command: Command) -> ExitCode {
    let mut out = Output::new();
    let run = match command {
        Command::Check(arguments) => Ok(check::run(&arguments, &mut out)),
        Command::Explain(arguments) => explain::run(&arguments, &mut out),
        Command::Matrix { file } => matrix::run(&file, &mut out),
        Command::Entails(arguments) => entails::run(&arguments, &mut out),
        Command::Classify(arguments) => classify::classify(&arguments, &mut out),
        Command::Realize(arguments) => classify::realize(&arguments, &mut out),
        Command::Query(arguments) => query::run(&arguments, &mut out),
        Command::Download { file } => download_imports(&file, &mut out),
    };
    out.finish().and(run).unwrap_or_else(|message| fail(&message)).into()
}

pub fn fail(message: &str) -> Outcome {
    terminal::remark(&format!("error: {message}"));
    Outcome::Failed
}

/// A downloaded file may import more, so this goes on until nothing new is missing.
fn download_imports(file: &Path, out: &mut Output) -> Run {
    const MOST_DOWNLOADS: usize = 200;
    let mut input = Input::load(file, Limit::default())?;
    let catalog =
        input.workspace.catalog_path(input.root).ok_or("there is no place for a catalog")?;
    let mut outcome = Outcome::Good;
    let mut tried = Vec::new();
    while let Some(iri) =
        download::missing_imports(input.view().project).into_iter().find(|iri| !tried.contains(iri))
    {
        if tried.len() == MOST_DOWNLOADS {
            return Err(format!("stopped after {MOST_DOWNLOADS} downloads; run it again for more"));
        }
        match download::download(&iri, &catalog) {
            Ok(path) => out.line(&format!("saved <{iri}> as {}", input::shown_path(&path))),
            Err(message) => outcome = fail(&message),
        }
        out.flush();
        tried.push(iri);
        input.workspace.poll();
    }
    if tried.is_empty() {
        out.line("no import is missing");
    }
    Ok(outcome)
}
