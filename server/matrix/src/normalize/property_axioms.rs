//! Axioms about properties. `sort` is that of the property's values.

use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use super::builder::{ClauseBuilder, Side};
use super::clausifier::Clausifier;
use crate::{Atom, Caveat, Concept, Neighbours, Role, Signed, Slot, Sort, members, pairs};

/// Each pair of them needs a clause of its own. The caveat's words repeat the number.
const MOST_DISJOINT_PROPERTIES: usize = 500;

/// A clause whose body is `property(x, y)`, with `x` and `y`.
fn edge(
    out: &Clausifier,
    property: Term,
    sort: Sort,
) -> Result<(ClauseBuilder, [Slot; 2]), Caveat> {
    let (mut clause, x) = ClauseBuilder::about_variable(Sort::Object);
    let y = clause.variable(sort);
    clause.add(Side::Body, out.nnf.role(property, sort)?.atom(x, y), property);
    Ok((clause, [x, y]))
}

/// An inverse may be one that the axiom only implies, so it is no place to point at.
fn without_inverse(terms: &Terms, property: Term) -> Term {
    match terms.node(property) {
        Node::Apply(Keyword::ObjectInverseOf, &[inner]) => inner,
        _ => property,
    }
}

/// The composition of `chain` is included in `sup`.
pub(super) fn include(
    out: &mut Clausifier,
    chain: &[Term],
    sup: Term,
    sort: Sort,
) -> Result<(), Caveat> {
    if sup == vocabulary::TOP_DATA_PROPERTY {
        return Ok(());
    }
    let role = out.nnf.role(sup, sort)?;
    let (mut clause, first) = ClauseBuilder::about_variable(Sort::Object);
    let mut last = first;
    for &link in chain {
        let next = clause.variable(sort);
        clause.add(Side::Body, out.nnf.role(link, sort)?.atom(last, next), link);
        last = next;
    }
    clause.add(Side::Head, role.atom(first, last), without_inverse(out.terms, sup));
    clause.is_tautology = role.property == vocabulary::TOP_OBJECT_PROPERTY;
    out.emit(clause);
    Ok(())
}

pub(super) fn equivalent(
    out: &mut Clausifier,
    properties: &[Term],
    sort: Sort,
) -> Result<(), Caveat> {
    for pair in properties.windows(2) {
        include(out, &[pair[0]], pair[1], sort)?;
        include(out, &[pair[1]], pair[0], sort)?;
    }
    Ok(())
}

pub(super) fn disjoint(out: &mut Clausifier, written: &[Term], sort: Sort) -> Result<(), Caveat> {
    if written.len() > MOST_DISJOINT_PROPERTIES {
        let reason = "at most 500 properties can be disjoint in one axiom";
        return Err(Caveat::Unsupported { part: out.axiom, reason });
    }
    pairs(&members(written)).try_for_each(|(first, second)| disjoint_pair(out, first, second, sort))
}

pub(super) fn disjoint_pair(
    out: &mut Clausifier,
    first: Term,
    second: Term,
    sort: Sort,
) -> Result<(), Caveat> {
    let (mut clause, [x, y]) = edge(out, first, sort)?;
    let origin = without_inverse(out.terms, second);
    clause.add(Side::Body, out.nnf.role(second, sort)?.atom(x, y), origin);
    out.emit(clause);
    Ok(())
}

pub(super) fn domain(
    out: &mut Clausifier,
    property: Term,
    class: Term,
    sort: Sort,
) -> Result<(), Caveat> {
    let (clause, [x, _]) = edge(out, property, sort)?;
    out.emit_implication(&clause, x, Signed::class(class))
}

pub(super) fn range(
    out: &mut Clausifier,
    property: Term,
    expression: Term,
    sort: Sort,
) -> Result<(), Caveat> {
    let (clause, [_, y]) = edge(out, property, sort)?;
    out.emit_implication(&clause, y, Signed { expression, negated: false, sort })
}

pub(super) fn functional(out: &mut Clausifier, role: Role, origin: Term) {
    let (clause, x) = ClauseBuilder::about_variable(Sort::Object);
    out.emit_at_most_one(clause, x, Neighbours { role, filler: None }, origin);
}

/// `property(x, x)` alone: as a head it holds of everything, and as a body of nothing.
pub(super) fn self_loop(out: &mut Clausifier, side: Side, property: Term) -> Result<(), Caveat> {
    let (mut clause, x) = ClauseBuilder::about_variable(Sort::Object);
    clause.add(side, out.nnf.role(property, Sort::Object)?.atom(x, x), property);
    out.emit(clause);
    Ok(())
}

/// Gives the top and bottom properties their meaning, if the clauses so far need it.
pub(super) fn define_top_and_bottom(out: &mut Clausifier) {
    let mut needed = Vec::new();
    for literal in out.clauses.iter().flat_map(|clause| &clause.literals) {
        let (property, sort, side) = match &literal.atom {
            Atom::Related(property, sort, ..) => (*property, *sort, Side::of(literal)),
            Atom::Is(Concept::AtLeast(count) | Concept::AtMost(count), _) => {
                (count.of.role.property, count.of.role.sort, Side::Body)
            }
            _ => continue,
        };
        let is_needed = match property {
            // A head stays true when the property grows.
            vocabulary::TOP_OBJECT_PROPERTY => side == Side::Body,
            vocabulary::BOTTOM_OBJECT_PROPERTY | vocabulary::BOTTOM_DATA_PROPERTY => true,
            _ => false,
        };
        let role = Role { property, inverse: false, sort };
        if is_needed && !needed.contains(&role) {
            needed.push(role);
        }
    }
    for role in needed {
        let (mut clause, x) = ClauseBuilder::about_variable(Sort::Object);
        let y = clause.variable(role.sort);
        let is_top = role.property == vocabulary::TOP_OBJECT_PROPERTY;
        clause.add(if is_top { Side::Head } else { Side::Body }, role.atom(x, y), role.property);
        out.emit(clause);
    }
}
