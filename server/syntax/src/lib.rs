//! OWL 2 functional syntax: text to items with ranges.
//!
//! A file is a flat list of items (prefixes, the ontology's header, imports, annotations, axioms),
//! and the item is the unit of parsing, of error recovery and of reparsing after an edit.

mod item;
pub mod lexer;
mod parsed;
mod parser;
mod prefixes;
mod problem;
mod scanner;
mod span;
mod spelling;
mod text;
mod tree;

pub use item::{ItemId, ItemKind};
pub use parsed::{ParsedText, Reparsed, Segment};
pub use parser::{MAX_CARDINALITY, MAX_NESTING, parse_expression};
pub use prefixes::Prefixes;
pub use problem::{Problem, ProblemKind, ProblemSeverity, excerpt};
pub use scanner::{ScannedItem, Scanner, next_item_line};
pub use span::Span;
pub use text::{Encoding, Position, Text};
pub use tree::{NodeKind, SyntaxNode, SyntaxTree, quote};
