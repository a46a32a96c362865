//! Starting, settings, bad messages and exiting.

use serde_json::{Value, json};

use crate::support::{Client, Folder, assert_has, ontology, pigeonhole, text, uri_of};

#[test]
fn it_exits_when_told_to_even_while_reasoning() {
    let mut client = Client::start();
    let uri = &client.open_axioms(&pigeonhole());
    client.until(uri, |shown| shown.state() == "checking");
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_status(), Some(0));

    let mut client = Client::start();
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_status(), Some(1));
}

#[test]
fn it_exits_when_its_input_closes() {
    let mut client = Client::start();
    client.open_axioms(&pigeonhole());
    client.hang_up();
    assert_eq!(client.exit_status(), Some(1));
}

#[cfg(unix)]
#[test]
fn it_exits_when_the_clients_process_dies() {
    // A second server stands in for the editor.
    let mut editor = crate::support::binary().stdin(std::process::Stdio::piped()).spawn().unwrap();
    let client = Client::start_with(json!({"capabilities": {}, "processId": editor.id()}));
    editor.wait().unwrap();
    assert_eq!(client.exit_status(), Some(1));
}

#[test]
fn a_bad_message_costs_only_itself() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A :B)");
    client.send_raw("{not json");
    client.message(|message| message["error"]["code"] == -32700);
    let mut code = |method, params| client.try_request(method, params)["error"]["code"].take();
    assert_eq!(code("no/such", json!({})), -32601);
    assert_eq!(code("textDocument/hover", json!({"position": 1})), -32602);
    assert_eq!(code("workspace/executeCommand", json!({"command": "none"})), -32602);
    assert_eq!(code("owl-lsp/hierarchy", json!({"textDocument": {"uri": "untitled:no"}})), -32803);
    let far = json!({"textDocument": {"uri": uri}, "position": {"line": 999, "character": 999}});
    assert_eq!(client.request("textDocument/hover", far), Value::Null);
    client.append(uri, "DisjointClasses(:A :B)");
    client.verdict(uri).is("incoherent", 1);
}

#[test]
fn a_change_may_carry_the_whole_text_and_spell_the_uri_differently() {
    let (mut client, folder) = (Client::start(), Folder::with("SubClassOf(:A :B)"));
    let uri = &client.open(&folder.path("test.ofn"));
    client.verdict(uri).is("consistent", 0);
    let item = json!({"uri": uri.replace("test.ofn", "%74est.ofn"), "version": 7});
    let change = json!({"text": ontology("ClassAssertion(owl:Nothing :a)")});
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": item, "contentChanges": [change]}),
    );
    let status = client.message(|message| message["params"]["state"] == "inconsistent");
    assert_eq!((&status["params"]["uri"], &status["params"]["version"]), (&json!(uri), &json!(7)));
}

#[test]
fn closing_clears_the_diagnostics() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A owl:Nothing)");
    client.verdict(uri).is("incoherent", 1);
    client.log.clear();
    client.close(uri);
    client.message(|message| message["params"]["diagnostics"] == json!([]));
}

#[test]
fn settings_come_from_the_editor_and_then_from_the_file() {
    let folder = Folder::with(
        "AnnotationAssertion(rdfs:label :A \"door\"@en)
         AnnotationAssertion(rdfs:label :A \"porta\"@pt)
         AnnotationAssertion(rdfs:label :A \"Tür\"@de)
         AnnotationAssertion(rdfs:label :A \"deur\"@nl)
         SubClassOf(:A owl:Nothing)",
    );
    let capabilities = json!({"workspace": {"configuration": true}});
    let mut client = Client::start_with(json!({"capabilities": capabilities}));
    client.settings = json!({"language": "pt"});
    let uri = &client.open(&folder.path("test.ofn"));
    let expect = |client: &mut Client, label: &str| {
        client.until(uri, |shown| {
            shown.errors().iter().any(|it| text(&it["message"]).contains(label))
        });
    };
    expect(&mut client, "porta");
    let settings = json!({"settings": {"owl-lsp": {"language": "de"}}});
    client.notify("workspace/didChangeConfiguration", settings);
    expect(&mut client, "Tür");
    folder.write("owl-lsp.toml", "language = \"nl\"");
    expect(&mut client, "deur");

    folder.write("owl-lsp.toml", "\nlanguage = 3");
    let verdict = client.until(uri, |shown| !shown.with_code("settings").is_empty());
    assert_has(text(&verdict.with_code("settings")[0]["message"]), "owl-lsp.toml: line 2");
}

#[test]
fn a_bad_setting_is_named() {
    let mut client = Client::with_settings(json!({"check": "never"}));
    let shown = client.message(|message| message["method"] == "window/showMessage");
    assert_has(text(&shown["params"]["message"]), "never");
}

#[test]
fn hiding_an_inconsistency_draws_a_warning_and_keeps_the_verdict() {
    let mut client = Client::with_settings(json!({"lints": {"inconsistent": false}}));
    let shown = client.message(|message| message["method"] == "window/showMessage");
    assert_has(text(&shown["params"]["message"]), "hides more than lints (`inconsistent`)");
    let uri = &client.open_axioms("ClassAssertion(owl:Nothing :a)");
    client.verdict(uri).is("inconsistent", 0);
}

#[test]
fn a_file_in_another_syntax_gets_no_flood_of_errors() {
    let (mut client, folder) = (Client::start(), Folder::new());
    let turtle = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n<urn:a> a owl:Class .\n";
    let uri = &client.open_text(&uri_of(&folder.path("other.owl")), turtle);
    client.verdict(uri).is("consistent", 0);
}
