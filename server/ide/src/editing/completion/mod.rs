//! Completion: whatever the grammar allows at the cursor.

mod functional;
mod items;
mod new_class;
mod other_syntaxes;

pub use self::items::{Completion, CompletionKind, Completions};
pub use self::new_class::{NewClass, new_class};
use crate::view::View;

pub fn complete(view: View<'_>, offset: usize) -> Completions {
    match view.file().is_functional() {
        true => functional::complete(view, offset),
        false => other_syntaxes::complete(view, offset).unwrap_or_default(),
    }
}
