//! Users' text never becomes a link or a command in the editor.

use serde_json::{Value, json};

use crate::support::{Client, Folder, WebServer, assert_has, strings, text};

const LINK: &str = "[Open](command:x)";

#[track_caller]
fn assert_inert(message: &Value) {
    assert_has(text(message), "[Open] (command:x)");
    assert!(!text(message).contains("]("), "{message}");
}

fn next_message(client: &mut Client) -> Value {
    let mut shown = client.message(|message| message["method"] == "window/showMessage");
    client.log.clear();
    shown["params"]["message"].take()
}

#[test]
fn a_label_or_a_setting_makes_no_link_in_a_message() {
    let mut client = Client::with_settings(json!({"check": LINK}));
    assert_inert(&next_message(&mut client));

    let uri = &client.open_axioms(&format!(
        "AnnotationAssertion(rdfs:label :A {LINK:?}) SubClassOf(:A :B) SubClassOf(:B :C)"
    ));
    for (command, field, value) in [
        ("owl-lsp.showProof", "axiom", "SubClassOf(:A :C)"),
        ("owl-lsp.runQuery", "expression", ":C"),
    ] {
        let arguments = json!([{"textDocument": {"uri": uri}, field: value}]);
        let params = json!({"command": command, "arguments": arguments});
        assert_has(client.request("workspace/executeCommand", params).to_string(), LINK);
        assert_inert(&next_message(&mut client));
    }
    assert_has(client.hover(uri, ":A"), r"\[Open\]\(command:x)");
}

#[test]
fn an_import_makes_no_link_in_a_message_or_an_error() {
    let web = WebServer::start();
    web.serve("/here.owl", "Ontology()");
    let import = |path| format!("Import(<{}#{LINK}>)", web.address(path));
    let folder = Folder::with(&(import("/here.owl") + &import("/gone.owl")));
    let mut client = Client::start();
    let uri = client.open(&folder.path("test.ofn"));
    let arguments = json!([{"textDocument": {"uri": uri}}]);
    let params = json!({"command": "owl-lsp.downloadImport", "arguments": arguments});
    assert_inert(&client.try_request("workspace/executeCommand", params)["error"]["message"]);
    assert_inert(&next_message(&mut client));
}

#[test]
fn a_files_name_brings_no_markup_into_a_tooltip() {
    let folder = Folder::with("Import(<urn:plain>) Import(<urn:marked>)");
    folder.write("go_import.ofn", "Ontology(<urn:plain>)");
    folder.write("a](b).ofn", "Ontology(<urn:marked>)");
    let mut client = Client::start();
    let uri = client.open(&folder.path("test.ofn"));
    let links = client.request("textDocument/documentLink", json!({"textDocument": {"uri": uri}}));
    assert_eq!(strings(&links, "/tooltip"), ["Open go_import.ofn", "Open the import"]);
}
