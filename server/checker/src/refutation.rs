//! One connection proof against one matrix.
//!
//! Three things make it valid: its terms are ground and well-sorted, each instance follows from the
//! matrix or from a theory rule, and each lemma's tableau is closed.

use owl_lsp_matrix::{Clause, InstanceSource, Proof};
use owl_lsp_terms::Terms;

use crate::{Fault, Place, Rejection, instance, sorts, tableau, theory};

/// Checks that `proof` shows the axioms behind `matrix` to have no model.
pub(crate) fn check(terms: &Terms, matrix: &[Clause], proof: &Proof) -> Result<(), Rejection> {
    let ground = sorts::Ground::new(terms, &proof.terms)?;
    let mut theories = theory::Theories::new(&ground);
    for (index, instance) in proof.instances.iter().enumerate() {
        let literals = &instance.literals;
        let follows = ground.check_literals(literals).and_then(|()| match &instance.source {
            InstanceSource::Clause { index, binding } => {
                instance::copy(&ground, matrix.get(*index), binding, literals)
            }
            InstanceSource::Pair { index, positions, subject } => {
                instance::pair(&ground, matrix.get(*index), *positions, *subject, literals)
            }
            InstanceSource::Theory(rule) => theories.check(*rule, literals),
        });
        follows.map_err(|fault| fault.at(Place::Instance(index)))?;
    }
    for (index, lemma) in proof.lemmas.iter().enumerate() {
        let closed =
            ground.check_literals(&lemma.claim).and_then(|()| tableau::check(proof, index));
        closed.map_err(|fault| fault.at(Place::Lemma(index)))?;
    }
    if !proof.lemmas.last().is_some_and(|last| last.claim.is_empty()) {
        return Err(Fault::NoContradiction.at(Place::Whole));
    }
    Ok(())
}
