//! Manchester syntax.

mod corpus;
mod expressions;
mod frames;
mod recovery;

use owl_lsp_readers::manchester;

use crate::support::{self, Read};

const HEADER: &str = "Prefix: : <http://example.org/t#>\nOntology: <http://example.org/t>\n";

fn read(frames: &str) -> Read {
    support::read(manchester::parse, &format!("{HEADER}{frames}"))
}

/// Each case is a text, its logical axioms joined by ` | `, and its problems joined likewise.
fn assert_axioms(read: impl Fn(&str) -> Read, cases: &[(&str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, axioms, problems)| {
        let read = read(text);
        let found = [read.logical().join(" | "), read.problems().join(" | ")];
        (found != [axioms, problems]).then(|| format!("{text}\n  {}\n  {}\n", found[0], found[1]))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}
