//! Classes and axioms are typed with labels, and shown with labels, in every syntax.

use super::on_zoo;
use crate::support::{Folder, assert_has, unindented};

const SPACE: &str = "format-version: 1.2
ontology: space

[Term]
id: SP:1
name: Hill sphere
synonym: \"Roche sphere\" EXACT []

[Term]
id: SP:2
name: orbit
relationship: part_of SP:1

[Term]
id: SP:3
name: Moon's orbit
is_a: SP:2

[Typedef]
id: part_of
name: is part of
xref: BFO:0000050
";

/// With the names of the same ontology's files.
fn space() -> (Folder, Vec<String>) {
    let (folder, mut names) = (Folder::new(), vec!["space.obo".to_owned()]);
    folder.write("space.obo", SPACE);
    for syntax in ["ofn", "ttl", "omn", "owx", "rdfxml"] {
        let name = format!("space.{syntax}");
        folder.write(&name, &folder.run(&["convert", "space.obo", "--to", syntax]).exits(0).stdout);
        names.push(name);
    }
    (folder, names)
}

#[test]
fn labels_ids_and_shorthands_work_in_every_syntax() {
    let (folder, files) = space();
    for file in &files {
        for query in ["'is part of' some 'Hill sphere'", "part_of some SP:1", "∃BFO:0000050.SP_1"]
        {
            let answer = folder.run(&["query", file, query]).exits(0);
            assert_has(unindented(&answer.stdout), "Subclasses (2)\nMoon's orbit  ");
            assert_eq!(answer.stderr, "");
        }
        let axiom = "--axiom='Moon's orbit' SubClassOf part_of some 'Hill sphere'";
        assert_eq!(folder.run(&["entails", file, axiom]).exits(0).stdout, "entailed\n");
        let proof = folder.run(&["explain", file, axiom]).exits(0).stdout;
        let mut lines = proof.lines().skip_while(|line| !line.starts_with("Axioms"));
        let cited =
            lines.find(|it| it.ends_with("  orbit SubClassOf 'is part of' some 'Hill sphere'"));
        assert!(cited.is_some_and(|it| it.starts_with(&format!("  {file}:"))), "{proof}");
        assert!(
            lines.next().is_some_and(|ids| ids.contains("SubClassOf(") && ids.contains("SP_2"))
        );
    }
}

#[test]
fn what_query_prints_can_be_asked() {
    let (folder, _) = space();
    let answer = folder.run(&["query", "space.obo", "orbit"]).exits(0).stdout;
    let line = answer.lines().find(|line| line.contains("Moon")).unwrap();
    assert_has(
        folder.run(&["explain", "space.obo", line]).exits(0).stdout,
        "'Moon's orbit' is satisfiable",
    );
}

#[test]
fn a_slip_is_an_error_and_a_new_iri_gets_a_remark() {
    let (folder, _) = space();
    for label in ["Hill spere", "Roche sphere"] {
        let error =
            folder.run(&["query", "space.obo", &format!("part_of some '{label}'")]).exits(2);
        let expected = format!(
            "error: cannot read the expression at character 14: space.obo has no class called \
             `{label}`; did you mean `'Hill sphere'`?\n"
        );
        assert_eq!((error.stderr, error.stdout), (expected, String::new()));
    }
    assert_has(on_zoo("query", &["eats some :Fsh"]).exits(0).stderr, "does not mention :Fsh");
    assert_has(
        on_zoo("explain", &["--axiom=Bird ⊑ :Fsh"]).exits(0).stderr,
        "does not mention :Fsh",
    );
    assert_has(on_zoo("explain", &[":Fsh"]).exits(2).stderr, "no class called `:Fsh`");
}

#[test]
fn explain_shows_why_an_expression_is_empty() {
    let proof = on_zoo("explain", &["Osprey and not Flier"]).exits(0).stdout;
    assert_has(&proof, "  Bird SubClassOf Flier\n");
    assert!(!proof.contains("SubClassOf("), "{proof}");
}

#[test]
fn entails_names_the_part_of_a_frame_that_fails() {
    let (folder, _) = space();
    let frame = "--axiom=Class: SP:3 SubClassOf: orbit, 'Hill sphere'";
    let notes = folder.run(&["entails", "space.obo", frame]).exits(1).stderr;
    assert_has(
        notes,
        "does not follow:\n  'Moon\\'s orbit' SubClassOf 'Hill sphere'\n    SubClassOf(",
    );
}

#[test]
fn an_ill_formed_literal_or_facet_in_a_question_is_named() {
    let folder =
        crate::support::Folder::with("Declaration(DataProperty(:age)) Declaration(Class(:A))");
    for (class, named) in [
        (r#"age value "x"^^xsd:integer"#, r#""x"^^xsd:integer is ill-formed"#),
        ("age some dateTime[>= 2020]", "2020"),
    ] {
        let axiom = format!("A SubClassOf {class}");
        for (call, status) in [
            (&["query", "test.ofn", class][..], 3),
            (&["entails", "test.ofn", "--axiom", &axiom], 3),
            (&["explain", "test.ofn", "--axiom", &axiom], 0),
        ] {
            let output = folder.run(call).exits(status);
            assert_has(output.stdout + &output.stderr, named);
        }
    }
}
