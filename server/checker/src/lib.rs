//! Accepts or rejects a connection proof. It does no search.
//!
//! Three things make a proof: its terms are ground and well-sorted, each instance follows from the
//! matrix or from a theory rule, and each lemma's tableau is closed.

mod instance;
mod rejection;
mod sorts;
mod tableau;
mod theory;

use owl_lsp_matrix::{Clause, Proof, Source};
use owl_lsp_terms::Terms;

pub use rejection::{Fault, Place, Rejection};

/// A proof that the checker accepted. Nothing else can make one.
#[derive(Debug)]
pub struct CheckedProof(Proof);

impl CheckedProof {
    pub fn proof(&self) -> &Proof {
        &self.0
    }
}

/// Checks that `proof` shows the axioms behind `matrix` to have no model.
pub fn check(terms: &Terms, matrix: &[Clause], proof: Proof) -> Result<CheckedProof, Rejection> {
    let ground = sorts::Ground::new(terms, &proof.terms)?;
    let mut theories = theory::Theories::new(&ground);
    for (index, instance) in proof.instances.iter().enumerate() {
        let literals = &instance.literals;
        let follows = ground.check_literals(literals).and_then(|()| match &instance.source {
            Source::Clause { index, binding } => {
                instance::copy(&ground, matrix.get(*index), binding, literals)
            }
            Source::Pair { index, positions, subject } => {
                instance::pair(&ground, matrix.get(*index), *positions, *subject, literals)
            }
            Source::Theory(rule) => theories.check(*rule, literals),
        });
        follows.map_err(|fault| fault.at(Place::Instance(index)))?;
    }
    for (index, lemma) in proof.lemmas.iter().enumerate() {
        let closed =
            ground.check_literals(&lemma.claim).and_then(|()| tableau::check(&proof, index));
        closed.map_err(|fault| fault.at(Place::Lemma(index)))?;
    }
    if !proof.lemmas.last().is_some_and(|last| last.claim.is_empty()) {
        return Err(Fault::NoContradiction.at(Place::End));
    }
    Ok(CheckedProof(proof))
}
