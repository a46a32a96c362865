//! Whether axioms follow from the project. A "no" counts only if every axiom could be used.

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Answer, Report, Verdict};
use owl_lsp_session::ReasoningSession;
use owl_lsp_terms::Term;

use crate::diagnosis::doubts;
use crate::view::View;
use crate::words::limit_met;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntailmentMode {
    Classical,
    /// Answers without the axioms that conflict.
    Tolerant,
    /// Asks the connection prover alone.
    ByConnections,
}

pub enum EntailmentVerdict {
    Yes,
    /// Classically, everything follows from an inconsistent ontology.
    Trivially,
    No,
    /// With its cause in words.
    Undecided(String),
}

/// `checked` is shown the report that says which axioms are set aside, before the search starts.
pub fn decide(
    view: View<'_>,
    session: &mut ReasoningSession,
    axioms: &[Term],
    mode: EntailmentMode,
    budget: &Budget,
    checked: impl FnOnce(&Report),
) -> EntailmentVerdict {
    let (answer, report) = match mode {
        EntailmentMode::ByConnections => {
            (session.entails_by_connections(axioms, budget), Default::default())
        }
        EntailmentMode::Classical | EntailmentMode::Tolerant => {
            let report = session.consistency(budget);
            if report.verdict == Verdict::Inconsistent && mode == EntailmentMode::Classical {
                return EntailmentVerdict::Trivially;
            }
            if report.truncated {
                return EntailmentVerdict::Undecided(
                    "there are too many conflicts to set aside".into(),
                );
            }
            checked(&report);
            (session.entails(axioms, budget), report)
        }
    };
    let report: &Report = &report;
    match (answer, doubts::left_out(view, report)) {
        (Answer::Yes(()), _) => EntailmentVerdict::Yes,
        (Answer::No, None) => EntailmentVerdict::No,
        (Answer::Unknown(cause), _) if cause.is_cut_short() => {
            EntailmentVerdict::Undecided("the time limit ran out".into())
        }
        (_, Some(cause)) => EntailmentVerdict::Undecided(cause),
        (Answer::Unknown(cause), None) => {
            let failure = match mode {
                EntailmentMode::ByConnections => "the connection prover found no proof",
                EntailmentMode::Classical | EntailmentMode::Tolerant => {
                    "the conclusion is outside what can be checked"
                }
            };
            EntailmentVerdict::Undecided(format!("{failure}{}", limit_met(cause)))
        }
    }
}
