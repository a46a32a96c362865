//! What the user should know beside an answer, or in place of one.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Report, Undecided};
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::{ProofAnswer, ProofRequest};
use owl_lsp_terms::Term;

use crate::diagnosis::{doubts, followers};
use crate::view::View;
use crate::words::count;

/// Leaves one proof for each mistake. Says why there is none, or what the proofs had to do without.
pub fn on_proofs(view: View<'_>, answer: &mut ProofAnswer) -> Option<String> {
    let left_out = keep_one_for_each_mistake(view, answer);
    let about_findings =
        matches!(answer.request, ProofRequest::Conflicts | ProofRequest::Finding(_));
    let aside = set_aside(&answer.report).filter(|_| !about_findings);
    let missing = match answer.request {
        _ if answer.justifications.is_empty() => Some(why_no_proof(view, answer)),
        ProofRequest::Conflicts if answer.report.truncated => {
            Some("There are more inconsistencies than these.".to_owned())
        }
        ProofRequest::Conflicts => doubts::any(view, &view.problems(), &answer.report)
            .map(|cause| format!("There may be more conflicts: {cause}.")),
        _ => None,
    };
    let remarks: Vec<_> = [left_out, missing, aside].into_iter().flatten().collect();
    (!remarks.is_empty()).then(|| remarks.join(" "))
}

/// Of all conflicts, keeps those that have an error, and says how to see the others. The proof of a
/// further inconsistency stays, since no class leads to it.
fn keep_one_for_each_mistake(view: View<'_>, answer: &mut ProofAnswer) -> Option<String> {
    if !matches!(answer.request, ProofRequest::Conflicts) {
        return None;
    }
    let conflicts = &answer.report.conflicts;
    let goals = followers(view, conflicts).into_iter().map(|it| conflicts[it].goal());
    let classes: Vec<Term> = goals
        .filter_map(|it| if let Goal::Unsatisfiable(class) = it { Some(class) } else { None })
        .collect();
    answer
        .justifications
        .retain(|it| !matches!(it.goal(), Goal::Unsatisfiable(class) if classes.contains(&class)));
    let names = (!classes.is_empty()).then(|| view.mention_some(&classes, 10))?;
    Some(format!("An axiom above also empties {names}. Name a class to see its own proof."))
}

/// The mark on every answer that is given while the ontology is inconsistent.
pub(crate) fn set_aside(report: &Report) -> Option<String> {
    let axioms = count(report.set_aside.len(), "conflicting axiom", "conflicting axioms");
    (!report.set_aside.is_empty())
        .then(|| format!("The ontology is inconsistent, so this leaves out {axioms}."))
}

fn why_no_proof(view: View<'_>, answer: &ProofAnswer) -> String {
    if let Some(bug @ Undecided::Bug(_)) = answer.undecided {
        return format!("No proof was found: {}.", why_unanswered(bug));
    }
    if let Some(cause) = doubts::left_out(view, &answer.report) {
        return format!("No proof was found, but not every axiom could be used: {cause}.");
    }
    match answer.request {
        ProofRequest::Conflicts if answer.report.complete() => "There is no conflict.".into(),
        ProofRequest::Goal(Goal::Unsatisfiable(class)) if answer.refuted => {
            format!("{} is satisfiable.", view.mention(class))
        }
        ProofRequest::Goal(_) if answer.refuted => "This does not follow from the ontology.".into(),
        ProofRequest::Redundancy(_) if answer.refuted => {
            "The other axioms do not entail this one.".into()
        }
        _ if answer.report.truncated => "There are too many inconsistencies to set aside.".into(),
        _ if answer.undecided.is_some_and(Undecided::is_cut_short) => {
            "No proof was found within the time limit.".into()
        }
        _ => {
            let cause = answer.undecided.unwrap_or(Undecided::Unsupported);
            format!("No proof was found: {}.", why_unanswered(cause))
        }
    }
}

/// A name that the ontology does not use is legal in a question, but is nearly always a slip.
pub fn unknown_names(view: View<'_>, asked: &[Term]) -> Option<String> {
    const MOST_NAMES: usize = 5;
    let mut unknown = Vec::new();
    for &term in asked {
        view.terms().for_each_entity(term, &mut |entity, _| {
            if !view.is_known(entity) && unknown.len() < MOST_NAMES && !unknown.contains(&entity) {
                unknown.push(entity);
            }
        });
    }
    let names: Vec<_> = unknown.iter().map(|&it| view.written(it)).collect();
    (!names.is_empty()).then(|| format!("The ontology does not mention {}.", names.join(", ")))
}

/// What the user should know before trusting an answer.
pub fn reservations(view: View<'_>, report: &Report, more: Option<String>) -> Option<String> {
    let incomplete =
        doubts::left_out(view, report).map(|cause| format!("This may be incomplete: {cause}."));
    let all: Vec<_> = [set_aside(report), incomplete, more].into_iter().flatten().collect();
    (!all.is_empty()).then(|| all.join(" "))
}
