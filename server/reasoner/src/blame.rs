//! Which axioms of an inconsistency go aside, so that the search can look further.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_models::Core;
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use crate::{Explanation, Goal, Reasoner, Refutation};

#[derive(Clone)]
pub(crate) struct Inconsistency {
    pub explanation: Arc<Explanation>,
    pub blamed: Vec<Term>,
    /// The classes that its general axioms make empty by themselves.
    pub empty: Vec<Term>,
}

impl Reasoner {
    /// General axioms stay if they can, since unrelated mistakes may break the same one. Those of
    /// an empty class go, or else each of its members would be reported as a mistake of its own.
    pub(crate) fn set_aside_conflict(&mut self, mut core: Core, budget: &Budget) {
        let terms = &self.knowledge.terms;
        let mut explainer = self.explainer_with_names(&mut core, budget);
        let explanation = explainer.explain(Goal::Inconsistent, vec![Vec::new()], core);
        let live = at_work(&explanation).into_iter().filter(|&axiom| self.knowledge.has(axiom));
        let (mut blamed, general): (Vec<Term>, Vec<Term>) =
            live.partition(|&axiom| is_assertion(terms, axiom));
        let mut empty = Vec::new();
        if blamed.is_empty() {
            blamed = general;
        } else {
            empty = explainer.empty_classes(&general, None);
            if let Some((root, cause)) = empty.iter().min_by_key(|it| it.1.len()) {
                blamed.extend(cause.iter().filter(|&&axiom| terms.mentions(axiom, *root)));
            }
        }
        self.knowledge.change(&[], &blamed);
        self.set_aside.extend(&blamed);
        let empty = empty.into_iter().map(|it| it.0).collect();
        self.inconsistencies.push(Inconsistency {
            explanation: Arc::new(explanation),
            blamed,
            empty,
        });
    }
}

/// The axioms, without those that only name an individual for a key or a rule.
fn at_work(explanation: &Explanation) -> Vec<Term> {
    let [Refutation { matrix, proof: Some(proof), .. }] = &explanation.refutations[..] else {
        return explanation.axioms.clone();
    };
    let used: FxHashSet<Term> = proof.proof().cited(matrix).collect();
    explanation.axioms.iter().copied().filter(|axiom| used.contains(axiom)).collect()
}

/// A difference between individuals is general, as a disjointness is.
fn is_assertion(terms: &Terms, axiom: Term) -> bool {
    let keyword = terms.applied(axiom).map(|it| it.0);
    keyword.is_some_and(|it| it.is_assertion() && it != Keyword::DifferentIndividuals)
}
