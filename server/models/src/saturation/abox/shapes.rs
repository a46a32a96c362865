//! The contexts that individuals and their values share.

use owl_lsp_matrix::{Budget, Interrupted, values};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::program::{ConceptId, ConceptList, LITERAL, Program};
use crate::roles::RoleId;
use crate::saturation::contexts::{ContextGraph, SaturationContext};
use crate::saturation::{ContextId, Saturation};

/// A shape is a finished context. The program must not change while there are any.
#[derive(Default)]
pub(super) struct Shapes {
    saturation: Saturation,
    propagated: FxHashMap<(ContextId, RoleId), ConceptList>,
    /// For the roles whose values no rule tests.
    of_values: FxHashMap<(ContextId, RoleId), ContextId>,
}

impl Shapes {
    #[inline]
    pub fn get(&self, shape: ContextId) -> &SaturationContext {
        &self.saturation.contexts[shape]
    }

    pub fn contexts(&self) -> &ContextGraph {
        &self.saturation.contexts
    }

    pub fn with_core(
        &mut self,
        program: &Program,
        mut core: ConceptList,
        budget: &Budget,
    ) -> Result<ContextId, Interrupted> {
        core.sort_unstable();
        core.dedup();
        let shape = self.saturation.contexts.with_core(core);
        self.saturation.run(program, budget).map(|()| shape)
    }

    /// What the shape's concepts put on a neighbour by `role`, beyond what any such edge does.
    #[inline]
    pub fn propagated(
        &mut self,
        program: &Program,
        shape: ContextId,
        role: RoleId,
    ) -> &[ConceptId] {
        self.propagated.entry((shape, role)).or_insert_with(|| {
            let sources = self.saturation.contexts[shape].propagators.iter();
            sources.flat_map(|&source| program.propagated(source, role)).collect()
        })
    }

    /// The shape of `literal` as a value of something with the shape `subject`.
    pub fn of_value(
        &mut self,
        program: &Program,
        subject: ContextId,
        role: RoleId,
        literal: Term,
        budget: &Budget,
    ) -> Result<ContextId, Interrupted> {
        if let Some(&known) = self.of_values.get(&(subject, role)) {
            return Ok(known);
        }
        let mut core = self.get(subject).propagated(program, role);
        core.push(LITERAL);
        if !program.tests_values_of(role) {
            let shape = self.with_core(program, core, budget)?;
            self.of_values.insert((subject, role), shape);
            return Ok(shape);
        }
        if let Ok(Some(value)) = values::value(&program.terms, literal) {
            let canonical = values::literal(&program.terms, &value);
            core.extend(program.range_tests.holding(&program.concepts, canonical, &value));
        }
        self.with_core(program, core, budget)
    }

    /// By the shapes' indices.
    pub fn inconclusive(&mut self, program: &Program) -> Vec<bool> {
        self.saturation.inconclusive(program)
    }
}
