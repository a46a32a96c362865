//! One axiom to its clauses, by the structural transformation.
//!
//! A fresh name is its expression and polarity, and a Skolem function its restriction, so the
//! result depends on nothing but the axiom. Axioms that share a subexpression share its name, and
//! each carries the name's definition.

mod absorption;
mod assertions;
mod axiom;
mod builder;
mod class_axioms;
mod clausifier;
mod naming;
mod nnf;
mod property_axioms;
mod rules;

use owl_lsp_terms::{Term, Terms};

use self::clausifier::Clausifier;
pub use self::naming::add_naming_clauses;
use crate::{Caveat, Clause};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Normalized {
    /// None if a caveat leaves the axiom out.
    pub clauses: Vec<Clause>,
    /// What the axiom alone shows. `OpaqueDatatype` names every datatype outside the OWL 2 map,
    /// or the restriction or literal of one, even if another axiom defines it.
    pub caveats: Vec<Caveat>,
}

/// Recurses over nested expressions.
pub fn normalize(terms: &Terms, axiom: Term) -> Normalized {
    let mut out = Clausifier::new(terms, axiom);
    if let Err(caveat) = axiom::clausify(&mut out).and_then(|()| out.define_fresh_names()) {
        return Normalized { clauses: Vec::new(), caveats: vec![caveat] };
    }
    property_axioms::define_top_and_bottom(&mut out);
    Normalized { clauses: out.clauses, caveats: out.nnf.into_caveats() }
}

/// The clauses of the axioms, in their order, and then their naming clauses. A proof cites a clause
/// by its index here.
pub fn matrix_of(terms: &Terms, axioms: &[Term]) -> Vec<Clause> {
    let mut matrix = axioms.iter().flat_map(|&axiom| normalize(terms, axiom).clauses).collect();
    add_naming_clauses(terms, &mut matrix, axioms);
    matrix
}
