//! No terminal, CI runner or spreadsheet obeys what a label, an IRI or a file's name holds.

use std::fs::File;

use crate::support::{Folder, Output, assert_has, binary, ontology, output_of, text};

const HOSTILE: [&str; 8] = [
    "::error::obeyed",
    " \u{a0}::error::obeyed",
    "a\n::error::obeyed",
    "a\r::error::obeyed",
    "a ##[error]obeyed",
    "#\u{200d}#[error]obeyed",
    "##vso[task.complete]obeyed",
    "a\u{1b}[2J\u{9b}2J\u{85}\u{2028}\u{202e}\tobeyed",
];

const CALLS: [&[&str]; 17] = [
    &["check"],
    &["check", "--format=json"],
    &["check", "--format=github"],
    &["check", "--format=sarif"],
    &["explain"],
    &["explain", "--format=html"],
    &["matrix"],
    &["classify", "--tolerant"],
    &["classify", "--tolerant", "--format=tsv"],
    &["classify", "--tolerant", "--format=functional"],
    &["realize", "--tolerant"],
    &["realize", "--tolerant", "--format=tsv"],
    &["realize", "--tolerant", "--format=functional"],
    &["query", "--tolerant", "owl:Thing"],
    &["query", "--tolerant", "owl:Thing", "--format=tsv"],
    &["entails", "--tolerant", "--axiom=SubClassOf(owl:Thing owl:Nothing)"],
    &["download"],
];

/// Gives all that was printed.
#[track_caller]
fn assert_harmless(output: Output, call: &[&str]) -> String {
    let printed = output.stdout + &output.stderr;
    let tabs = usize::from(call.contains(&"--format=tsv"));
    for line in printed.split('\n') {
        let is_ours = call.contains(&"--format=github") && line.contains("title=");
        let is_control =
            |it: char| it.is_control() && it != '\t' || "\u{2028}\u{202e}".contains(it);
        let is_obeyed = line.trim_start().starts_with("::") && !is_ours
            || ["##[", "##vso["].iter().any(|command| line.contains(command))
            || line.contains(is_control)
            || line.matches('\t').count() > tabs;
        assert!(!is_obeyed, "{call:?} prints {line:?}");
    }
    printed
}

/// Runs every command, and makes sure that the text does come out.
fn assert_all_harmless(folder: &Folder, file: &str) {
    let run = |call: &&[&str]| {
        assert_harmless(folder.run(&[&call[..1], &[file], &call[1..]].concat()), call)
    };
    assert_has(CALLS.iter().map(run).collect::<String>(), "obeyed");
    folder.write("empty.ofn", &ontology(""));
    for format in ["--format=text", "--format=markdown", "--format=json"] {
        assert_harmless(folder.run(&["diff", format, "--", "empty.ofn", file]), &["diff", format]);
    }
}

fn conflicts(class: &str, individual: &str) -> String {
    format!(
        "SubClassOf({class} :B) ClassAssertion({class} {individual}) DisjointClasses(:C {class})
         SubClassOf(:D {class}) SubClassOf(:D :C) ClassAssertion(:C :x) ClassAssertion({class} :x)"
    )
}

#[test]
fn labels_and_literals_stay_text() {
    for hostile in HOSTILE {
        let label = |entity| format!("AnnotationAssertion(rdfs:label {entity} \"{hostile}\")");
        let value = format!("SubClassOf(:D DataHasValue(:p \"{hostile}\"))");
        let axioms = [label(":A"), label(":a"), value, conflicts(":A", ":a")];
        assert_all_harmless(&Folder::with(&axioms.join(" ")), "test.ofn");
    }
}

#[test]
fn iris_stay_text() {
    for hostile in HOSTILE {
        let escaped: String = hostile.chars().map(|it| format!("\\u{:04x}", it as u32)).collect();
        let (class, individual) = (format!("<urn:c:{escaped}>"), format!("<urn:i:{escaped}>"));
        let folder = Folder::with(&format!(
            "Import(<names.ttl>) {}",
            conflicts(&format!("<{hostile}>"), &format!("<{hostile}2>"))
        ));
        let turtle = format!(
            "@prefix owl: <http://www.w3.org/2002/07/owl#> .
             <urn:o> a owl:Ontology ; owl:imports <urn:o:{escaped}> . {individual} a {class} .
             {class} owl:equivalentClass <urn:b> ; a owl:Class ."
        );
        folder.write("names.ttl", &turtle);
        assert_all_harmless(&folder, "test.ofn");
    }
}

#[cfg(unix)]
#[test]
fn file_names_stay_text() {
    for hostile in HOSTILE {
        let folder = Folder::new();
        assert_all_harmless(&folder, hostile);
        folder.write(hostile, &ontology(&conflicts(":A", ":a")));
        assert_all_harmless(&folder, hostile);
        let refusal = folder.run(&["check", &format!("--{hostile}")]).exits(2);
        assert_has(assert_harmless(refusal, &[]), "obeyed");
    }
}

#[test]
fn json_gives_back_the_very_text() {
    let iri = "urn:##[error]##vso[x]";
    let folder = Folder::with(&format!("SubClassOf(<{iri}> owl:Nothing)"));
    assert_eq!(folder.run(&["check", "--format=json", "test.ofn"]).json()["unsatisfiable"][0], iri);
}

#[test]
fn no_cell_is_a_formula() {
    let folder = Folder::with("SubClassOf(<=1+1> <+A1>) ClassAssertion(<-2+3> <@SUM(A1)>)");
    let table = |call: &[&str]| folder.run(&[call, &["--format=tsv"]].concat()).stdout;
    assert_eq!(table(&["classify", "test.ofn"]), "'=1+1\t'+A1\n");
    assert_eq!(table(&["realize", "test.ofn"]), "'@SUM(A1)\t'-2+3\n");
    assert_has(table(&["query", "test.ofn", "<+A1>"]), "subclass\t'=1+1\n");
}

#[test]
fn a_label_makes_no_link_or_placeholder_in_sarif() {
    let label = r#"AnnotationAssertion(rdfs:label :A "\\[a\\](1) {0}")"#;
    let folder = Folder::with(&format!("{label} SubClassOf(:A owl:Nothing)"));
    let log = folder.run(&["check", "--format=sarif", "test.ofn"]).exits(1).json();
    assert_has(text(&log["runs"][0]["results"][0]["message"]["text"]), r"\\\[a\\\](1) {{0}}");
}

#[test]
fn a_converted_ontology_is_never_changed_and_never_obeyed() {
    let literal = "\"a\n::error::obeyed\"";
    let folder = Folder::with(&format!("AnnotationAssertion(rdfs:comment :A {literal})"));
    let (call, in_ci) = (["convert", "test.ofn", "--to=functional"], [("GITHUB_ACTIONS", "true")]);
    assert_has(folder.run(&call).exits(0).stdout, literal);
    assert_has(assert_harmless(folder.run_with(&in_ci, &call).exits(2), &call), "to a file");

    let file = File::create(folder.path("out.ofn")).unwrap();
    output_of(binary().current_dir(folder.path("")).envs(in_ci).args(call).stdout(file)).exits(0);
    assert_has(folder.read("out.ofn"), literal);
}
