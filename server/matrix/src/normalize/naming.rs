//! Keys and rules apply to named individuals alone, and an individual is one because some axiom
//! names it. That fact is a clause of that axiom, so a proof that needs it cites the axiom.

use owl_lsp_terms::{EntityKind, Node, Term, Terms};
use rustc_hash::FxHashSet;

use crate::{Argument, Atom, Clause, Concept, Literal};

/// Appends `{¬Named(a)}` for each individual with an IRI, as a clause of the first of `axioms` that
/// names it. Without a key or a rule in `matrix` they would connect to nothing, and are left out.
pub fn add_naming_clauses(terms: &Terms, matrix: &mut Vec<Clause>, axioms: &[Term]) {
    let is_guard = |literal: &Literal| matches!(literal.atom, Atom::Is(Concept::Named, _));
    if !matrix.iter().any(|clause| clause.literals.iter().any(is_guard)) {
        return;
    }
    let mut named = FxHashSet::default();
    for &axiom in axioms {
        terms.for_each_entity(axiom, &mut |entity, kind| {
            if kind == EntityKind::Individual
                && matches!(terms.node(entity), Node::Iri(_))
                && named.insert(entity)
            {
                matrix.push(naming_clause(axiom, entity));
            }
        });
    }
}

fn naming_clause(axiom: Term, individual: Term) -> Clause {
    Clause {
        axiom,
        arguments: vec![Argument::Constant(individual)],
        literals: vec![Literal { positive: false, atom: Atom::Is(Concept::Named, 0) }],
        origins: vec![individual],
        any_two: false,
        defines: None,
    }
}
