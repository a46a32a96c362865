//! Rolls each tree of assertions about anonymous individuals up into one class expression.

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::{Node, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

/// As deep as a written expression may be nested.
const DEEPEST_TREE: usize = 400;

fn is_anonymous(terms: &Terms, term: Term) -> bool {
    matches!(terms.node(term), Node::Anonymous { .. })
}

/// Whether the term has no anonymous individual.
pub(super) fn is_ground(terms: &Terms, term: Term) -> bool {
    !terms.any_leaf(term, |leaf| is_anonymous(terms, leaf))
}

/// Axioms read as a conjunctive query, whose variables are their anonymous individuals.
pub(super) struct QueryGraph<'a> {
    terms: &'a Terms,
    /// In the written order, with repeats.
    variables: Vec<Term>,
    /// Each variable that has not been reached, with the axioms that mention it.
    unvisited: FxHashMap<Term, Vec<Term>>,
    used_axioms: FxHashSet<Term>,
}

impl<'a> QueryGraph<'a> {
    pub fn new(terms: &'a Terms, axioms: &[Term]) -> Self {
        let (mut variables, mut unvisited) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for &axiom in axioms {
            terms.for_each_leaf(axiom, &mut |leaf| {
                if is_anonymous(terms, leaf) {
                    unvisited.entry(leaf).or_default().push(axiom);
                    variables.push(leaf);
                }
            });
        }
        QueryGraph { terms, variables, unvisited, used_axioms: FxHashSet::default() }
    }

    /// For each tree, a class that has a member exactly when the tree has a match. `None` stands
    /// for a part that no class expresses, such as a cycle.
    pub fn roll_up(mut self) -> impl Iterator<Item = Option<Term>> {
        let mut variables = std::mem::take(&mut self.variables).into_iter();
        std::iter::from_fn(move || {
            let root = variables.find(|variable| self.unvisited.contains_key(variable))?;
            Some(self.class_of(root, 0))
        })
    }

    /// Gives nothing for a variable that was reached before, which closes a cycle.
    fn class_of(&mut self, variable: Term, depth: usize) -> Option<Term> {
        let mut conjuncts = vec![vocabulary::THING];
        for axiom in self.unvisited.remove(&variable).filter(|_| depth < DEEPEST_TREE)? {
            if self.used_axioms.insert(axiom) {
                conjuncts.push(self.conjunct(axiom, variable, depth)?);
            }
        }
        Some(self.terms.apply(ObjectIntersectionOf, &conjuncts))
    }

    /// What the axiom says of the variable.
    fn conjunct(&mut self, axiom: Term, variable: Term, depth: usize) -> Option<Term> {
        let terms = self.terms;
        let is_ground = |term| is_ground(terms, term);
        let (keyword, arguments) = terms.applied(axiom)?;
        let positive = match (keyword, arguments) {
            (ClassAssertion, &[class, _]) if is_ground(class) => class,
            (DataPropertyAssertion | NegativeDataPropertyAssertion, &[property, _, value]) => {
                terms.apply(DataHasValue, &[property, value])
            }
            (ObjectPropertyAssertion | NegativeObjectPropertyAssertion, &[property, from, to]) => {
                let (role, other) = if from == variable {
                    (property, to)
                } else {
                    (terms.apply(ObjectInverseOf, &[property]), from)
                };
                if is_ground(other) {
                    terms.apply(ObjectHasValue, &[role, other])
                } else if keyword == ObjectPropertyAssertion {
                    terms.apply(ObjectSomeValuesFrom, &[role, self.class_of(other, depth + 1)?])
                } else {
                    return None;
                }
            }
            (SameIndividual | DifferentIndividuals, &[a, b]) if is_ground(a) || is_ground(b) => {
                terms.apply(ObjectOneOf, &[if a == variable { b } else { a }])
            }
            _ => return None,
        };
        let is_negative = matches!(
            keyword,
            NegativeDataPropertyAssertion | NegativeObjectPropertyAssertion | DifferentIndividuals
        );
        Some(if is_negative { terms.apply(ObjectComplementOf, &[positive]) } else { positive })
    }
}
