//! The OBO format.
