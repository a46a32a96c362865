//! An axiom with one term in the place of another, or without a term.

use owl_lsp_terms::{Keyword, Term, Terms};

/// It says something of each pair of its operands, so the rest stands if one of them goes.
pub(super) fn is_pairwise(keyword: Keyword) -> bool {
    use Keyword::*;
    is_disjointness(keyword)
        || matches!(
            keyword,
            EquivalentClasses
                | EquivalentObjectProperties
                | EquivalentDataProperties
                | SameIndividual
        )
}

pub(super) fn is_disjointness(keyword: Keyword) -> bool {
    use Keyword::*;
    matches!(
        keyword,
        DisjointClasses | DisjointObjectProperties | DisjointDataProperties | DifferentIndividuals
    )
}

/// Whether it defines a named class by an expression that has that class in it.
pub(super) fn is_circular_definition(terms: &Terms, axiom: Term) -> bool {
    let Some((Keyword::EquivalentClasses, operands)) = terms.applied(axiom) else { return false };
    let (named, expressions): (Vec<Term>, Vec<Term>) =
        operands.iter().partition(|&&it| terms.iri_of(it).is_some());
    expressions.iter().any(|&it| terms.any_leaf(it, |leaf| named.contains(&leaf)))
}

/// An operand that is then there twice stays once. `None` if the axiom then says nothing.
pub(super) fn substituted(terms: &Terms, axiom: Term, old: Term, new: Term) -> Option<Term> {
    use Keyword::*;
    let axiom = substituted_within(terms, axiom, old, new);
    match terms.applied(axiom)? {
        (keyword, [_]) if is_pairwise(keyword) => None,
        (
            SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf,
            [a, b],
        ) if a == b => None,
        _ => Some(axiom),
    }
}

pub(super) fn substituted_within(terms: &Terms, term: Term, old: Term, new: Term) -> Term {
    use Keyword::*;
    let Some((keyword, before)) = terms.applied(term) else {
        return if term == old { new } else { term };
    };
    let mut after: Vec<Term> =
        before.iter().map(|&it| substituted_within(terms, it, old, new)).collect();
    let is_junction = matches!(keyword, ObjectIntersectionOf | ObjectUnionOf);
    if after != before && (is_junction || keyword == ObjectOneOf || is_pairwise(keyword)) {
        let mut seen = rustc_hash::FxHashSet::default();
        after.retain(|&operand| seen.insert(operand));
    }
    match after[..] {
        [only] if is_junction && before.len() > 1 => only,
        _ => terms.apply(keyword, &after),
    }
}

/// As much of the axiom as follows from it and does not mention `gone`, if that is anything.
pub(super) fn without(terms: &Terms, axiom: Term, gone: Term) -> Option<Term> {
    let others = |operands: &[Term]| -> Vec<Term> {
        operands.iter().copied().filter(|&it| !terms.mentions(it, gone)).collect()
    };
    match terms.applied(axiom)? {
        (keyword, operands) if is_pairwise(keyword) => {
            Some(others(operands)).filter(|it| it.len() > 1).map(|it| terms.apply(keyword, &it))
        }
        (Keyword::SubClassOf, &[class, parent]) if !terms.mentions(class, gone) => {
            let (Keyword::ObjectIntersectionOf, conjuncts) = terms.applied(parent)? else {
                return None;
            };
            let parent = match others(conjuncts)[..] {
                [] => return None,
                [only] => only,
                ref several => terms.apply(Keyword::ObjectIntersectionOf, several),
            };
            Some(terms.apply(Keyword::SubClassOf, &[class, parent]))
        }
        _ => None,
    }
}
