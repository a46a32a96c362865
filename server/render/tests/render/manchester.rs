//! Axioms in Manchester syntax.

use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_render::{Notation, short_name};
use owl_lsp_terms::Terms;

fn written(axioms: &str) -> Vec<String> {
    let terms = Terms::default();
    let axioms = parse_axioms(&terms, axioms).expect("the test's axioms parse");
    let names = |term| match short_name(terms.iri_of(term).unwrap_or_default()) {
        "RO_1" => "part of".to_owned(),
        "ENVO_1" => "Hill sphere".to_owned(),
        "Prime" => "5' end".to_owned(),
        "Slash" => r"a\".to_owned(),
        "Evil" => "a\u{1b}[31m\nb".to_owned(),
        name => name.to_owned(),
    };
    Notation::new(&terms, &names).manchester_each(&axioms)
}

/// Each paragraph is an axiom in functional syntax, and then in Manchester syntax.
#[test]
fn every_kind_of_axiom_and_expression_has_its_form() {
    for paragraph in include_str!("manchester.txt").replace('\r', "").split("\n\n") {
        let (axiom, expected) = paragraph.trim().split_once('\n').expect("two lines");
        assert_eq!(written(axiom), [expected]);
    }
}

#[test]
fn namesakes_are_told_apart_across_axioms() {
    let axioms = "SubClassOf(:Draft <http://example.org/old#Paper>)
        SubClassOf(<http://example.org/new#Paper> :Text)";
    assert_eq!(
        written(axioms),
        ["Draft SubClassOf 'Paper (old)'", "'Paper (new)' SubClassOf Text"]
    );
}

#[test]
fn long_names_and_lists_are_not_cut() {
    let names: Vec<String> = (0..200).map(|at| format!("{}{at}", "C".repeat(150))).collect();
    assert_eq!(
        written(&format!("DisjointClasses(:{})", names.join(" :"))),
        [format!("DisjointClasses: {}", names.join(", "))]
    );
}

#[test]
fn the_deepest_expression_that_can_be_read_is_written() {
    let depth = 990;
    let nested = format!("{}:B{}", "ObjectSomeValuesFrom(:r ".repeat(depth), ")".repeat(depth));
    assert_eq!(written(&format!("SubClassOf(:A {nested})"))[0].matches("some").count(), depth);
}
