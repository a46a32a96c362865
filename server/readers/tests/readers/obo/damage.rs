//! Damaged, repetitive and interrupted texts.

use fastrand::Rng;
use owl_lsp_readers::obo;
use owl_lsp_readers::reading::{EntityKinds, KindLookup, ReadContext};
use owl_lsp_terms::{Scope, Terms};
use owl_lsp_test_support::seeds;

use super::{HEADER, is_open, read, term};
use crate::support::BASE;

const SAMPLE: &str = r#"subsetdef: slim "Slim"
owl-axioms: Ontology(\nAnnotationAssertion(t:p t:A \"é\")\nSubClassOf(t:X t:Y)\n)

[Term]
id: t:A
name: a door
def: "A \"door\"." [X:1 "one", X:2] {source="é"}
is_a: t:B
synonym: "gate" EXACT []
intersection_of: t:C
intersection_of: r t:D {minCardinality="2"}
xref: X:3 "three"
relationship: r t:E {gci_relation="r", gci_filler="t:F"}
property_value: t:p "3" xsd:integer
disjoint_from: t:G

[Instance]
id: t:a
instance_of: t:A

[Typedef]
id: r
xref: BFO:1
is_transitive: true
holds_over_chain: r t:s
"#;

const DEBRIS: [&str; 16] =
    ["", "\"", "\\", "\\\n", "\\\r\n", "\n", "\r", "{", "}", "[", "]", ":", "é", "𝄞", " ", "!"];

#[test]
fn no_damage_causes_a_panic_or_a_place_outside_the_text() {
    for seed in seeds(3000) {
        let (mut rng, mut text) = (Rng::with_seed(seed), SAMPLE.to_owned());
        for _ in 0..rng.usize(1..12) {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.choice([0, 0, 1, 1, 9, 200]).unwrap());
            let removed: String = text.drain(start..end).collect();
            match rng.u8(..4) {
                0 => text.insert_str(text.floor_char_boundary(rng.usize(..=text.len())), &removed),
                _ => text.insert_str(start, rng.choice(DEBRIS).unwrap()),
            }
        }
        read(&text);
    }
}

/// A `!` makes a comment of what follows, and a lost line break may leave a valid name or xref.
#[test]
fn no_slip_of_one_character_loses_an_axiom_in_silence() {
    let whole = read(SAMPLE);
    assert!(whole.problems.is_empty());
    let mut silent = Vec::new();
    for (start, character) in SAMPLE.char_indices() {
        for end in [start, start + character.len_utf8()] {
            for debris in DEBRIS.into_iter().filter(|&it| it != "!") {
                let damaged = read(&[&SAMPLE[..start], debris, &SAMPLE[end..]].concat());
                if damaged.logical().len() < whole.logical().len() && !is_open(&damaged) {
                    let around = SAMPLE.floor_char_boundary(start.saturating_sub(12))..start;
                    silent.push(format!("{:?} {debris:?} {}", &SAMPLE[around], end - start));
                }
            }
        }
    }
    assert!(silent.is_empty(), "{}", silent.join("\n"));
}

#[test]
fn long_repetitions_take_linear_time() {
    for (start, unit) in [
        ("name: ", "{"),
        ("name: ", " {a=b"),
        ("name: ", "a\\\n"),
        ("name: ", "\\"),
        ("def: \"d\" [", "X:1, "),
        ("def: \"d\" [] ", "is_a:"),
        ("is_a: t:B {", "cardinality=1, "),
        ("", "intersection_of: t:r t:B\n"),
        ("", "id: t:A\n"),
        ("", "[Typedef]\nid: r\nxref: X:1\nis_a: r\n"),
    ] {
        term(&[start, &unit.repeat(30_000)].concat());
    }
}

#[test]
fn a_stopped_reading_states_no_half_of_a_definition() {
    let lines = (0..5000).map(|it| format!("[Term]\nid: t:A\nintersection_of: t:B{it}\n"));
    let text = HEADER.to_owned() + &lines.collect::<String>();
    let terms = Terms::default();
    let parsed = obo::parse(&text, &ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false));
    let context = ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| true);
    let reading =
        parsed.body.finish(&text, &context, &mut KindLookup::new(&|_| EntityKinds::default()));
    assert!(context.was_stopped() && reading.statements.len() < 5000);
    let is_logical = |axiom| terms.applied(axiom).unwrap().0.is_logical_axiom();
    assert!(!reading.statements.iter().any(|it| is_logical(it.axiom)));
}
