//! `download`: the missing imports.

use std::path::Path;

use owl_lsp_ide::{TimeLimit, imports};

use super::arguments::TimeoutOption;
use super::input::InputFile;
use super::outcome::{CommandOutcome, CommandResult, fail};
use super::paths::shown_path;
use super::terminal::{StandardOutput, remark};
use crate::download::{DEFAULT_PATIENCE, download};

/// A downloaded file may import more, so this goes on until nothing new is missing.
pub fn run(file: &Path, timeout: Option<TimeLimit>, out: &mut StandardOutput) -> CommandResult {
    const MOST_DOWNLOADS: usize = 200;
    let mut input = InputFile::load(file, TimeoutOption::default())?;
    let catalog =
        input.workspace.catalog_path(input.file).ok_or("there is no place for a catalog")?;
    let patience = timeout.map_or(DEFAULT_PATIENCE, |limit| limit.0);
    let mut outcome = CommandOutcome::Good;
    let mut tried = Vec::new();
    while let Some(import) =
        imports::missing(input.view().project).into_iter().find(|it| !tried.contains(&it.iri))
    {
        if tried.len() == MOST_DOWNLOADS {
            return Err(format!("stopped after {MOST_DOWNLOADS} downloads; run it again for more"));
        }
        let iri = import.iri.clone();
        let mut report = |progress| remark(&format!("downloading <{iri}>: {progress}"));
        match download(&import, &catalog, patience, &mut report) {
            Ok(path) => out.line(&format!("saved <{iri}> as {}", shown_path(&path))),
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
