//! From a justification to a proof that the checker has accepted.

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::reduction::{Goal, Supposition};
use owl_lsp_matrix::{Budget, Clause, Proof, add_naming_clauses};
use owl_lsp_models::{ModelSearch, SearchOutcome, ground};
use owl_lsp_terms::Term;

use super::subproblem::Subproblem;
use crate::Undecided;

pub(super) fn prove(
    problem: &Subproblem,
    axioms: &[Term],
    goal: Goal,
    suppositions: &[Supposition],
    budget: &Budget,
) -> Result<CheckedProof, Undecided> {
    let proofs = suppositions.iter().map(|supposed| refutation(problem, supposed, axioms, budget));
    let proofs = proofs.collect::<Result<_, _>>()?;
    owl_lsp_checker::check(&problem.terms, axioms, goal, proofs).map_err(Undecided::proof_rejected)
}

/// A first search finds the terms that matter. A second runs the clauses word for word over those,
/// and hands its instances to the prover.
fn refutation(
    problem: &Subproblem,
    supposed: &[Term],
    axioms: &[Term],
    budget: &Budget,
) -> Result<Proof, Undecided> {
    let program = problem.program(supposed, axioms);
    let mut search = ModelSearch::tracing(&program).without_lifting();
    if search.consistency(budget)? == SearchOutcome::Open {
        return Err(Undecided::searches_disagree("a justification has a model"));
    }
    let mut matrix: Vec<Clause> = problem.matrix(supposed, axioms).cloned().collect();
    add_naming_clauses(&problem.terms, &mut matrix, &[supposed, axioms].concat());
    let grounding = ground(problem.terms.clone(), &matrix, &search.unsat_core(), budget)?
        .ok_or_else(|| Undecided::searches_disagree("a justification's clauses have a model"))?;
    owl_lsp_prover::prove_grounded(grounding, budget)?
        .ok_or_else(|| Undecided::searches_disagree("the instances leave a path open"))
}
