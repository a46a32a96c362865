//! One connection proof against one matrix.
//!
//! Three things make it valid: its terms are ground and well-sorted, each instance follows from the
//! matrix or from a theory rule, and each lemma's tableau is closed.

use owl_lsp_matrix::{Clause, InstanceSource, Proof};
use owl_lsp_terms::Terms;

use crate::ground_terms::GroundTerms;
use crate::theory::TheoryChecker;
use crate::{ProofPart, Rejection, Violation, instance, tableau};

/// Checks that `proof` shows the axioms behind `matrix` to have no model.
pub(crate) fn check(terms: &Terms, matrix: &[Clause], proof: &Proof) -> Result<(), Rejection> {
    let ground = GroundTerms::new(terms, &proof.terms)?;
    let mut theories = TheoryChecker::new(&ground);
    for (index, instance) in proof.instances.iter().enumerate() {
        let literals = &instance.literals;
        let follows = ground.check_literals(literals).and_then(|()| match &instance.source {
            InstanceSource::Clause { index, binding } => {
                instance::check_copy(&ground, matrix.get(*index), binding, literals)
            }
            InstanceSource::Pair { index, positions, subject } => {
                instance::check_pair(&ground, matrix.get(*index), *positions, *subject, literals)
            }
            InstanceSource::Theory(rule) => theories.check(*rule, literals),
        });
        follows.map_err(|violation| violation.at(ProofPart::Instance(index)))?;
    }
    for (index, lemma) in proof.lemmas.iter().enumerate() {
        let closed =
            ground.check_literals(&lemma.claim).and_then(|()| tableau::check(proof, index));
        closed.map_err(|violation| violation.at(ProofPart::Lemma(index)))?;
    }
    if !proof.lemmas.last().is_some_and(|last| last.claim.is_empty()) {
        return Err(Violation::NoContradiction.at(ProofPart::Whole));
    }
    Ok(())
}
