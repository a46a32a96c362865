//! Which axioms of an inconsistency are set aside, so that the search can look further.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_models::UnsatCore;
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use crate::justify::{Justification, Justifier, cite_individuals};
use crate::knowledge_base::KnowledgeBase;

#[derive(Clone)]
pub(super) struct Inconsistency {
    pub justification: Arc<Justification>,
    pub set_aside: Vec<Term>,
    /// The classes that its TBox axioms make unsatisfiable by themselves.
    pub unsatisfiable: Vec<Term>,
}

impl Inconsistency {
    /// The ABox axioms are set aside. The TBox axioms stay if they can, since unrelated mistakes
    /// may break the same one. Those of an unsatisfiable class go, or else each of its members
    /// would be reported as a mistake of its own.
    pub fn new(kb: &KnowledgeBase, mut core: UnsatCore, budget: &Budget) -> Inconsistency {
        cite_individuals(kb, &mut core);
        let mut justifier = Justifier::new(kb.terms.clone(), budget);
        let justification = justifier.justify(Goal::Inconsistent, core);
        let (mut set_aside, tbox): (Vec<Term>, Vec<Term>) = instantiated_axioms(&justification)
            .into_iter()
            .partition(|&axiom| is_abox_axiom(&kb.terms, axiom));
        let mut unsatisfiable = Vec::new();
        if set_aside.is_empty() {
            set_aside = tbox;
        } else {
            unsatisfiable = justifier.unsatisfiable_classes(&tbox, None);
            if let Some(root) = unsatisfiable.iter().min_by_key(|it| it.axioms.len()) {
                set_aside
                    .extend(root.axioms.iter().filter(|&&it| kb.terms.mentions(it, root.class)));
            }
        }
        let unsatisfiable = unsatisfiable.into_iter().map(|it| it.class).collect();
        Inconsistency { justification: Arc::new(justification), set_aside, unsatisfiable }
    }
}

/// The axioms, without those that only name an individual for a key or a rule.
fn instantiated_axioms(justification: &Justification) -> Vec<Term> {
    let Some(proof) = justification.proof() else { return justification.axioms().to_vec() };
    let clauses = proof.refutations().iter().flat_map(|it| it.used_clauses());
    let cited: FxHashSet<Term> =
        clauses.filter(|it| it.named_individual().is_none()).map(|it| it.axiom).collect();
    proof.axioms().iter().copied().filter(|axiom| cited.contains(axiom)).collect()
}

/// A difference between individuals counts as TBox here, as a disjointness does.
fn is_abox_axiom(terms: &Terms, axiom: Term) -> bool {
    terms.applied(axiom).is_some_and(|(keyword, _)| {
        keyword.is_assertion() && keyword != Keyword::DifferentIndividuals
    })
}
