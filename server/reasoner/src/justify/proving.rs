//! From a justification to a proof that the checker has accepted.

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::reduction::{Goal, Supposition};
use owl_lsp_matrix::{Budget, Clause, InstanceSource, Proof, matrix_of};
use owl_lsp_models::{ModelSearch, SearchOutcome, ground};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;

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
    owl_lsp_checker::check(&problem.terms, axioms, goal, proofs).map_err(|_| Undecided::Bug)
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
        return Err(Undecided::Bug);
    }
    let matrix: Vec<Clause> = problem.matrix(supposed, axioms).cloned().collect();
    let grounding = ground(problem.terms.clone(), &matrix, &search.unsat_core(), budget)?
        .ok_or(Undecided::Bug)?;
    let proof = owl_lsp_prover::prove_grounded(grounding, budget)?.ok_or(Undecided::Bug)?;
    renumber_clauses(&problem.terms, proof, &matrix, &[supposed, axioms].concat())
}

/// Turns a proof over `matrix` into one over the matrix that the checker makes of `axioms`. The two
/// may differ by whole axioms that the proof does not cite.
pub(crate) fn renumber_clauses(
    terms: &Terms,
    mut proof: Proof,
    matrix: &[Clause],
    axioms: &[Term],
) -> Result<Proof, Undecided> {
    let (old, new) = (positions_by_axiom(matrix), positions_by_axiom(&matrix_of(terms, axioms)));
    for instance in &mut proof.instances {
        if let InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } =
            &mut instance.source
        {
            let axiom = matrix[*index].axiom;
            let rank = old[&axiom].partition_point(|position| position < index);
            // A supposition may repeat an axiom, whose clauses then stand twice in `matrix`.
            *index = new.get(&axiom).map(|it| it[rank % it.len()]).ok_or(Undecided::Bug)?;
        }
    }
    Ok(proof)
}

fn positions_by_axiom(matrix: &[Clause]) -> FxHashMap<Term, Vec<usize>> {
    let mut positions: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
    for (position, clause) in matrix.iter().enumerate() {
        positions.entry(clause.axiom).or_default().push(position);
    }
    positions
}
