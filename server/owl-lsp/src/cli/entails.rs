//! `entails`: yes, no or undecided.

use owl_lsp_ide::diagnosis::doubts;
use owl_lsp_ide::limit_met;
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_reasoner::{Answer, Report, Verdict};
use owl_lsp_terms::Term;

use super::arguments::{Engine, Entails};
use super::input::Input;
use super::terminal::{Output, remark};
use super::{Outcome, Run};

enum Decision {
    Yes,
    /// Classically, everything follows from an inconsistent ontology.
    Trivially,
    No,
    Undecided(String),
}

pub fn run(arguments: &Entails, out: &mut Output) -> Run {
    let mut input = Input::load(&arguments.premise.file, arguments.premise.limit)?;
    let mut axioms = Vec::new();
    for text in &arguments.axiom {
        axioms.extend(parse::axioms(input.view(), text)?);
    }
    let strangers = remarks::unknown_names(input.view(), &axioms);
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
        (Decision::Trivially, _) => {
            (Outcome::Good, "entailed, since the ontology is inconsistent".into())
        }
        (Decision::Yes, None) => (Outcome::Good, "entailed".into()),
        (Decision::No, _) => {
            strangers.iter().for_each(|strangers| remark(strangers));
            (Outcome::Bad, "not entailed".into())
        }
        (Decision::Yes, Some(cause)) | (Decision::Undecided(cause), _) => {
            (Outcome::Undecided, format!("undecided: {cause}"))
        }
    };
    out.line(&answer);
    Ok(outcome)
}

fn decide(input: &Input, axioms: &[Term], arguments: &Entails) -> Decision {
    let mut session = input.session();
    let (answer, report) = match arguments.engine {
        Engine::Connection => {
            (session.entails_by_connections(axioms, &input.budget), Default::default())
        }
        Engine::Combined => {
            let report = session.consistency(&input.budget);
            if report.verdict == Verdict::Inconsistent && !arguments.premise.tolerant {
                return Decision::Trivially;
            }
            if report.truncated {
                return Decision::Undecided("there are too many conflicts to set aside".into());
            }
            input.list_set_aside(&report);
            (session.entails(axioms, &input.budget), report)
        }
    };
    let report: &Report = &report;
    match (answer, doubts::left_out(input.view(), report)) {
        (Answer::Yes(()), _) => Decision::Yes,
        (Answer::No, None) => Decision::No,
        (Answer::Unknown(cause), _) if cause.is_cut_short() => {
            Decision::Undecided("the time limit ran out".into())
        }
        (_, Some(cause)) => Decision::Undecided(cause),
        (Answer::Unknown(cause), None) => {
            let failure = match arguments.engine {
                Engine::Connection => "the connection prover found no proof",
                Engine::Combined => "the conclusion is outside what can be checked",
            };
            Decision::Undecided(format!("{failure}{}", limit_met(cause)))
        }
    }
}
