//! What the tests of several crates share. It is only ever a dev-dependency.

pub mod corpus;
pub mod generator;

use std::ops::Range;

/// The seeds of a property test. `OWL_LSP_SEEDS=1000..9000` runs others.
pub fn seeds(count: u64) -> Range<u64> {
    let Ok(wanted) = std::env::var("OWL_LSP_SEEDS") else { return 0..count };
    let (start, end) = wanted.split_once("..").expect("OWL_LSP_SEEDS is START..END");
    start.parse().unwrap()..end.parse().unwrap()
}
