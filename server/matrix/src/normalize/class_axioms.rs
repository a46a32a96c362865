//! Equivalence and disjointness of classes, and definitions of datatypes.

use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::builder::{ClauseBuilder, Side};
use super::clausifier::Clausifier;
use crate::{Caveat, Signed, Sort, members, pairs, values};

/// Up to this many disjoint expressions are written out in pairs, which needs no fresh names.
const MOST_PAIRED: usize = 16;

fn equate(out: &mut Clausifier, first: Signed, second: Signed) -> Result<(), Caveat> {
    out.emit_inclusion(first, second)?;
    out.emit_inclusion(second, first)
}

/// Equates one class with each of the others: a named one, if there is one.
pub(super) fn equivalent(out: &mut Clausifier, classes: &[Term]) -> Result<(), Caveat> {
    let named = classes.iter().find(|&&class| out.terms.iri_of(class).is_some());
    let Some(&representative) = named.or(classes.first()) else { return Ok(()) };
    for &other in classes.iter().filter(|&&other| other != representative) {
        equate(out, Signed::class(representative), Signed::class(other))?;
    }
    Ok(())
}

pub(super) fn disjoint(out: &mut Clausifier, written: &[Term]) -> Result<(), Caveat> {
    let members = members(written);
    let is_name = |&class: &Term| {
        out.terms.iri_of(class).is_some()
            && class != vocabulary::THING
            && class != vocabulary::NOTHING
    };
    if members.len() <= 2 || members.len() <= MOST_PAIRED && !members.iter().all(is_name) {
        return pairs(&members).try_for_each(|(a, b)| {
            out.emit_inclusion(Signed::class(a), Signed::class(b).complement())
        });
    }
    let (mut clause, x) = ClauseBuilder::about_variable(Sort::Object);
    for member in members {
        let class = Signed::class(member);
        let name = out.name(Side::Body, class)?;
        let name = name.unwrap_or_else(|| out.fresh_name(Side::Body, class));
        clause.add_name(Side::Body, name, x, member);
    }
    out.emit_any_two(clause);
    Ok(())
}

pub(super) fn disjoint_union(
    out: &mut Clausifier,
    whole: Term,
    parts: &[Term],
) -> Result<(), Caveat> {
    let union = out.terms.apply(Keyword::ObjectUnionOf, parts);
    equate(out, Signed::class(whole), Signed::class(union))?;
    disjoint(out, parts)
}

pub(super) fn datatype_definition(
    out: &mut Clausifier,
    datatype: Term,
    range: Term,
) -> Result<(), Caveat> {
    if values::is_known_datatype(out.terms, datatype) {
        let reason = "a datatype of the OWL 2 map cannot be defined again";
        return Err(Caveat::Unsupported { part: datatype, reason });
    }
    equate(out, Signed::data_range(datatype), Signed::data_range(range))
}
