//! `check` with the OBO profile.

use std::collections::BTreeSet;

use serde_json::Value;

use super::projects::{check, error_places};
use crate::support::{Folder, assert_has, elements, repository, strings, text};

const PROFILE: &str = "profile = \"obo\"\n";

fn with_every_fault() -> Folder {
    let (folder, path) = (Folder::new(), repository().join("tools/report/every-check.ofn"));
    folder.write("zoo.ofn", &std::fs::read_to_string(path).unwrap());
    folder.write("owl-lsp.toml", PROFILE);
    folder
}

/// The code and the level of each finding of the profile. Which of two statements is the later one
/// depends on the writer.
fn findings(report: &Value) -> Vec<String> {
    let is_of_profile =
        |it: &&Value| it["entity"].is_string() || text(&it["code"]).contains("onto");
    let found = elements(&report["diagnostics"]).iter().filter(is_of_profile);
    let mut found: Vec<_> = found.map(|it| format!("{} {}", it["code"], it["severity"])).collect();
    found.sort();
    found
}

#[test]
fn every_check_fires_in_each_syntax_and_the_verdict_stays() {
    let folder = with_every_fault();
    let report = folder.run(&["check", "--format=json", "zoo.ofn"]).exits(1).json();
    assert_eq!((text(&report["verdict"]), &report["complete"]), ("consistent", &true.into()));
    let codes = BTreeSet::from_iter(strings(&report["diagnostics"], "/code"));
    let due = owl_lsp_ide::DiagnosticCode::ALL.iter().filter(|code| code.needs_profile());
    let silent: Vec<_> = due.map(|code| code.as_str()).filter(|it| !codes.contains(it)).collect();
    assert_eq!(silent, ["id-outside-ranges"]);

    // No other syntax can state that.
    let text = folder.read("zoo.ofn").replace("Declaration(AnnotationProperty(rdf:type))", "");
    folder.write("zoo.ofn", &text);
    let expected = findings(&check(&folder, &["zoo.ofn"]));
    for name in ["turtle", "rdfxml", "owx", "manchester"] {
        folder.write(name, &folder.run(&["convert", "zoo.ofn", "--to", name]).exits(0).stdout);
        assert_eq!(findings(&check(&folder, &[name])), expected, "{name}");
    }
}

#[test]
fn without_the_profile_there_are_only_warnings_unless_a_check_is_denied() {
    let folder = with_every_fault();
    folder.write("owl-lsp.toml", "");
    assert_has(folder.run(&["check", "zoo.ofn"]).exits(0).stdout, "warning[multiple-labels]");
    let report = check(&folder, &["--deny", "lowercase-definition", "zoo.ofn"]);
    assert_eq!(error_places(&report), ["zoo.ofn:39"]);
}

#[test]
fn text_shows_every_error_and_a_few_of_each_other_kind() {
    let folder = with_every_fault();
    let printed = folder.run(&["check", "zoo.ofn"]).exits(1).stdout;
    let report = check(&folder, &["zoo.ofn"]);
    assert_eq!(printed.matches("error[").count(), error_places(&report).len());
    let codes = strings(&report["diagnostics"], "/code");
    let missing = codes.iter().filter(|&&code| code == "missing-definition").count();
    assert_eq!(printed.matches("warning[missing-definition]").count(), 3);
    assert_has(printed, &format!("note: not shown: {} more missing-definition", missing - 3));
    let denied = folder.run(&["check", "--deny=missing-definition", "zoo.ofn"]).stdout;
    assert_eq!(denied.matches("error[missing-definition]").count(), missing);
}

#[test]
fn a_fault_is_reported_once_in_the_own_file_that_holds_it() {
    let folder = Folder::project();
    let off =
        ["title", "description", "license"].map(|it| format!("missing-ontology-{it} = false\n"));
    let own = "baseIris = [\"http://example.org/test#C\"]";
    folder.write("owl-lsp.toml", &format!("{PROFILE}{own}\n[lints]\n{}", off.concat()));
    folder.run(&["check", "lab-edit.owl"]).exits(0);

    folder.append("components/materials.owl", "SubClassOf(:C2 :Material)");
    folder.append("components/labels.owl", "AnnotationAssertion(rdfs:label :C3 \"sand \")");
    folder.append("imports/upper_import.owl", "AnnotationAssertion(rdfs:label :C1 \"stale \")");
    folder.append("lab-edit.owl", "AnnotationAssertion(rdfs:label :C4 \"clay\")");
    for arguments in [&["lab-edit.owl"][..], &["--project", "imports/upper_import.owl"]] {
        let mut places = error_places(&check(&folder, arguments));
        places.sort();
        let expected = ["components/labels.owl:4", "components/materials.owl:4", "lab-edit.owl:7"];
        assert_eq!(places, expected);
    }
}
