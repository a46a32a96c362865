//! Edits of OBO.

use super::{check, edited};

const HEAD: &str = "format-version: 1.2\nontology: x\n\n";

#[test]
fn additions_keep_the_order_of_tags_and_stanzas() {
    let diff = r#"
|[Term]
|id: X:1
|name: one
+def: "A \"one\"." [a:1, b:2]
+is_a: X:2 ! two
|is_a: X:3 ! three
+relationship: part_of X:3 {source="me"} ! three
|created_by: me
|
+[Term]
+id: X:2
+name: two
+synonym: "2" EXACT []
+intersection_of: X:3 ! three
+intersection_of: part_of X:1 {cardinality="2"} ! one
+property_value: IAO:0000231 IAO:0000227
+is_obsolete: true
+replaced_by: X:1
+
|[Term]
|id: X:3
|name: three
|
|[Typedef]
|id: part_of
|name: part of
|xref: BFO:0000050
+is_transitive: true
"#;
    let script = [
        r#"add SubClassOf(Annotation(oio:source "me") obo:X_1 ObjectSomeValuesFrom(obo:BFO_0000050 obo:X_3))"#,
        "add SubClassOf(obo:X_1 obo:X_2)",
        r#"add AnnotationAssertion(Annotation(oio:hasDbXref "b:2") Annotation(oio:hasDbXref "a:1") obo:IAO_0000115 obo:X_1 "A \"one\".")"#,
        "add AnnotationAssertion(obo:IAO_0100001 obo:X_2 obo:X_1)",
        "add AnnotationAssertion(obo:IAO_0000231 obo:X_2 obo:IAO_0000227)",
        r#"add AnnotationAssertion(owl:deprecated obo:X_2 "true"^^xsd:boolean)"#,
        "add EquivalentClasses(ObjectIntersectionOf(ObjectExactCardinality(2 obo:BFO_0000050 obo:X_1) obo:X_3) obo:X_2)",
        r#"add AnnotationAssertion(oio:hasExactSynonym obo:X_2 "2")"#,
        r#"add AnnotationAssertion(rdfs:label obo:X_2 "two")"#,
        "add Declaration(Class(obo:X_2))",
        "add TransitiveObjectProperty(obo:BFO_0000050)",
    ];
    check(HEAD, diff, &script);
}

#[test]
fn a_replacement_touches_its_words_and_the_comments_that_show_them() {
    let diff = r#"
|[Term]
|id: X:1
-name: one
-def: "Old."  [b:2, a:1]
-is_a: X:2 {source = "me"} ! two
+name: obsolete one
+def: "New."  [b:2, a:1]
+is_a: X:3 {source = "me"} ! three
|intersection_of: X:2 ! two
-intersection_of: RO:7 X:3 ! three
|intersection_of: RO:7 X:2 ! two
|
|[Term]
|id: X:2
|name: two
-intersection_of: X:3 ! three
-intersection_of: X:4
-relationship: RO:7 X:1 ! one
+equivalent_to: X:3 ! three
+relationship: RO:7 X:1 ! obsolete one
|
|[Term]
|id: X:3
|name: three
-union_of: X:4
+! union_of: X:4
|xref: a:1
-union_of: X:5
+! union_of: X:5
-
-[Term]
-id: X:6
-name: six
"#;
    let some = |filler| format!("ObjectSomeValuesFrom(obo:RO_7 obo:X_{filler})");
    let definition =
        |parts| format!("EquivalentClasses(obo:X_1 ObjectIntersectionOf(obo:X_2 {parts}))");
    let script = [
        r#"replace AnnotationAssertion(rdfs:label obo:X_1 "one") AnnotationAssertion(rdfs:label obo:X_1 "obsolete one")"#,
        r#"replace AnnotationAssertion(obo:IAO_0000115 obo:X_1 "Old.") AnnotationAssertion(obo:IAO_0000115 obo:X_1 "New.")"#,
        "replace SubClassOf(obo:X_1 obo:X_2) SubClassOf(obo:X_1 obo:X_3)",
        &format!("replace {} {}", definition(some(3) + &some(2)), definition(some(2))),
        "replace EquivalentClasses(obo:X_2 ObjectIntersectionOf(obo:X_3 obo:X_4)) EquivalentClasses(obo:X_2 obo:X_3)",
        "comment EquivalentClasses(obo:X_3 ObjectUnionOf(obo:X_4 obo:X_5))",
        "remove Declaration(Class(obo:X_6))",
        r#"remove AnnotationAssertion(rdfs:label obo:X_6 "six")"#,
    ];
    check(HEAD, diff, &script);
}

#[test]
fn what_no_clause_states_goes_into_owl_axioms_if_there_are_any() {
    let add = r#"add SubClassOf(Annotation(rdfs:comment "a") <urn:a> ObjectComplementOf(<urn:b>))"#;
    let diff = r#"
-owl-axioms: Ontology(\nSubClassOf(<urn:c> <urn:d>)\nSubClassOf(<urn:e> <urn:f>)\n)
+owl-axioms: Ontology(\nSubClassOf(<urn:e> <urn:g>)\nSubClassOf(Annotation(rdfs:comment \"a\") <urn:a> ObjectComplementOf(<urn:b>))\n)
"#;
    let replace = "replace SubClassOf(<urn:e> <urn:f>) SubClassOf(<urn:e> <urn:g>)";
    check("format-version: 1.2\n", diff, &[add, "remove SubClassOf(<urn:c> <urn:d>)", replace]);
    assert!(
        edited(HEAD, &[add]).unwrap_err().ends_with("this file has no `owl-axioms` to hold it")
    );
}

#[test]
fn what_would_mean_something_else_is_refused() {
    let text = format!("{HEAD}[Term]\nid: X:1\nintersection_of: X:2\nintersection_of: RO:7 X:3\n");
    for (change, reason) in [
        (
            "add EquivalentClasses(obo:X_1 ObjectIntersectionOf(obo:X_4 obo:X_5))",
            "OBO cannot state",
        ),
        (r#"add AnnotationAssertion(rdfs:label obo:X_1 "eins"@de)"#, "OBO cannot state"),
        ("remove Declaration(Class(obo:X_1))", "is a stanza that holds more"),
        ("remove Declaration(Class(obo:X_3))", "but implied"),
    ] {
        let found = edited(&text, &[change]).unwrap_err();
        assert!(found.contains(reason), "{change}: {found}");
    }
}
