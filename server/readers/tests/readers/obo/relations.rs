//! `[Typedef]` and `[Instance]` stanzas, and what a Typedef means for other stanzas.

use owl_lsp_readers::obo;
use owl_lsp_terms::EntityKind;

use super::{HEADER, assert_read, assert_states, is_open, read, term, typedef};
use crate::support::read_with_kinds;

#[test]
fn each_clause_of_a_typedef_gives_its_axiom() {
    for (clause, axiom) in [
        ("is_a: t:s", "SubObjectPropertyOf(:r :s)"),
        ("domain: t:A", "ObjectPropertyDomain(:r :A)"),
        ("range: t:A", "ObjectPropertyRange(:r :A)"),
        ("inverse_of: t:s", "InverseObjectProperties(:r :s)"),
        ("inverse_of_on_instance_level: t:s", "InverseObjectProperties(:r :s)"),
        ("equivalent_to: t:s", "EquivalentObjectProperties(:r :s)"),
        ("disjoint_from: t:s", "DisjointObjectProperties(:r :s)"),
        ("transitive_over: t:s", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)"),
        ("holds_over_chain: t:s t:u", "SubObjectPropertyOf(ObjectPropertyChain(:s :u) :r)"),
        ("is_reflexive: true", "ReflexiveObjectProperty(:r)"),
        ("is_symmetric: true", "SymmetricObjectProperty(:r)"),
        ("is_asymmetric: true", "AsymmetricObjectProperty(:r)"),
        ("is_transitive: true", "TransitiveObjectProperty(:r)"),
        ("instance_level_is_transitive: true", "TransitiveObjectProperty(:r)"),
        ("is_functional: true", "FunctionalObjectProperty(:r)"),
        ("is_inverse_functional: true", "InverseFunctionalObjectProperty(:r)"),
    ] {
        let read = typedef(&format!("{clause} ! c"));
        assert_read(&read, &[axiom], &[]);
        assert_eq!((read.place(axiom), read.place_of_part(axiom, ":r")), (clause, "t:r"));
    }
}

#[test]
fn other_clauses_of_a_typedef_annotate() {
    for (clause, annotation) in [
        ("is_transitive: false", "oboInOwl:is_transitive :r \"false\"^^xsd:boolean"),
        ("is_anti_symmetric: true", "obo:IAO_0000427 :r \"true\"^^xsd:boolean"),
        ("is_cyclic: true", "oboInOwl:is_cyclic :r \"true\"^^xsd:boolean"),
        ("relationship: t:m t:s", ":m :r :s"),
        ("expand_expression_to: \"t:s some ?Y\" []", "obo:IAO_0000424 :r \"t:s some ?Y\""),
    ] {
        let read = typedef(clause);
        assert_read(&read, &[], &[]);
        assert_states(&read, &format!("AnnotationAssertion({annotation})"));
    }
}

#[test]
fn what_owl_cannot_state_is_weakened_and_reported() {
    for (clause, axioms) in [
        ("intersection_of: t:s", &["SubObjectPropertyOf(:r :s)"][..]),
        ("union_of: t:s", &["SubObjectPropertyOf(:s :r)"]),
        ("equivalent_to_chain: t:s t:u", &["SubObjectPropertyOf(ObjectPropertyChain(:s :u) :r)"]),
        ("disjoint_over: t:s", &[]),
    ] {
        let read = typedef(clause);
        assert_eq!(read.logical(), axioms);
        assert!(!is_open(&read) && read.problems.len() == 1, "{clause}");
    }
}

#[test]
fn a_faulty_clause_of_a_typedef_leaves_the_verdict_open() {
    for clause in [
        "is_transitive: yes",
        "is_transitive:",
        "is_metadata_tag: 1",
        "is_class_level: ture",
        "holds_over_chain: t:s",
        "holds_over_chain: t:s t:u t:v",
        "domain: t:A t:B",
        "range: t:A {gci_relation=\"t:s\", gci_filler=\"t:B\"}",
        "is_irreflexive: true",
        "xerf: BFO:0000050",
    ] {
        let read = typedef(clause);
        assert!(read.logical().is_empty() && is_open(&read), "{clause}");
    }
}

#[test]
fn a_class_level_relation_has_a_value() {
    let read = term("relationship: t:r t:B\n[Typedef]\nid: t:r\nis_class_level: true");
    assert_read(&read, &["SubClassOf(:A ObjectHasValue(:r :B))"], &[]);
}

#[test]
fn a_qualifier_that_is_a_metadata_tag_has_its_iri() {
    let read = term("is_a: t:B {m=\"x\"}\n[Typedef]\nid: m\nis_metadata_tag: true");
    assert!(read.all().iter().all(|it| !it.contains("oboInOwl#m>")), "{:#?}", read.all());
    assert_read(&read, &["SubClassOf(:A :B)"], &[]);
}

#[test]
fn a_metadata_tag_annotates() {
    let read = term(
        "relationship: t:m t:B\n[Typedef]\nid: t:m\nis_a: t:n\nrange: t:B\n\
         [Typedef]\nid: t:m\nis_metadata_tag: true",
    );
    assert_read(&read, &[], &[]);
    assert_states(&read, "AnnotationAssertion(:m :A :B)");
    assert_states(&read, "Declaration(AnnotationProperty(:m))");
    assert_states(&read, "SubAnnotationPropertyOf(:m :n)");
}

#[test]
fn another_file_may_make_a_relation_an_annotation_property() {
    let text = format!("{HEADER}[Term]\nid: t:A\nrelationship: t:m t:B\nrelationship: t:m t:C\n");
    let kinds = [("m", EntityKind::AnnotationProperty), ("m", EntityKind::ObjectProperty)];
    let annotated = read_with_kinds(obo::parse, &text, &kinds[..1]);
    assert_states(&annotated, "AnnotationAssertion(:m :A :B)");
    assert!(annotated.logical().is_empty() && annotated.problems.len() == 1);
    assert!(!is_open(&annotated));
    assert_eq!(read_with_kinds(obo::parse, &text, &kinds).logical().len(), 2);
    let declared = format!("{text}[Typedef]\nid: t:m");
    assert_eq!(read_with_kinds(obo::parse, &declared, &kinds[..1]).logical().len(), 2);
}

#[test]
fn a_macro_is_reported_where_it_is_used() {
    assert_read(
        &term("relationship: t:r t:B\n[Typedef]\nid: t:r\nexpand_expression_to: \"x\" []"),
        &["SubClassOf(:A ObjectSomeValuesFrom(:r :B))"],
        &["unmapped-content `t:r`: \
           the macro of `t:r` is not expanded, so its uses are read as they stand"],
    );
}

#[test]
fn an_instance_has_classes_and_relations() {
    let read = read(
        "[Instance]\nid: t:a\nname: a\ninstance_of: t:A ! A\nrelationship: t:r t:b\n\
         relationship: t:m t:b\nproperty_value: t:p \"3\" xsd:integer\n\
         [Typedef]\nid: t:m\nis_metadata_tag: true\n[Term]\nid: t:A\nis_a: t:B",
    );
    let axioms =
        ["ClassAssertion(:A :a)", "ObjectPropertyAssertion(:r :a :b)", "SubClassOf(:A :B)"];
    assert_read(&read, &axioms, &[]);
    assert_states(&read, "Declaration(NamedIndividual(:a))");
    assert_states(&read, "AnnotationAssertion(:m :a :b)");
    assert_states(&read, "AnnotationAssertion(:p :a \"3\"^^xsd:integer)");
    assert_eq!(read.place(axioms[0]), "instance_of: t:A");
}

#[test]
fn an_instance_s_property_value_with_a_relation_leaves_the_verdict_open() {
    let instance = "[Instance]\nid: t:a\nproperty_value: t:r t:b\n";
    assert!(!is_open(&read(instance)));
    for more in [
        "[Typedef]\nid: t:r",
        "[Term]\nid: t:A\nrelationship: t:r t:B",
        "relationship: t:s \"3\" xsd:integer",
        "is_a: t:A",
    ] {
        assert!(is_open(&read(&format!("{instance}{more}"))), "{more}");
    }
    for kind in [EntityKind::ObjectProperty, EntityKind::DataProperty] {
        let text = format!("{HEADER}{instance}");
        assert!(is_open(&read_with_kinds(obo::parse, &text, &[("r", kind)])));
    }
}
