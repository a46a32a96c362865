//! How a command ends, and its exit status.

use std::process::ExitCode;

use super::terminal::remark;

/// Ordered by which one wins when there are several files.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CommandOutcome {
    Good,
    Undecided,
    /// Errors, an inconsistency or a "no".
    Bad,
    /// The command could not be carried out.
    Failed,
}

impl From<CommandOutcome> for ExitCode {
    fn from(outcome: CommandOutcome) -> ExitCode {
        ExitCode::from(match outcome {
            CommandOutcome::Good => 0,
            CommandOutcome::Bad => 1,
            CommandOutcome::Failed => 2,
            CommandOutcome::Undecided => 3,
        })
    }
}

/// The error is a message for the user.
pub type CommandResult = Result<CommandOutcome, String>;

pub fn fail(message: &str) -> CommandOutcome {
    remark(&format!("error: {message}"));
    CommandOutcome::Failed
}
