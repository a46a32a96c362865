//! What `entails` says about a conclusion beside its answer.

use crate::support::{Folder, TEST};

fn turtle(triples: &str) -> String {
    format!(
        "@prefix : <{TEST}> .\n@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n{triples}\n"
    )
}

fn premise() -> Folder {
    Folder::with(
        "ObjectPropertyAssertion(:knows :ann :cy) DataPropertyAssertion(:age :ann \"5\"^^xsd:integer)",
    )
}

#[test]
fn a_conclusion_is_read_with_the_kinds_of_the_premise_and_the_failing_axiom_is_named() {
    let folder = premise();
    folder.write("yes.ttl", &turtle(":ann :knows :cy ; :age 5 ."));
    let output = folder.run(&["entails", "test.ofn", "yes.ttl"]).exits(0);
    assert_eq!((&*output.stdout, &*output.stderr), ("entailed\n", ""));

    folder.write("no.ttl", &turtle(":ann :knows :cy ;\n  :knows :bob ."));
    let output = folder.run(&["entails", "test.ofn", "no.ttl"]).exits(1);
    let note = "note: this axiom does not follow:\n  no.ttl:4:3  ann knows bob\n                \
                ObjectPropertyAssertion(:knows :ann :bob)\n";
    assert_eq!((&*output.stdout, &*output.stderr), ("not entailed\n", note));
}

#[test]
fn assertions_about_one_anonymous_individual_fail_together() {
    let folder = premise();
    folder.write("no.ttl", &turtle(":ann :knows :cy , [ :age 5 ] ."));
    let notes = folder.run(&["entails", "test.ofn", "no.ttl"]).exits(1).stderr;
    assert!(notes.starts_with("note: these axioms do not follow together:"), "{notes}");
    assert_eq!(notes.lines().count(), 3, "{notes}");
}

#[test]
fn a_conclusion_without_a_logical_axiom_is_pointed_out() {
    let folder = premise();
    folder.write("labels.ttl", &turtle(":ann rdfs:label \"Ann\" ; :knws :bob ."));
    let output = folder.run(&["entails", "test.ofn", "labels.ttl"]).exits(0);
    assert_eq!(
        output.stderr,
        "note: the conclusion has no logical axiom, so there is nothing to check\n"
    );
}

#[test]
fn triples_that_are_taken_for_annotations_are_pointed_out() {
    let folder = premise();
    folder.write("mixed.ttl", &turtle(":ann rdfs:label \"Ann\" ; :knows :cy ; :knws :bob ."));
    let notes = folder.run(&["entails", "test.ofn", "mixed.ttl"]).exits(0).stderr;
    assert!(notes.ends_with(&format!("are not checked: <{TEST}knws>\n")), "{notes}");
}
