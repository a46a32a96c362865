//! Whether axioms follow from the project. A "no" counts only if every axiom could be used.

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Answer, Report, Undecided, Verdict};
use owl_lsp_render::causes::{limit_met, why_unanswered};
use owl_lsp_session::ReasoningSession;
use owl_lsp_terms::{Node, Term};

use crate::diagnosis::doubts;
use crate::view::View;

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
    /// With the first axiom that does not follow, or with all that speak of anonymous individuals
    /// if those fail only together. It is empty if the time ran out before that was found.
    No(Vec<Term>),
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
        (Answer::No, None) => {
            EntailmentVerdict::No(failing_part(view, session, axioms, mode, budget))
        }
        (Answer::Unknown(cause), _) if cause.is_cut_short() => {
            EntailmentVerdict::Undecided(why_unanswered(cause))
        }
        (_, Some(cause)) => EntailmentVerdict::Undecided(cause),
        (Answer::Unknown(cause), None) => EntailmentVerdict::Undecided(match (mode, cause) {
            (EntailmentMode::ByConnections, _) => {
                format!("the connection prover found no proof{}", limit_met(cause))
            }
            (_, Undecided::Unsupported) => super::remarks::question_fault(view, axioms)
                .unwrap_or_else(|| "the conclusion is outside what can be checked".into()),
            _ => why_unanswered(cause),
        }),
    }
}

/// The `axioms` together are known not to follow.
fn failing_part(
    view: View<'_>,
    session: &mut ReasoningSession,
    axioms: &[Term],
    mode: EntailmentMode,
    budget: &Budget,
) -> Vec<Term> {
    let terms = view.terms();
    let is_anonymous = |leaf| matches!(terms.node(leaf), Node::Anonymous { .. });
    let (existential, ground): (Vec<Term>, Vec<Term>) =
        axioms.iter().partition(|&&axiom| terms.any_leaf(axiom, is_anonymous));
    let parts: Vec<&[Term]> =
        ground.chunks(1).chain(existential.chunks(existential.len().max(1))).collect();
    let mut fails = |part: &[Term]| {
        let answer = match mode {
            EntailmentMode::ByConnections => session.entails_by_connections(part, budget),
            EntailmentMode::Classical | EntailmentMode::Tolerant => session.entails(part, budget),
        };
        matches!(answer, Answer::No)
    };
    let mut in_time = parts.iter().take_while(|_| budget.check().is_ok());
    match parts[..] {
        [only] => only.to_vec(),
        _ => in_time.find(|part| fails(part)).map_or_else(Vec::new, |part| part.to_vec()),
    }
}
