//! `check --since`: the errors go on what changed.

use std::process::Command;

use super::projects::{check, error_places};
use crate::support::{Folder, assert_has, elements, ontology, ontology_named, under_both};

const DISJOINT: &str = "DisjointClasses(:A :B)";

fn errors_since_head(folder: &Folder, file: &str) -> Vec<String> {
    error_places(&check(folder, &["--since", "HEAD", file]))
}

#[test]
fn the_added_axiom_gets_the_one_error_and_an_old_mistake_keeps_its_own() {
    let folder = Folder::with(&format!("SubClassOf(:Old owl:Nothing)\n{}", under_both(3)));
    folder.commit();
    folder.append("test.ofn", DISJOINT);
    assert_eq!(errors_since_head(&folder, "test.ofn"), ["test.ofn:3", "test.ofn:10"]);
    folder.commit();
    assert_eq!(errors_since_head(&folder, "test.ofn").len(), 4);
    let report = check(&folder, &["--since", "HEAD~1", "test.ofn"]);
    assert_eq!((error_places(&report).len(), elements(&report["unsatisfiable"]).len()), (2, 4));
}

#[test]
fn separate_new_mistakes_stay_separate() {
    let folder = Folder::with(DISJOINT);
    folder.commit();
    folder.append("test.ofn", &under_both(7));
    assert_eq!(errors_since_head(&folder, "test.ofn").len(), 7);
}

#[test]
fn inconsistencies_are_one_error_too() {
    let members = "ClassAssertion(:K0 :a) ClassAssertion(:A :b) ClassAssertion(:B :b)\n";
    let folder = Folder::with(&(members.to_owned() + &under_both(2)));
    folder.commit();
    folder.append("test.ofn", DISJOINT);
    assert_eq!(errors_since_head(&folder, "test.ofn"), ["test.ofn:8"]);
}

#[test]
fn an_axiom_that_is_moved_reordered_or_converted_has_not_changed() {
    let folder = Folder::project();
    folder.append("components/labels.owl", "DisjointClasses(:Material :Tool)");
    folder.commit();
    folder.git(&["mv", "components/labels.owl", "components/names.owl"]);
    let catalog = folder.read("catalog-v001.xml");
    folder.write(
        "catalog-v001.xml",
        &catalog.replace("uri=\"components/labels", "uri=\"components/names"),
    );
    let turtle = folder.run(&["convert", "components/names.owl", "--to", "turtle"]).stdout;
    folder.write("components/names.owl", &turtle);
    let moved = "SubClassOf(:C1 :Material)";
    let materials = folder.read("components/materials.owl");
    folder.write("components/materials.owl", &materials.replace(moved, "SubClassOf(:C1 :Tool)"));
    folder.append("lab-edit.owl", &format!("DisjointClasses(:Tool :Material)\n{moved}"));
    assert_eq!(errors_since_head(&folder, "lab-edit.owl"), ["components/materials.owl:3"]);
}

#[test]
fn a_revision_that_cannot_be_read_is_a_bad_call() {
    let folder = Folder::with(DISJOINT);
    let refusal = |since| folder.run(&["check", since, "test.ofn"]).exits(2).stderr;
    assert_has(refusal("--since=HEAD"), "not in a git repository");
    folder.commit();
    for since in ["--since=nowhere", "--since=--output=x", "--since=HEAD:test.ofn", "--since="] {
        assert_has(refusal(since), "git knows no revision");
    }
    folder.write("new.ofn", &ontology(DISJOINT));
    assert_has(
        folder.run(&["check", "--since=HEAD", "new.ofn"]).exits(0).stderr,
        "all of it is new",
    );
}

#[test]
fn a_renamed_root_keeps_its_history() {
    let folder = Folder::with(&under_both(3));
    folder.commit();
    folder.git(&["mv", "test.ofn", "renamed.ofn"]);
    folder.append("renamed.ofn", DISJOINT);
    assert_eq!(errors_since_head(&folder, "renamed.ofn"), ["renamed.ofn:9"]);
}

/// The root imports `parts/part.ofn`, whose `DISJOINT` empties three of the root's classes.
fn with_a_faulty_part() -> Folder {
    let folder = Folder::with(&format!("Import(<parts/part.ofn>)\n{}", under_both(3)));
    folder.write("parts/part.ofn", &ontology_named("part", DISJOINT));
    folder
}

#[test]
fn text_that_git_cannot_show_is_pointed_out_and_never_taken_for_added() {
    let assert_unseen = |folder: &Folder, remark| {
        assert_has(folder.run(&["check", "--since=HEAD", "test.ofn"]).exits(1).stderr, remark);
        let without_history = error_places(&check(folder, &["test.ofn"]));
        assert_eq!(errors_since_head(folder, "test.ofn"), without_history);
        assert_eq!(without_history.len(), 3);
    };
    let folder = with_a_faulty_part();
    folder.write(".gitignore", "parts");
    folder.commit();
    assert_unseen(&folder, "git does not track parts/part.ofn");

    let submodule = format!("160000,{},parts", "1".repeat(40));
    folder.git(&["update-index", "--add", "--cacheinfo", &submodule]);
    folder.git(&["commit", "--quiet", "--message", "Add a submodule"]);
    assert_unseen(&folder, "warning: changes to parts/part.ofn cannot be seen: Git LFS or a sub");

    // A clone without blobs has the entry, and not its object.
    let folder = with_a_faulty_part();
    folder.commit();
    let id = Command::new("git").arg("hash-object").arg(folder.path("parts/part.ofn")).output();
    let id = String::from_utf8(id.unwrap().stdout).unwrap();
    let object = folder.path(&format!(".git/objects/{}/{}", &id[..2], id[2..].trim()));
    std::fs::remove_file(object).unwrap();
    assert_unseen(&folder, "warning: changes to parts/part.ofn cannot be seen: git lacks");
}

#[cfg(unix)]
#[test]
fn an_import_that_leads_to_another_file_brings_added_axioms() {
    let folder = with_a_faulty_part();
    std::fs::rename(folder.path("parts"), folder.path("v2")).unwrap();
    folder.write("v1/part.ofn", &ontology_named("part", ""));
    std::os::unix::fs::symlink("v1", folder.path("parts")).unwrap();
    folder.commit();
    std::fs::remove_file(folder.path("parts")).unwrap();
    std::os::unix::fs::symlink("v2", folder.path("parts")).unwrap();
    assert_eq!(errors_since_head(&folder, "test.ofn").len(), 1);
}

#[cfg(unix)]
#[test]
fn no_program_that_the_repository_configures_is_run() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::with(&under_both(2));
    folder.write(".gitattributes", "* filter=own diff=own");
    folder.commit();
    let mark = folder.path(".git/ran");
    let program = folder.write(".git/program", &format!("#!/bin/sh\ntouch '{}'\n", mark.display()));
    std::fs::set_permissions(&program, std::fs::Permissions::from_mode(0o755)).unwrap();
    let keys = "core.fsmonitor core.pager filter.own.smudge filter.own.clean diff.own.textconv \
                remote.origin.uploadpack";
    for key in keys.split_whitespace() {
        folder.git(&["config", key, program.to_str().unwrap()]);
    }
    folder.append("test.ofn", DISJOINT);
    // With these line ends, git is asked for the file's attributes too.
    folder.write("test.ofn", &folder.read("test.ofn").replace('\n', "\r\n"));
    assert_eq!(errors_since_head(&folder, "test.ofn").len(), 1);
    folder.run(&["check", "--since", ":test.ofn", "test.ofn"]).exits(2);

    // A partial clone fetches what it lacks, here from a folder and through that program.
    folder.git(&["config", "remote.origin.url", "."]);
    folder.git(&["config", "remote.origin.promisor", "true"]);
    folder.git(&["config", "protocol.file.allow", "always"]);
    folder.run(&["check", "--since", &"1".repeat(40), "test.ofn"]).exits(2);
    assert!(!mark.exists());
}
