//! The reduction of every question to inconsistency.
//!
//! A goal holds exactly when the axioms contradict each of its suppositions.

mod counterexample;
pub mod fresh;
mod rolling_up;

use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use self::counterexample::counterexamples;
use self::fresh::member_of;
use self::rolling_up::Roller;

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
    match goal {
        Goal::Inconsistent => Some(vec![Vec::new()]),
        Goal::Unsatisfiable(class) => Some(vec![vec![member_of(terms, class)]]),
        Goal::Entailed(axiom) if is_existential(terms, axiom) => {
            let reduction = Reduction::of_conclusion(terms, &[axiom]);
            reduction.is_complete.then_some(reduction.suppositions)
        }
        Goal::Entailed(axiom) => counterexamples(terms, axiom),
    }
}

/// Whether the axiom has anonymous individuals that belong to no file.
fn is_existential(terms: &Terms, axiom: Term) -> bool {
    terms.any_leaf(axiom, |leaf| {
        matches!(terms.node(leaf), Node::Anonymous { scope: Scope::QUESTION, .. })
    })
}

/// The ways for a set of axioms to fail.
pub struct Reduction {
    pub suppositions: Vec<Supposition>,
    /// If not, one consistent supposition still means "no", but refuting all does not mean "yes".
    pub is_complete: bool,
}

impl Reduction {
    /// A conclusion's anonymous individuals only say that something exists. Each tree of
    /// assertions about them is rolled up into a class, which is then supposed empty.
    pub fn of_conclusion(terms: &Terms, axioms: &[Term]) -> Reduction {
        let mut reduction = Reduction { suppositions: Vec::new(), is_complete: true };
        let mut about: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        let mut anonymous = Vec::new();
        for &axiom in axioms {
            let before = anonymous.len();
            terms.for_each_leaf(axiom, &mut |leaf| {
                if matches!(terms.node(leaf), Node::Anonymous { .. }) {
                    about.entry(leaf).or_default().push(axiom);
                    anonymous.push(leaf);
                }
            });
            if anonymous.len() == before {
                reduction.add(counterexamples(terms, axiom));
            }
        }
        let mut roller = Roller { terms, about, used: FxHashSet::default() };
        let empty = |class| terms.apply(Keyword::SubClassOf, &[class, vocabulary::NOTHING]);
        for root in anonymous {
            if roller.about.contains_key(&root) {
                reduction.add(roller.roll_up(root, 0).map(|class| vec![vec![empty(class)]]));
            }
        }
        reduction
    }

    fn add(&mut self, suppositions: Option<Vec<Supposition>>) {
        self.is_complete &= suppositions.is_some();
        self.suppositions.extend(suppositions.into_iter().flatten());
    }
}
