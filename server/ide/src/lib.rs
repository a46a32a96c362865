//! Diagnostics, hover, completion and the rest, as plain data. No LSP types and no async.

pub mod notation;
pub mod proof;
