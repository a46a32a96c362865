//! Keeps a property test from passing because its axioms nearly always hold, or nearly never.

use std::collections::BTreeMap;

/// Each outcome must make up one in this many cases of a kind.
const RAREST: usize = 20;

#[derive(Debug, Default)]
struct Tally {
    held: usize,
    failed: usize,
}

#[derive(Default)]
pub struct Outcomes(BTreeMap<String, Tally>);

impl Outcomes {
    pub fn note(&mut self, kind: &str, holds: bool) {
        let tally = self.0.entry(kind.to_owned()).or_default();
        *(if holds { &mut tally.held } else { &mut tally.failed }) += 1;
    }

    #[track_caller]
    pub fn assert_both_are_common(&self, kinds: impl IntoIterator<Item = &'static str>) {
        for kind in kinds {
            let tally = self.0.get(kind).unwrap_or_else(|| panic!("no case of {kind}"));
            let is_common = |count| count * RAREST >= tally.held + tally.failed;
            assert!(is_common(tally.held) && is_common(tally.failed), "{kind}: {:?}", self.0);
        }
    }
}
