//! URIs come back as the client spelt them, and each has a buffer of its own.

use serde_json::{Value, json};

use crate::support::{Client, Folder, assert_has, ontology, strings, text, uri_of};

const CONFLICT: &str = "SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C)";

#[test]
fn every_answer_spells_a_uri_as_the_client_did() {
    let folder = Folder::new();
    let file = uri_of(&folder.path("x"));
    let base = file.strip_prefix("file://").unwrap().strip_suffix("/x").unwrap();
    for uri in [
        &format!("file://{base}/é [1].ofn"),
        &format!("file://localhost{base}/a.ofn"),
        &format!("FILE:{base}/./sub/../%61.ofn"),
        "file://",
        // Windows would look for these on the network.
        #[cfg(unix)]
        "file://Lab.invalid/share/a.ofn",
        #[cfg(unix)]
        "file://%5c%5clab.invalid%5cshare%5ca.ofn",
        "Untitled:Ünï 1",
        "no scheme",
        "verbatim:%41",
    ] {
        let mut client = Client::start();
        client.open_text(uri, &ontology(&format!("{CONFLICT} SubClassOf(:D :B)")));
        let verdict = client.verdict(uri).is("incoherent", 1);
        let error = verdict.errors()[0];
        assert_eq!(verdict.status["firstConflict"]["uri"], uri);
        assert_eq!(error["relatedInformation"][0]["location"]["uri"], uri);

        let mut params = client.at(uri, ":D :B");
        params["newName"] = "E".into();
        let edit = client.request("textDocument/rename", params.clone());
        assert_eq!(strings(&edit["changes"][uri], "/newText"), [":E"]);
        let class = client.request("textDocument/prepareTypeHierarchy", params)[0].take();
        let parents = client.request("typeHierarchy/supertypes", json!({"item": class}));
        assert_eq!(strings(&parents, "/uri"), [uri]);

        let actions = client.actions(uri, &error["range"]);
        let show = actions.iter().find(|action| action["title"] == "Show proof").unwrap();
        let mut params = show["command"]["arguments"][0].clone();
        assert_eq!(params["textDocument"]["uri"], uri);
        params["formats"] = json!(["html"]);
        let proof = client.request("owl-lsp/proof", params);
        assert_has(text(&proof["html"]), &format!("data-uri=\"{uri}\""));

        client.log.clear();
        client.close(uri);
        client.message(|message| message["params"] == json!({"uri": uri, "diagnostics": []}));
    }
}

#[test]
fn a_link_in_hover_spells_its_document_as_the_client_did() {
    let options = json!({"clientCommands": ["owl-lsp.showProof"], "commandLinks": true});
    let mut client = Client::with_settings(options);
    let uri = &client.open_text("untitled:é", &ontology(CONFLICT));
    let link = client.eventually(|client| {
        let hover = client.hover(uri, ":A");
        Some(hover.split_once("showProof?")?.1.split(')').next()?.to_owned())
    });
    let arguments = percent_encoding::percent_decode_str(&link).decode_utf8().unwrap();
    assert_eq!(serde_json::from_str::<Value>(&arguments).unwrap()[0]["textDocument"]["uri"], *uri);
}

#[test]
fn opening_a_uri_again_replaces_its_buffer() {
    let (folder, mut client) = (Folder::with("Import(<part.ofn>)"), Client::start());
    let part = uri_of(&folder.path("part.ofn"));
    client.open_text(&part, "Ontology()");
    let uri = &client.open(&folder.path("test.ofn"));
    client.verdict(uri).is("consistent", 0);
    client.open_text(&part, "Ontology(SubClassOf(<urn:a> owl:Nothing))");
    client.until(uri, |shown| shown.state() == "incoherent");
}

#[cfg(unix)]
#[test]
fn a_file_and_a_link_to_it_are_two_buffers() {
    let (folder, mut client) = (Folder::with("SubClassOf(:A :B)"), Client::start());
    std::os::unix::fs::symlink("test.ofn", folder.path("link.ofn")).unwrap();
    let file = &client.open(&folder.path("test.ofn"));
    let link = &client.open(&folder.path("link.ofn"));
    client.append(file, "DisjointClasses(:A :B)");
    client.edit(link, 0..0, "# A comment\n");
    client.verdict(file).is("incoherent", 1);
    client.verdict(link).is("consistent", 0);

    for uri in [file, link] {
        let mut params = client.at(uri, ":B");
        params["newName"] = "C".into();
        let edit = client.request("textDocument/rename", params);
        assert!(edit["changes"].as_object().unwrap().keys().eq([uri]), "{edit}");
    }

    client.close(file);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": file}}));
    client.append(link, "ClassAssertion(owl:Nothing :a)");
    client.verdict(link).is("inconsistent", 1);
    client.open(&folder.path("test.ofn"));
    client.close(link);
    client.verdict(file).is("consistent", 0);
}

#[cfg(unix)]
#[test]
fn an_import_stays_in_the_folder_through_which_the_project_was_opened() {
    let (folder, mut client) = (Folder::new(), Client::start());
    let root = ontology("Import(<imports/b%20c.ofn>) Import(<../outside.ofn>)");
    folder.write("real/a.ofn", &root);
    folder.write("real/imports/b c.ofn", "Ontology()");
    let outside = folder.write("outside.ofn", "Ontology()");
    std::os::unix::fs::symlink("real", folder.path("link")).unwrap();
    let uri = client.open(&folder.path("link/a.ofn"));
    let links = client.request("textDocument/documentLink", json!({"textDocument": {"uri": uri}}));
    let inside = folder.path("link/imports/b c.ofn");
    assert_eq!(strings(&links, "/target"), [uri_of(&inside), uri_of(&outside)]);
}

#[cfg(unix)]
#[test]
fn settings_are_those_above_a_link_or_else_above_its_target() {
    let (folder, mut client) = (Folder::new(), Client::start());
    folder.write("real/owl-lsp.toml", "timeout = 'of the target'");
    folder.write("one/owl-lsp.toml", "timeout = 'of the link'");
    folder.write("two/other", "");
    for (name, owner) in [("one", "of the link"), ("two", "of the target")] {
        let link = folder.path(&format!("{name}/a.ofn"));
        let target = folder.write(&format!("real/{name}.ofn"), "Ontology()");
        std::os::unix::fs::symlink(target, &link).unwrap();
        let uri = client.open(&link);
        let shown = format!("{:?}", client.verdict(&uri).diagnostics);
        assert!(shown.contains(owner), "{shown}");
    }
}
