//! Why a literal is true, and why a learned clause holds.

use super::literal::{ClauseId, Lit};

/// What the solver's owner attaches to its parts. The solver only stores these.
pub(crate) trait Payloads {
    type OfAtom;
    type OfClause;
    /// A use of one of the owner's rules, which stands for a clause that is never stored.
    type OfRule: Copy;
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SatReason<R> {
    Decision,
    /// True by its form, as `a = a` is.
    Given,
    Clause(ClauseId),
    Rule(R),
}

/// The reason gives `conclusion`, or with none a contradiction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SatInference<R> {
    pub conclusion: Option<Lit>,
    pub reason: SatReason<R>,
}

/// An inference whose premises are true and whose conclusion is false.
#[derive(Debug)]
pub(crate) struct SatConflict<R>(pub SatInference<R>);

impl<R> SatConflict<R> {
    pub fn contradiction(reason: SatReason<R>) -> SatConflict<R> {
        SatConflict(SatInference { conclusion: None, reason })
    }
}

/// The floor of an inference that sets none.
pub(crate) const NO_FLOOR: u32 = u32::MAX;

/// How a learned clause was found. The lists stay empty unless derivations are kept.
pub(crate) struct ClauseDerivation<R> {
    /// The inferences that were resolved.
    pub inferences: Vec<SatInference<R>>,
    /// The literals that were left out of the clause since they hold on level 0.
    pub fixed: Vec<Lit>,
    /// The least floor of those inferences, or 0 if a fixed literal is not simply given.
    pub floor: u32,
}
