//! Interned axioms, expressions and entities, and OWL's vocabulary. It knows no text and no files.

mod delta;
mod entity;
pub mod grammar;
mod keyword;
mod scope;
mod store;
mod term;
mod term_map;
mod term_set;
pub mod vocabulary;

pub use delta::Delta;
pub use entity::EntityKind;
pub use grammar::Category;
pub use keyword::Keyword;
pub use scope::Scope;
pub use store::Terms;
pub use term::{Node, Term};
pub use term_map::TermMap;
pub use term_set::TermSet;
