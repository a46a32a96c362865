//! `check`: the editor's diagnostics, for a person or for CI.

use std::mem::ManuallyDrop;

use owl_lsp_ide::Severity;
use owl_lsp_ide::diagnostics::{Audience, Diagnoser, Findings, State, codes};
use owl_lsp_ide::inference::Session;

use super::arguments::{Check, CheckFormat, Engine};
use super::formats::{github, json, sarif, text};
use super::input::Input;
use super::terminal::{Output, remark, with_progress};
use super::{Outcome, fail};

/// Finding equivalences takes a classification. Above this many axioms it has to be asked for.
const MOST_AXIOMS_TO_CLASSIFY: usize = 500;

pub fn run(arguments: &Check, out: &mut Output) -> Outcome {
    let mut outcome = Outcome::Good;
    let mut log = sarif::Log::default();
    for (index, path) in arguments.files.iter().enumerate() {
        let input = match Input::load(path, arguments.limit) {
            Ok(input) => input,
            Err(message) => {
                log.add_failure(&message);
                outcome = fail(&message);
                continue;
            }
        };
        let mut session = input.session();
        outcome = outcome.max(check(&input, &mut session, arguments, out, &mut log));
        out.flush();
        if index + 1 < arguments.files.len() {
            drop((ManuallyDrop::into_inner(session), ManuallyDrop::into_inner(input)));
        }
    }
    if arguments.format == CheckFormat::Sarif {
        log.print(out);
    }
    outcome
}

fn check(
    input: &Input,
    session: &mut Session,
    arguments: &Check,
    out: &mut Output,
    log: &mut sarif::Log,
) -> Outcome {
    let report = match arguments.engine {
        Engine::Combined => {
            with_progress("checking", |progress| session.check(&input.budget, progress))
        }
        Engine::Connection => session.check_by_connections(&input.budget),
    };
    let mut findings = Findings::current(report);
    let mut diagnoser = ManuallyDrop::new(Diagnoser::new(Audience::CommandLine));
    let mut diagnosis = diagnoser.diagnose(input.view(), &findings);
    if arguments.format == CheckFormat::Text {
        text::print_diagnostics(input, &diagnosis.diagnostics, out);
        out.flush();
    }

    if !findings.report.interrupted && wants_equivalences(input, session, arguments) {
        match with_progress("classifying", |progress| session.equivalences(&input.budget, progress))
        {
            Ok(found) => findings.equivalences = found.into(),
            Err(_) => remark("warning: time ran out in the search for unstated equivalences"),
        }
    }
    if !findings.equivalences.is_empty() {
        diagnosis = diagnoser.diagnose(input.view(), &findings);
        if arguments.format == CheckFormat::Text {
            let mut late = diagnosis.diagnostics.clone();
            late.retain(|diagnostic| diagnostic.code == codes::UNSTATED_EQUIVALENCE);
            text::print_diagnostics(input, &late, out);
        }
    }

    match arguments.format {
        CheckFormat::Text => text::print_summary(input, &diagnosis, out),
        CheckFormat::Json => json::print(input, &diagnosis, &findings.report, out),
        CheckFormat::Github => github::print(input, &diagnosis, out),
        CheckFormat::Sarif => log.add(input, &diagnosis),
    }
    let has_errors = diagnosis.diagnostics.iter().any(|it| it.severity == Severity::Error);
    match diagnosis.status.state {
        _ if has_errors => Outcome::Bad,
        State::Inconsistent | State::Incoherent => Outcome::Bad,
        State::Consistent => Outcome::Good,
        State::Unknown | State::Checking => Outcome::Undecided,
    }
}

fn wants_equivalences(input: &Input, session: &Session, arguments: &Check) -> bool {
    let chosen = input.view().settings.lints.get(codes::UNSTATED_EQUIVALENCE).copied();
    let by_default = arguments.equivalences || session.axiom_count() <= MOST_AXIOMS_TO_CLASSIFY;
    arguments.engine == Engine::Combined && chosen.unwrap_or(by_default)
}
