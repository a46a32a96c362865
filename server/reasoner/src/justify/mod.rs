//! Justifications: minimal sets of axioms that lead to a goal, each with a checked proof.

mod equivalences;
mod hitting_set_tree;
mod justification;
mod justifier;
mod named_individuals;
mod prefilter;
mod proving;
mod shrinking;
mod subproblem;

pub(crate) use self::equivalences::justify_equivalences;
pub(crate) use self::hitting_set_tree::enumerate;
pub use self::justification::Justification;
pub(crate) use self::justifier::Justifier;
pub(crate) use self::named_individuals::cite_individuals;
