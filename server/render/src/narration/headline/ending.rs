//! Finds, among the cases of a proof, the clash that an axiom has most to do with.

use owl_lsp_matrix::{Atom, Theory};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::derivation::{FactIndex, ForwardDerivation, RuleApplication};
use crate::proof_view::{InstanceIndex, ProofView};

/// An instance of the axiom that a fact or a clash rests on.
#[derive(Clone, Copy)]
pub(super) struct AxiomUse {
    pub instance: InstanceIndex,
    /// How many steps come after it that change what is said.
    distance: usize,
}

pub(super) struct Ending<'d> {
    pub clash: &'d RuleApplication,
    pub axiom_use: Option<AxiomUse>,
}

impl<'d> Ending<'d> {
    /// The first of the clashes that are fewest steps from a use of the axiom.
    pub fn nearest(
        proof: ProofView,
        derivation: &'d ForwardDerivation,
        axiom: Option<Term>,
    ) -> Self {
        let mut uses = UsesByFact { proof, axiom, uses: FxHashMap::default() };
        let (mut endings, mut pending) = (Vec::new(), vec![&derivation.root]);
        while let Some(branch) = pending.pop() {
            for &fact in &branch.deductions {
                let is_equation = matches!(derivation.literal(fact).atom, Atom::Equal(..));
                let found = derivation.cause(fact).and_then(|it| uses.behind(it, is_equation));
                uses.note(fact, found);
            }
            let axiom_use = uses.behind(&branch.end, true);
            branch.cases.iter().for_each(|case| uses.note(case.assumed, axiom_use));
            endings.extend(
                branch.cases.is_empty().then_some(Ending { clash: &branch.end, axiom_use }),
            );
            pending.extend(branch.cases.iter().rev().map(|case| &case.branch));
        }
        let distance = |ending: &Ending| ending.axiom_use.map_or(usize::MAX, |it| it.distance);
        let nearest = endings.into_iter().min_by_key(distance);
        nearest.unwrap_or(Ending { clash: &derivation.root.end, axiom_use: None })
    }

    /// Whether the clash is with the axiom, or with what the axiom has just given.
    pub fn is_near(&self) -> bool {
        self.axiom_use.is_some_and(|it| it.distance <= 1)
    }
}

struct UsesByFact<'a> {
    proof: ProofView<'a>,
    axiom: Option<Term>,
    uses: FxHashMap<FactIndex, AxiomUse>,
}

impl UsesByFact<'_> {
    fn note(&mut self, fact: FactIndex, axiom_use: Option<AxiomUse>) {
        self.uses.extend(axiom_use.map(|it| (fact, it)));
    }

    /// A substitution hides the equation that it uses, unless it `keeps_equation` in view.
    fn behind(&self, application: &RuleApplication, keeps_equation: bool) -> Option<AxiomUse> {
        let (proof, instance) = (self.proof, application.instance);
        let clause = proof.clause(instance).filter(|clause| clause.defines.is_none());
        if clause.is_some() && self.axiom.is_some() && proof.cited_axiom(instance) == self.axiom {
            return Some(AxiomUse { instance, distance: 0 });
        }
        let is_step = clause.is_some()
            || proof.theory(instance) == Some(Theory::Substitution) && !keeps_equation;
        let earlier = application.needs().filter_map(|fact| self.uses.get(&fact));
        let nearest = earlier.min_by_key(|it| it.distance)?;
        Some(AxiomUse { distance: nearest.distance + usize::from(is_step), ..*nearest })
    }
}
