//! The numbers by which the tables of a program refer to each other.

use owl_lsp_matrix::Sort;
use smallvec::SmallVec;

use crate::id::define_id;

define_id!(pub struct ConceptId);
define_id!(pub(crate) struct RuleId);
define_id!(pub(crate) struct DisjointnessId);
define_id!(pub(crate) struct JoinId);

pub(crate) type ConceptList = SmallVec<[ConceptId; 4]>;

/// Every object has it.
pub(crate) const THING: ConceptId = ConceptId::new(0);
/// Every data value has it.
pub(crate) const LITERAL: ConceptId = ConceptId::new(1);
/// Every individual with an IRI has it.
pub(crate) const NAMED: ConceptId = ConceptId::new(2);

impl ConceptId {
    pub const THING: ConceptId = THING;
}

pub(crate) fn top_concept(sort: Sort) -> ConceptId {
    if sort == Sort::Data { LITERAL } else { THING }
}
