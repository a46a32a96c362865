//! `entails`: yes, no or undecided.

use owl_lsp_ide::questions::entailment::{self, EntailmentMode, EntailmentVerdict};
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_terms::Term;

use super::arguments::{Engine, EntailsArguments};
use super::input::InputFile;
use super::outcome::{CommandOutcome, CommandResult};
use super::terminal::{StandardOutput, remark};

pub fn run(arguments: &EntailsArguments, out: &mut StandardOutput) -> CommandResult {
    let mut input = InputFile::load(&arguments.premise.file, arguments.premise.limit)?;
    let mut axioms = Vec::new();
    for text in &arguments.axiom {
        axioms.extend(parse::axioms(input.view(), text)?);
    }
    let unknown_names = remarks::unknown_names(input.view(), &axioms);
    let mut unread = None;
    if let Some(path) = &arguments.conclusion {
        let root = input.workspace.load(path).map_err(|error| error.to_string())?;
        let project = input.workspace.project(root);
        let stated = project.files().iter().flat_map(|&file| project.file(file).axioms());
        axioms.extend(stated.filter(|&axiom| parse::is_logical(input.view(), axiom)));
        unread = project.problems().into_iter().find(|it| it.incomplete).map(|problem| {
            let line = project.file(root).text().line_of(problem.span.start) + 1;
            format!("{} ({}:{line})", problem.message, path.display())
        });
    }

    let (outcome, answer) = match (decide(&input, &axioms, arguments), unread) {
        (EntailmentVerdict::Trivially, _) => {
            (CommandOutcome::Good, "entailed, since the ontology is inconsistent".into())
        }
        (EntailmentVerdict::Yes, None) => (CommandOutcome::Good, "entailed".into()),
        (EntailmentVerdict::No, _) => {
            unknown_names.iter().for_each(|unknown_names| remark(unknown_names));
            (CommandOutcome::Bad, "not entailed".into())
        }
        (EntailmentVerdict::Yes, Some(cause)) | (EntailmentVerdict::Undecided(cause), _) => {
            (CommandOutcome::Undecided, format!("undecided: {cause}"))
        }
    };
    out.line(&answer);
    Ok(outcome)
}

fn decide(input: &InputFile, axioms: &[Term], arguments: &EntailsArguments) -> EntailmentVerdict {
    let mode = match arguments.engine {
        Engine::Connection => EntailmentMode::ByConnections,
        Engine::Combined if arguments.premise.tolerant => EntailmentMode::Tolerant,
        Engine::Combined => EntailmentMode::Classical,
    };
    let mut session = input.session();
    entailment::decide(input.view(), &mut session, axioms, mode, &input.budget, |report| {
        input.list_set_aside(report)
    })
}
