//! A language server and a command line, both thin over `owl-lsp-ide`.

pub mod cli;
mod download;
pub mod lsp;
mod positions;
