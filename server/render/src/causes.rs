//! Why a search ended without an answer, in words.

use owl_lsp_matrix::{Interrupted, Limit};
use owl_lsp_reasoner::{Bug, Undecided};

const BUG: &str = "which is a bug in owl-lsp";

/// Why a question got no answer.
pub fn why_unanswered(cause: Undecided) -> String {
    match cause {
        Undecided::Interrupted(Interrupted::OutOfTime) => "the time limit ran out".into(),
        Undecided::Interrupted(Interrupted::Cancelled) => "the search was cancelled".into(),
        Undecided::Interrupted(Interrupted::AtLimit(_)) => {
            format!("the question is too large for the search{}", limit_met(cause))
        }
        Undecided::Unsupported => {
            "the question is outside OWL 2 DL, or an axiom was left out".into()
        }
        Undecided::TooManyInconsistencies => {
            "there are too many inconsistencies to set aside".into()
        }
        Undecided::Bug(Bug::SearchesDisagree) => format!("two searches disagreed, {BUG}"),
        Undecided::Bug(Bug::ProofRejected) => format!("the checker rejected a proof, {BUG}"),
    }
}

/// Why a justification comes without a proof.
pub fn why_unproved(cause: Undecided) -> String {
    let why = match cause {
        Undecided::Interrupted(Interrupted::OutOfTime) => " in time".into(),
        Undecided::Interrupted(Interrupted::AtLimit(_)) => limit_met(cause),
        _ => format!(", since {}", why_unanswered(cause)),
    };
    format!("no checked proof could be made{why}")
}

/// An aside that names the limit at which a search stopped, if it stopped at one.
pub fn limit_met(cause: Undecided) -> String {
    let Undecided::Interrupted(Interrupted::AtLimit(limit)) = cause else { return String::new() };
    let limited = match limit {
        Limit::Facts => "the facts in one model",
        Limit::DistinctSuccessors => "the neighbours that must be told apart",
        Limit::DataValues => "the data values that must be tried one by one",
        Limit::PatternStates => "the size of the patterns on one value",
        Limit::Instances => "the copies of clauses",
        Limit::Counting => "what the connection prover counts one by one",
    };
    format!(" (it met the limit on {limited})")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_is_blamed_only_if_it_ran_out() {
        let others = [
            Interrupted::Cancelled.into(),
            Interrupted::AtLimit(Limit::Instances).into(),
            Undecided::Unsupported,
            Undecided::TooManyInconsistencies,
            Undecided::Bug(Bug::SearchesDisagree),
            Undecided::Bug(Bug::ProofRejected),
        ];
        for why in [why_unanswered, why_unproved] {
            assert!(why(Interrupted::OutOfTime.into()).contains("time"));
            assert_eq!(others.map(why).iter().find(|words| words.contains("time")), None);
        }
    }
}
