//! Follows the kept derivations back from the clause that closed a search.

use rustc_hash::FxHashSet;

use crate::search::explainer::GraphExplainer;
use crate::search::graph::CompletionGraph;
use crate::search::ground::{
    ClauseBasis, GroundAtoms, GroundClauses, GroundInference, GroundReason,
};
use crate::search::sat::{self, ClauseId, ClauseOrigin, Lit, Lits, SatReason};

/// The parts of a closed search that kept its derivations.
pub(crate) struct RefutationTrace<'a> {
    pub graph: &'a CompletionGraph<'a>,
    pub atoms: &'a GroundAtoms,
    pub clauses: &'a GroundClauses,
    /// The learned clause that closed it.
    pub last: ClauseId,
}

/// Everything that a refutation rests on, in the order in which it is met from the last clause.
pub(super) struct RefutationSupport {
    /// Without those that only apply a learned clause.
    pub inferences: Vec<GroundInference>,
    pub learned: Vec<ClauseId>,
}

impl RefutationTrace<'_> {
    pub(super) fn premises(&self, inference: GroundInference) -> Lits {
        sat::premises(
            self.clauses,
            &GraphExplainer { graph: self.graph, is_lifting: false },
            inference,
        )
    }

    pub(super) fn support(&self) -> RefutationSupport {
        let (mut inferences, mut learned, mut next) = (Vec::new(), vec![self.last], 0);
        let (mut known, mut explained) = (FxHashSet::from_iter([self.last]), FxHashSet::default());
        while let Some(&clause) = learned.get(next) {
            next += 1;
            for inference in self.inferences_behind(clause, &mut explained) {
                match self.learned_source(inference.reason) {
                    Some(id) => learned.extend(known.insert(id).then_some(id)),
                    None => inferences.push(inference),
                }
            }
        }
        RefutationSupport { inferences, learned }
    }

    /// A learned clause's own inferences, and those of the fixed literals not yet `explained`.
    fn inferences_behind(
        &self,
        learned: ClauseId,
        explained: &mut FxHashSet<Lit>,
    ) -> Vec<GroundInference> {
        let Some(derivation) = self.clauses[learned].derivation() else { return Vec::new() };
        let (mut found, mut pending) = (derivation.inferences.clone(), derivation.fixed.clone());
        while let Some(lit) = pending.pop() {
            if explained.insert(lit) {
                let inference = self.atoms.inference(lit);
                pending.extend(self.premises(inference));
                found.push(inference);
            }
        }
        found
    }

    fn learned_source(&self, reason: GroundReason) -> Option<ClauseId> {
        let SatReason::Clause(id) = reason else { return None };
        match self.clauses[id].origin() {
            ClauseOrigin::Learned(_) => Some(id),
            ClauseOrigin::Added(clause) => match clause.basis {
                ClauseBasis::Lifted(source) => Some(source),
                _ => None,
            },
        }
    }
}
