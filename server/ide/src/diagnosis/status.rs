//! The verdict on a project: the reasoner's, weighed against what never reached the reasoner.

use std::path::Path;

use owl_lsp_ontology::{PlacedProblem, ProjectRoot, WhyAlone};
use owl_lsp_reasoner::Verdict;

use super::doubts;
use super::findings::{ReasonerFindings, ReportStage};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Diagnostic;
use crate::view::{Location, View};
use crate::words::count;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ProjectVerdict {
    #[default]
    Checking,
    Consistent,
    /// Consistent, with unsatisfiable classes.
    Incoherent,
    Inconsistent,
    Unknown,
}

impl ProjectVerdict {
    pub fn as_str(self) -> &'static str {
        match self {
            ProjectVerdict::Checking => "checking",
            ProjectVerdict::Consistent => "consistent",
            ProjectVerdict::Incoherent => "incoherent",
            ProjectVerdict::Inconsistent => "inconsistent",
            ProjectVerdict::Unknown => "unknown",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProjectStatus {
    pub state: ProjectVerdict,
    /// The state in words. It names the cause of `Unknown`.
    pub message: String,
    /// Whether every class was decided.
    pub complete: bool,
    pub conflicts: usize,
    pub first_conflict: Option<Location>,
}

impl ProjectStatus {
    pub(super) fn new(
        view: View<'_>,
        findings: &ReasonerFindings,
        problems: &[PlacedProblem],
        diagnostics: &[Diagnostic],
    ) -> ProjectStatus {
        let report = &findings.report;
        let conflicts = diagnostics.iter().filter(|it| it.is_conflict());
        let doubt = doubts::any(view, problems, report);
        let unknown = |cause: &str| (ProjectVerdict::Unknown, format!("unknown: {cause}"));
        let empty = report.conflicts.len() + report.derived.len();
        let (state, message) = match (findings.stage, &doubt) {
            (ReportStage::Checking, _) => (ProjectVerdict::Checking, "checking".to_owned()),
            (ReportStage::AwaitingSave, _) => {
                unknown("the changes will be checked when the file is saved")
            }
            (ReportStage::Crashed, _) => unknown(CRASHED),
            _ if report.verdict == Verdict::Inconsistent => {
                let conflicts = count(report.conflicts.len(), "conflict", "conflicts");
                let more = if report.truncated { "more than " } else { "" };
                (ProjectVerdict::Inconsistent, format!("inconsistent, with {more}{conflicts}"))
            }
            (_, Some(cause)) => unknown(cause),
            _ if empty > 0 => {
                let empty = count(empty, "class is", "classes are");
                (ProjectVerdict::Incoherent, format!("consistent, but {empty} unsatisfiable"))
            }
            _ => (
                ProjectVerdict::Consistent,
                "consistent, and every class is satisfiable".to_owned(),
            ),
        };
        ProjectStatus {
            state,
            message,
            complete: findings.stage == ReportStage::Current
                && doubt.is_none()
                && !report.truncated,
            conflicts: conflicts.count(),
            first_conflict: first_conflict(diagnostics),
        }
    }

    /// Says in the message what the view's file was checked with.
    pub fn name_the_root(&mut self, view: View<'_>, root: &ProjectRoot) {
        match root {
            ProjectRoot::Found(root) => {
                self.message += &format!(" (as part of {})", view.project.file(*root).name());
            }
            ProjectRoot::Alone(why) => {
                self.message += &format!(" (checked alone, {})", why_alone(why))
            }
            ProjectRoot::Itself | ProjectRoot::Pending => {}
        }
    }
}

fn why_alone(why: &WhyAlone) -> String {
    let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
    match why {
        WhyAlone::SeveralImporters(importers) => format!(
            "since {} and {} import it; `root` in owl-lsp.toml chooses one",
            name(&importers[0]),
            count(importers.len() - 1, "other file", "other files")
        ),
        WhyAlone::ImporterBelow(importer) => format!(
            "since {} imports it from a subfolder; `root` in owl-lsp.toml can choose that",
            name(importer)
        ),
        WhyAlone::OutsideRoot(root) => {
            format!("since the configured root {} does not import it", name(root))
        }
        WhyAlone::ImportLeadsElsewhere(importer) => {
            format!("since the imports of {} name it but do not lead to this file", name(importer))
        }
        WhyAlone::Unreadable(importer) => {
            format!("since {} may import it but cannot be read in full", name(importer))
        }
        WhyAlone::Searching => "while large files are searched for its root".to_owned(),
    }
}

pub(super) fn first_conflict(diagnostics: &[Diagnostic]) -> Option<Location> {
    let conflicts = diagnostics.iter().filter(|it| it.is_conflict());
    let first = conflicts.min_by_key(|it| {
        (it.code != DiagnosticCode::Inconsistent, it.location.file, it.location.span.start)
    });
    first.map(|it| it.location)
}

const CRASHED: &str = "the check failed, which is a bug in owl-lsp; its log has the details";

/// The warning for a check that stopped short.
pub(super) fn unfinished_check(
    view: View<'_>,
    findings: &ReasonerFindings,
) -> Option<(DiagnosticCode, String)> {
    Some(match findings.stage {
        ReportStage::Crashed => (DiagnosticCode::Undecided, CRASHED.to_owned()),
        ReportStage::Current if findings.report.truncated => {
            let message =
                "there are more inconsistencies than are listed; mend these to see the rest";
            (DiagnosticCode::NotListed, message.to_owned())
        }
        ReportStage::Current => {
            (DiagnosticCode::Undecided, doubts::unfinished(view, &findings.report)?)
        }
        ReportStage::Checking | ReportStage::AwaitingSave => return None,
    })
}
