//! Proofs on demand.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Answer, Justification, Report, Undecided};
use owl_lsp_terms::Term;

use super::{Session, limit_met};
use crate::diagnostics::Status;
use crate::view::{View, count};

/// What the user wants explained.
#[derive(Clone, Debug)]
pub enum Subject {
    Conflicts,
    Finding(Arc<Justification>),
    Goal(Goal),
    /// This stated axiom, from the others.
    Redundancy(Term),
}

pub struct Proofs {
    pub explanations: Vec<Arc<Justification>>,
    pub report: Arc<Report>,
    subject: Subject,
    /// A search showed that there is no proof.
    refuted: bool,
    undecided: Option<Undecided>,
}

impl Session {
    /// Gives up to `most` different minimal sets for each thing explained.
    pub fn prove(&mut self, subject: &Subject, most: usize, budget: &Budget) -> Proofs {
        let report = match subject {
            Subject::Conflicts => self.findings(budget),
            _ => self.consistency(budget),
        };
        let answer = match *subject {
            Subject::Conflicts => Answer::Yes(self.alternatives(&report.conflicts, most, budget)),
            Subject::Finding(ref found) => {
                Answer::Yes(self.alternatives(std::slice::from_ref(found), most, budget))
            }
            Subject::Goal(goal) => self.reasoner.justify(goal, &[], most, budget),
            Subject::Redundancy(axiom) => {
                self.reasoner.justify(Goal::Entailed(axiom), &[axiom], most, budget)
            }
        };
        let refuted = matches!(answer, Answer::No);
        let undecided =
            if let Answer::Unknown(cause) = answer { Some(cause) } else { report.stopped };
        let explanations = if let Answer::Yes(found) = answer { found } else { Vec::new() };
        Proofs { explanations, report, subject: subject.clone(), refuted, undecided }
    }

    /// The findings, and for each goal other minimal sets until it has `most`.
    fn alternatives(
        &mut self,
        found: &[Arc<Justification>],
        most: usize,
        budget: &Budget,
    ) -> Vec<Arc<Justification>> {
        let sorted = |explanation: &Justification| {
            let mut axioms = explanation.axioms().to_vec();
            axioms.sort_unstable();
            axioms
        };
        let mut all = Vec::new();
        for known in found.chunk_by(|first, second| first.goal() == second.goal()) {
            all.extend_from_slice(known);
            if known.len() < most
                && let Answer::Yes(others) =
                    self.reasoner.justify(known[0].goal(), &[], most, budget)
            {
                let is_new = |it: &Arc<_>| known.iter().all(|known| sorted(known) != sorted(it));
                all.extend(others.into_iter().filter(is_new).take(most - known.len()));
            }
        }
        all
    }
}

impl Proofs {
    pub fn of_finding(found: Arc<Justification>) -> Proofs {
        let subject = Subject::Finding(found.clone());
        Proofs {
            explanations: vec![found],
            report: Arc::default(),
            subject,
            refuted: false,
            undecided: None,
        }
    }

    /// Why there is no proof, or what the proofs had to do without.
    pub fn remark(&self, view: View<'_>) -> Option<String> {
        let about_findings = matches!(self.subject, Subject::Conflicts | Subject::Finding(_));
        let aside = Self::set_aside_remark(&self.report).filter(|_| !about_findings);
        let missing = match self.subject {
            _ if self.explanations.is_empty() => Some(self.why_none(view)),
            Subject::Conflicts if self.report.truncated => {
                Some("There are more inconsistencies than these.".to_owned())
            }
            Subject::Conflicts => Status::doubt(view, &self.report)
                .map(|cause| format!("There may be more conflicts: {cause}.")),
            _ => None,
        };
        let remarks: Vec<_> = missing.into_iter().chain(aside).collect();
        (!remarks.is_empty()).then(|| remarks.join(" "))
    }

    /// The mark on every answer that is given while the ontology is inconsistent.
    pub fn set_aside_remark(report: &Report) -> Option<String> {
        let axioms = count(report.set_aside.len(), "conflicting axiom", "conflicting axioms");
        (!report.set_aside.is_empty())
            .then(|| format!("The ontology is inconsistent, so this leaves out {axioms}."))
    }

    fn why_none(&self, view: View<'_>) -> String {
        if let Some(cause) = Status::left_out(view, &self.report) {
            return format!("No proof was found, but not every axiom could be used: {cause}.");
        }
        match self.subject {
            Subject::Conflicts if self.report.complete() => "There is no conflict.".into(),
            Subject::Goal(Goal::Unsatisfiable(class)) if self.refuted => {
                format!("{} is satisfiable.", view.mention(class))
            }
            Subject::Goal(_) if self.refuted => "This does not follow from the ontology.".into(),
            Subject::Redundancy(_) if self.refuted => {
                "The other axioms do not entail this one.".into()
            }
            _ if self.report.truncated => "There are too many inconsistencies to set aside.".into(),
            _ if self.undecided.is_some_and(Undecided::is_cut_short) => {
                "No proof was found within the time limit.".into()
            }
            _ => {
                let limit = self.undecided.map(limit_met).unwrap_or_default();
                format!("This is outside OWL 2 DL, or too large for the search{limit}.")
            }
        }
    }
}
