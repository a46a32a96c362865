//! The axioms that were added and removed.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{changes, diff, json_of, versions};
use crate::support::{Folder, ontology, ontology_named, random};

fn stated(old: &str, new: &str) -> Vec<String> {
    changes(&json_of(old, new)["stated"])
}

#[track_caller]
fn assert_same(old: &str, new: &str) {
    for (old, new) in [(old, new), (new, old)] {
        assert_eq!(diff(&versions(old, new), &["--exit-code"]).exits(0).stdout, "No difference.\n");
    }
}

#[test]
fn axioms_declarations_and_annotations_are_all_compared() {
    let old = r#"Declaration(Class(:Gone)) SubClassOf(:A :B) SubClassOf(:B :C)
                 AnnotationAssertion(rdfs:label :A "a")"#;
    let new = r#"SubClassOf(:A :B) Declaration(Class(:B))
                 SubClassOf(Annotation(Annotation(rdfs:label "x") rdfs:comment "why") :B :C)
                 AnnotationAssertion(rdfs:label :A "a"@en)"#;
    let report = json_of(old, new);
    let expected = [
        "-Declaration(Class(:Gone))",
        "-SubClassOf(:B :C)",
        r#"-AnnotationAssertion(rdfs:label :A "a")"#,
        "+Declaration(Class(:B))",
        r#"+SubClassOf(Annotation(Annotation(rdfs:label "x") rdfs:comment "why") :B :C)"#,
        r#"+AnnotationAssertion(rdfs:label :A "a"@en)"#,
    ];
    assert_eq!(changes(&report["stated"]), expected);
    let annotated = &report["stated"]["added"][1];
    assert_eq!(annotated["onlyAnnotations"], true);
    assert_eq!(
        (&annotated["file"], &annotated["range"]["start"]["line"]),
        (&"new.ofn".into(), &3.into())
    );
    assert_eq!(changes(&report["inferred"]), [""; 0]);
}

#[test]
fn order_repetition_and_spelling_are_no_difference() {
    for (old, new) in [
        ("SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:B :C) SubClassOf( :A\n:B )"),
        ("SubClassOf(:A :B)", "SubClassOf(:A :B) SubClassOf(<http://example.org/test#A> :B)"),
        ("DisjointClasses(:A :B :C)", "DisjointClasses(:A :B :C) DisjointClasses(:C :A :B)"),
        ("DisjointUnion(:A :B :C)", "DisjointUnion(:A :C :B)"),
        ("SubClassOf(:A ObjectUnionOf(:B :C :B))", "SubClassOf(:A ObjectUnionOf(:C :B))"),
        (
            "SubClassOf(:A ObjectMinCardinality(2 :r))",
            "SubClassOf(:A ObjectMinCardinality(2 :r owl:Thing))",
        ),
        ("DataPropertyAssertion(:p :a \"x\")", "DataPropertyAssertion(:p :a \"x\"^^xsd:string)"),
        ("ObjectPropertyAssertion(:r :a :b)", "ObjectPropertyAssertion(ObjectInverseOf(:r) :b :a)"),
        ("EquivalentClasses(:A :B :C)", "EquivalentClasses(:C :B) EquivalentClasses(:A :B)"),
        (
            "SubClassOf(Annotation(:p :x) Annotation(:q :y) :A :B)",
            "SubClassOf(Annotation(:q :y) Annotation(:p :x) :A :B) SubClassOf(:A :B)",
        ),
    ] {
        assert_same(old, new);
    }
}

#[test]
fn what_only_looks_alike_is_a_difference() {
    let rule = |head| {
        format!(
            "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(<urn:v#x>))) Head({head}))"
        )
    };
    for (old, new) in [
        ("SubClassOf(:A :B)", "SubClassOf(:B :A)"),
        ("DisjointUnion(:A :B :C)", "DisjointUnion(:B :A :C)"),
        ("DisjointClasses(:A :B)", "DisjointClasses(:A :B :B)"),
        ("EquivalentClasses(:A :B :C)", "EquivalentClasses(:A :B)"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
            "SubObjectPropertyOf(ObjectPropertyChain(:s :r) :t)",
        ),
        (&rule("ClassAtom(:A Variable(:x))"), &rule("ClassAtom(:A Variable(<urn:v#x>))")),
    ] {
        assert_eq!(stated(old, new).len(), 2, "{old} and {new}");
    }
}

#[test]
fn the_same_text_under_another_prefix_differs() {
    let folder = versions("SubClassOf(:A :B)", "");
    folder.write("new.ofn", &folder.read("old.ofn").replace("test#>", "other#>"));
    assert_eq!(changes(&diff(&folder, &["--format=json"]).json()["stated"]).len(), 2);
}

#[test]
fn random_edits_of_a_text_are_found_as_sets_would_find_them() {
    for seed in 0..random::cases(20) {
        let dice = &mut Rng::with_seed(seed);
        let axiom = |dice: &mut Rng| {
            let [subject, value] = [(); 2].map(|()| dice.char('A'..='E'));
            format!("AnnotationAssertion(rdfs:seeAlso :{subject} :{value})")
        };
        let old = Vec::from_iter((0..20).map(|_| axiom(dice)));
        let mut new = old.clone();
        for _ in 0..dice.usize(1..8) {
            let [here, there] = [(); 2].map(|()| dice.usize(..new.len()));
            match dice.usize(..3) {
                0 => _ = new.remove(here),
                1 => new.insert(here, axiom(dice)),
                _ => new.swap(here, there),
            }
        }
        let [old_set, new_set] = [&old, &new].map(BTreeSet::from_iter);
        let added = new_set.difference(&old_set).map(|it| format!("+{it}"));
        let expected = added.chain(old_set.difference(&new_set).map(|it| format!("-{it}")));
        let mut found = stated(&old.join("\n"), &new.join("\n"));
        found.sort();
        assert_eq!(found, Vec::from_iter(expected), "seed {seed}");
    }
}

#[test]
fn anonymous_individuals_are_known_by_what_is_said_of_them() {
    let links = |pairs: &str| {
        let link =
            |pair: &str| format!("ObjectPropertyAssertion(:r _:{} _:{})\n", &pair[..1], &pair[1..]);
        pairs.split(' ').map(link).collect::<String>()
    };
    assert_same(&links("ab bc ca xy yz zx"), &links("ax by xp yq pa qb"));
    assert_ne!(stated(&links("ab bc ca xy yz zx"), &links("ab bc cx xy yz za")), [""; 0]);
    let chain = |name: fn(usize) -> usize| {
        let link =
            |at| format!("ObjectPropertyAssertion(:r _:n{} _:n{})\n", name(at), name(at + 1));
        (0..200).map(link).collect::<String>()
    };
    assert_same(&chain(|at| at), &chain(|at| at * 7 % 201));

    let people = |[first, second]: [&str; 2], age| {
        format!(
            "ClassAssertion(:P _:{first}) ClassAssertion(:P _:{second})
             ObjectPropertyAssertion(:r :a _:{first}) ObjectPropertyAssertion(:r _:{first} _:{second})
             DataPropertyAssertion(:age _:{second} \"{age}\")"
        )
    };
    assert_eq!(
        stated(&people(["x", "y"], 1), &people(["y", "x"], 2)),
        [r#"-DataPropertyAssertion(:age _:y "1")"#, r#"+DataPropertyAssertion(:age _:x "2")"#]
    );
}

#[test]
fn a_file_does_not_differ_from_its_conversion() {
    let folder = Folder::with(
        r#"Annotation(rdfs:comment "all of it") Declaration(Class(:Unused))
           EquivalentClasses(:C :A ObjectIntersectionOf(:E :D :E)) SameIndividual(:c :b :a)
           SubClassOf(Annotation(rdfs:comment "why") :A ObjectMinCardinality(2 :r owl:Thing))
           DisjointClasses(:F :D :G) InverseObjectProperties(:s :r) HasKey(:A (:s :r) (:p))
           SubClassOf(:F DataSomeValuesFrom(:p DatatypeRestriction(xsd:integer
               xsd:minInclusive "1"^^xsd:integer xsd:maxInclusive "9"^^xsd:integer)))
           ObjectPropertyAssertion(:r :a _:bn.1) ClassAssertion(:G _:bn.1)
           AnnotationAssertion(rdfs:label :A "a"^^xsd:string) AnnotationAssertion(:note :A "b"@en-GB)"#,
    );
    for syntax in ["owx", "rdfxml", "turtle", "manchester"] {
        folder.write(
            "converted",
            &folder.run(&["convert", "test.ofn", "--to", syntax]).exits(0).stdout,
        );
        for [old, new] in [["test.ofn", "converted"], ["converted", "test.ofn"]] {
            assert_eq!(
                folder.run(&["diff", old, new]).exits(0).stdout,
                "No difference.\n",
                "{syntax}"
            );
        }
    }
    folder.append("test.ofn", "SubClassOf(:G :H)");
    let report = folder.run(&["diff", "converted", "test.ofn", "--format=json"]).json();
    assert_eq!(changes(&report["stated"]), ["+SubClassOf(:G :H)"]);
}

#[test]
fn an_obo_file_is_compared_with_itself_and_with_its_conversion() {
    let folder = Folder::new();
    let obo = "ontology: x\n\n[Term]\nid: X:1\nname: one\ndef: \"First.\" [PMID:1]\nis_a: X:2\n";
    folder.write("old.obo", obo);
    folder.write("new.obo", &obo.replace("PMID:1", "PMID:2"));
    folder.write("old.ofn", &folder.run(&["convert", "old.obo"]).exits(0).stdout);
    folder.run(&["diff", "old.obo", "old.ofn", "--exit-code"]).exits(0);
    for old in ["old.obo", "old.ofn"] {
        let stated = &folder.run(&["diff", old, "new.obo", "--format=json"]).json()["stated"];
        assert_eq!(
            (changes(stated).len(), &stated["added"][0]["onlyAnnotations"]),
            (2, &true.into())
        );
    }
}

#[test]
fn changes_to_the_header_are_listed_apart() {
    let folder = versions(r#"Annotation(rdfs:comment "old")"#, "");
    folder.write("part.ofn", &ontology_named("part", r#"Annotation(rdfs:comment "its own")"#));
    let new = ontology("Import(<http://example.org/part>) Annotation(rdfs:comment \"new\")");
    folder.write("new.ofn", &new.replace("/test>", "/test> <http://example.org/2>"));
    let report = diff(&folder, &["--format=json", "--exit-code"]).exits(1).json();
    assert_eq!(changes(&report["stated"]), [""; 0]);
    let expected = [
        "-Ontology(<http://example.org/test)",
        r#"-Annotation(rdfs:comment "old")"#,
        "+Ontology(<http://example.org/test <http://example.org/2)",
        "+Import(<http://example.org/part)",
        r#"+Annotation(rdfs:comment "new")"#,
    ];
    assert_eq!(changes(&report["header"]), expected);
}
