//! The verdict on a project: the reasoner's, weighed against what never reached the reasoner.

use owl_lsp_reasoner::{Report, Verdict};
use owl_lsp_syntax::Problem;

use super::{Diagnostic, Findings, Severity, Stage, caveats, codes};
use crate::inference::limit_met;
use crate::view::{Location, View, count};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Checking,
    Consistent,
    /// Consistent, with unsatisfiable classes.
    Incoherent,
    Inconsistent,
    Unknown,
}

impl State {
    pub fn as_str(self) -> &'static str {
        match self {
            State::Checking => "checking",
            State::Consistent => "consistent",
            State::Incoherent => "incoherent",
            State::Inconsistent => "inconsistent",
            State::Unknown => "unknown",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Status {
    pub state: State,
    /// The state in words. It names the cause of `Unknown`.
    pub message: String,
    /// Whether every class was decided.
    pub complete: bool,
    pub conflicts: usize,
    pub first_conflict: Option<Location>,
}

impl Status {
    pub(super) fn new(
        view: View<'_>,
        findings: &Findings,
        problems: &[Problem],
        diagnostics: &[Diagnostic],
    ) -> Status {
        let report = &findings.report;
        let conflicts = diagnostics.iter().filter(|it| it.is_conflict());
        let doubt = left_out(view, problems, report).or_else(|| unfinished(view, report));
        let unknown = |cause: &str| (State::Unknown, format!("unknown: {cause}"));
        let empty = report.conflicts.len() + report.derived.len();
        let (state, message) = match (findings.stage, &doubt) {
            (Stage::Checking, _) => (State::Checking, "checking".to_owned()),
            (Stage::AwaitingSave, _) => {
                unknown("the changes will be checked when the file is saved")
            }
            (Stage::Crashed, _) => unknown(CRASHED),
            _ if report.verdict == Verdict::Inconsistent => {
                let conflicts = count(report.conflicts.len(), "conflict", "conflicts");
                let more = if report.truncated { "more than " } else { "" };
                (State::Inconsistent, format!("inconsistent, with {more}{conflicts}"))
            }
            (_, Some(cause)) => unknown(cause),
            _ if empty > 0 => {
                let empty = count(empty, "class is", "classes are");
                (State::Incoherent, format!("consistent, but {empty} unsatisfiable"))
            }
            _ => (State::Consistent, "consistent, and every class is satisfiable".to_owned()),
        };
        Status {
            state,
            message,
            complete: findings.stage == Stage::Current && doubt.is_none() && !report.truncated,
            conflicts: conflicts.clone().count(),
            first_conflict: conflicts
                .min_by_key(|it| (it.code != codes::INCONSISTENT, it.location.span.start))
                .map(|it| it.location),
        }
    }

    /// Why the reasoner worked on less than the whole project, if it did. Then a "no" is a "maybe".
    pub fn left_out(view: View<'_>, report: &Report) -> Option<String> {
        left_out(view, &view.project.problems(), report)
    }

    /// Why the report may lack a conflict, if it may.
    pub fn doubt(view: View<'_>, report: &Report) -> Option<String> {
        Status::left_out(view, report).or_else(|| unfinished(view, report))
    }
}

const CRASHED: &str = "the check failed, which is a bug in owl-lsp; its log has the details";

fn left_out(view: View<'_>, problems: &[Problem], report: &Report) -> Option<String> {
    let mut unread = problems.iter().filter(|problem| problem.incomplete);
    let mut unused = report.caveats.iter().filter(|(_, caveat)| caveat.leaves_out());
    let (location, cause) = match unread.next() {
        Some(problem) => (Some(view.in_root(problem.span)), problem.message.clone()),
        None => {
            let (axiom, caveat) = unused.next()?;
            (view.locate_axiom(*axiom), caveats::describe(view, caveat).1)
        }
    };
    let place = location.map(|location| {
        let file = view.project.file(location.file);
        format!("{}:{}", file.name(), file.text().line_of(location.span.start) + 1)
    });
    let others = unread.count() + unused.count();
    let others =
        (others > 0).then(|| format!("and {}", count(others, "other cause", "other causes")));
    let aside: Vec<_> = place.into_iter().chain(others).collect();
    Some(if aside.is_empty() { cause } else { format!("{cause} ({})", aside.join(", ")) })
}

fn unfinished(view: View<'_>, report: &Report) -> Option<String> {
    let excused = report.caveats.iter().any(|(_, caveat)| caveat.leaves_out());
    let cause = if report.is_cut_short() {
        format!("the time limit of {} s ran out", view.settings.time_limit.0.as_secs_f64())
    } else if report.stopped.is_some()
        || !report.open.is_empty()
        || report.verdict == Verdict::Unknown && !excused
    {
        let limit = report.stopped.map(limit_met).unwrap_or_default();
        format!("the search ended without an answer{limit}")
    } else {
        return None;
    };
    Some(if !report.open.is_empty() {
        let classes = count(report.open.len(), "class", "classes");
        format!("{cause}, leaving {classes} open: {}", view.mention_some(&report.open, 10))
    } else if report.verdict == Verdict::Unknown {
        format!("{cause}, leaving consistency and every class open")
    } else {
        cause
    })
}

/// The warning for a check that stopped short.
pub(super) fn unfinished_check(view: View<'_>, findings: &Findings) -> Option<Diagnostic> {
    let (code, message) = match findings.stage {
        Stage::Crashed => (codes::UNDECIDED, CRASHED.to_owned()),
        Stage::Current if findings.report.truncated => {
            let message =
                "there are more inconsistencies than are listed; mend these to see the rest";
            (codes::NOT_LISTED, message.to_owned())
        }
        Stage::Current => (codes::UNDECIDED, unfinished(view, &findings.report)?),
        Stage::Checking | Stage::AwaitingSave => return None,
    };
    Some(Diagnostic::new(code, Severity::Warning, view.header(), message))
}
