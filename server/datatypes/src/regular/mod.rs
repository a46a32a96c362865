//! Regular languages: the sets of strings and of octet sequences that facets describe.

pub mod dfa;
pub mod language;
pub mod pattern;
