//! `check --project`, and the errors of conflicts that share an axiom.

use serde_json::Value;

use crate::support::{Folder, assert_has, elements, ontology_named, text, under_both};

/// The file and the line of each error, counted from 1.
pub fn error_places(report: &Value) -> Vec<String> {
    let errors = elements(&report["diagnostics"]).iter().filter(|it| it["severity"] == "error");
    let line = |error: &Value| error["range"]["start"]["line"].as_u64().unwrap() + 1;
    errors.map(|it| format!("{}:{}", text(&it["file"]).replace('\\', "/"), line(it))).collect()
}

pub fn check(folder: &Folder, arguments: &[&str]) -> Value {
    folder.run(&[&["check", "--format", "json"], arguments].concat()).json()
}

#[test]
fn a_component_is_checked_alone_unless_the_project_is_asked_for() {
    let (folder, part) = (Folder::project(), "components/materials.owl");
    folder.append(part, "SubClassOf(:C1 :Occurrent)");
    folder.run(&["check", part]).exits(0);
    assert_eq!(error_places(&check(&folder, &["lab-edit.owl"])), ["lab-edit.owl:6"]);
    for file in [part, "components/labels.owl", "imports/upper_import.owl", "lab-edit.owl"] {
        assert_eq!(error_places(&check(&folder, &["--project", file])), [format!("{part}:4")]);
    }
    assert_eq!(check(&folder, &["--project", part])["root"], "lab-edit.owl");
    assert_has(
        folder.run(&["check", "--project", part]).exits(1).stdout,
        "as part of lab-edit.owl",
    );
}

#[test]
fn a_configured_root_overrides_the_edit_file_and_must_exist() {
    let (folder, part) = (Folder::project(), "components/materials.owl");
    let strict =
        "Import(<http://example.org/components/materials.owl>) DisjointClasses(:C1 :Material)";
    folder.write("strict.ofn", &ontology_named("strict", strict));
    folder.run(&["check", "--project", part]).exits(0);
    folder.write("owl-lsp.toml", "root = \"strict.ofn\"");
    folder.run(&["check", "--project", part]).exits(1);
    folder.write("owl-lsp.toml", "root = \"gone.ofn\"");
    assert_has(folder.run(&["check", "--project", part]).exits(2).stderr, "gone.ofn");
    folder.run(&["check", part]).exits(0);
}

#[test]
fn many_conflicts_that_share_an_axiom_are_one_error_and_a_few_are_not() {
    let with = |count| {
        Folder::with(&format!(
            "DisjointClasses(:A :B)\nSubClassOf(:Sub :K2)\n{}",
            under_both(count)
        ))
    };
    assert_eq!(error_places(&check(&with(3), &["test.ofn"])).len(), 3);

    let folder = with(15);
    let report = check(&folder, &["test.ofn"]);
    assert_eq!(error_places(&report), ["test.ofn:3"]);
    let diagnostics = elements(&report["diagnostics"]);
    assert_has(
        text(&diagnostics[0]["message"]),
        "15 conflicts cite this axiom and empty 16 classes",
    );
    assert_eq!(diagnostics.iter().filter(|it| it["proved"] == true).count(), 15);
    assert!(diagnostics[1..].iter().all(|it| it["root"] == diagnostics[0]["entity"]));
    assert_eq!(elements(&report["unsatisfiable"]).len(), 16);
    let explained = folder.run(&["explain", "test.ofn"]).stdout;
    assert_eq!(explained.matches("nothing can be").count(), 15, "{explained}");
    let shown = folder.run(&["check", "test.ofn"]).stdout;
    assert_has(&shown, "= also empty, each by a conflict of its own: K");
    assert_has(&shown, "= also empty: Sub\n");
    let words: Vec<_> = shown.split(|it: char| !it.is_alphanumeric()).collect();
    assert!((0..15).all(|at| words.contains(&&*format!("K{at}"))), "{shown}");
}

#[test]
fn an_imported_axiom_takes_no_blame_for_the_users_own() {
    let folder = Folder::project();
    let wrong = |at| format!("SubClassOf(:K{at} ObjectIntersectionOf(:Continuant :Occurrent))\n");
    folder.append("lab-edit.owl", &(0..8).map(wrong).collect::<String>());
    assert_eq!(error_places(&check(&folder, &["lab-edit.owl"])).len(), 8);
}

#[test]
fn two_wrong_ranges_are_two_errors_though_they_break_one_disjointness() {
    let users = |property| {
        (0..6).map(move |at| {
            format!("SubClassOf(:{property}{at} ObjectSomeValuesFrom(:{property} :C))\n")
        })
    };
    let folder = Folder::with(&format!(
        "ObjectPropertyRange(:r :B)\nObjectPropertyRange(:s :B)\nDisjointClasses(:B :C)\n{}",
        users("r").chain(users("s")).collect::<String>()
    ));
    assert_eq!(error_places(&check(&folder, &["test.ofn"])), ["test.ofn:3", "test.ofn:4"]);
}

#[test]
fn a_range_that_many_classes_break_leaves_another_mistake_its_error() {
    let users: String =
        (0..30).map(|at| format!("SubClassOf(:K{at} ObjectSomeValuesFrom(:r :C))\n")).collect();
    let folder = Folder::with(&format!(
        "ObjectPropertyRange(:r :B)\nDisjointClasses(:B :C)\nSubClassOf(:Other :B)\nSubClassOf(:Other :C)\n{users}"
    ));
    assert_eq!(error_places(&check(&folder, &["test.ofn"])), ["test.ofn:3", "test.ofn:6"]);
}

#[test]
fn a_count_that_was_cut_short_says_at_least() {
    let clash = |at| format!("ClassAssertion(:A :i{at}) ClassAssertion(:B :i{at})\n");
    let folder = Folder::with(&format!(
        "DisjointClasses(:A :B)\n{}",
        (0..30).map(clash).collect::<String>()
    ));
    assert_has(folder.run(&["check", "test.ofn"]).stdout, "at least 20 conflicts cite this axiom");
}
