//! Which expressions can move into a rule's body. This decides how fast a search is, and has no
//! bearing on what the clauses mean.

use super::nnf::{Atomic, Nnf, NnfConverter};
use crate::{Caveat, Name, Signed, Sort};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Absorption {
    /// Rules without a disjunction recognize the expression's members.
    Full,
    /// They recognize something that every member has.
    Partial,
}

pub(super) fn is_absorbable(
    nnf: &mut NnfConverter,
    signed: Signed,
    absorption: Absorption,
) -> Result<bool, Caveat> {
    let is_partial = absorption == Absorption::Partial;
    let (operands, one_is_enough) = match nnf.of(signed)? {
        Nnf::Top => return Ok(!is_partial),
        Nnf::Bottom => return Ok(true),
        Nnf::Atomic { negated: true, .. } => return Ok(false),
        Nnf::Atomic { atomic, negated: false } => {
            return Ok(match atomic {
                Atomic::Name(name) => !matches!(name, Name::Values(_)),
                Atomic::HasValue(role, _) => is_partial || role.sort == Sort::Object,
                Atomic::Nominal(_) | Atomic::HasSelf(_) => true,
            });
        }
        Nnf::Exists(..) | Nnf::AtLeast(..) if is_partial => return Ok(true),
        Nnf::Exists(_, filler) => return is_absorbable(nnf, filler, Absorption::Full),
        Nnf::ForAll(..) | Nnf::AtLeast(..) | Nnf::AtMost(..) => return Ok(false),
        Nnf::And(operands) => (operands, is_partial),
        Nnf::Or(operands) => (operands, false),
    };
    for operand in operands {
        if is_absorbable(nnf, operand, absorption)? == one_is_enough {
            return Ok(one_is_enough);
        }
    }
    Ok(!one_is_enough)
}
