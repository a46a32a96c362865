//! The names that a supposition makes up must be new.
//!
//! A made-up individual stands for any counterexample. If an axiom spoke of it too, a refutation
//! would show only that this one individual is none.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_terms::{Node, Term, Terms};

use crate::{ProofPart, Rejection, Violation};

/// `fresh_names` are sorted.
pub(crate) fn check(
    terms: &Terms,
    axioms: &[Term],
    goal: Goal,
    fresh_names: &[Term],
) -> Result<(), Rejection> {
    let asked = match goal {
        Goal::Inconsistent => None,
        Goal::Unsatisfiable(term) | Goal::Entailed(term) => Some(term),
    };
    let is_made_up = |leaf| {
        let name =
            if let Node::Literal { datatype, .. } = terms.node(leaf) { datatype } else { leaf };
        fresh_names.binary_search(&name).is_ok()
    };
    if axioms.iter().chain(&asked).any(|&term| terms.any_leaf(term, is_made_up)) {
        return Err(Violation::NameNotFresh.at(ProofPart::Whole));
    }
    Ok(())
}
