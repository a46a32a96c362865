//! A curator's changes to terms. Each is a list of changes to axioms, which the files' own syntaxes
//! turn into edits. An error is a sentence for the user.

mod conventions;
pub mod effects;
mod id_search;
mod id_space;
mod literals;
mod moved_annotations;
mod new_iri;
mod new_term;
pub mod offers;
mod plan;
mod reach;
mod retirement;
mod substitution;
mod used_ids;

pub use self::new_iri::{IdError, NewIri, next_iri};
pub use self::new_term::{NewTerm, new_term};
pub use self::plan::Refactoring;
pub use self::retirement::{Retirement, home_of, retire};
pub use self::used_ids::{IdRegistry, Urgency};
