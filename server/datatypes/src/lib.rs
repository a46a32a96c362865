//! The OWL 2 datatype map: values, their lexical forms, and exact sets of values.
//!
//! This crate knows nothing of ontologies. Datatypes and facets are named by their full IRIs.

mod datatype;
mod line;
mod machine;
mod numbers;
mod pattern;
mod region;
mod set;
mod time;
mod value;
mod words;
mod xml;

pub use datatype::Datatype;
pub use set::ValueSet;
pub use value::{Lexical, Value};

/// Why a literal or a facet has no meaning: a sentence without its full stop.
pub type Reason = String;

/// Says whether a member of two sets, of one of them, or of neither belongs to their combination.
type Operation = fn(bool, bool) -> bool;

const AND: Operation = |a, b| a && b;
const OR: Operation = |a, b| a || b;
