//! Everything there is to say about one root file, for the editor and for `check` alike.

mod caveats;
mod conflicts;
mod placement;
mod status;

use std::sync::Arc;

use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_syntax::Problem;
use owl_lsp_terms::Term;

pub(crate) use self::placement::suspects;
pub use self::status::{State, Status};
use crate::inference::Equivalence;
use crate::lints::{Linter, Warnings};
use crate::view::{Location, View, count};

pub mod codes {
    pub const INCONSISTENT: &str = "inconsistent";
    pub const UNSATISFIABLE_CLASS: &str = "unsatisfiable-class";
    pub const UNSTATED_EQUIVALENCE: &str = "unstated-equivalence";
    pub const ILL_FORMED_LITERAL: &str = "ill-formed-literal";
    pub const OPAQUE_DATATYPE: &str = "opaque-datatype";
    pub const OUTSIDE_OWL2_DL: &str = "outside-owl2-dl";
    pub const UNDECIDED: &str = "undecided";
    pub const NOT_LISTED: &str = "not-listed";
    pub const SETTINGS: &str = "settings";

    /// The codes that a warning of `check` can have.
    pub fn warnings() -> impl Iterator<Item = &'static str> {
        use owl_lsp_syntax::ProblemKind;
        let others = [
            OUTSIDE_OWL2_DL,
            UNDECIDED,
            ProblemKind::MissingImport.as_str(),
            ProblemKind::AmbiguousImport.as_str(),
            ProblemKind::UnmappedContent.as_str(),
            ProblemKind::Encoding.as_str(),
        ];
        crate::settings::LINTS.iter().copied().chain(others)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    pub location: Location,
    /// The class that the finding is about.
    pub entity: Option<Term>,
    /// For a class that is empty only because of another finding, that finding's class.
    pub root: Option<Term>,
    pub explanation: Option<Arc<Justification>>,
    /// With an explanation, these are its steps.
    pub related: Vec<Related>,
}

#[derive(Clone, Debug)]
pub struct Related {
    pub location: Location,
    pub message: String,
    pub connection: Option<String>,
    /// How many case splits a step lies inside.
    pub depth: usize,
}

impl Diagnostic {
    pub fn new(
        code: &'static str,
        severity: Severity,
        location: Location,
        message: String,
    ) -> Self {
        let (entity, root, explanation, related) = (None, None, None, Vec::new());
        Diagnostic { code, severity, message, location, entity, root, explanation, related }
    }

    pub fn is_conflict(&self) -> bool {
        self.severity == Severity::Error && self.explanation.is_some()
    }
}

impl Related {
    pub fn new(location: Location, message: String) -> Related {
        Related { location, message, connection: None, depth: 0 }
    }
}

/// How the reasoner's last report stands to the present axioms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stage {
    Current,
    #[default]
    Checking,
    AwaitingSave,
    Crashed,
}

/// What the reasoner last found. Of an outdated report, whatever still has its axioms still holds.
#[derive(Clone, Default)]
pub struct Findings {
    pub stage: Stage,
    pub report: Arc<Report>,
    pub equivalences: Arc<[Equivalence]>,
}

impl Findings {
    pub fn current(report: Arc<Report>) -> Findings {
        Findings { stage: Stage::Current, report, equivalences: Arc::default() }
    }
}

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
}

pub struct Diagnosis {
    /// Inconsistencies, then other errors, then warnings, then hints, each in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub status: Status,
}

/// Serves one root file, and remembers what is costly to make again.
pub struct Diagnoser {
    audience: Audience,
    wordings: conflicts::Wordings,
    linter: Linter,
}

impl Diagnoser {
    pub fn new(audience: Audience) -> Diagnoser {
        Diagnoser { audience, wordings: conflicts::Wordings::default(), linter: Default::default() }
    }

    pub fn diagnose(&mut self, view: View<'_>, findings: &Findings) -> Diagnosis {
        let lints = self.linter.warnings(view, self.audience.most_of_a_kind() / 3);
        self.diagnose_with(view, findings, lints)
    }

    /// For a caller that has run the lints itself.
    pub fn diagnose_with(
        &mut self,
        view: View<'_>,
        findings: &Findings,
        lints: Warnings,
    ) -> Diagnosis {
        let problems = view.project.problems();
        let (mut diagnostics, unlisted) =
            conflicts::diagnostics(view, findings, self.audience, &mut self.wordings);
        let mut status = Status::new(view, findings, &problems, &diagnostics);
        status.conflicts += unlisted;
        diagnostics.extend(status::unfinished_check(view, findings));
        let mut caveats = caveats::diagnostics(view, &findings.report);
        diagnostics.extend(caveats.by_ref().take(self.audience.most_of_a_kind()).flatten());
        diagnostics.extend(problems.into_iter().map(|problem| from_problem(view, problem)));
        diagnostics.retain(|diagnostic| view.settings.lint(diagnostic.code));
        diagnostics.extend(lints.diagnostics);
        self.bound(view, &mut diagnostics, unlisted + caveats.len() + lints.unlisted);
        let root = view.project.root();
        diagnostics.sort_by_cached_key(|it| {
            let place = (it.location.file != root, it.location.span.start);
            (it.severity, it.code != codes::INCONSISTENT, place)
        });
        Diagnosis { diagnostics, status }
    }

    /// Findings with a proof come first in the list, so they are the last to go.
    fn bound(&self, view: View<'_>, diagnostics: &mut Vec<Diagnostic>, left_out: usize) {
        let mut listed = [0; 3];
        let before = diagnostics.len() + left_out;
        diagnostics.retain(|diagnostic| {
            listed[diagnostic.severity as usize] += 1;
            listed[diagnostic.severity as usize] <= self.audience.most_of_a_kind()
        });
        if diagnostics.len() < before {
            let rest = count(before - diagnostics.len(), "more problem is", "more problems are");
            let message = format!("{rest} not listed here; `owl-lsp check` lists them all");
            diagnostics.push(Diagnostic::new(
                codes::NOT_LISTED,
                Severity::Warning,
                view.header(),
                message,
            ));
        }
    }
}

fn from_problem(view: View<'_>, problem: Problem) -> Diagnostic {
    let severity = match problem.severity {
        owl_lsp_syntax::ProblemSeverity::Error => Severity::Error,
        owl_lsp_syntax::ProblemSeverity::Warning => Severity::Warning,
    };
    Diagnostic::new(problem.kind.as_str(), severity, view.in_root(problem.span), problem.message)
}
