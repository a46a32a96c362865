//! Manchester syntax.
