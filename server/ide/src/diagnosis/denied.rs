//! The warnings that a single run of `check` treats as errors, and what that asks of the run.

use std::time::Duration;

use owl_lsp_reasoner::Report;

use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::settings::Settings;

/// The search for equivalences gets this, and a quarter of the time that the verdict took, unless
/// the user insists on it.
const EQUIVALENCE_TIME: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub struct DeniedCodes<'a>(pub &'a [DiagnosticCode]);

impl DeniedCodes<'_> {
    /// To deny a code overrides a setting that switches it off.
    pub fn switch_on(self, settings: &mut Settings) {
        settings.lints.extend(self.0.iter().map(|&code| (code, true)));
    }

    pub fn make_errors(self, diagnostics: &mut [Diagnostic]) {
        for diagnostic in diagnostics.iter_mut().filter(|it| self.0.contains(&it.code)) {
            diagnostic.severity = Severity::Error;
        }
    }

    /// Whether the run is undecided unless the search for equivalences ends.
    pub fn insists_on_equivalences(self) -> bool {
        self.0.contains(&DiagnosticCode::UnstatedEquivalence)
    }

    /// How long to search for equivalences after this report, if at all.
    pub fn time_for_equivalences(
        self,
        settings: &Settings,
        report: &Report,
        verdict_took: Duration,
    ) -> Option<Duration> {
        let is_due = settings.reports(DiagnosticCode::UnstatedEquivalence)
            && !report.is_cut_short()
            && !report.truncated;
        is_due.then(|| match self.insists_on_equivalences() {
            true => Duration::MAX,
            false => EQUIVALENCE_TIME + verdict_took / 4,
        })
    }
}
