//! The logical clauses of a `[Term]`.

use owl_lsp_syntax::ProblemKind;

use super::{assert_read, assert_states, is_open, read, term};

#[test]
fn each_clause_gives_its_axiom_and_places() {
    let read = term(
        "is_a: t:B ! b\ndisjoint_from: t:C\nequivalent_to: t:D\n\
         relationship: t:r t:E {source=\"x\"} ! e",
    );
    let some = "SubClassOf(:A ObjectSomeValuesFrom(:r :E))";
    let axioms = ["DisjointClasses(:A :C)", "EquivalentClasses(:A :D)", "SubClassOf(:A :B)", some];
    assert_read(&read, &axioms, &[]);
    assert_states(&read, &format!("{some} Annotation(oboInOwl:source \"x\")"));
    assert_eq!(read.place("Declaration(Class(:A))"), "id: t:A");
    assert_eq!(read.place("SubClassOf(:A :B)"), "is_a: t:B");
    assert_eq!(read.place(some), "relationship: t:r t:E {source=\"x\"}");
    for (part, place) in
        [(":A", "t:A"), (":r", "t:r"), (":E", "t:E"), ("ObjectSomeValuesFrom(:r :E)", "t:r t:E")]
    {
        assert_eq!(read.place_of_part(some, part), place);
    }
}

#[test]
fn a_filler_is_declared_only_if_it_has_no_stanza() {
    let read = term("relationship: t:r t:B\nrelationship: t:r t:C\n[Term]\nid: t:B");
    assert_eq!(read.place("Declaration(Class(:B))"), "id: t:B");
    assert_eq!(read.place("Declaration(Class(:C))"), "t:C");
}

#[test]
fn qualifiers_choose_the_restriction() {
    let none = "ObjectAllValuesFrom(:r ObjectComplementOf(:B))";
    for (qualifiers, restriction) in [
        (r#"cardinality="2""#, "ObjectExactCardinality(2 :r :B)"),
        ("cardinality=2", "ObjectExactCardinality(2 :r :B)"),
        (r#"comment="a ! b, c}", cardinality="0""#, none),
        (r#"maxCardinality="0""#, none),
        (r#"minCardinality="0""#, "ObjectMinCardinality(0 :r :B)"),
        (r#" maxCardinality = "3" "#, "ObjectMaxCardinality(3 :r :B)"),
        (
            r#"maxCardinality="2",minCardinality="1""#,
            "ObjectIntersectionOf(ObjectMinCardinality(1 :r :B) ObjectMaxCardinality(2 :r :B))",
        ),
        (r#"all_only="true""#, "ObjectAllValuesFrom(:r :B)"),
        (r#"source="x"} {all_only="True""#, "ObjectAllValuesFrom(:r :B)"),
        (r#"all_only="false""#, "ObjectSomeValuesFrom(:r :B)"),
        (r#"all_some="true""#, "ObjectSomeValuesFrom(:r :B)"),
        (
            r#"all_only="true", all_some="true""#,
            "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectAllValuesFrom(:r :B))",
        ),
        ("", "ObjectSomeValuesFrom(:r :B)"),
    ] {
        let read = term(&format!("relationship: t:r t:B {{{qualifiers}}} ! b"));
        assert_read(&read, &[&format!("SubClassOf(:A {restriction})")], &[]);
    }
}

#[test]
fn a_qualifier_that_the_specification_passes_over_is_reported() {
    assert_read(
        &term("relationship: t:r t:B {cardinality=\"1\", all_only=\"true\"}"),
        &["SubClassOf(:A ObjectExactCardinality(1 :r :B))"],
        &["unmapped-content `all_only`: `all_only` has no effect here"],
    );
    assert_read(
        &term("is_a: t:B {cardinality=\"1\"}"),
        &["SubClassOf(:A :B)"],
        &["unmapped-content `cardinality`: `cardinality` has no effect here"],
    );
}

#[test]
fn a_faulty_logical_qualifier_costs_its_clause() {
    for qualifiers in [
        r#"{cardinality="few"}"#,
        r#"{cardinality="-1"}"#,
        r#"{cardinality=""}"#,
        r#"{cardinality="1", cardinality="2"}"#,
        r#"{all_only="yes"}"#,
        r#"{mincardinality="2"}"#,
        r#"{exactCardinality="2"}"#,
        r#"{allonly="true"}"#,
        r#"{gci_relation="t:r"}"#,
        r#"{gci_filler="t:C"}"#,
        r#"{gci_relation="t:r", gci_filler="t:C c"}"#,
        r#"{comment="a, cardinality="0"}"#,
        r#"{cardinality: 0}"#,
        r#"{card"#,
        r#"cardinality="0"}"#,
    ] {
        let read = term(&format!("relationship: t:r t:B {qualifiers}\nis_a: t:C"));
        assert_eq!(read.logical(), ["SubClassOf(:A :C)"], "{qualifiers}");
        assert!(is_open(&read) && read.problems.len() == 1, "{:?}", read.problems());
    }
}

#[test]
fn a_faulty_annotating_qualifier_costs_no_axiom() {
    let read = term(r#"is_a: t:B {comment="the "b" one"} ! b"#);
    assert_eq!(read.logical(), ["SubClassOf(:A :B)"]);
    assert!(!is_open(&read) && read.problems.len() == 1);
}

#[test]
fn a_cardinality_has_a_limit() {
    let with = |number| term(&format!("relationship: t:r t:B {{minCardinality=\"{number}\"}}"));
    assert_eq!(with("1000000000000000000").logical().len(), 1);
    for number in ["1000000000000000001", "99999999999999999999999"] {
        assert_eq!(with(number).problems[0].kind, ProblemKind::Limit);
    }
}

#[test]
fn a_condition_narrows_the_class() {
    let class = "ObjectIntersectionOf(:A ObjectSomeValuesFrom(:s :C))";
    let condition = r#"{gci_filler="t:C", gci_relation="t:s"}"#;
    for (clause, axiom) in [
        ("is_a: t:B", format!("SubClassOf({class} :B)")),
        ("disjoint_from: t:B", format!("DisjointClasses({class} :B)")),
        ("equivalent_to: t:B", format!("EquivalentClasses({class} :B)")),
        ("relationship: t:r t:B", format!("SubClassOf({class} ObjectSomeValuesFrom(:r :B))")),
    ] {
        let read = term(&format!("{clause} {condition}"));
        assert_read(&read, &[&axiom], &[]);
        assert_eq!(read.place_of_part(&axiom, ":C"), "t:C");
    }
    let both = term(&format!("union_of: t:B {condition}\nunion_of: t:D {condition}"));
    assert_read(&both, &[&format!("EquivalentClasses({class} ObjectUnionOf(:B :D))")], &[]);
    let one = term(&format!("union_of: t:B {condition}\nunion_of: t:D"));
    assert!(one.logical().is_empty() && is_open(&one));
}

#[test]
fn the_lines_of_a_definition_make_one_axiom() {
    let read = term(
        "intersection_of: t:B {source=\"x\"} ! b\n\
         intersection_of: t:r t:C {cardinality=\"2\", source=\"x\"} ! c\n\
         union_of: t:D\nunion_of: t:E\nunion_of: t:D",
    );
    let genus = "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectExactCardinality(2 :r :C)))";
    let union = "EquivalentClasses(:A ObjectUnionOf(:D :E))";
    assert_read(&read, &[genus, union], &[]);
    assert_states(&read, &format!("{genus} Annotation(oboInOwl:source \"x\")"));
    assert_eq!(read.place(union), "union_of: t:D\nunion_of: t:E\nunion_of: t:D");
    assert_eq!(read.place_of_part(genus, ":C"), "t:C");
    assert_eq!(read.place_of_part(genus, ":A"), "t:A");
}

#[test]
fn a_definition_may_be_split_over_stanzas_and_spellings() {
    let read = term(
        "intersection_of: t:B\n[Term]\nid: t:X\n[Term]\nid: http://example.org/t#A\n\
         intersection_of: t:C",
    );
    let axiom = "EquivalentClasses(:A ObjectIntersectionOf(:B :C))";
    assert_read(&read, &[axiom], &[]);
    assert_eq!(read.place(axiom), "intersection_of: t:B");
}

#[test]
fn a_definition_of_one_line_is_an_equivalence() {
    assert_read(
        &term("union_of: t:B"),
        &["EquivalentClasses(:A :B)"],
        &["nonstandard-syntax `union_of: t:B`: \
           a single `union_of` is read as an equivalence; it needs two"],
    );
}

#[test]
fn a_definition_that_lost_a_line_is_left_out() {
    for line in [
        "intersection_of:",
        "intersection_of: t:r t:D {cardinality=\"x\"}",
        "intersection_of t:D",
        "intersectoin_of: t:D",
        "def: \"d\" []intersection_of: t:D",
        "is_a: t:Bintersection_of: t:D",
        "[Term]\nid: t:A\nintersection_of: t:r t:D t:E",
    ] {
        let read = term(&format!("intersection_of: t:B\nintersection_of: t:C\n{line}\nis_a: t:F"));
        assert_eq!(read.logical(), ["SubClassOf(:A :F)"], "{line}");
        assert!(is_open(&read), "{line}");
    }
}

#[test]
fn a_view_relation_wraps_each_definition() {
    let header = "logical-definition-view-relation: t:v\n[Term]\nid: t:A\n";
    assert_read(&read(header), &[], &[]);
    let read = read(&format!("{header}intersection_of: t:B\nintersection_of: t:C"));
    let axiom = "EquivalentClasses(:A ObjectSomeValuesFrom(:v ObjectIntersectionOf(:B :C)))";
    assert_eq!(read.logical(), [axiom]);
    assert!(!is_open(&read) && read.problems.len() == 1);
}
