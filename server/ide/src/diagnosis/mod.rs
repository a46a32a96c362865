//! Everything there is to say about one root file, for the editor and for `check` alike.

pub(crate) mod blame;
mod caveats;
mod conflicts;
mod denied;
pub mod doubts;
mod findings;
mod proof_texts;
mod status;

use std::collections::BTreeMap;

use owl_lsp_syntax::{Problem, ProblemSeverity};

pub use self::denied::DeniedCodes;
pub use self::findings::{ReasonerFindings, ReportStage};
use self::proof_texts::ProofTexts;
pub use self::status::{ProjectStatus, ProjectVerdict};
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lints::{LintWarnings, Linter};
use crate::view::View;
use crate::words::count;

/// An editor gets the whole list again on every keystroke, so its list is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Editor,
    CommandLine,
}

impl Audience {
    /// How many errors, warnings or hints are listed.
    fn most_of_a_kind(self) -> usize {
        match self {
            Audience::Editor => 300,
            Audience::CommandLine => usize::MAX,
        }
    }

    /// One lint must leave room for the other warnings.
    fn most_of_one_lint(self) -> usize {
        match self {
            Audience::Editor => 100,
            Audience::CommandLine => usize::MAX,
        }
    }
}

pub struct Diagnosis {
    /// Inconsistencies, other errors, warnings and then hints, each in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub status: ProjectStatus,
}

/// Serves one root file, and remembers what is costly to make again.
pub struct DiagnosisBuilder {
    audience: Audience,
    proof_texts: ProofTexts,
    linter: Linter,
}

impl DiagnosisBuilder {
    pub fn new(audience: Audience) -> DiagnosisBuilder {
        DiagnosisBuilder {
            audience,
            proof_texts: ProofTexts::default(),
            linter: Default::default(),
        }
    }

    pub fn diagnose(&mut self, view: View<'_>, findings: &ReasonerFindings) -> Diagnosis {
        let lints = self.linter.warnings(view, self.audience.most_of_one_lint());
        self.diagnose_with(view, findings, lints)
    }

    /// For a caller that has run the lints itself.
    pub fn diagnose_with(
        &mut self,
        view: View<'_>,
        findings: &ReasonerFindings,
        lints: LintWarnings,
    ) -> Diagnosis {
        let problems = view.project.problems();
        let conflicts::ListedFindings { mut diagnostics, unlisted } =
            conflicts::diagnostics(view, findings, self.audience, &mut self.proof_texts);
        let mut status = ProjectStatus::new(view, findings, &problems, &diagnostics);
        status.conflicts += unlisted;
        diagnostics.extend(status::unfinished_check(view, findings));
        let mut caveats = caveats::diagnostics(view, &findings.report);
        diagnostics.extend(caveats.by_ref().take(self.audience.most_of_a_kind()).flatten());
        diagnostics.extend(problems.into_iter().map(|problem| from_problem(view, problem)));
        diagnostics.retain(|diagnostic| view.settings.reports(diagnostic.code));
        diagnostics.extend(lints.diagnostics);
        self.cut_to_size(view, &mut diagnostics, unlisted + caveats.len() + lints.unlisted);
        let root = view.file().id();
        diagnostics.sort_by_cached_key(|it| {
            let place = (it.location.file != root, it.location.span.start);
            (it.severity, it.code != DiagnosticCode::Inconsistent, place)
        });
        Diagnosis { diagnostics, status }
    }

    /// Findings with a proof come first in the list, so they are the last to go.
    fn cut_to_size(&self, view: View<'_>, diagnostics: &mut Vec<Diagnostic>, left_out: usize) {
        let mut listed = BTreeMap::<Severity, usize>::new();
        let before = diagnostics.len() + left_out;
        diagnostics.retain(|diagnostic| {
            let alike = listed.entry(diagnostic.severity).or_default();
            *alike += 1;
            *alike <= self.audience.most_of_a_kind()
        });
        if diagnostics.len() < before {
            let rest = count(before - diagnostics.len(), "more problem is", "more problems are");
            let message = format!("{rest} not listed here; `owl-lsp check` lists them all");
            diagnostics.push(Diagnostic::new(
                DiagnosticCode::NotListed,
                Severity::Warning,
                view.header(),
                message,
            ));
        }
    }
}

fn from_problem(view: View<'_>, problem: Problem) -> Diagnostic {
    let severity = match problem.severity {
        ProblemSeverity::Error => Severity::Error,
        ProblemSeverity::Warning => Severity::Warning,
    };
    Diagnostic::new(problem.kind.into(), severity, view.in_file(problem.span), problem.message)
}
