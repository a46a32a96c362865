//! Searches over a few axioms, apart from the rest of the ontology.

use std::sync::Arc;

use owl_lsp_matrix::{Budget, Clause, Interrupted, normalize};
use owl_lsp_models::{ModelSearch, Program, SearchOutcome, UnsatCore};
use owl_lsp_terms::{EntityKind, Term, Terms};
use rustc_hash::FxHashMap;

use super::named_individuals::cite_names;
use crate::knowledge_base::compile;

/// The clauses of the axioms from which a justification is chosen.
pub(super) struct Subproblem {
    pub terms: Arc<Terms>,
    clauses: FxHashMap<Term, Vec<Clause>>,
}

impl Subproblem {
    pub fn new(terms: Arc<Terms>) -> Subproblem {
        Subproblem { terms, clauses: FxHashMap::default() }
    }

    pub fn add<'a>(&mut self, axioms: impl IntoIterator<Item = &'a Term>) {
        for &axiom in axioms {
            self.clauses.entry(axiom).or_insert_with(|| normalize(&self.terms, axiom).clauses);
        }
    }

    pub fn clauses_of(&self, axiom: Term) -> &[Clause] {
        &self.clauses[&axiom]
    }

    pub fn matrix<'a>(
        &'a self,
        supposed: &'a [Term],
        axioms: &'a [Term],
    ) -> impl Iterator<Item = &'a Clause> + Clone {
        supposed.iter().chain(axioms).flat_map(|&axiom| self.clauses_of(axiom))
    }

    pub fn program(&self, supposed: &[Term], axioms: &[Term]) -> Program {
        let mut program = compile(&self.terms, self.matrix(supposed, axioms));
        if program.has_guarded_joins() {
            for &axiom in supposed.iter().chain(axioms) {
                self.terms.for_each_entity(axiom, &mut |entity, kind| {
                    if kind == EntityKind::Individual {
                        program.add_individual(entity);
                    }
                });
            }
        }
        program
    }

    /// Those of `supposed` and `axioms` that are enough for a contradiction, if there is one.
    pub fn refute(
        &self,
        supposed: &[Term],
        axioms: &[Term],
        budget: &Budget,
    ) -> Result<Option<UnsatCore>, Interrupted> {
        let program = self.program(supposed, axioms);
        let mut search = ModelSearch::tracing(&program);
        if search.consistency(budget)? == SearchOutcome::Open {
            return Ok(None);
        }
        let mut core = search.unsat_core();
        if program.has_guarded_joins() {
            let unnamed = core.individuals.iter().copied().collect();
            let candidates = supposed.iter().chain(axioms).copied();
            cite_names(&self.terms, &mut core.axioms, unnamed, candidates);
        }
        Ok(Some(core))
    }
}
