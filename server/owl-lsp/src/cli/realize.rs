//! `realize`: the types of each individual.

use owl_lsp_ide::questions::export;
use owl_lsp_session::ReasoningSession;
use owl_lsp_terms::Term;

use super::arguments::{RealizeArguments, RealizeFormat};
use super::input::InputFile;
use super::listings::{print_ontology, print_pairs};
use super::outcome::CommandResult;
use super::terminal::StandardOutput;

pub fn run(arguments: &RealizeArguments, out: &mut StandardOutput) -> CommandResult {
    let input = InputFile::load(&arguments.premise.file, arguments.premise.limit)?;
    let (view, mut session) = (input.view(), input.session());
    let answer =
        input.conclude(&mut session, &arguments.premise, "realizing", ReasoningSession::types);
    let (types, outcome) = match answer {
        Ok(answer) => answer,
        Err(outcome) => return Ok(outcome),
    };
    match arguments.format {
        RealizeFormat::Tsv => print_pairs(view, export::memberships(&types), out),
        RealizeFormat::Functional => print_ontology(export::class_assertions(view, &types), out),
        RealizeFormat::Text => {
            let line = |(individual, classes): (Term, &[Term])| {
                let mut names: Vec<_> = classes.iter().map(|&class| view.name(class)).collect();
                names.sort_unstable();
                format!("{}: {}", view.name(individual), names.join(", "))
            };
            let mut lines: Vec<_> = types.iter().map(line).collect();
            lines.sort_unstable();
            lines.iter().for_each(|line| out.line(line));
        }
    }
    Ok(outcome)
}
