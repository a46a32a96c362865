//! Counterexamples to axioms about object properties.

use owl_lsp_terms::Keyword::{self, *};
use owl_lsp_terms::{Node, Term};

use super::{both_ways, non_member};
use crate::reduction::Supposition;
use crate::reduction::fresh::NameSupply;
use crate::{members, pairs};

pub(super) fn deny(
    fresh: &NameSupply,
    keyword: Keyword,
    arguments: &[Term],
    [x, y, z]: [Term; 3],
) -> Option<Vec<Supposition>> {
    let terms = fresh.terms;
    let edge = |r, from, to| terms.apply(ObjectPropertyAssertion, &[r, from, to]);
    let no_edge = |r, from, to| terms.apply(NegativeObjectPropertyAssertion, &[r, from, to]);
    let different = |a, b| terms.apply(DifferentIndividuals, &[a, b]);
    let inverse = |r| terms.apply(ObjectInverseOf, &[r]);
    let not_included = |chain: &[Term], sup| {
        let at = |number| fresh.anonymous(number);
        let links = chain.iter().enumerate().map(|(i, &link)| edge(link, at(i), at(i + 1)));
        links.chain([no_edge(sup, at(0), at(chain.len()))]).collect::<Supposition>()
    };
    Some(match (keyword, arguments) {
        (SubObjectPropertyOf, &[sub, sup]) => match terms.node(sub) {
            Node::Apply(ObjectPropertyChain, chain) => vec![not_included(chain, sup)],
            _ => vec![not_included(&[sub], sup)],
        },
        (EquivalentObjectProperties, _) => {
            both_ways(arguments).map(|(r, s)| not_included(&[r], s)).collect()
        }
        (InverseObjectProperties, &[r, s]) => {
            vec![not_included(&[r], inverse(s)), not_included(&[s], inverse(r))]
        }
        (DisjointObjectProperties, _) => {
            pairs(&members(arguments)).map(|(r, s)| vec![edge(r, x, y), edge(s, x, y)]).collect()
        }
        (ObjectPropertyDomain, &[r, class]) => {
            vec![vec![edge(r, x, y), non_member(terms, class, x)]]
        }
        (ObjectPropertyRange, &[r, class]) => {
            vec![vec![edge(r, x, y), non_member(terms, class, y)]]
        }
        (FunctionalObjectProperty, &[r]) => {
            vec![vec![edge(r, x, y), edge(r, x, z), different(y, z)]]
        }
        (InverseFunctionalObjectProperty, &[r]) => {
            vec![vec![edge(r, y, x), edge(r, z, x), different(y, z)]]
        }
        (ReflexiveObjectProperty, &[r]) => vec![vec![no_edge(r, x, x)]],
        (IrreflexiveObjectProperty, &[r]) => vec![vec![edge(r, x, x)]],
        (SymmetricObjectProperty, &[r]) => vec![vec![edge(r, x, y), no_edge(r, y, x)]],
        (AsymmetricObjectProperty, &[r]) => vec![vec![edge(r, x, y), edge(r, y, x)]],
        (TransitiveObjectProperty, &[r]) => vec![not_included(&[r, r], r)],
        _ => return None,
    })
}
