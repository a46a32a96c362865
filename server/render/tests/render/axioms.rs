//! Axioms in DL notation, in English and as clauses.

use owl_lsp_matrix::normalize;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_render::{ClauseWriter, Notation, short_name};
use owl_lsp_terms::{Term, Terms};

fn with_axiom<T>(axiom: &str, write: impl FnOnce(&Terms, Notation, Term) -> T) -> T {
    let terms = Terms::default();
    let axioms = parse_axioms(&terms, axiom).expect("the test's axiom parses");
    let names = |term| match short_name(terms.iri_of(term).unwrap_or_default()) {
        "CL_1" => "T cell".to_owned(),
        "RO_1" => "part of".to_owned(),
        "RO_2" => "negatively regulates".to_owned(),
        "Evil" => "a\u{1b}[31m\nb\u{202e}".to_owned(),
        name => name.to_owned(),
    };
    write(&terms, Notation::new(&terms, &names), axioms[0])
}

fn clauses(axiom: &str) -> Vec<String> {
    with_axiom(axiom, |terms, notation, axiom| {
        let mut writer = ClauseWriter::new(notation);
        let clauses = normalize(terms, axiom).clauses;
        let mut lines: Vec<String> = clauses.iter().flat_map(|each| writer.clause(each)).collect();
        lines.extend(writer.take_definitions());
        lines
    })
}

/// Each paragraph is an axiom, its DL notation and its sentence.
#[test]
fn axioms_read_as_notation_and_as_english() {
    for paragraph in include_str!("axioms.txt").replace('\r', "").split("\n\n") {
        let (axiom, expected) = paragraph.trim().split_once('\n').expect("three lines");
        let written =
            with_axiom(axiom, |_, n, axiom| format!("{}\n{}", n.dl(axiom), n.sentence(axiom)));
        assert_eq!(written, expected, "{axiom}");
    }
}

#[test]
fn a_label_cannot_steer_a_terminal() {
    let text = with_axiom("SubClassOf(:Evil :B)", |_, notation, axiom| notation.dl(axiom));
    assert_eq!(text, "'a\u{fffd}[31m b\u{fffd}' ⊑ B");
}

#[test]
fn skolem_functions_and_fresh_names_are_defined_once() {
    assert_eq!(
        clauses("SubClassOf(:A ObjectSomeValuesFrom(:r ObjectUnionOf(:B :C)))"),
        [
            "{A(x), ¬r(x,f(x))}",
            "{A(x), ¬N₁(f(x))}",
            "{N₁(x), ¬B(x), ¬C(x)}",
            "f(x) is a value of r for x, in B ⊔ C",
            "N₁ is a fresh name, with N₁ ⊑ B ⊔ C",
        ]
    );
}

#[test]
fn equality_and_counts_are_literals() {
    assert_eq!(clauses("FunctionalObjectProperty(:r)"), ["{r(x,y), r(x,z), y≠z}"]);
    assert_eq!(clauses("SubClassOf(:A ObjectMinCardinality(3 :r :B))"), ["{A(x), ¬(≥3 r.B)(x)}"]);
}

#[test]
fn a_short_disjointness_is_written_out_and_a_long_one_summarized() {
    assert_eq!(
        clauses("DisjointClasses(:A :B :C)"),
        ["{A(x), B(x)}", "{A(x), C(x)}", "{B(x), C(x)}"]
    );
    let classes: String = (0..2000).map(|number| format!(" :C{number}")).collect();
    let lines = clauses(&format!("DisjointClasses({classes})"));
    assert_eq!(lines.len(), 1);
    assert!(lines[0].ends_with("C11(x), … 1,988 more} (1,999,000 clauses)"), "{}", lines[0]);
}

#[test]
fn short_names_are_never_empty() {
    let iris = ["http://a/b#C", "http://a/b/", "urn:x:y", "#", ""];
    assert_eq!(iris.map(short_name), ["C", "b", "y", "#", ""]);
}
