//! Several files: proofs that cross them, changes on disk, and missing imports.

use owl_lsp_test_support::corpus;
use serde_json::json;

use crate::support::{Client, Folder, WebServer, assert_has, text};

const BANANA_TREE: &str = "SubClassOf(ex:GARDEN_0003 ex:PLANT_0003)";
const NO_WOODY_HERBS: &str = "DisjointClasses(ex:PLANT_0004 ex:PLANT_0002)";
const PLANTS: &str = "imports/plants.ofn";

/// The garden, with a conflict between the buffer and its import.
fn garden_in_conflict() -> (Folder, Client, String) {
    let (folder, mut client) = (Folder::garden(), Client::start());
    let uri = client.open(&folder.path("garden-edit.owl"));
    client.verdict(&uri).is("consistent", 0);
    client.append(&uri, BANANA_TREE);
    client.verdict(&uri).is("incoherent", 1);
    (folder, client, uri)
}

#[test]
fn a_proof_crosses_files_and_speaks_in_labels() {
    let (_folder, mut client, uri) = garden_in_conflict();
    let verdict = client.verdict(&uri);
    let error = verdict.errors()[0];
    assert_eq!(client.quote(&uri, &error["range"]), BANANA_TREE);
    assert_has(text(&error["message"]), "nothing can be a 'banana plant'");
    let related = client.related(error);
    assert!(related.contains(&("plants.ofn".into(), "ex:PLANT_0002".into())), "{related:?}");
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let (folder, mut client, uri) = garden_in_conflict();
    let plants = &client.open(&folder.path(PLANTS));
    client.replace(plants, NO_WOODY_HERBS, "");
    client.until(&uri, |shown| shown.state() == "consistent").is("consistent", 0);
    client.close(plants);
    client.until(&uri, |shown| shown.state() == "incoherent").is("incoherent", 1);
}

#[test]
fn related_locations_follow_an_edit_in_the_import() {
    let (folder, mut client, uri) = garden_in_conflict();
    let before = client.verdict(&uri).errors()[0].clone();
    let cited = client.related(&before);
    let plants = &client.open(&folder.path(PLANTS));
    client.edit(plants, 0..0, "# Two more lines\n\n");
    let after = client.until(&uri, |shown| *shown.errors()[0] != before);
    assert_eq!(client.related(after.errors()[0]), cited);
}

#[test]
fn changes_on_disk_and_in_the_catalog_are_noticed_without_events() {
    let (folder, mut client, uri) = garden_in_conflict();
    let (plants, catalog) = (folder.read(PLANTS), folder.read("catalog-v001.xml"));
    folder.write(PLANTS, &plants.replace(NO_WOODY_HERBS, ""));
    client.until(&uri, |shown| shown.state() == "consistent");

    folder.write("catalog-v001.xml", &catalog.replace(PLANTS, "strict.ofn"));
    let verdict = client.until(&uri, |shown| shown.state() == "unknown");
    assert_has(text(&verdict.with_code("missing-import")[0]["message"]), "strict.ofn");

    folder.write("strict.ofn", &plants);
    client.until(&uri, |shown| shown.state() == "incoherent").is("incoherent", 1);
}

#[test]
fn a_conflict_inside_an_import_sits_on_the_import() {
    let (folder, mut client) = (Folder::garden(), Client::start());
    let broken = format!("{NO_WOODY_HERBS} SubClassOf(ex:PLANT_0003 ex:PLANT_0004)");
    folder.write(PLANTS, &folder.read(PLANTS).replace(NO_WOODY_HERBS, &broken));
    let uri = &client.open(&folder.path("garden-edit.owl"));
    let verdict = client.verdict(uri).is("incoherent", 1);
    let place = client.quote(uri, &verdict.errors()[0]["range"]);
    assert_eq!(place, "Import(<http://example.org/plants.owl>)");
}

#[test]
fn a_missing_import_is_downloaded_only_when_asked() {
    let web = WebServer::start();
    web.serve("/v2/base.owl", "Ontology(DisjointClasses(<urn:a> <urn:b>))");
    let import = format!("Import(<{}>)", web.redirect("/base.owl", "/v2/base.owl"));
    let folder = Folder::with(&format!("{import}\nSubClassOf(<urn:a> <urn:b>)"));
    let mut client = Client::start();
    let uri = &client.open(&folder.path("test.ofn"));
    let verdict = client.verdict(uri).is("unknown", 0);
    let warning = verdict.with_code("missing-import")[0];
    assert_eq!((client.quote(uri, &warning["range"]), &warning["severity"]), (import, &json!(2)));
    assert_has(text(&warning["message"]), "catalog-v001.xml");
    client.actions(uri, &warning["range"]);
    let unrelated = json!({"textDocument": {"uri": uri}, "iri": web.address("/other.owl")});
    let command = json!({"command": "owl-lsp.downloadImport", "arguments": [unrelated]});
    assert_eq!(client.request("workspace/executeCommand", command), json!({"saved": []}));
    assert_eq!(web.visits(), [""; 0]);

    let response = client.run_action(uri, "Import(", "Download");
    assert!(response["result"]["saved"][0].is_object(), "{response}");
    let verdict = client.until(uri, |shown| shown.state() == "incoherent");
    assert!(verdict.with_code("missing-import").is_empty());
    assert_has(folder.read("catalog-v001.xml"), "imports/base.owl");
    assert_eq!(web.visits(), ["/base.owl", "/v2/base.owl"]);
}

#[test]
fn a_failed_download_says_why_and_writes_nothing() {
    let web = WebServer::start();
    let folder = Folder::with(&format!("Import(<{}>)", web.address("/gone.owl")));
    let mut client = Client::start();
    let uri = &client.open(&folder.path("test.ofn"));
    let response = client.run_action(uri, "Import(", "Download");
    assert_has(text(&response["error"]["message"]), "404");
    assert!(!folder.path("catalog-v001.xml").exists() && !folder.path("imports").exists());
}

#[test]
fn a_conflict_in_eco_cites_its_rdf_import_at_the_right_place() {
    let Some(folder) = corpus::folder("projects") else { return };
    let mut client = Client::start();
    let uri = &client.open(&folder.join("eco/src/ontology/eco-edit.owl"));
    client.verdict(uri).is("consistent", 0);
    // Assembly and disassembly, which go_import.owl states to be disjoint.
    let axiom = "SubClassOf(obo:ECO_9999999 ObjectIntersectionOf(obo:GO_0022411 obo:GO_0022607))";
    client.append(uri, axiom);
    let verdict = client.verdict(uri).is("incoherent", 1);
    let error = verdict.errors()[0];
    assert_eq!(client.quote(uri, &error["range"]), axiom);
    assert_has(text(&error["message"]), "cellular component disassembly");
    let steps = error["relatedInformation"].as_array().unwrap();
    let imported = steps.iter().find(|it| it["location"]["uri"] != *uri).unwrap();
    let (file, range) = (text(&imported["location"]["uri"]), &imported["location"]["range"]);
    assert!(file.ends_with("imports/go_import.owl"), "{file}");
    let number = range["start"]["line"].as_u64().unwrap() as usize;
    let go = corpus::read(&folder.join("eco/src/ontology/imports/go_import.owl"));
    let line = go.lines().nth(number).unwrap();
    assert_has(line, "<owl:disjointWith");
    assert_has(line, "GO_0022607");
}
