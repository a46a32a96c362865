//! Tests that run the built binary, or the one that `$OWL_LSP_BIN` names.

mod command_line;
mod corpus;
mod protocol;
mod support;
