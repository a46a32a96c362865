//! Everything there is to say about one project, for the editor and for `check` alike.

pub(crate) mod blame;
pub(crate) mod caveats;
mod conflicts;
mod denied;
pub mod doubts;
mod findings;
mod mistakes;
mod proof_texts;
mod status;

use std::collections::BTreeMap;

use owl_lsp_ontology::{FileId, PlacedProblem};
use owl_lsp_syntax::ProblemSeverity;

pub use self::denied::DeniedCodes;
pub use self::findings::{ReasonerFindings, ReportStage};
use self::proof_texts::ProofTexts;
pub use self::status::{ProjectStatus, ProjectVerdict};
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lints::LintWarnings;
use crate::view::{Location, View};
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
    pub(crate) fn most_of_one_lint(self) -> usize {
        match self {
            Audience::Editor => 100,
            Audience::CommandLine => usize::MAX,
        }
    }
}

#[derive(Default)]
pub struct Diagnosis {
    /// Once it is complete: inconsistencies, other errors, warnings and then hints, each in the
    /// order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub status: ProjectStatus,
    /// The warning for a check that stopped short. It goes on the header of whichever file is seen.
    unfinished: Option<(DiagnosticCode, String)>,
    unlisted: usize,
}

/// Serves one project, and remembers what is costly to make again.
pub struct DiagnosisBuilder {
    audience: Audience,
    proof_texts: ProofTexts,
}

impl DiagnosisBuilder {
    pub fn new(audience: Audience) -> DiagnosisBuilder {
        DiagnosisBuilder { audience, proof_texts: ProofTexts::default() }
    }

    /// The result has yet to be made complete.
    pub fn diagnose(&mut self, view: View<'_>, findings: &ReasonerFindings) -> Diagnosis {
        let problems = view.problems();
        let conflicts::ListedFindings { mut diagnostics, unlisted } =
            conflicts::diagnostics(view, findings, self.audience, &mut self.proof_texts);
        let mut status = ProjectStatus::new(view, findings, &problems, &diagnostics);
        status.conflicts += unlisted;
        let mut caveats = caveats::diagnostics(view, &findings.report);
        diagnostics.extend(caveats.by_ref().take(self.audience.most_of_a_kind()).flatten());
        diagnostics.extend(problems.into_iter().map(from_problem));
        let unfinished = status::unfinished_check(view, findings);
        Diagnosis { diagnostics, status, unfinished, unlisted: unlisted + caveats.len() }
    }
}

impl Diagnosis {
    pub(crate) fn of_file(&self, file: FileId) -> Diagnosis {
        let diagnostics: Vec<_> =
            self.diagnostics.iter().filter(|it| it.location.file == file).cloned().collect();
        let mut status = self.status.clone();
        status.first_conflict = status::first_conflict(&diagnostics).or(status.first_conflict);
        Diagnosis { diagnostics, status, unfinished: self.unfinished.clone(), ..*self }
    }

    /// Without what concerns the whole project, which the open files show.
    pub(crate) fn of_closed_file(&self, file: FileId) -> Diagnosis {
        Diagnosis { unfinished: None, unlisted: 0, ..self.of_file(file) }
    }

    /// Adds the lints of the view's file, and puts all in order.
    pub fn complete(&mut self, view: View<'_>, lints: LintWarnings, audience: Audience) {
        let on_header =
            |(code, message)| Diagnostic::new(code, Severity::Warning, view.header(), message);
        self.diagnostics.splice(0..0, self.unfinished.take().map(on_header));
        self.diagnostics.retain(|diagnostic| view.settings.reports(diagnostic.code));
        self.diagnostics.extend(lints.diagnostics);
        let left_out = self.cut_to_size(audience) + self.unlisted + lints.unlisted;
        if left_out > 0 {
            let rest = count(left_out, "more problem is", "more problems are");
            let message = format!("{rest} not listed here; `owl-lsp check` lists them all");
            self.diagnostics.push(on_header((DiagnosticCode::NotListed, message)));
        }
        self.diagnostics.sort_by_cached_key(|it| {
            let Location { file, span } = it.location;
            let place = (file != view.file().id(), file, span.start);
            (it.severity, it.code != DiagnosticCode::Inconsistent, place)
        });
    }

    /// Gives the number that it drops. Findings with a proof come early in the list, so they are
    /// the last to go.
    fn cut_to_size(&mut self, audience: Audience) -> usize {
        let (mut listed, before) = (BTreeMap::<Severity, usize>::new(), self.diagnostics.len());
        self.diagnostics.retain(|diagnostic| {
            let alike = listed.entry(diagnostic.severity).or_default();
            *alike += 1;
            *alike <= audience.most_of_a_kind()
        });
        before - self.diagnostics.len()
    }
}

fn from_problem(PlacedProblem { file, problem }: PlacedProblem) -> Diagnostic {
    let severity = match problem.severity {
        ProblemSeverity::Error => Severity::Error,
        ProblemSeverity::Warning => Severity::Warning,
    };
    let location = Location { file, span: problem.span };
    Diagnostic::new(problem.kind.into(), severity, location, problem.message)
}
