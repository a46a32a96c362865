//! What the user should know beside an answer, or in place of one.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Caveat, normalize};
use owl_lsp_reasoner::{Report, Undecided};
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::{ProofAnswer, ProofRequest};
use owl_lsp_terms::vocabulary::NOTHING;
use owl_lsp_terms::{Keyword, Term};

use super::writing::ManchesterWriter;
use crate::diagnosis::{caveats, doubts};
use crate::view::View;
use crate::words::{count, shorten};

/// Says why there is no proof, or what the proofs had to do without.
pub fn on_proofs(view: View<'_>, answer: &ProofAnswer) -> Option<String> {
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
    let remarks: Vec<_> = [missing, aside].into_iter().flatten().collect();
    (!remarks.is_empty()).then(|| remarks.join(" "))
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
    if let ProofRequest::Goal(Goal::Entailed(axiom)) | ProofRequest::Redundancy(axiom) =
        answer.request
        && let Some(fault) = question_fault(view, &[axiom])
    {
        return format!("No proof was found: {fault}.");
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

/// What keeps these axioms or class expressions from being asked about, whatever the ontology says.
pub fn question_fault(view: View<'_>, asked: &[Term]) -> Option<String> {
    let terms = view.terms();
    let as_axiom = |&term: &Term| match terms.applied(term) {
        Some((keyword, _)) if keyword.is_axiom() => term,
        _ => terms.apply(Keyword::SubClassOf, &[term, NOTHING]),
    };
    let mut found = asked.iter().map(as_axiom).flat_map(|axiom| normalize(terms, axiom).caveats);
    let caveat = found.find(Caveat::leaves_out)?;
    Some(match caveat {
        Caveat::BadDataRange { range, reason } => {
            format!(
                "`{}` has no meaning in OWL 2: {reason}",
                shorten(&ManchesterWriter::new(view).write(range), 80)
            )
        }
        _ => caveats::describe(view, &caveat).cause,
    })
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
