//! The names that a supposition makes up must be new.
//!
//! A made-up individual stands for any counterexample. If an axiom spoke of it too, a refutation
//! would show only that this one individual is none.

use owl_lsp_matrix::reduction::{Goal, Reduction};
use owl_lsp_terms::{Term, Terms};

use crate::{ProofPart, Rejection, Violation};

pub(crate) fn check(
    terms: &Terms,
    axioms: &[Term],
    goal: Goal,
    reduction: &Reduction,
) -> Result<(), Rejection> {
    let asked = match goal {
        Goal::Inconsistent => None,
        Goal::Unsatisfiable(term) | Goal::Entailed(term) => Some(term),
    };
    if axioms.iter().chain(&asked).any(|&term| reduction.has_a_name_of(terms, term)) {
        return Err(Violation::NameNotFresh.at(ProofPart::Whole));
    }
    Ok(())
}
