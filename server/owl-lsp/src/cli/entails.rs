//! `entails`: yes, no or undecided.

use owl_lsp_ide::View;
use owl_lsp_ide::questions::entailment::{self, EntailmentMode, EntailmentVerdict};
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_ontology::{FileId, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_terms::{EntityKind, Term, vocabulary};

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
    let (mut unread, mut conclusion) = (None, None);
    if let Some(path) = &arguments.conclusion {
        let premise = Some(input.file);
        let root =
            input.workspace.load_with_kinds_of(path, premise).map_err(|error| error.to_string())?;
        conclusion = Some(root);
        let project = input.workspace.project(root);
        let stated = project.files().iter().flat_map(|&file| project.file(file).axioms());
        axioms.extend(stated.filter(|&axiom| parse::is_logical(input.view(), axiom)));
        unread = project.problems().into_iter().find(|it| it.incomplete).map(|problem| {
            let line = project.file(root).text().line_of(problem.span.start) + 1;
            format!("{} ({}:{line})", problem.message, path.display())
        });
    }

    if axioms.is_empty() && unread.is_none() {
        remark("note: the conclusion has no logical axiom, so there is nothing to check");
    } else if let Some(conclusion) = conclusion {
        note_unchecked_triples(&input, conclusion);
    }
    let (outcome, answer) = match (decide(&input, &axioms, arguments), unread) {
        (EntailmentVerdict::Trivially, _) => {
            (CommandOutcome::Good, "entailed, since the ontology is inconsistent".into())
        }
        (EntailmentVerdict::Yes, None) => (CommandOutcome::Good, "entailed".into()),
        (EntailmentVerdict::No(failing), _) => {
            if axioms.len() > 1 || conclusion.is_some() {
                list_failing(&input, conclusion, &failing);
            }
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

/// In RDF, a predicate that no file gives a kind is an annotation property, and so not checked.
fn note_unchecked_triples(input: &InputFile, conclusion: FileId) {
    const MOST_NAMED: usize = 5;
    let (premise, project) = (input.view().project, input.workspace.project(conclusion));
    let (file, kind) = (project.root_file(), EntityKind::AnnotationProperty);
    if !matches!(file.syntax(), Syntax::RdfXml | Syntax::Turtle | Syntax::JsonLd) {
        return;
    }
    let is_guessed = |&iri: &Term| {
        file.has(iri, MentionKind::Used(kind))
            && ![premise, project].iter().any(|it| it.has(iri, MentionKind::Declared(kind)))
    };
    let iris = file.entities().filter(is_guessed).filter_map(|iri| project.terms().iri_of(iri));
    let mut names: Vec<String> =
        iris.filter(|iri| !vocabulary::is_built_in(iri)).map(|iri| format!("<{iri}>")).collect();
    names.sort_unstable();
    if names.len() > MOST_NAMED {
        let more = names.split_off(MOST_NAMED).len();
        names.push(format!("and {more} more"));
    }
    if !names.is_empty() {
        remark(&format!(
            "warning: no file gives these properties a kind, so their triples are annotations and \
             are not checked: {}",
            names.join(", ")
        ));
    }
}

fn list_failing(input: &InputFile, conclusion: Option<FileId>, failing: &[Term]) {
    const MOST_LISTED: usize = 10;
    let project = input.workspace.project(conclusion.unwrap_or(input.file));
    let view = View { project, ..input.view() };
    match failing {
        [] => return,
        [_] => remark("note: this axiom does not follow:"),
        _ => remark("note: these axioms do not follow together:"),
    }
    let listed = &failing[..failing.len().min(MOST_LISTED)];
    input.cite_from(view, listed).iter().for_each(|line| remark(line));
    if failing.len() > MOST_LISTED {
        remark(&format!("  and {} more", failing.len() - MOST_LISTED));
    }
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
