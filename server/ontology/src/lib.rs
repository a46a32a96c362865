//! Items to interned axioms and entities; files and their imports closure; labels.

pub mod catalog;
mod changes;
mod discovery;
mod disk;
mod file;
mod foreign;
mod importers;
mod imports;
mod index;
mod inline;
mod load;
mod lower;
mod names;
mod project;
mod sniff;
mod structure;
mod term_map;
mod terms;
pub mod vocabulary;
mod workspace;

pub use changes::{AxiomSet, Delta, Watcher};
pub use disk::{LoadError, MAX_FILE_BYTES};
pub use file::{File, FileId, Source};
pub use imports::{Import, MAX_IMPORTS};
pub use index::Role;
pub use inline::{parse_axioms, parse_axioms_with, parse_class_expression};
pub use names::NameMatch;
pub use owl_lsp_syntax::{
    Encoding, EntityKind, ItemId, ItemKind, Keyword, Position, Prefixes, Problem, Severity, Span,
    Text, Tree, code,
};
pub use project::Project;
pub use sniff::Syntax;
pub use terms::{Node, Term, Terms};
pub use workspace::Workspace;
