//! An accepted proof, with all that it is about. Only [`check`] can make one.

use owl_lsp_matrix::reduction::{Goal, Reduction, Supposition};
use owl_lsp_matrix::{Clause, Proof, matrix_of};
use owl_lsp_terms::{Term, Terms};

use crate::{ProofPart, Rejection, Violation, freshness, refutation};

/// Shows that its axioms lead to its goal.
#[derive(Debug)]
pub struct CheckedProof {
    axioms: Vec<Term>,
    goal: Goal,
    refutations: Vec<Refutation>,
}

/// Shows that the axioms contradict one of the goal's suppositions.
#[derive(Debug)]
pub struct Refutation {
    supposed: Supposition,
    matrix: Vec<Clause>,
    proof: Proof,
}

/// Takes one proof for each of the goal's suppositions, in order. Each cites the clauses of its
/// supposition followed by those of `axioms`, as [`matrix_of`] lists them.
pub fn check(
    terms: &Terms,
    axioms: &[Term],
    goal: Goal,
    proofs: Vec<Proof>,
) -> Result<CheckedProof, Rejection> {
    let reduction = Reduction::of_goal(terms, goal);
    if !reduction.is_complete {
        return Err(Violation::IrreducibleGoal.at(ProofPart::Whole));
    }
    freshness::check(terms, axioms, goal, &reduction)?;
    if proofs.len() != reduction.suppositions.len() {
        return Err(Violation::WrongNumberOfRefutations.at(ProofPart::Whole));
    }
    let mut refutations = Vec::new();
    for (supposed, proof) in reduction.suppositions.into_iter().zip(proofs) {
        let matrix = matrix_of(terms, &[&supposed, axioms].concat());
        refutation::check(terms, &matrix, &proof)?;
        refutations.push(Refutation { supposed, matrix, proof });
    }
    Ok(CheckedProof { axioms: axioms.to_vec(), goal, refutations })
}

impl CheckedProof {
    pub fn axioms(&self) -> &[Term] {
        &self.axioms
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    pub fn refutations(&self) -> &[Refutation] {
        &self.refutations
    }
}

impl Refutation {
    /// Empty for an inconsistency.
    pub fn supposed(&self) -> &[Term] {
        &self.supposed
    }

    /// The clauses of the supposition and of the axioms.
    pub fn matrix(&self) -> &[Clause] {
        &self.matrix
    }

    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// The clause of each instance that has one.
    pub fn used_clauses(&self) -> impl Iterator<Item = &Clause> {
        self.proof.clauses(&self.matrix)
    }
}
