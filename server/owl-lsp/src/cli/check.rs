//! `check`: the editor's diagnostics, for a person or for CI.

use std::cell::LazyCell;
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::time::{Duration, Instant};

use owl_lsp_ide::diagnosis::{Audience, Diagnoser, Diagnosis, ProjectVerdict, ReasonerFindings};
use owl_lsp_ide::lints::Linter;
use owl_lsp_ide::{DiagnosticCode, Severity};
use owl_lsp_session::ReasoningSession;

use super::arguments::{Check, CheckFormat, Engine};
use super::formats::{github, json, sarif, text};
use super::input::Input;
use super::terminal::{Output, remark, with_progress, without_progress};
use super::{Outcome, fail, threads};

/// The search for equivalences gets this, and a quarter of the time that the verdict took, unless
/// the user insists on it.
const EQUIVALENCE_TIME: Duration = Duration::from_secs(1);

impl Check {
    fn denies(&self, code: DiagnosticCode) -> bool {
        self.deny.contains(&code)
    }
}

pub fn run(arguments: &Check, out: &mut Output) -> Outcome {
    let mut outcome = Outcome::Good;
    let mut log = sarif::Log::default();
    for (index, path) in arguments.files.iter().enumerate() {
        let mut input = match Input::load(path, arguments.limit) {
            Ok(input) => input,
            Err(message) => {
                log.add_failure(&message);
                outcome = fail(&message);
                continue;
            }
        };
        input.settings.lints.extend(arguments.deny.iter().map(|&code| (code, true)));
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
    session: &mut ReasoningSession,
    arguments: &Check,
    out: &mut Output,
    log: &mut sarif::Log,
) -> Outcome {
    let (diagnosis, Reasoned { findings, is_enough }) = diagnose(input, session, arguments, out);
    match arguments.format {
        CheckFormat::Text => text::print_summary(input, &diagnosis, out),
        CheckFormat::Json => json::print(input, &diagnosis, &findings.report, out),
        CheckFormat::Github => github::print(input, &diagnosis, out),
        CheckFormat::Sarif => log.add(input, &diagnosis),
    }
    let has_errors = diagnosis.diagnostics.iter().any(|it| it.severity == Severity::Error);
    match diagnosis.status.state {
        _ if has_errors => Outcome::Bad,
        ProjectVerdict::Inconsistent | ProjectVerdict::Incoherent => Outcome::Bad,
        ProjectVerdict::Consistent if !is_enough => Outcome::Undecided,
        ProjectVerdict::Consistent => Outcome::Good,
        ProjectVerdict::Unknown | ProjectVerdict::Checking => Outcome::Undecided,
    }
}

/// Runs the lints on another core while the reasoner works.
fn diagnose(
    input: &Input,
    session: &mut ReasoningSession,
    arguments: &Check,
    out: &mut Output,
) -> (Diagnosis, Reasoned) {
    let mut diagnoser = ManuallyDrop::new(Diagnoser::new(Audience::CommandLine));
    let mut printer = (arguments.format == CheckFormat::Text).then(text::Printer::default);
    let is_printing = printer.is_some();
    let mut show = |findings: &ReasonerFindings, lints| {
        let mut diagnosis = diagnoser.diagnose_with(input.view(), findings, lints);
        for diagnostic in diagnosis.diagnostics.iter_mut().filter(|it| arguments.denies(it.code)) {
            diagnostic.severity = Severity::Error;
        }
        if let Some(printer) = &mut printer {
            without_progress(|| printer.print_new(input, &diagnosis.diagnostics, out));
        }
        diagnosis
    };
    let lint = || Linter::default().warnings(input.view(), usize::MAX);
    std::thread::scope(|scope| {
        let mut lints = LazyCell::new(threads::start(scope, lint));
        let reasoned = reason(input, session, arguments, &mut |so_far| {
            if is_printing {
                show(so_far, lints.clone());
            }
        });
        (show(&reasoned.findings, std::mem::take(&mut *lints)), reasoned)
    })
}

struct Reasoned {
    findings: ReasonerFindings,
    /// False if the user insists on the search for equivalences, and it did not end.
    is_enough: bool,
}

/// Shows `interim` the findings before each step that may take long.
fn reason(
    input: &Input,
    session: &mut ReasoningSession,
    arguments: &Check,
    interim: &mut dyn FnMut(&ReasonerFindings),
) -> Reasoned {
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
    let required = arguments.denies(DiagnosticCode::UnstatedEquivalence);
    let mut is_enough = !required;
    if input.settings.reports(DiagnosticCode::UnstatedEquivalence)
        && arguments.engine == Engine::Combined
        && !findings.report.is_cut_short()
        && !findings.report.truncated
    {
        interim(&findings);
        let time = if required { Duration::MAX } else { EQUIVALENCE_TIME + began.elapsed() / 4 };
        let budget = input.budget.within(time);
        match with_progress("classifying", |progress| session.equivalences(&budget, progress)) {
            Ok(found) => (findings.equivalences, is_enough) = (found.into(), true),
            Err(cause) if required => _ = input.unanswered(cause),
            Err(_) => remark(&format!(
                "note: the search for unstated equivalences in {} was cut short; \
                 `--deny unstated-equivalence` waits for it",
                input.name
            )),
        }
    }
    Reasoned { findings, is_enough }
}
