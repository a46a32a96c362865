//! `diff`: what two versions of an ontology state and entail differently.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;

use owl_lsp_ide::review::{Markup, Review, Version};
use owl_lsp_ide::{Authorship, View};
use owl_lsp_session::ReasoningSession;
use owl_lsp_terms::Terms;

use super::arguments::{DiffArguments, DiffFormat};
use super::formats::diff_json;
use super::input::{InputFile, bad_since};
use super::outcome::{CommandOutcome, CommandResult};
use super::paths::shown_path;
use super::terminal::{StandardOutput, remark, with_progress};

pub fn run(arguments: &DiffArguments, out: &mut StandardOutput) -> CommandResult {
    // One side is read after the other, so that the terms get the same numbers in every run.
    let new = load(arguments.new.as_ref().unwrap_or(&arguments.file), arguments, Arc::default())?;
    let terms = new.workspace.terms().clone();
    let Some(since) = &arguments.since else {
        let old = load(&arguments.file, arguments, terms)?;
        let file_name = &|file| old.file_name(file);
        let version = Version { view: old.view(), name: &old.name, file_name, commit: None };
        return Ok(compare(version, &new, arguments, out));
    };
    let (snapshot, revision) = new.history(since)?;
    let deadline = new.budget.clone();
    let old =
        snapshot.load_at(revision.clone(), terms, Box::new(move || deadline.check().is_err()));
    let old = ManuallyDrop::new(old.map_err(bad_since)?);
    let (project, settings) = (old.project(), &new.settings);
    let view = View { project, settings, authorship: &Authorship::of_root(project, settings) };
    let file_name = &|file| match project.file(file).path() {
        Some(path) if Some(path) != new.view().file().path() => shown_path(path),
        _ => new.name.clone(),
    };
    let commit = Some((revision.commit(), &old.gaps));
    let version = Version { view, name: since, file_name, commit };
    Ok(compare(version, &new, arguments, out))
}

fn load(
    path: &Path,
    arguments: &DiffArguments,
    terms: Arc<Terms>,
) -> Result<ManuallyDrop<InputFile>, String> {
    let mut input = InputFile::load_into(terms, path, arguments.limit)?;
    if arguments.project {
        input.enter_project()?;
    }
    Ok(input)
}

fn compare(
    old: Version<'_>,
    input: &InputFile,
    arguments: &DiffArguments,
    out: &mut StandardOutput,
) -> CommandOutcome {
    let file_name = &|file| input.file_name(file);
    let new = Version { view: input.view(), name: &input.name, file_name, commit: None };
    let session = |()| ReasoningSession::new(input.workspace.terms().clone());
    let mut sessions = ManuallyDrop::new([(); 2].map(session));
    let review =
        with_progress("comparing", |_| Review::new([old, new], &mut sessions, &input.budget));
    let mut print = |markup| review.report().laid_out(markup).lines().for_each(|it| out.line(it));
    match arguments.format {
        DiffFormat::Text => print(Markup::Text),
        DiffFormat::Markdown => print(Markup::Markdown),
        DiffFormat::Json => diff_json::print(&review, out),
    }
    out.flush();
    review.doubts.warnings.iter().for_each(|it| remark(&format!("warning: {it}")));
    review.doubts.notes.iter().for_each(|it| remark(&format!("note: {it}")));
    if !review.doubts.warnings.is_empty() {
        CommandOutcome::Undecided
    } else if arguments.exit_code && review.differs() {
        CommandOutcome::Bad
    } else {
        CommandOutcome::Good
    }
}
