//! `check --project` finds a file's root, or says why it was checked alone.

use crate::support::{Folder, TEST, assert_has, ontology_named};

const IMPORT: &str = "Import(<http://example.org/part>)";
const BREACH: &str = "DisjointClasses(:A :B)";

fn with_part(path: &str) -> Folder {
    let folder = Folder::new();
    folder.write(path, &ontology_named("part", "SubClassOf(:A :B)"));
    folder
}

fn main_with(more: &str) -> String {
    ontology_named("main", &format!("{IMPORT} {more} {BREACH}"))
}

fn verdict(folder: &Folder, path: &str, status: i32) -> String {
    let output = folder.run(&["check", "--project", path]).exits(status);
    output.stdout.lines().last().unwrap().to_owned()
}

#[test]
fn an_import_is_found_wherever_it_stands() {
    let padding = "# padding\n".repeat(10_000);
    let turtle = format!(
        "@prefix : <{TEST}> . @prefix e: <http://example.org/> .
         @prefix owl: <http://www.w3.org/2002/07/owl#> . :A owl:disjointWith :B .
         {padding} e:main a owl:Ontology ; owl:imports e:part ."
    );
    for (name, text) in [
        ("main.ttl", turtle),
        ("main.ofn", ontology_named("main", &format!("{BREACH}\n{IMPORT}"))),
        ("main.ofn", ontology_named("main", &format!("{BREACH}\n{padding}{IMPORT}"))),
    ] {
        let folder = with_part("part.ofn");
        folder.write(name, &text);
        assert_has(verdict(&folder, "part.ofn", 1), &format!("as part of {name}"));
    }
}

#[test]
fn files_that_import_each_other_are_one_root() {
    let folder = with_part("part.ofn");
    folder.write("main.ofn", &main_with("Import(<http://example.org/other>)"));
    folder.write("other.ofn", &ontology_named("other", "Import(<http://example.org/main>)"));
    assert_has(verdict(&folder, "part.ofn", 1), "as part of main.ofn");
}

#[test]
fn a_root_that_cannot_be_read_is_named_and_a_comment_is_no_import() {
    let folder = with_part("part.ofn");
    folder.write("main.ofn", &format!("<<<<<<< HEAD\n{}", main_with("")));
    assert_has(verdict(&folder, "part.ofn", 0), "alone, since main.ofn may import it but cannot");
    folder.write("main.ofn", &ontology_named("main", &format!("{BREACH} # {IMPORT}")));
    assert!(!verdict(&folder, "part.ofn", 0).contains("alone"));
}

#[test]
fn a_configured_root_that_lacks_the_file_is_named() {
    let folder = with_part("part.ofn");
    folder.write("other.ofn", &ontology_named("other", ""));
    folder.write("owl-lsp.toml", "root = 'other.ofn'");
    assert_has(verdict(&folder, "part.ofn", 0), "root other.ofn does not import it");
    assert!(!verdict(&folder, "other.ofn", 0).contains("alone"));
}

#[test]
fn a_submodule_is_part_of_the_repository_around_it() {
    let folder = with_part("lib/part.ofn");
    folder.write("main.ofn", &main_with(""));
    folder.git(&["init", "--quiet"]);
    folder.git(&["init", "--quiet", "lib"]);
    verdict(&folder, "lib/part.ofn", 0);
    folder.write(".gitmodules", "[submodule \"lib\"]\n\tpath = lib\n");
    assert_has(verdict(&folder, "lib/part.ofn", 1), "as part of main.ofn");
}

#[test]
fn of_two_edit_files_neither_wins_unless_it_imports_the_other() {
    let (folder, part) = (Folder::project(), "components/materials.owl");
    let import = format!("Import(<http://example.org/{part}>)");
    folder.write("zoo-edit.owl", &ontology_named("zoo", &import));
    assert_has(verdict(&folder, part, 0), "since lab-edit.owl and 1 other file import it");
    folder.write("zoo-edit.owl", &ontology_named("zoo", "Import(<lab-edit.owl>)"));
    assert_has(verdict(&folder, part, 0), "as part of zoo-edit.owl");
}

#[test]
fn what_only_builds_on_a_file_is_its_root_only_if_configured() {
    for (part, user, is_named) in [
        ("part.ofn", "tests/main.ofn", false),
        ("src/part.ofn", "examples/main.ofn", false),
        ("part.ofn", "uses/main.ofn", true),
    ] {
        let folder = with_part(part);
        folder.git(&["init", "--quiet"]);
        folder.write(user, &main_with(""));
        assert_eq!(verdict(&folder, part, 0).contains("from a subfolder"), is_named, "{user}");
        folder.write("owl-lsp.toml", &format!("root = '{user}'"));
        verdict(&folder, part, 1);
    }
    let folder = with_part("components/part.ofn");
    folder.write("main.ofn", &main_with(""));
    folder.write("tests/try.ofn", &ontology_named("try", "Import(<http://example.org/main>)"));
    assert_has(verdict(&folder, "components/part.ofn", 1), "as part of main.ofn");
}

#[test]
fn an_edit_file_in_a_subfolder_is_not_passed_over() {
    let folder = with_part("part.ofn");
    folder.write("other.ofn", &ontology_named("other", IMPORT));
    folder
        .write("src/x-edit.ofn", &ontology_named("x", &format!("Import(<../part.ofn>) {BREACH}")));
    assert_has(verdict(&folder, "part.ofn", 1), "as part of x-edit.ofn");
}
