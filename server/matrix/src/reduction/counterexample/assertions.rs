//! The negations of assertions, which need no made-up name.

use owl_lsp_terms::Keyword::{self, *};
use owl_lsp_terms::{Term, Terms, vocabulary};

use super::non_member;
use crate::reduction::Supposition;
use crate::{members, pairs};

pub(super) fn deny(
    terms: &Terms,
    keyword: Keyword,
    arguments: &[Term],
) -> Option<Vec<Supposition>> {
    let restated_as = |keyword| vec![vec![terms.apply(keyword, arguments)]];
    Some(match (keyword, arguments) {
        (SameIndividual, _) => {
            let steps = arguments.windows(2).filter(|pair| pair[0] != pair[1]);
            steps.map(|pair| vec![terms.apply(DifferentIndividuals, pair)]).collect()
        }
        (DifferentIndividuals, _) => {
            let same = |(a, b)| vec![terms.apply(SameIndividual, &[a, b])];
            pairs(&members(arguments)).map(same).collect()
        }
        (ClassAssertion, &[class, individual]) => vec![vec![non_member(terms, class, individual)]],
        (ObjectPropertyAssertion, _) => restated_as(NegativeObjectPropertyAssertion),
        (NegativeObjectPropertyAssertion, _) => restated_as(ObjectPropertyAssertion),
        (DataPropertyAssertion, &[vocabulary::TOP_DATA_PROPERTY, ..]) => Vec::new(),
        (DataPropertyAssertion, _) => restated_as(NegativeDataPropertyAssertion),
        (NegativeDataPropertyAssertion, _) => restated_as(DataPropertyAssertion),
        _ => return None,
    })
}
