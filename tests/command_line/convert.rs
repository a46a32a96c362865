//! `convert`: its output, its refusals and its exit statuses.

use crate::support::{Folder, TEST, assert_has, ontology};

const TARGETS: [&str; 5] = ["functional", "owx", "rdfxml", "turtle", "manchester"];

fn turtle(triples: &str) -> String {
    format!(
        "@prefix : <{TEST}> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n{triples}\n"
    )
}

/// `main.ttl` uses a property that only its import declares.
fn with_import() -> Folder {
    let folder = Folder::with(
        r#"Annotation(rdfs:comment "imported")
           Declaration(ObjectProperty(:knows)) AnnotationAssertion(rdfs:label :knows "is known to")"#,
    );
    let triples = "<urn:main> a owl:Ontology ; owl:imports <http://example.org/test> .
                   :ann :knows :bob . :knows rdfs:domain :Person .";
    folder.write("main.ttl", &turtle(triples));
    folder
}

#[test]
fn each_syntax_converts_back_to_the_same_text() {
    let folder = Folder::with(
        "Annotation(Annotation(:by \"me\") rdfs:comment \"two\r\nlines\")
         SubClassOf(Annotation(:by <urn:you>) :A ObjectSomeValuesFrom(:r :B))",
    );
    let functional = folder.run(&["convert", "test.ofn"]).exits(0).stdout;
    assert_has(&functional, "\nAnnotation(Annotation(:by \"me\") rdfs:comment \"two\nlines\")\n");
    assert_has(&functional, "\nSubClassOf(Annotation(:by <urn:you>) :A ObjectSome");
    let marks = ["Ontology(", "<SubClassOf>", "<rdf:RDF", "@prefix", "SubClassOf:"];
    for (target, mark) in TARGETS.into_iter().zip(marks) {
        let output = folder.run(&["convert", "test.ofn", "--to", target]).exits(0);
        assert_has(&output.stdout, mark);
        assert_eq!(output.stderr, "");
        folder.write("result.owl", &output.stdout);
        assert_eq!(folder.run(&["convert", "result.owl"]).exits(0).stdout, functional, "{target}");
    }
}

#[test]
fn an_import_gives_kinds_and_labels_but_no_axioms() {
    let text = with_import().run(&["convert", "main.ttl"]).exits(0).stdout;
    assert_has(&text, "Ontology(<urn:main>\nImport(<http://example.org/test>)\n");
    assert_has(&text, "# Object Property: :knows (is known to)\n\nObjectPropertyDomain(:knows");
    assert_has(&text, "ObjectPropertyAssertion(:knows :ann :bob)");
    assert!(!text.contains("Declaration(ObjectProperty") && !text.contains("rdfs:label"), "{text}");
}

#[test]
fn merging_takes_in_the_axioms_of_an_import_but_not_its_header() {
    let text = with_import().run(&["convert", "main.ttl", "--merge"]).exits(0).stdout;
    assert_has(&text, "AnnotationAssertion(rdfs:label :knows \"is known to\")");
    assert!(!text.contains("Import(") && !text.contains("imported"), "{text}");
}

#[test]
fn merging_keeps_the_anonymous_individuals_of_two_files_apart() {
    let folder = Folder::with("ClassAssertion(:A _:x)");
    let main = ontology("Import(<http://example.org/test>) ClassAssertion(:B _:x)");
    folder.write("main.ofn", &main.replace("Ontology(<http://example.org/test>", "Ontology("));
    let text = folder.run(&["convert", "main.ofn", "--merge"]).exits(0).stdout;
    assert_has(text, "ClassAssertion(:A _:genid1)\nClassAssertion(:B _:x)\n");
}

#[test]
fn a_missing_import_matters_only_where_it_could_change_the_result() {
    let folder = with_import();
    std::fs::remove_file(folder.path("test.ofn")).unwrap();
    let output = folder.run(&["convert", "main.ttl"]).exits(3);
    assert_has(output.stderr, "the kinds of the undeclared properties were guessed");

    let folder = Folder::with("Import(<urn:absent>) ObjectPropertyAssertion(:knows :ann :bob)");
    assert_has(folder.run(&["convert", "test.ofn"]).exits(0).stdout, "Import(<urn:absent>)");
    assert_eq!(folder.run(&["convert", "test.ofn", "--merge"]).exits(1).stdout, "");
    let output = folder.run(&["convert", "test.ofn", "--merge", "--partial"]).exits(3);
    assert_has(output.stdout, "Import(<urn:absent>)");
}

#[test]
fn a_file_that_was_not_read_in_full_is_converted_only_on_request() {
    let faulty = [
        ontology("SubClassOf(:A :B)\nSubClassOf(:C)"),
        ontology("SubClassOf(:A :B)\nAnnotationAssertion(rdfs:label :A)"),
        ontology("SubClassOf(:A :B)\nAnnotationAssertion(dc:title :A \"a\")"),
        ontology("SubClassOf(:A :B)\nSubClassOf(Annotation(dc:title \"a\") :A :C)"),
        ontology("SubClassOf(:A :B)\nAnnotation(dc:title \"a\")"),
        turtle(":C rdfs:subClassOf .\n:A rdfs:subClassOf :B ."),
    ];
    for text in faulty {
        let folder = Folder::new();
        folder.write("faulty.owl", &text);
        let output = folder.run(&["convert", "faulty.owl"]);
        assert_eq!((output.status, &*output.stdout), (1, ""), "{text}");
        assert_has(&output.stderr, "error: faulty.owl:4:");
        assert_has(&output.stderr, "--partial converts the rest");
        let output = folder.run(&["convert", "faulty.owl", "--partial"]).exits(3);
        assert_has(output.stdout, "SubClassOf(:A :B)");
        assert_has(output.stderr, "warning: faulty.owl:4:");
    }
}

#[test]
fn a_warning_that_costs_no_axiom_and_no_annotation_does_not_stop_it() {
    for text in [
        turtle("[ owl:unionOf (:A :B) ] .\n:A rdfs:subClassOf :B ."),
        "treat-xrefs-as-is_a: Y\n[Term]\nid: X:1\nis_a: X:2".into(),
        "format-version: 1.2\nname: mine\n[Term]\nid: X:1\ncolour: red\nis_a: X:2".into(),
    ] {
        let folder = Folder::new();
        folder.write("odd.owl", &text);
        let output = folder.run(&["convert", "odd.owl"]).exits(0);
        assert_has(output.stdout, "SubClassOf(");
        assert_has(output.stderr, "warning: odd.owl:");
    }
}

#[test]
fn a_refusal_names_the_axiom_its_place_and_the_cause() {
    let folder = Folder::with("SubClassOf(:A :B)\nAnnotationAssertion(rdfs:label :A \"\u{7}\")");
    let output = folder.run(&["convert", "test.ofn", "--to", "owx"]).exits(1);
    let message = "error: test.ofn:4:1: cannot write `AnnotationAssertion(rdfs:label :A \" \")` \
                   in OWL/XML: XML does not allow the character U+0007\n";
    assert_eq!((&*output.stdout, &*output.stderr), ("", message));
}

#[test]
fn a_panic_of_horned_owl_is_only_a_refusal() {
    let folder = Folder::with("HasKey(:A () ())");
    let output = folder.run(&["convert", "test.ofn", "--to", "turtle"]).exits(1);
    let message =
        "error: test.ofn:3:1: cannot write `HasKey(:A () ())` in Turtle: horned-owl fails on it\n";
    assert_eq!((&*output.stdout, &*output.stderr), ("", message));
}

#[test]
fn a_wrong_call_exits_2() {
    let folder = Folder::with("");
    folder.run(&["convert", "absent.ofn"]).exits(2);
    folder.run(&["convert", "test.ofn", "--to", "obo"]).exits(2);
}
