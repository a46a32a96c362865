//! Rolls a tree of assertions about anonymous individuals up into one class expression.

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::{Node, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Roller<'a> {
    pub terms: &'a Terms,
    pub about: FxHashMap<Term, Vec<Term>>,
    pub used: FxHashSet<Term>,
}

/// As deep as a written expression may be nested.
const DEEPEST_TREE: usize = 400;

impl Roller<'_> {
    pub fn roll_up(&mut self, it: Term, depth: usize) -> Option<Term> {
        let terms = self.terms;
        let is_ground = |term| {
            let mut is_ground = true;
            terms.for_each_leaf(term, &mut |leaf| {
                is_ground &= !matches!(terms.node(leaf), Node::Anonymous { .. })
            });
            is_ground
        };
        let not = |class| terms.apply(ObjectComplementOf, &[class]);
        let mut parts = vec![vocabulary::THING];
        for axiom in self.about.remove(&it).filter(|_| depth < DEEPEST_TREE)? {
            if !self.used.insert(axiom) {
                continue;
            }
            let Node::Apply(keyword, arguments) = terms.node(axiom) else { return None };
            parts.push(match (keyword, arguments) {
                (ClassAssertion, &[class, _]) if is_ground(class) => class,
                (DataPropertyAssertion, &[property, _, value]) => {
                    terms.apply(DataHasValue, &[property, value])
                }
                (NegativeDataPropertyAssertion, &[property, _, value]) => {
                    not(terms.apply(DataHasValue, &[property, value]))
                }
                (
                    ObjectPropertyAssertion | NegativeObjectPropertyAssertion,
                    &[property, from, to],
                ) => {
                    let (role, other) = if from == it {
                        (property, to)
                    } else {
                        (terms.apply(ObjectInverseOf, &[property]), from)
                    };
                    match (is_ground(other), keyword == ObjectPropertyAssertion) {
                        (true, true) => terms.apply(ObjectHasValue, &[role, other]),
                        (true, false) => not(terms.apply(ObjectHasValue, &[role, other])),
                        (false, true) => terms
                            .apply(ObjectSomeValuesFrom, &[role, self.roll_up(other, depth + 1)?]),
                        (false, false) => return None,
                    }
                }
                (SameIndividual | DifferentIndividuals, &[a, b])
                    if is_ground(a) || is_ground(b) =>
                {
                    let other = terms.apply(ObjectOneOf, &[if a == it { b } else { a }]);
                    if keyword == SameIndividual { other } else { not(other) }
                }
                _ => return None,
            });
        }
        Some(terms.apply(ObjectIntersectionOf, &parts))
    }
}
