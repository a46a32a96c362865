//! Diagnostics, hover, completion and the rest, as plain data. No LSP types and no async.

pub mod diagnostics;
pub mod editing;
pub mod fixes;
pub mod host;
pub mod hover;
pub mod inference;
pub mod lints;
pub mod outline;
pub mod question;
pub mod settings;
mod view;

pub use diagnostics::{Diagnostic, Related, Severity};
pub use fixes::Fix;
pub use settings::Settings;
pub use view::{Location, View, count, shorten};
