//! Justifications on demand, each with its proof.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Answer, Justification, Reasoner, Report, Undecided};
use owl_lsp_terms::Term;

/// What is to be explained.
#[derive(Clone, Debug)]
pub enum ProofRequest {
    /// Every conflict of the ontology.
    Conflicts,
    /// A justification that is known already, and others for its goal.
    Finding(Arc<Justification>),
    Goal(Goal),
    /// This stated axiom, from the others.
    Redundancy(Term),
}

pub struct ProofAnswer {
    pub request: ProofRequest,
    pub justifications: Vec<Arc<Justification>>,
    /// Says which axioms the search had to do without.
    pub report: Arc<Report>,
    /// A search showed that there is no proof.
    pub refuted: bool,
    /// Why the search, or else the check before it, did not finish.
    pub undecided: Option<Undecided>,
}

impl ProofAnswer {
    /// It needs no reasoner.
    pub fn of_finding(found: Arc<Justification>) -> ProofAnswer {
        ProofAnswer {
            request: ProofRequest::Finding(found.clone()),
            justifications: vec![found],
            report: Arc::default(),
            refuted: false,
            undecided: None,
        }
    }
}

pub fn prove(
    reasoner: &mut Reasoner,
    report: Arc<Report>,
    request: &ProofRequest,
    most: usize,
    budget: &Budget,
) -> ProofAnswer {
    let answer = match *request {
        ProofRequest::Conflicts => {
            Answer::Yes(alternatives(reasoner, &report.conflicts, most, budget))
        }
        ProofRequest::Finding(ref found) => {
            Answer::Yes(alternatives(reasoner, std::slice::from_ref(found), most, budget))
        }
        ProofRequest::Goal(goal) => reasoner.justify(goal, &[], most, budget),
        ProofRequest::Redundancy(axiom) => {
            reasoner.justify(Goal::Entailed(axiom), &[axiom], most, budget)
        }
    };
    let refuted = matches!(answer, Answer::No);
    let undecided = if let Answer::Unknown(cause) = answer { Some(cause) } else { report.stopped };
    let justifications = if let Answer::Yes(found) = answer { found } else { Vec::new() };
    ProofAnswer { justifications, report, request: request.clone(), refuted, undecided }
}

/// The findings, and for each goal other justifications until it has `most`.
fn alternatives(
    reasoner: &mut Reasoner,
    found: &[Arc<Justification>],
    most: usize,
    budget: &Budget,
) -> Vec<Arc<Justification>> {
    let sorted = |justification: &Justification| {
        let mut axioms = justification.axioms().to_vec();
        axioms.sort_unstable();
        axioms
    };
    let mut all = Vec::new();
    for known in found.chunk_by(|first, second| first.goal() == second.goal()) {
        all.extend_from_slice(known);
        if known.len() < most
            && let Answer::Yes(others) = reasoner.justify(known[0].goal(), &[], most, budget)
        {
            let is_new = |it: &Arc<_>| known.iter().all(|known| sorted(known) != sorted(it));
            all.extend(others.into_iter().filter(is_new).take(most - known.len()));
        }
    }
    all
}
