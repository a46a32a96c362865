//! What the reasoner last found, as far as a diagnosis needs it.

use std::sync::Arc;

use owl_lsp_reasoner::Report;
use owl_lsp_session::UnstatedEquivalence;

/// How the reasoner's last report stands to the present axioms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ReportStage {
    Current,
    #[default]
    Checking,
    AwaitingSave,
    Crashed,
}

/// What the reasoner last found. Of an outdated report, whatever still has its axioms still holds.
#[derive(Clone, Default)]
pub struct ReasonerFindings {
    pub stage: ReportStage,
    pub report: Arc<Report>,
    pub equivalences: Arc<[UnstatedEquivalence]>,
}

impl ReasonerFindings {
    pub fn current(report: Arc<Report>) -> ReasonerFindings {
        ReasonerFindings { stage: ReportStage::Current, report, equivalences: Arc::default() }
    }
}
