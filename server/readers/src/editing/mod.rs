//! Changes of axioms to minimal edits of a text, in functional syntax, Turtle, OBO and Manchester
//! syntax. Also the names in such a text, for renaming and completing them.
//!
//! Each syntax has a folder that proposes edits. No edit is given out before the edited text was
//! read back with just the statements that were asked for.

mod axioms;
mod change;
mod comments;
mod editor;
mod expectation;
mod functional;
mod lines;
mod lists;
mod manchester;
mod naming;
mod obo;
mod read_back;
mod replacement;
mod request;
mod spelling;
mod turtle;

pub use self::axioms::mirror_image;
pub use self::change::{AnnotatedAxiom, Change, EditedFile, SourceText};
pub use self::editor::{Editor, is_editable};
pub use self::expectation::{Expectation, LabelComment, SyntaxWord};
pub use self::functional::{only_operand, removal, statement_of};
pub use self::naming::{Naming, name_at, rename, rename_shorthand};
pub use self::replacement::Replacement;
pub use self::spelling::respelt;
