//! The clauses that annotate an entity.

use super::{assert_read, assert_states, is_open, own, term};

#[test]
fn each_clause_has_the_property_of_the_owl_api() {
    let xref = |id| format!("Annotation(oboInOwl:hasDbXref \"{id}\")");
    for (clause, assertion, annotations) in [
        ("name: a door ! c", "rdfs:label :A \"a door\"", String::new()),
        ("name: 2-{[x]y}-z", "rdfs:label :A \"2-{[x]y}-z\"", String::new()),
        (r"comment: a\!\Wb\{", "rdfs:comment :A \"a! b{\"", String::new()),
        (
            "comment: a {b} c {d=\"e\"}",
            "rdfs:comment :A \"a {b} c\"",
            "Annotation(oboInOwl:d \"e\")".into(),
        ),
        (
            r#"def: "a \"b\" ! {c}" [X:1, http://x/a,b\]] ! c"#,
            r#"obo:IAO_0000115 :A "a \"b\" ! {c}""#,
            format!("{} {}", xref("X:1"), xref("http://x/a,b]")),
        ),
        (
            r#"def: "d" [X:1 "one"]"#,
            "obo:IAO_0000115 :A \"d\"",
            "Annotation(Annotation(rdfs:label \"one\") oboInOwl:hasDbXref \"X:1\")".into(),
        ),
        (
            r#"synonym: "s" NARROW t:abbr [X:1]"#,
            "oboInOwl:hasNarrowSynonym :A \"s\"",
            format!("Annotation(oboInOwl:hasSynonymType :abbr) {}", xref("X:1")),
        ),
        (r#"synonym: "s" []"#, "oboInOwl:hasRelatedSynonym :A \"s\"", String::new()),
        (r#"synonym: "s" BROAD"#, "oboInOwl:hasBroadSynonym :A \"s\"", String::new()),
        (r#"exact_synonym: "s" [X:1]"#, "oboInOwl:hasExactSynonym :A \"s\"", xref("X:1")),
        (
            r#"xref: http://x/a\:b "ab""#,
            "oboInOwl:hasDbXref :A \"http://x/a:b\"",
            "Annotation(rdfs:label \"ab\")".into(),
        ),
        ("subset: slim", &format!("oboInOwl:inSubset :A {}", own("slim")), String::new()),
        ("is_obsolete: true", "owl:deprecated :A \"true\"^^xsd:boolean", String::new()),
        ("replaced_by: t:B", "obo:IAO_0100001 :A :B", String::new()),
        ("consider: t:B", "oboInOwl:consider :A :B", String::new()),
        ("creation_date: 3 May", "oboInOwl:creation_date :A \"3 May\"", String::new()),
        ("property_value: t:p t:B", ":p :A :B", String::new()),
        ("property_value: t:p \"a b\"", ":p :A \"a b\"", String::new()),
        ("property_value: t:p 3 xsd:int", ":p :A \"3\"^^xsd:int", String::new()),
    ] {
        let read = term(clause);
        assert_read(&read, &[], &[]);
        assert_states(&read, format!("AnnotationAssertion({assertion}) {annotations}").trim_end());
    }
}

#[test]
fn an_annotation_has_its_places() {
    let (read, axiom) =
        (term("name:  a door  ! c"), "AnnotationAssertion(rdfs:label :A \"a door\")");
    assert_eq!(read.place(axiom), "name:  a door");
    assert_eq!(read.place_of_part(axiom, "\"a door\""), "a door");
    assert_eq!(read.place_of_part(axiom, ":A"), "t:A");
}

#[test]
fn an_alternative_id_is_a_merged_term() {
    let read = term("alt_id: t:B");
    for statement in [
        "AnnotationAssertion(oboInOwl:hasAlternativeId :A \"t:B\")",
        "Declaration(Class(:B))",
        "AnnotationAssertion(owl:deprecated :B \"true\"^^xsd:boolean)",
        "AnnotationAssertion(obo:IAO_0100001 :B :A)",
        "AnnotationAssertion(obo:IAO_0000231 :B obo:IAO_0000227)",
    ] {
        assert_states(&read, statement);
    }
}

#[test]
fn a_faulty_annotation_is_one_warning_however_often_it_occurs() {
    for clause in [
        "def: no quotes",
        "def: \"open []",
        "def: \"a \"b\" c\" []",
        "def: \"d\" [X:1",
        "def: \"d\" [a book, X:1]",
        "def: \"two\nlines\"",
        "synonym: s EXACT []",
        "xref: Parts List:17",
        "xref: X:1 {source}",
        "is_obsolete: perhaps",
        "replaced_by:",
        "property_value: t:p",
        "property_value: t:p two words",
    ] {
        let (once, twice) = (term(clause), term(&format!("{clause}\n{clause}\nis_a: t:B")));
        assert_eq!(twice.logical(), ["SubClassOf(:A :B)"], "{clause}");
        assert!(!is_open(&twice) && !once.problems.is_empty(), "{clause}");
        assert_eq!(twice.problems.len(), once.problems.len(), "{clause}");
    }
    assert_states(&term("def: no quotes"), "AnnotationAssertion(obo:IAO_0000115 :A \"no quotes\")");
}
