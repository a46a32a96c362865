//! Axioms to clauses in two-lined disjunctive normal form, questions to inconsistencies, and the
//! types of a proof.
//!
//! The ontology is negated, so a clause is a conjunction that nothing may satisfy. Read as a rule,
//! its positive literals are the body and its negated literals the head.
//!
//! The checker trusts all of this crate but `budget` and `grounding`, which only searches use.

mod budget;
mod caveat;
mod clause;
mod grounding;
mod literal;
mod normalize;
mod operands;
mod proof;
pub mod reduction;
pub mod values;

pub use budget::{Budget, Interrupted, Limit};
pub use caveat::Caveat;
pub use clause::{Argument, Clause, Function};
pub use grounding::{Grounding, Hint};
pub use literal::{
    Atom, Concept, Count, Enumeration, Literal, Name, Neighbours, Role, SecondNeighbours, Signed,
    Slot, Sort, Surplus,
};
pub use normalize::{Normalized, add_naming_clauses, matrix_of, normalize};
pub use operands::{members, pairs};
pub use proof::{Closure, Instance, InstanceSource, Lemma, Premise, Proof, TableauClause, Theory};
