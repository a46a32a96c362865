//! The values of literals and data ranges.

use owl_lsp_datatypes::{Datatype, Value, ValueSet};
use owl_lsp_terms::{Keyword, Node, Term, Terms};

use crate::Caveat;

fn datatype(terms: &Terms, term: Term) -> Option<Datatype> {
    match terms.node(term) {
        Node::Iri(iri) => Datatype::from_iri(iri),
        _ => None,
    }
}

/// Whether the term is a datatype of the OWL 2 map.
pub fn is_known_datatype(terms: &Terms, term: Term) -> bool {
    datatype(terms, term).is_some()
}

/// The literal's value, or `None` if its datatype is outside the map.
pub fn value(terms: &Terms, literal: Term) -> Result<Option<Value>, Caveat> {
    let ill_formed = |reason| Caveat::IllFormedLiteral { literal, reason };
    let Node::Literal { lexical, datatype: name, language } = terms.node(literal) else {
        return Err(ill_formed("it is not a literal".to_owned()));
    };
    datatype(terms, name)
        .map(|datatype| datatype.parse(lexical, language))
        .transpose()
        .map_err(ill_formed)
}

/// The canonical literal of a value.
pub fn literal(terms: &Terms, value: &Value) -> Term {
    let parts = value.lexical();
    let datatype = terms.iri(&parts.datatype);
    terms.intern(Node::Literal { lexical: &parts.text, datatype, language: &parts.language })
}

/// The values of a data range that is built from the OWL 2 map alone. The set is exact.
pub fn set(terms: &Terms, range: Term) -> Result<ValueSet, Caveat> {
    let bad = |reason: &str| Caveat::BadDataRange { range, reason: reason.to_owned() };
    let known =
        |name| datatype(terms, name).ok_or_else(|| bad("its datatype is outside the OWL 2 map"));
    let known_value = |literal| {
        value(terms, literal)?.ok_or_else(|| bad("a literal's datatype is outside the OWL 2 map"))
    };
    let values = match terms.node(range) {
        Node::Iri(_) => known(range)?.values().clone(),
        Node::Apply(Keyword::DataIntersectionOf, parts) => {
            join(terms, parts, ValueSet::intersection)?.unwrap_or_else(ValueSet::all)
        }
        Node::Apply(Keyword::DataUnionOf, parts) => {
            join(terms, parts, ValueSet::union)?.unwrap_or_else(|| ValueSet::from_iter([]))
        }
        Node::Apply(Keyword::DataComplementOf, &[part]) => set(terms, part)?.complement(),
        Node::Apply(Keyword::DataOneOf, literals) => {
            literals.iter().copied().map(known_value).collect::<Result<_, _>>()?
        }
        Node::Apply(Keyword::DatatypeRestriction, [name, facets @ ..]) => {
            let datatype = known(*name)?;
            let mut values = datatype.values().clone();
            for pair in facets.chunks(2) {
                let (Node::Iri(facet), Some(&literal)) = (terms.node(pair[0]), pair.get(1)) else {
                    return Err(bad("each facet needs a literal"));
                };
                let restricted = datatype.restrict(facet, &known_value(literal)?);
                values = values.intersection(&restricted.map_err(|reason| bad(&reason))?);
            }
            values
        }
        _ => return Err(bad("it is not a data range")),
    };
    if values.is_exact() {
        Ok(values)
    } else {
        Err(bad("its patterns need too large an automaton"))
    }
}

/// Joins halves, so that a long list of parts does not take quadratic time.
fn join(
    terms: &Terms,
    parts: &[Term],
    operation: fn(&ValueSet, &ValueSet) -> ValueSet,
) -> Result<Option<ValueSet>, Caveat> {
    if parts.len() < 2 {
        return parts.first().map(|&part| set(terms, part)).transpose();
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    let halves = join(terms, left, operation)?.zip(join(terms, right, operation)?);
    Ok(halves.map(|(left, right)| operation(&left, &right)))
}
