//! Assertions about individuals: the ABox.

use owl_lsp_terms::Term;

use super::builder::{ClauseBuilder, Side};
use super::clausifier::Clausifier;
use crate::{Argument, Atom, Caveat, Role, Signed, Sort, members};

pub(super) fn class(out: &mut Clausifier, class: Term, individual: Term) -> Result<(), Caveat> {
    let (clause, a) = ClauseBuilder::about_constant(individual);
    out.emit_implication(&clause, a, Signed::class(class))
}

/// `role(subject, value)` alone: as a head it is asserted, and as a body denied.
pub(super) fn edge(out: &mut Clausifier, side: Side, role: Role, subject: Term, value: Term) {
    let (mut clause, a) = ClauseBuilder::about_constant(subject);
    let b = clause.constant(value);
    clause.add(side, role.atom(a, b), out.axiom);
    out.emit(clause);
}

pub(super) fn has_data_value(
    out: &mut Clausifier,
    property: Term,
    subject: Term,
    value: Term,
) -> Result<(), Caveat> {
    let value = out.nnf.constant(value)?.literal;
    edge(out, Side::Head, out.nnf.role(property, Sort::Data)?, subject, value);
    Ok(())
}

/// Any value may turn out to be this one, not just one written the same way.
pub(super) fn lacks_data_value(
    out: &mut Clausifier,
    property: Term,
    subject: Term,
    value: Term,
) -> Result<(), Caveat> {
    let (mut clause, a) = ClauseBuilder::about_constant(subject);
    let v = clause.variable(Sort::Data);
    clause.add(Side::Body, out.nnf.role(property, Sort::Data)?.atom(a, v), property);
    out.emit_implication(&clause, v, Signed::data_range(value).complement())
}

/// `first = second` alone: as a head it is asserted, and as a body denied.
fn equation(out: &mut Clausifier, side: Side, first: Term, second: Term) {
    let (mut clause, a) = ClauseBuilder::about_constant(first);
    let b = clause.constant(second);
    clause.add(side, Atom::equal(a, b), out.axiom);
    out.emit(clause);
}

pub(super) fn same(out: &mut Clausifier, individuals: &[Term]) {
    for pair in individuals.windows(2).filter(|pair| pair[0] != pair[1]) {
        equation(out, Side::Head, pair[0], pair[1]);
    }
}

pub(super) fn different(out: &mut Clausifier, written: &[Term]) {
    match members(written)[..] {
        [] | [_] => {}
        [first, second] => equation(out, Side::Body, first, second),
        ref members => {
            let (mut clause, x) = ClauseBuilder::about_variable(Sort::Object);
            for &member in members {
                let a = clause.argument(Argument::Constant(member));
                clause.add(Side::Body, Atom::equal(x, a), member);
            }
            out.emit_any_two(clause);
        }
    }
}
