//! Items to interned axioms and entities; the imports closure; labels.

mod terms;
pub mod vocabulary;

pub use owl_lsp_syntax::Keyword;
pub use terms::{Node, Term, Terms};
