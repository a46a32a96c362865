//! `explain`, `matrix` and `entails`.

use super::on_zoo;
use crate::support::{Folder, assert_has, ontology};

const ACCEPTED: &str = "The checker accepted this proof.";

#[test]
fn explain_shows_steps_axioms_and_the_matrix() {
    let shown = on_zoo("explain", &[]).exits(0).stdout;
    assert!(shown.starts_with("nothing can be a Penguin"), "{shown}");
    for part in ["examples/zoo.ofn:31:1  Bird SubClassOf Flier", "⌢", "¬Flier", ACCEPTED] {
        assert_has(&shown, part);
    }
}

#[test]
fn explain_takes_a_class_by_any_of_its_names() {
    let names = [":EmperorPenguin", "EmperorPenguin", "http://example.org/zoo#EmperorPenguin"];
    for name in names {
        assert_has(on_zoo("explain", &[name]).exits(0).stdout, "nothing can be an EmperorPenguin");
    }
    let garden = Folder::garden();
    let explain = |name| garden.run(&["explain", "garden-edit.owl", name]).exits(0).stdout;
    assert_has(explain("apple tree"), "is satisfiable");
    assert_has(explain("GARDEN:0002"), "basil is satisfiable");
    assert_eq!(garden.run(&["explain", "garden-edit.owl"]).stdout, "There is no conflict.\n");
}

#[test]
fn explain_gives_different_minimal_sets() {
    let folder = Folder::with(
        "SubClassOf(:A :B) SubClassOf(:B :D) SubClassOf(:A :C) SubClassOf(:C :D)
         SubClassOf(:E :A) DisjointClasses(:E :D)",
    );
    let proofs = |arguments: &[&str]| {
        let output = folder.run(&[&["explain", "test.ofn"], arguments].concat()).exits(0);
        output.stdout.matches(ACCEPTED).count()
    };
    assert_eq!(proofs(&["--axiom=SubClassOf(:A :D)"]), 1);
    assert_eq!(proofs(&["--axiom=SubClassOf(:A :D)", "--all=9"]), 2);
    assert_eq!(proofs(&["--all=9"]), 2);
    assert_eq!(proofs(&["--axiom=SubClassOf(:D :A)"]), 0);
}

#[test]
fn explain_says_when_it_could_not_see_everything() {
    let folder = Folder::with("SubClassOf(:A owl:Nothing)\nSubClassOf(:B)");
    assert_has(folder.run(&["explain", "test.ofn"]).exits(0).stdout, "There may be more conflicts");
    assert_has(
        folder.run(&["explain", "test.ofn", "--axiom=SubClassOf(:B :A)"]).stdout,
        "test.ofn:4",
    );
}

#[test]
fn the_page_stands_alone_and_escapes_labels() {
    let label = "AnnotationAssertion(rdfs:label :A \"<script>alert(1)</script>\")";
    let folder = Folder::with(&format!("{label} SubClassOf(:A :B) DisjointClasses(:A :B)"));
    let page = folder.run(&["explain", "--format=html", "test.ofn"]).exits(0).stdout;
    assert!(page.to_lowercase().starts_with("<!doctype html>"));
    assert_has(&page, "<svg");
    assert_has(&page, "&lt;script&gt;alert");
    assert!(!page.contains("<script>alert") && !page.contains(" src=") && !page.contains("<link"));
}

#[test]
fn matrix_prints_each_axioms_clauses() {
    let shown = on_zoo("matrix", &[]).exits(0).stdout;
    assert_has(&shown, "Penguin ⊑ Bird\n  {Penguin(x), ¬Bird(x)}\n");
    assert_has(&shown, "{¬Trout(tess)}");
}

#[test]
fn entails_says_yes_no_or_undecided() {
    for engine in ["--engine=combined", "--engine=connection"] {
        let output = on_zoo("entails", &[engine, "--axiom=ClassAssertion(:Carnivore :olive)"]);
        assert_eq!(output.exits(0).stdout, "entailed\n");
    }
    let output = on_zoo("entails", &["--axiom=SubClassOf(:Bird :Fsh)"]).exits(1);
    assert_eq!(output.stdout, "not entailed\n");
    assert_has(output.stderr, "does not mention :Fsh");

    let folder = Folder::with("SubClassOf(:A :B) SubClassOf(:B :C)");
    folder.write("partial.ofn", &ontology("Import(<urn:nowhere>) SubClassOf(:A :B)"));
    folder.write("both.ofn", &ontology("SubClassOf(:A :C) SubClassOf(:A :B)"));
    folder.write("broken.ofn", &ontology("SubClassOf(:A :C) SubClassOf(:C)"));
    folder.run(&["entails", "test.ofn", "both.ofn"]).exits(0);
    folder.run(&["entails", "both.ofn", "test.ofn"]).exits(1);
    assert_has(folder.run(&["entails", "partial.ofn", "both.ofn"]).exits(3).stdout, "urn:nowhere");
    assert_has(folder.run(&["entails", "test.ofn", "broken.ofn"]).exits(3).stdout, "broken.ofn:3");
}
