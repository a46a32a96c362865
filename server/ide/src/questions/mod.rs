//! The user's questions: reading them, and making the reasoner's answers fit to show.

pub mod class_tree;
pub mod completion;
pub mod entailment;
mod errors;
pub mod export;
mod names;
pub mod parse;
pub mod query;
pub mod remarks;
pub mod term_page;
pub mod writing;

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Report, Undecided};
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::ReasoningSession;

/// Asks without the axioms that conflict. With the answer comes the report that says how far to
/// trust it. The error is a sentence for the user.
pub fn ask_tolerantly<T>(
    session: &mut ReasoningSession,
    budget: &Budget,
    question: impl FnOnce(&mut ReasoningSession, &Budget) -> Result<T, Undecided>,
) -> Result<(T, Arc<Report>), String> {
    let report = session.consistency(budget);
    if report.truncated {
        return Err("the ontology has too many inconsistencies to set aside".to_owned());
    }
    Ok((question(session, budget).map_err(why_unanswered)?, report))
}
