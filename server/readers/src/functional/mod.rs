//! OWL 2 functional syntax: the trees of `owl-lsp-syntax` to terms, and terms to text.

mod header;
mod inline;
mod lower;
mod statements;
mod write;

pub(crate) use header::leading_header;
pub use header::{declared_header, declared_prefixes, leading_prefixes};
pub use inline::{parse_axioms, parse_axioms_with, parse_class_expression};
pub use lower::{Lowering, unknown_prefix};
pub use statements::read_statements;
pub(crate) use write::write_term;
pub use write::{with_full_iris, with_prefixes};
