//! `check`: the editor's diagnostics, for a person or for CI.

use std::cell::LazyCell;
use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use owl_lsp_ide::Severity;
use owl_lsp_ide::diagnosis::{
    Audience, DeniedCodes, Diagnosis, DiagnosisBuilder, ProjectVerdict, ReasonerFindings,
    ReportStage,
};
use owl_lsp_ide::lints::Linter;
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::ReasoningSession;

use super::arguments::{CheckArguments, CheckFormat, Engine};
use super::formats::{github, json, sarif, text};
use super::input::InputFile;
use super::outcome::{CommandOutcome, fail};
use super::terminal::{StandardOutput, remark, with_progress, without_progress};

/// With fewer, the lints are done sooner than a thread has started.
const LEAST_TERMS_FOR_A_LINT_THREAD: usize = 10_000;

pub fn run(arguments: &CheckArguments, out: &mut StandardOutput) -> CommandOutcome {
    let mut outcome = CommandOutcome::Good;
    let mut log = sarif::SarifLog::default();
    for (index, path) in arguments.files.iter().enumerate() {
        let mut input = match load(path, arguments) {
            Ok(input) => input,
            Err(message) => {
                log.add_failure(&message);
                outcome = fail(&message);
                continue;
            }
        };
        DeniedCodes(&arguments.deny).switch_on(&mut input.settings);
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

fn load(path: &Path, arguments: &CheckArguments) -> Result<ManuallyDrop<InputFile>, String> {
    let mut input = InputFile::load(path, arguments.limit)?;
    if arguments.project {
        input.enter_project()?;
    }
    if let Some(revision) = &arguments.since {
        input.compare_with(revision)?;
    }
    Ok(input)
}

fn check(
    input: &InputFile,
    session: &mut ReasoningSession,
    arguments: &CheckArguments,
    out: &mut StandardOutput,
    log: &mut sarif::SarifLog,
) -> CommandOutcome {
    let (diagnosis, CheckedFile { findings, is_enough }) = diagnose(input, session, arguments, out);
    match arguments.format {
        CheckFormat::Text => text::print_summary(input, &diagnosis, out),
        CheckFormat::Json => json::print(input, &diagnosis, &findings.report, out),
        CheckFormat::Github => github::print(input, &diagnosis, out),
        CheckFormat::Sarif => log.add(input, &diagnosis),
    }
    let has_errors = diagnosis.diagnostics.iter().any(|it| it.severity == Severity::Error);
    match diagnosis.status.state {
        _ if has_errors => CommandOutcome::Bad,
        ProjectVerdict::Inconsistent | ProjectVerdict::Incoherent => CommandOutcome::Bad,
        ProjectVerdict::Consistent if !is_enough => CommandOutcome::Undecided,
        ProjectVerdict::Consistent => CommandOutcome::Good,
        ProjectVerdict::Unknown | ProjectVerdict::Checking => CommandOutcome::Undecided,
    }
}

/// Runs the lints on another thread while the reasoner works.
fn diagnose(
    input: &InputFile,
    session: &mut ReasoningSession,
    arguments: &CheckArguments,
    out: &mut StandardOutput,
) -> (Diagnosis, CheckedFile) {
    let mut builder = ManuallyDrop::new(DiagnosisBuilder::new(Audience::CommandLine));
    let mut printer =
        (arguments.format == CheckFormat::Text).then(text::DiagnosticPrinter::default);
    let is_printing = printer.is_some();
    let mut show = |findings: &ReasonerFindings, lints| {
        let mut diagnosis = builder.diagnose(input.view(), findings);
        diagnosis.complete(input.view(), lints, Audience::CommandLine);
        diagnosis.status.name_the_root(input.view(), &input.project_root);
        DeniedCodes(&arguments.deny).make_errors(&mut diagnosis.diagnostics);
        if let Some(printer) = &mut printer {
            without_progress(|| match findings.stage {
                ReportStage::Checking => printer.print_interim(input, &diagnosis.diagnostics, out),
                _ => printer.print_new(input, &diagnosis.diagnostics, out),
            });
        }
        diagnosis
    };
    let lint = || Linter::for_own_files().warnings(input.view(), usize::MAX);
    let is_large = input.view().terms().len() >= LEAST_TERMS_FOR_A_LINT_THREAD;
    std::thread::scope(|scope| {
        let mut lints = LazyCell::new(owl_lsp_threads::start(scope, is_large, lint));
        let reasoned = reason(input, session, arguments, &mut |so_far| {
            if is_printing {
                show(so_far, lints.clone());
            }
        });
        (show(&reasoned.findings, std::mem::take(&mut *lints)), reasoned)
    })
}

struct CheckedFile {
    findings: ReasonerFindings,
    /// False if the user insists on the search for equivalences, and it did not end.
    is_enough: bool,
}

/// Shows `interim` the findings before each step that may take long.
fn reason(
    input: &InputFile,
    session: &mut ReasoningSession,
    arguments: &CheckArguments,
    interim: &mut dyn FnMut(&ReasonerFindings),
) -> CheckedFile {
    let began = Instant::now();
    let report = match arguments.engine {
        Engine::Combined => with_progress("checking", |progress| {
            session.check(&input.budget, progress, &mut |so_far| {
                interim(&ReasonerFindings {
                    report: Arc::new(so_far.clone()),
                    ..ReasonerFindings::default()
                });
            })
        }),
        Engine::Connection => session.check_by_connections(&input.budget),
    };
    let mut findings = ReasonerFindings::current(report);
    let denied = DeniedCodes(&arguments.deny);
    let required = denied.insists_on_equivalences();
    let mut is_enough = !required;
    if arguments.engine == Engine::Combined
        && let Some(time) =
            denied.time_for_equivalences(&input.settings, &findings.report, began.elapsed())
    {
        interim(&findings);
        let budget = input.budget.within(time);
        match with_progress("classifying", |progress| session.equivalences(&budget, progress)) {
            Ok(found) => (findings.equivalences, is_enough) = (found.into(), true),
            Err(cause) if required => _ = input.unanswered(cause),
            Err(cause) if !cause.is_cut_short() => remark(&format!(
                "note: the search for unstated equivalences in {} ended without an answer: {}",
                input.name,
                why_unanswered(cause)
            )),
            Err(_) => remark(&format!(
                "note: the search for unstated equivalences in {} was cut short; \
                 `--deny unstated-equivalence` waits for it",
                input.name
            )),
        }
    }
    CheckedFile { findings, is_enough }
}
