//! Counterexamples to axioms about data properties, and to definitions of datatypes.

use owl_lsp_terms::Keyword::{self, *};
use owl_lsp_terms::{Node, Term, vocabulary};

use super::{both_ways, has_value_in, member, non_member};
use crate::reduction::Supposition;
use crate::reduction::fresh::NameSupply;
use crate::{members, pairs};

pub(super) fn deny(
    fresh: &NameSupply,
    keyword: Keyword,
    arguments: &[Term],
    x: Term,
) -> Option<Vec<Supposition>> {
    let terms = fresh.terms;
    let has = |p| terms.apply(DataPropertyAssertion, &[p, x, fresh.value("some value")]);
    let lacks = |p| terms.apply(NegativeDataPropertyAssertion, &[p, x, fresh.value("some value")]);
    let complement = |range| terms.apply(DataComplementOf, &[range]);
    let not_included =
        |(sub, sup)| (sup != vocabulary::TOP_DATA_PROPERTY).then_some(vec![has(sub), lacks(sup)]);
    Some(match (keyword, arguments) {
        (SubDataPropertyOf, &[sub, sup]) => not_included((sub, sup)).into_iter().collect(),
        (EquivalentDataProperties, _) => both_ways(arguments).filter_map(not_included).collect(),
        (DisjointDataProperties, _) => {
            pairs(&members(arguments)).map(|(p, q)| vec![has(p), has(q)]).collect()
        }
        (DataPropertyDomain, &[p, class]) => {
            vec![vec![has_value_in(terms, p, vocabulary::LITERAL, x), non_member(terms, class, x)]]
        }
        (DataPropertyRange, &[p, range]) => {
            vec![vec![has_value_in(terms, p, complement(range), x)]]
        }
        (FunctionalDataProperty, &[p]) => {
            let two_values = terms.apply(DataMinCardinality, &[terms.intern(Node::Number(2)), p]);
            vec![vec![member(terms, two_values, x)]]
        }
        (DatatypeDefinition, _) => {
            let in_one_only = |(a, b)| {
                let p = fresh.data_property();
                let difference = terms.apply(DataIntersectionOf, &[a, complement(b)]);
                vec![has_value_in(terms, p, difference, x)]
            };
            both_ways(arguments).map(in_one_only).collect()
        }
        _ => return None,
    })
}
