//! A justification, and its proof if there was time for one.

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

#[derive(Debug)]
pub struct Justification {
    evidence: Evidence,
    is_minimal: bool,
}

/// Where there is a proof, the goal and the axioms are the ones that the checker saw.
#[derive(Debug)]
enum Evidence {
    Checked(CheckedProof),
    SearchOnly { goal: Goal, axioms: Vec<Term> },
}

impl Justification {
    pub fn proved(proof: CheckedProof, is_minimal: bool) -> Justification {
        Justification { evidence: Evidence::Checked(proof), is_minimal }
    }

    pub fn unproved(goal: Goal, axioms: Vec<Term>, is_minimal: bool) -> Justification {
        Justification { evidence: Evidence::SearchOnly { goal, axioms }, is_minimal }
    }

    pub fn goal(&self) -> Goal {
        match &self.evidence {
            Evidence::Checked(proof) => proof.goal(),
            Evidence::SearchOnly { goal, .. } => *goal,
        }
    }

    /// Sorted.
    pub fn axioms(&self) -> &[Term] {
        match &self.evidence {
            Evidence::Checked(proof) => proof.axioms(),
            Evidence::SearchOnly { axioms, .. } => axioms,
        }
    }

    pub fn proof(&self) -> Option<&CheckedProof> {
        match &self.evidence {
            Evidence::Checked(proof) => Some(proof),
            Evidence::SearchOnly { .. } => None,
        }
    }

    pub fn is_proved(&self) -> bool {
        self.proof().is_some()
    }

    /// False if time ran out while the set was being shrunk.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    pub(crate) fn is_subset_of(&self, others: &[Term]) -> bool {
        if self.axioms().len() > others.len() {
            return false;
        }
        let others: FxHashSet<&Term> = others.iter().collect();
        self.axioms().iter().all(|axiom| others.contains(axiom))
    }
}
