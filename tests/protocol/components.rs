//! A file is checked within the root that imports it.

use serde_json::json;

use crate::support::{Client, Folder, assert_has, ontology_named, strings, text, uri_of};

const MATERIALS: &str = "components/materials.owl";
const MISTAKE: &str = "SubClassOf(:C1 :Occurrent)";

#[test]
fn a_component_gets_the_error_the_labels_and_the_repair() {
    let (folder, mut client) = (Folder::project(), Client::start());
    let uri = &client.open(&folder.path(MATERIALS));
    let status = client.verdict(uri).is("consistent", 0).status;
    assert_eq!(status["root"], uri_of(&folder.path("lab-edit.owl")));
    assert_has(text(&status["message"]), "as part of lab-edit.owl");
    assert_has(client.hover(uri, ":C1"), "clay");

    client.append(uri, "SubClassOf(:C1 :Occ");
    let mut place = client.at(uri, ":Occ");
    place["position"]["character"] = json!("SubClassOf(:C1 :Occ".len());
    let offered = client.request("textDocument/completion", place);
    assert_eq!(strings(&offered["items"], "/label")[0], ":Occurrent");

    client.replace(uri, ":Occ", ":Occurrent)");
    let error = client.verdict(uri).is("incoherent", 1).errors()[0].clone();
    assert_eq!(client.quote(uri, &error["range"]), MISTAKE);
    assert_has(text(&error["message"]), "clay");
    let repair = client.actions(uri, &error["range"]).remove(0);
    client.apply(&repair["edit"]);
    assert_has(client.text(uri), &format!("# {MISTAKE}"));
    client.verdict(uri).is("consistent", 0);
}

#[test]
fn the_open_root_shares_the_verdict_but_not_the_error() {
    let (folder, mut client) = (Folder::project(), Client::start());
    let root = &client.open(&folder.path("lab-edit.owl"));
    let part = &client.open(&folder.path(MATERIALS));
    client.append(part, MISTAKE);
    client.verdict(part).is("incoherent", 1);
    let seen = client.until(root, |it| it.state() == "incoherent").is("incoherent", 0);
    assert_eq!(
        (&seen.status["conflicts"], text(&seen.status["firstConflict"]["uri"])),
        (&json!(1), &**part)
    );

    // An unsaved change to the root counts for the component, until the root is closed.
    client.replace(root, "SubClassOf(:Material :Continuant)", "");
    client.until(part, |it| it.state() == "consistent");
    client.close(root);
    client.until(part, |it| it.state() == "incoherent").is("incoherent", 1);
}

#[test]
fn a_file_that_is_not_open_gets_its_error_for_as_long_as_its_project_is() {
    let (folder, mut client) = (Folder::project(), Client::start());
    folder.append(MATERIALS, MISTAKE);
    let (root, part) =
        (&client.open(&folder.path("lab-edit.owl")), &uri_of(&folder.path(MATERIALS)));
    client.verdict(root).is("incoherent", 0);
    let published = client.published(part);
    assert_eq!(strings(&json!(published), "/code"), ["unsatisfiable-class"]);
    assert_eq!(client.quote(part, &published[0]["range"]), MISTAKE);
    client.close(root);
    client.request("workspace/symbol", json!({"query": ""}));
    assert!(client.published(part).is_empty());
}

fn flat(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    for (name, axioms) in files {
        folder.write(&format!("{name}.ofn"), &ontology_named(name, axioms));
    }
    folder
}

const BREAKS_PART: &str = "Import(<http://example.org/part>) DisjointClasses(:A :B)";

#[test]
fn the_one_importer_that_nothing_imports_is_the_root() {
    let folder = flat(&[
        ("part", "SubClassOf(:A :B)"),
        ("middle", "Import(<http://example.org/part>)"),
        ("top", "Import(<http://example.org/middle>) DisjointClasses(:A :B)"),
        ("unrelated", ""),
    ]);
    let mut client = Client::in_workspace(&folder.path(""));
    let uri = &client.open(&folder.path("part.ofn"));
    assert_eq!(
        client.verdict(uri).is("incoherent", 1).status["root"],
        uri_of(&folder.path("top.ofn"))
    );

    folder.write("top.ofn", &ontology_named("top", "DisjointClasses(:A :B)"));
    let seen = client.until(uri, |it| it.state() == "consistent");
    assert_eq!(seen.status["root"], uri_of(&folder.path("middle.ofn")));
}

#[test]
fn of_two_importers_the_setting_chooses() {
    let folder = flat(&[("part", "SubClassOf(:A :B)"), ("one", BREAKS_PART), ("two", BREAKS_PART)]);
    let mut client = Client::in_workspace(&folder.path(""));
    let uri = &client.open(&folder.path("part.ofn"));
    assert_has(text(&client.verdict(uri).is("consistent", 0).status["message"]), "checked alone");

    folder.write("owl-lsp.toml", "root = 'gone.ofn'");
    let seen = client.until(uri, |it| !it.with_code("settings").is_empty());
    assert_has(text(&seen.with_code("settings")[0]["message"]), "gone.ofn");

    folder.write("owl-lsp.toml", "root = 'two.ofn'");
    let seen = client.until(uri, |it| it.state() == "incoherent");
    assert_eq!(seen.status["root"], uri_of(&folder.path("two.ofn")));
}

#[test]
fn no_verdict_comes_before_a_large_root_is_read() {
    let folder = flat(&[("part", "SubClassOf(:A :B)")]);
    let padding: String =
        (0..9000).map(|at| format!("t:Class{at} a owl:Class ; rdfs:subClassOf t:Z .\n")).collect();
    let top = format!(
        "@prefix t: <{}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
         <urn:top> a owl:Ontology ; owl:imports <http://example.org/part> .
         t:A owl:disjointWith t:B .\n{padding}",
        crate::support::TEST
    );
    folder.write("top.ttl", &top);
    let mut client = Client::in_workspace(&folder.path(""));
    let uri = &client.open(&folder.path("part.ofn"));
    client.verdict(uri).is("incoherent", 1);
}

#[test]
fn an_import_counts_before_it_is_saved() {
    let folder = flat(&[("part", "SubClassOf(:A :B)"), ("top", "DisjointClasses(:A :B)")]);
    let mut client = Client::in_workspace(&folder.path(""));
    let (part, top) =
        (&client.open(&folder.path("part.ofn")), &client.open(&folder.path("top.ofn")));
    client.verdict(part).is("consistent", 0);
    client.replace(top, "DisjointClasses(:A :B)", BREAKS_PART);
    assert_eq!(client.until(part, |it| it.state() == "incoherent").status["root"], **top);
}

#[test]
fn a_late_import_in_a_large_root_is_found_also_without_a_workspace() {
    let late = format!("{}{BREAKS_PART}", "# padding\n".repeat(100_000));
    let (folder, mut client) =
        (flat(&[("part", "SubClassOf(:A :B)"), ("top", &late)]), Client::start());
    let uri = &client.open(&folder.path("part.ofn"));
    let is_final =
        |message: &str| message.starts_with("consistent") && !message.contains("searched");
    let seen = client.until(uri, |it| is_final(text(&it.status["message"])));
    assert_has(text(&seen.status["message"]), "as part of top.ofn");
}
