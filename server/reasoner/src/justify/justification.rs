//! A justification, and its proof or why it has none.

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use crate::Undecided;

#[derive(Debug)]
pub struct Justification {
    support: Support,
    is_minimal: bool,
}

/// Where there is a proof, the goal and the axioms are the ones that the checker saw.
#[derive(Debug)]
enum Support {
    Checked(CheckedProof),
    SearchOnly { goal: Goal, axioms: Vec<Term>, cause: Undecided },
}

impl Justification {
    pub fn proved(proof: CheckedProof, is_minimal: bool) -> Justification {
        Justification { support: Support::Checked(proof), is_minimal }
    }

    pub fn unproved(
        goal: Goal,
        axioms: Vec<Term>,
        is_minimal: bool,
        cause: Undecided,
    ) -> Justification {
        Justification { support: Support::SearchOnly { goal, axioms, cause }, is_minimal }
    }

    pub fn goal(&self) -> Goal {
        match &self.support {
            Support::Checked(proof) => proof.goal(),
            Support::SearchOnly { goal, .. } => *goal,
        }
    }

    /// Sorted.
    pub fn axioms(&self) -> &[Term] {
        match &self.support {
            Support::Checked(proof) => proof.axioms(),
            Support::SearchOnly { axioms, .. } => axioms,
        }
    }

    pub fn proof(&self) -> Option<&CheckedProof> {
        match &self.support {
            Support::Checked(proof) => Some(proof),
            Support::SearchOnly { .. } => None,
        }
    }

    pub fn why_unproved(&self) -> Option<Undecided> {
        match self.support {
            Support::Checked(_) => None,
            Support::SearchOnly { cause, .. } => Some(cause),
        }
    }

    /// The bug that came to light while it was being proved, which puts the finding in doubt.
    pub fn dispute(&self) -> Option<Undecided> {
        self.why_unproved().filter(|cause| matches!(cause, Undecided::Bug(_)))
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
