//! What the model search hands to the prover. It is not trusted: the checker never sees it.

use crate::{Argument, Instance, Literal, Premise};

/// A finite problem that is known to have a proof.
#[derive(Clone, Debug, Default)]
pub struct Grounding {
    pub terms: Vec<Argument>,
    /// Together these are propositionally contradictory.
    pub instances: Vec<Instance>,
    /// Stepping stones, of which the last claims the empty clause.
    pub hints: Vec<Hint>,
}

/// With the `claim`'s literals assumed, unit propagation over `from` (in any order) makes one of
/// those clauses wholly true. `Premise::Lemma` counts hints here.
#[derive(Clone, Debug)]
pub struct Hint {
    pub claim: Vec<Literal>,
    pub from: Vec<Premise>,
}
