//! `classify`, `realize` and `query`, and `--tolerant`.

use super::on_zoo;
use crate::support::{Folder, TEST, assert_has, repository, unindented};

#[test]
fn the_tree_marks_what_was_inferred() {
    let tree = "\
Thing
  Animal
    Bird
      Osprey
    Carnivore
      Osprey  (inferred)
    Fish
      Trout
  Flier
    Bird  (subclasses above)
  Nothing
    EmperorPenguin  (unsatisfiable)
    Penguin  (unsatisfiable)
";
    assert_eq!(on_zoo("classify", &[]).exits(0).stdout, tree);
}

#[test]
fn deprecated_classes_come_last() {
    let folder = Folder::with(
        "Declaration(Class(:A)) Declaration(Class(:B))
         AnnotationAssertion(owl:deprecated :A \"true\"^^xsd:boolean)",
    );
    assert_eq!(folder.run(&["classify", "test.ofn"]).stdout, "Thing\n  B\n  A\n");
}

#[test]
fn tsv_lists_equivalents_both_ways_and_every_member_of_a_parent_group() {
    let folder = Folder::with(
        "EquivalentClasses(:B :C) SubClassOf(:A :B) SubClassOf(owl:Thing :All)
         SubClassOf(:Void owl:Nothing)",
    );
    let pairs = folder.run(&["classify", "--format=tsv", "test.ofn"]).exits(0).stdout;
    assert_eq!(pairs.replace(TEST, ""), "A\tB\nA\tC\nB\tAll\nB\tC\nC\tAll\nC\tB\n");
}

#[test]
fn the_inferred_axioms_can_be_read_back_and_are_entailed() {
    let (folder, zoo) = (Folder::new(), repository().join("examples/zoo.ofn"));
    for command in ["realize", "classify"] {
        folder.write("inferred.ofn", &on_zoo(command, &["--format=functional"]).exits(0).stdout);
        assert_has(folder.read("inferred.ofn"), "Carnivore>");
        folder.run(&["entails", zoo.to_str().unwrap(), "inferred.ofn"]).exits(0);
    }
    let again = folder.run(&["classify", "--format=tsv", "inferred.ofn"]).exits(0);
    assert_eq!(again.stdout, on_zoo("classify", &["--format=tsv"]).stdout);
}

#[test]
fn realize_gives_the_direct_types() {
    assert_eq!(on_zoo("realize", &[]).exits(0).stdout, "olive: Bird, Carnivore\ntess: Trout\n");
    let pairs = on_zoo("realize", &["--format=tsv"]).stdout.replace("http://example.org/zoo#", "");
    assert_eq!(pairs, "olive\tBird\nolive\tCarnivore\ntess\tTrout\n");
}

#[test]
fn query_lists_the_relatives_of_an_expression() {
    let eater = "ObjectIntersectionOf(:Animal ObjectSomeValuesFrom(:eats :Animal))";
    let answer = on_zoo("query", &[eater, "--format=tsv"]).exits(0).stdout;
    let expected = "equivalent\tCarnivore\nsuperclass\tAnimal\nsubclass\tOsprey\ninstance\tolive\n";
    assert_eq!(answer.replace("http://example.org/zoo#", ""), expected);

    let answer = Folder::garden().run(&["query", "garden-edit.owl", "fruit plant"]).exits(0).stdout;
    let subclasses = "Subclasses (2)\napple tree  ex:GARDEN_0001\nbanana plant  ex:GARDEN_0003";
    assert_has(unindented(&answer), subclasses);
    let slip = on_zoo("query", &["DataHasValue(:age \"ten\"^^xsd:integer)"]).exits(3);
    assert_has(slip.stderr, "\"ten\"^^xsd:integer is ill-formed");
    assert_has(on_zoo("query", &[":Penguin"]).exits(0).stdout, "unsatisfiable");
}

#[test]
fn tolerant_answers_without_the_conflicts_and_lists_them() {
    let folder = Folder::with(
        "DisjointClasses(:Open :Shut)
         ClassAssertion(:Open :door)
         ClassAssertion(:Shut :door)
         SubClassOf(:Wide :Open)
         ClassAssertion(:Wide :gate)",
    );
    for (call, answer) in [
        (&["classify", "test.ofn"][..], "  Open\n    Wide"),
        (&["realize", "test.ofn"], "gate: Wide"),
        (&["query", "test.ofn", ":Open"], ":gate"),
    ] {
        let refusal = folder.run(call).exits(1);
        assert_eq!(refusal.stdout, "");
        assert_has(refusal.stderr, "--tolerant");
        let output = folder.run(&[call, &["--tolerant"]].concat()).exits(0);
        assert_has(output.stdout, answer);
        assert_has(output.stderr, "test.ofn:5:1  door Type Shut");
    }
    let call = ["entails", "test.ofn", "--axiom=ClassAssertion(:Shut :gate)"];
    assert_has(folder.run(&call).exits(0).stdout, "since the ontology is inconsistent");
    assert_has(folder.run(&[&call[..], &["--tolerant"]].concat()).exits(1).stderr, "set aside");
}

#[test]
fn an_answer_from_part_of_the_ontology_exits_3() {
    let folder = Folder::with("Import(<urn:nowhere>) SubClassOf(:A :B)");
    let output = folder.run(&["classify", "test.ofn"]).exits(3);
    assert_has(output.stdout, "  B\n    A");
    assert_has(output.stderr, "urn:nowhere");
}
