//! The reduction of every question to inconsistency.
//!
//! A goal holds exactly when the axioms contradict each of its suppositions.

mod counterexample;
pub mod fresh;
mod rolling_up;

use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms, vocabulary};

use self::counterexample::counterexamples;
use self::fresh::NameSupply;
use self::rolling_up::{QueryGraph, is_ground};

/// What a proof shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Inconsistent,
    /// This class is empty.
    Unsatisfiable(Term),
    /// This axiom follows.
    Entailed(Term),
}

/// Axioms that together describe one way for a goal to fail, such as
/// `ClassAssertion(:Penguin _:it)`.
pub type Supposition = Vec<Term>;

/// A conflict has one supposition, an equivalence has two, and a tautology may have none.
/// Gives nothing for a goal that OWL 2 DL cannot deny.
pub fn suppositions(terms: &Terms, goal: Goal) -> Option<Vec<Supposition>> {
    let reduction = Reduction::of_goal(terms, goal);
    reduction.is_complete.then_some(reduction.suppositions)
}

/// The ways for a goal or a set of axioms to fail.
pub struct Reduction {
    pub suppositions: Vec<Supposition>,
    /// If not, one consistent supposition still means "no", but refuting all does not mean "yes".
    pub is_complete: bool,
    /// Every name that the suppositions make up is among these, which are sorted. Refuting the
    /// suppositions shows the goal only if neither it nor the axioms use one.
    pub fresh_names: Vec<Term>,
}

impl Reduction {
    /// An anonymous individual of a file is that file's individual. One that was written in the
    /// question only says that something exists.
    pub fn of_goal(terms: &Terms, goal: Goal) -> Reduction {
        let fresh = NameSupply::new(terms);
        let suppositions = match goal {
            Goal::Inconsistent => Some(vec![Vec::new()]),
            Goal::Unsatisfiable(class) => {
                Some(vec![vec![terms.apply(Keyword::ClassAssertion, &[class, fresh.anonymous(0)])]])
            }
            Goal::Entailed(axiom) if is_existential(terms, axiom) => {
                return Reduction::of_conclusion(terms, &[axiom]);
            }
            Goal::Entailed(axiom) => counterexamples(&fresh, axiom),
        };
        Reduction::of_parts(vec![suppositions], fresh)
    }

    /// A conclusion's anonymous individuals only say that something exists. Each tree of
    /// assertions about them is rolled up into a class, which is then supposed empty.
    pub fn of_conclusion(terms: &Terms, axioms: &[Term]) -> Reduction {
        let fresh = NameSupply::new(terms);
        let (ground, existential): (Vec<Term>, Vec<Term>) =
            axioms.iter().partition(|&&axiom| is_ground(terms, axiom));
        let denied = ground.into_iter().map(|axiom| counterexamples(&fresh, axiom));
        let empty = |class| terms.apply(Keyword::SubClassOf, &[class, vocabulary::NOTHING]);
        let trees = QueryGraph::new(terms, &existential).roll_up();
        let parts = denied.chain(trees.map(|class| Some(vec![vec![empty(class?)]]))).collect();
        Reduction::of_parts(parts, fresh)
    }

    /// Whether `term` uses a name that the suppositions make up.
    pub fn has_a_name_of(&self, terms: &Terms, term: Term) -> bool {
        terms.any_leaf(term, |leaf| {
            let name =
                if let Node::Literal { datatype, .. } = terms.node(leaf) { datatype } else { leaf };
            self.fresh_names.binary_search(&name).is_ok()
        })
    }

    /// Whether refuting every supposition with the `premises` shows the `conclusion` that this
    /// was made of.
    pub fn is_conclusive(
        &self,
        terms: &Terms,
        premises: impl Iterator<Item = Term>,
        conclusion: &[Term],
    ) -> bool {
        self.is_complete && !self.clashes_with(terms, premises, conclusion)
    }

    /// Whether an axiom uses a made-up name. No text can write a made-up anonymous individual, but
    /// any can write an IRI.
    pub fn clashes_with(
        &self,
        terms: &Terms,
        premises: impl Iterator<Item = Term>,
        conclusion: &[Term],
    ) -> bool {
        let makes_up_iris = self.fresh_names.iter().any(|&name| terms.iri_of(name).is_some());
        let mut axioms = premises.chain(conclusion.iter().copied());
        makes_up_iris && axioms.any(|axiom| self.has_a_name_of(terms, axiom))
    }

    /// A part is `None` if it could not be reduced.
    fn of_parts(parts: Vec<Option<Vec<Supposition>>>, fresh: NameSupply) -> Reduction {
        Reduction {
            is_complete: parts.iter().all(Option::is_some),
            suppositions: parts.into_iter().flatten().flatten().collect(),
            fresh_names: fresh.into_list(),
        }
    }
}

/// Whether the axiom has anonymous individuals that were written in a question.
fn is_existential(terms: &Terms, axiom: Term) -> bool {
    terms.any_leaf(axiom, |leaf| {
        matches!(terms.node(leaf), Node::Anonymous { scope: Scope::QUESTION, .. })
    })
}
