//! Diagnostics, lints, fixes and editing, as plain data. No LSP types and no async.
//!
//! The features are the public modules. The private ones hold what they share.

mod authorship;
mod codes;
mod diagnostic;
mod edits;
mod entities;
mod settings;
mod standard_labels;
mod view;
mod words;

pub mod actions;
pub mod changes;
pub mod citations;
pub mod diagnosis;
pub mod editing;
pub mod fixes;
pub mod host;
pub mod hover;
pub mod id_ranges;
pub mod imports;
pub mod lints;
pub mod questions;
pub mod refactoring;
pub mod review;

#[cfg(test)]
mod tests;

pub use authorship::Authorship;
pub use codes::{CodeTag, DiagnosticCode, UnknownCode};
pub use diagnostic::{Diagnostic, RelatedLocation, Severity};
pub use edits::{FileEdits, QuickFix, Replacement};
pub use settings::{CheckOn, Profile, Settings, SettingsOverrides, TimeLimit};
pub use view::{Location, View};
pub use words::{count, shorten};
