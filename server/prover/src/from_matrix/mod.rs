//! The search for a connection proof in a matrix, with no help from the model search.
//!
//! Two steps take turns. `tableau_search` tries to close every path through the ground copies made
//! so far, by start, extension and reduction. If a path stays open, `copy_rule` makes the copies
//! that this path does not cross yet, as far as `blocking` allows. If the path crosses those too,
//! it is folded into a finite model and checked against the whole matrix. So `Open` never rests on
//! a blocking condition: one that was too eager only sends the search a level deeper.

mod blocking;
mod copy_rule;
mod ground_matrix;
mod limits;
mod path;
mod pure_literals;
mod tableau_search;
mod theory_rules;
mod triggers;
mod true_atoms;

use owl_lsp_matrix::{Budget, Clause, Interrupted, Limit, Proof};
use owl_lsp_terms::Terms;

use self::copy_rule::complete_path;
use self::ground_matrix::GroundMatrix;
use self::path::PathBasis;
use self::tableau_search::{TableauResult, TableauSearch};
use self::triggers::CopyTriggers;
use crate::from_instances::prove_grounded;

#[derive(Debug)]
pub enum ProverOutcome {
    Proved(Proof),
    /// Some path has no connection, however many copies are made: the axioms have a model.
    Open,
    /// Every path was closed, but no tableau could be built from that. It is a bug.
    NoTableau,
}

/// Searches for a connection proof of the matrix.
pub fn prove(
    terms: &Terms,
    matrix: &[Clause],
    budget: &Budget,
) -> Result<ProverOutcome, Interrupted> {
    let mut ground = GroundMatrix::new(terms);
    let triggers = CopyTriggers::new(matrix, &mut ground);
    let mut search = TableauSearch::default();
    let mut blocking_depth = 0;
    loop {
        budget.check()?;
        let on_path = match search.run(&ground, budget)? {
            TableauResult::Open(on_path) => on_path,
            TableauResult::Closed(hints) => {
                let proof = prove_grounded(ground.into_grounding(hints), budget)?;
                return Ok(proof.map_or(ProverOutcome::NoTableau, ProverOutcome::Proved));
            }
        };
        let open = PathBasis::Open { on_path: &on_path, blocking_depth };
        let Some(path) = complete_path(&triggers, &mut ground, open, budget)? else { continue };
        let model = if path.blocked.is_empty() {
            Some(path)
        } else {
            complete_path(&triggers, &mut ground, PathBasis::Folded(&path), budget)?
        };
        match model {
            Some(model) if triggers.is_exact && model.is_exact => return Ok(ProverOutcome::Open),
            Some(_) => return Err(Interrupted::AtLimit(Limit::Counting)),
            None => blocking_depth += 1,
        }
    }
}
