//! `diff --since`: the project as it was at a commit.

use serde_json::Value;

use super::changes;
use crate::support::{Folder, Output, assert_has, ontology, ontology_named, strings};

fn since_head(folder: &Folder, arguments: &[&str]) -> Output {
    folder.run(&[&["diff", "--since=HEAD", "--format=json"], arguments].concat())
}

fn of_the_lab(folder: &Folder) -> Value {
    since_head(folder, &["lab-edit.owl"]).exits(0).json()
}

fn committed_project() -> Folder {
    let folder = Folder::project();
    folder.commit();
    folder
}

#[test]
fn imports_and_the_catalog_are_read_as_they_were() {
    let folder = committed_project();
    assert_eq!(of_the_lab(&folder)["differs"], false);
    folder.git(&["rm", "--quiet", "imports/upper_import.owl"]);
    let upper = "DisjointClasses(:Occurrent :Continuant) SubClassOf(:Continuant :Entity)";
    folder.write("imports/v2.owl", &ontology_named("imports/upper_import.owl", upper));
    let catalog = folder.read("catalog-v001.xml");
    folder.write(
        "catalog-v001.xml",
        &catalog.replace("uri=\"imports/upper_import", "uri=\"imports/v2"),
    );
    let report = of_the_lab(&folder);
    assert_eq!(changes(&report["stated"]), ["+SubClassOf(:Continuant :Entity)"]);
    assert_eq!(report["stated"]["added"][0]["file"], "imports/v2.owl");
    assert_eq!(changes(&report["header"]), [""; 0]);
}

#[test]
fn a_dropped_import_takes_its_axioms_and_labels_along() {
    let folder = committed_project();
    let root = folder.read("lab-edit.owl");
    let kept = root.lines().filter(|line| !line.contains("components/"));
    folder.write("lab-edit.owl", &kept.collect::<Vec<_>>().join("\n"));
    let report = of_the_lab(&folder);
    assert_eq!(
        strings(&report["stated"]["removed"], "/file"),
        ["components/labels.owl", "components/materials.owl"]
    );
    assert_eq!(changes(&report["header"]).len(), 2);
    assert_eq!(changes(&report["inferred"]), ["-SubClassOf(:C1 :Material)"]);
    let text = folder.run(&["diff", "--since=HEAD", "lab-edit.owl"]).stdout;
    assert_has(
        text,
        "clay (:C1), gone from components/materials.owl\n    - clay SubClassOf Material",
    );
}

#[test]
fn an_axiom_that_moves_or_is_also_elsewhere_has_not_changed() {
    let folder = committed_project();
    folder.write("components/labels.owl", &ontology_named("components/labels.owl", ""));
    folder.append("lab-edit.owl", "AnnotationAssertion(rdfs:label :C1 \"clay\")");
    folder.append("lab-edit.owl", "DisjointClasses(:Occurrent :Continuant)");
    assert_eq!(of_the_lab(&folder)["differs"], false);
}

#[test]
fn a_component_is_compared_within_its_project_on_request() {
    let folder = committed_project();
    folder.append("components/materials.owl", "SubClassOf(:C1 :Occurrent)");
    let inferred = |arguments: &[&str]| changes(&since_head(&folder, arguments).json()["inferred"]);
    assert_eq!(inferred(&["components/materials.owl"]), ["+SubClassOf(:C1 :Occurrent)"]);
    assert_eq!(
        inferred(&["components/materials.owl", "--project"]),
        ["+SubClassOf(:C1 owl:Nothing)"]
    );
}

#[test]
fn a_file_that_the_revision_lacks_is_all_new() {
    let folder = committed_project();
    folder.write("new.ofn", &ontology_named("new", "SubClassOf(:A :B)"));
    let output = since_head(&folder, &["new.ofn"]).exits(0);
    assert_eq!(changes(&output.json()["stated"]), ["+SubClassOf(:A :B)"]);
    assert_has(output.stderr, "HEAD has no new.ofn, so all of it is new");
    assert_has(folder.run(&["diff", "--since=nowhere", "new.ofn"]).exits(2).stderr, "no revision");
}

#[test]
fn an_import_that_the_commit_does_not_hold_is_pointed_out() {
    let folder = Folder::with("Import(<http://example.org/part>)");
    folder.commit();
    let part = ontology_named("part", "SubClassOf(:A :B)");
    folder.write("part.ofn", &part);
    let downloaded = since_head(&folder, &["test.ofn", "--exit-code"]).exits(0);
    assert_has(downloaded.stderr, "git does not track part.ofn");

    folder.git(&["add", "part.ofn"]);
    let added = since_head(&folder, &["test.ofn"]).exits(3);
    assert_eq!(changes(&added.json()["stated"]), ["+SubClassOf(:A :B)"]);
    assert_has(added.stderr, "the old version was not read in full");

    folder.write("test.ofn", "version https://git-lfs.github.com/spec/v1\n");
    folder.commit();
    folder.write("test.ofn", &ontology(""));
    assert_has(since_head(&folder, &["test.ofn"]).exits(3).stderr, "Git LFS");
}

fn stated_since_head(folder: &Folder, file: &str) -> Vec<String> {
    changes(&since_head(folder, &[file]).exits(0).json()["stated"])
}

#[test]
fn line_ends_that_git_converts_are_no_change() {
    let comment = "AnnotationAssertion(rdfs:comment :A \"one\ntwo\")";
    for (attributes, autocrlf, is_converted) in [
        ("*.ofn eol=crlf", "false", true),
        ("* text=auto", "false", true),
        ("", "true", true),
        ("", "input", true),
        ("* -text", "true", false),
        ("", "false", false),
    ] {
        let folder = Folder::with(comment);
        folder.commit();
        folder.write(".gitattributes", attributes);
        folder.git(&["config", "core.autocrlf", autocrlf]);
        folder.append("test.ofn", "SubClassOf(:A :B)");
        folder.write("test.ofn", &folder.read("test.ofn").replace('\n', "\r\n"));
        let expected = if is_converted { 1 } else { 3 };
        let found = stated_since_head(&folder, "test.ofn");
        assert_eq!(found.len(), expected, "{attributes} {autocrlf}: {found:?}");
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_as_they_were() {
    for (link, targets, root) in [
        ("part.ofn", ["v1/part.ofn", "v2/part.ofn"], "by-file.ofn"),
        ("imports", ["v1", "v2"], "by-folder.ofn"),
        ("root.ofn", ["v1/part.ofn", "v2/part.ofn"], "root.ofn"),
    ] {
        let folder = Folder::new();
        folder.write("by-file.ofn", &ontology("Import(<part.ofn>)"));
        folder.write("by-folder.ofn", &ontology("Import(<imports/part.ofn>)"));
        folder.write("v1/part.ofn", &ontology_named("part", "SubClassOf(:A :B)"));
        folder.write("v2/part.ofn", &ontology_named("part", "SubClassOf(:A :C)"));
        let lead_to = |target| {
            _ = std::fs::remove_file(folder.path(link));
            std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
        };
        lead_to(targets[0]);
        folder.commit();
        assert_eq!(stated_since_head(&folder, root), [""; 0]);
        lead_to(targets[1]);
        assert_eq!(stated_since_head(&folder, root), ["-SubClassOf(:A :B)", "+SubClassOf(:A :C)"]);

        lead_to(link);
        folder.commit();
        lead_to(targets[1]);
        let circular = since_head(&folder, &[root]).exits(if root == link { 2 } else { 3 });
        assert_has(circular.stderr, "link on its path cannot be followed");
    }
}

#[test]
fn a_root_that_was_renamed_or_moved_is_compared_with_what_it_was() {
    let kept = "SubClassOf(:K :C)\nSubClassOf(:L :C)\nSubClassOf(:M :C)";
    for (path, name, axioms) in
        [("b.ofn", "a", ""), ("moved/a.ofn", "other", ""), ("b.ofn", "other", kept)]
    {
        let folder = Folder::new();
        folder.write("a.ofn", &ontology_named("a", &format!("SubClassOf(:A :B)\n{kept}")));
        folder.write("0.ofn", &ontology_named("unrelated", "SubClassOf(:X :Y)"));
        folder.commit();
        folder.git(&["rm", "--quiet", "a.ofn", "0.ofn"]);
        folder.write(path, &ontology_named(name, axioms));
        let output = since_head(&folder, &[path]).exits(0);
        assert_eq!(changes(&output.json()["stated"])[0], "-SubClassOf(:A :B)");
        assert_has(output.stderr, &format!("{path} is compared with a.ofn"));

        folder.write("new.ofn", &ontology_named("new", "SubClassOf(:N :O)"));
        assert_eq!(stated_since_head(&folder, "new.ofn"), ["+SubClassOf(:N :O)"]);
    }
}

#[test]
fn a_moved_project_has_its_old_catalog_and_imports() {
    let folder = committed_project();
    std::fs::create_dir(folder.path("src")).unwrap();
    folder.git(&["mv", "lab-edit.owl", "catalog-v001.xml", "imports", "components", "src"]);
    folder.write("src/components/materials.owl", &ontology_named("components/materials.owl", ""));
    assert_eq!(stated_since_head(&folder, "src/lab-edit.owl"), ["-SubClassOf(:C1 :Material)"]);
}

#[test]
fn a_catalog_that_was_added_later_is_absent() {
    let folder = committed_project();
    folder.git(&["rm", "--quiet", "--cached", "catalog-v001.xml"]);
    folder.git(&["commit", "--quiet", "--message", "Drop the catalog"]);
    folder.git(&["add", "catalog-v001.xml"]);
    assert_eq!(of_the_lab(&folder)["differs"], false);
    folder.git(&["rm", "--quiet", "--cached", "components/labels.owl"]);
    folder.git(&["commit", "--quiet", "--message", "Drop the labels"]);
    folder.git(&["rm", "--quiet", "--cached", "catalog-v001.xml"]);
    folder.git(&["commit", "--quiet", "--message", "Drop the catalog again"]);
    folder.git(&["add", "--all"]);
    let warning = since_head(&folder, &["lab-edit.owl"]).exits(3).stderr;
    assert!(warning.contains("cannot find the import") && !warning.contains("broken"), "{warning}");
}
