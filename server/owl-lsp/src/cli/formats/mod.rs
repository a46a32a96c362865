//! The ways to print diagnostics.

pub mod diff_json;
pub mod github;
pub mod json;
pub mod sarif;
pub mod text;
