//! Counterexamples to axioms about classes.

use owl_lsp_terms::Keyword::{self, *};
use owl_lsp_terms::{Term, Terms, vocabulary};

use super::{both_ways, member, non_member};
use crate::reduction::Supposition;
use crate::{members, pairs};

pub(super) fn deny(
    terms: &Terms,
    keyword: Keyword,
    arguments: &[Term],
    x: Term,
) -> Option<Vec<Supposition>> {
    let not_included = |(sub, sup)| match sup {
        vocabulary::NOTHING => vec![member(terms, sub, x)],
        _ => vec![member(terms, sub, x), non_member(terms, sup, x)],
    };
    let overlapping = |(a, b)| vec![member(terms, a, x), member(terms, b, x)];
    Some(match (keyword, arguments) {
        (SubClassOf, &[sub, sup]) => vec![not_included((sub, sup))],
        (EquivalentClasses, _) => both_ways(arguments).map(not_included).collect(),
        (DisjointClasses, _) => pairs(&members(arguments)).map(overlapping).collect(),
        (DisjointUnion, &[whole, ref parts @ ..]) => {
            let equivalent = [whole, terms.apply(ObjectUnionOf, parts)];
            let overlaps: Vec<_> = pairs(&members(parts)).map(overlapping).collect();
            both_ways(&equivalent).map(not_included).chain(overlaps).collect()
        }
        _ => return None,
    })
}
