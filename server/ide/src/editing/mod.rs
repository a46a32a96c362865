//! What an editor asks about the text. None of it needs the reasoner.
//!
//! Offsets and spans are those of the view's file.

pub mod completion;
mod cursor;
pub mod folding;
pub mod format;
pub mod hints;
mod keywords;
pub mod navigation;
pub mod rename;
pub mod signature;
pub mod symbols;
pub mod tokens;

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::view::View;

/// How many symbols or folds are listed. Editors ask again after every edit, and in a very
/// large file no list could be whole, so it is kept short enough not to delay typing.
fn longest_list(view: View<'_>) -> usize {
    const VERY_LARGE_FILE: usize = 16 << 20;
    if view.file().text().len() > VERY_LARGE_FILE { 1000 } else { 5000 }
}

/// A hash of all that hints and tokens depend on, beside the text of the view's file.
pub fn surroundings(view: View<'_>) -> u64 {
    let imports: Vec<u64> = view.project.other_files().map(|file| file.revision()).collect();
    FxBuildHasher.hash_one((
        imports,
        view.file().is_being_read(),
        &view.settings.language,
        view.settings.inlay_hints,
    ))
}
