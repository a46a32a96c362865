//! Clients differ in what they send, and in what they can take.

use serde_json::{Value, json};

use crate::support::{Client, Folder, assert_has, elements, ontology, strings, text, uri_of};

fn client_with(capabilities: Value) -> Client {
    Client::start_with(json!({"capabilities": capabilities}))
}

#[test]
fn initialize_takes_values_that_it_does_not_know() {
    let text_document = json!({
        "hover": {"contentFormat": ["asciidoc", "markdown"]},
        "foldingRange": {"foldingRangeKind": {"valueSet": ["novel"]}, "rangeLimit": -1},
        "completion": {"completionItem": {"snippetSupport": true, "tagSupport": 3}},
        "publishDiagnostics": [],
    });
    let workspace =
        json!({"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "x"}});
    for params in [
        json!({"capabilities": {"textDocument": text_document, "workspace": workspace}}),
        json!({"capabilities": {"general": {"positionEncodings": ["utf-7", 8]}}, "trace": "compact"}),
        json!({"capabilities": [], "rootUri": "", "processId": -1, "clientInfo": {}}),
        json!({"rootUri": "/no/scheme", "workspaceFolders": [{"uri": ""}, {"name": 1}, null]}),
        Value::Null,
    ] {
        let mut client = Client::start_with(params);
        assert_eq!(client.capabilities["positionEncoding"], "utf-16");
        let uri = &client.open_axioms("SubClassOf(:A owl:Nothing)");
        client.verdict(uri).is("incoherent", 1);
        assert_has(client.hover(uri, ":A"), "**A**");
        assert_eq!(client.try_request("initialize", json!({}))["error"]["code"], -32600);
    }
}

#[test]
fn a_bad_folder_does_not_cost_the_good_ones() {
    let folder = Folder::new();
    folder.write("first/a.ofn", "Ontology(<urn:a>)");
    folder.write("später/b.ofn", "Ontology(<urn:b>)");
    let folders =
        |name| json!([{"uri": ""}, {"uri": uri_of(&folder.path(name)).replace("%C3%A4", "ä")}]);
    let mut client =
        Client::start_with(json!({"rootUri": "", "workspaceFolders": folders("first")}));
    let event = json!({"added": folders("später"), "removed": []});
    client.notify("workspace/didChangeWorkspaceFolders", json!({"event": event}));
    let uri = &client.open_axioms("Import(<urn:a>) Import(<urn:b>)");
    client.verdict(uri).is("consistent", 0);
}

#[test]
fn token_ranges_are_asked_for_with_true_or_an_object() {
    for (range, gets_full) in [(json!({}), false), (json!(true), false), (json!(false), true)] {
        let tokens = json!({"requests": {"range": range}, "formats": ["absolute"]});
        let client = client_with(json!({"textDocument": {"semanticTokens": tokens}}));
        assert_eq!(client.capabilities["semanticTokensProvider"]["full"], gets_full, "{range}");
    }
}

#[test]
fn parameters_that_are_never_read_may_hold_anything() {
    let mut client = Client::start();
    let uri = "untitled:bare";
    let item = json!({"uri": uri, "version": 0, "text": ontology("SubClassOf(:A  :B)")});
    client.notify("textDocument/didOpen", json!({"textDocument": item}));
    let position = json!({"line": 2, "character": 12});
    let params = json!({
        "textDocument": {"uri": uri},
        "position": position,
        "range": {"start": position, "end": position},
        "context": {"diagnostics": [{"severity": "grave"}], "isRetrigger": "no"},
        "options": {"tabSize": 2, "insertSpaces": true, "ratio": 0.5},
    });
    for method in ["completion", "signatureHelp", "codeAction", "formatting", "rangeFormatting"] {
        assert!(!client.request(&format!("textDocument/{method}"), params.clone()).is_null());
    }
}

#[test]
fn an_unknown_dollar_request_is_refused_and_a_notification_ignored() {
    let mut client = Client::start();
    client.notify("$/unknown", json!({}));
    assert_eq!(client.try_request("$/unknown", json!({}))["error"]["code"], -32601);
    assert_eq!(client.log.iter().filter(|message| message["error"].is_object()).count(), 1);
}

#[test]
fn hover_has_the_format_that_the_client_prefers() {
    let axioms = "AnnotationAssertion(rdfs:label :A \"a*b\") Declaration(Class(:A))
                  EquivalentClasses(:B ObjectUnionOf(:A :C))";
    for (formats, kind) in [
        (Value::Null, "markdown"),
        (json!(["markdown", "plaintext"]), "markdown"),
        (json!(["plaintext", "markdown"]), "plaintext"),
        (json!(["asciidoc"]), "plaintext"),
    ] {
        let mut client =
            client_with(json!({"textDocument": {"hover": {"contentFormat": formats}}}));
        let uri = &client.open_axioms(axioms);
        let hover = client.eventually(|client| {
            let hover = client.request("textDocument/hover", client.at(uri, ":A"));
            text(&hover["contents"]["value"]).contains("Inferred").then_some(hover)
        });
        assert_eq!(hover["contents"]["kind"], kind);
        let value = text(&hover["contents"]["value"]);
        assert_has(value, if kind == "markdown" { r"**a\*b** (class)" } else { "a*b (class)" });
        assert_eq!(value.contains(['`', '\\']), kind == "markdown", "{value}");
    }
}

#[test]
fn parameter_labels_are_strings_for_a_client_without_offsets() {
    let with_offsets =
        json!({"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}});
    for (help, label) in [
        (Value::Null, json!([20, 30])),
        (with_offsets, json!([20, 30])),
        (json!({}), json!("superclass")),
    ] {
        let mut client = client_with(json!({"textDocument": {"signatureHelp": help}}));
        let uri = &client.open_axioms("SubClassOf(:A :B)");
        let help = client.request("textDocument/signatureHelp", client.at(uri, ":B"));
        assert_eq!(help["signatures"][0]["parameters"][1]["label"], label);
    }
}

#[test]
fn the_later_kinds_of_symbol_and_completion_go_to_clients_that_take_them() {
    let listing = json!({
        "documentSymbol": {"symbolKind": {"valueSet": [1]}},
        "completion": {"completionItemKind": {"valueSet": [1]}},
    });
    let first_version = json!({"documentSymbol": {}, "completion": {}});
    for (features, takes_later) in [(Value::Null, true), (listing, true), (first_version, false)] {
        let mut client = client_with(json!({"textDocument": features}));
        let uri = &client.open_axioms("Declaration(Datatype(:Year)) DataPropertyRange(:p :Yea)");
        let params = client.at(uri, ")\n)");
        let symbols = client.request("textDocument/documentSymbol", params.clone());
        let completions = client.request("textDocument/completion", params);
        for item in [&symbols[0], &completions["items"][0]] {
            assert_eq!(item["kind"].as_u64().unwrap() > 18, takes_later, "{item}");
        }
    }
}

#[test]
fn rename_is_prepared_only_for_a_client_that_can() {
    let preparing = client_with(json!({"textDocument": {"rename": {"prepareSupport": true}}}));
    assert_eq!(preparing.capabilities["renameProvider"], json!({"prepareProvider": true}));
    assert_eq!(Client::start().capabilities["renameProvider"], true);
}

/// A buffer at version 1, and the actions on its misspelt name. The fix is the first.
fn actions_on_a_typo(client: &mut Client) -> (String, Vec<Value>) {
    let uri = client.open_axioms("Declaration(Class(:Penguin))");
    client.append(&uri, "SubClassOf(:Pengiun owl:Thing)");
    let range = client.verdict(&uri).with_code("undeclared-entity")[0]["range"].clone();
    let actions = client.actions(&uri, &range);
    (uri, actions)
}

#[test]
fn a_client_without_literals_gets_commands_that_send_the_edit() {
    let mut client =
        client_with(json!({"textDocument": {"codeAction": {}}, "workspace": {"applyEdit": true}}));
    let (uri, actions) = actions_on_a_typo(&mut client);
    let offered = elements(&client.capabilities["executeCommandProvider"]["commands"]);
    assert!(actions.iter().all(|action| offered.contains(&action["command"])), "{actions:#?}");

    client.request("workspace/executeCommand", actions[0].clone());
    let request = client.message(|message| message["method"] == "workspace/applyEdit");
    client.apply(&request["params"]["edit"]);
    assert_has(client.text(&uri), "SubClassOf(:Penguin owl:Thing)");
    let stale = client.try_request("workspace/executeCommand", actions[0].clone());
    assert_has(text(&stale["error"]["message"]), "has changed");
}

#[test]
fn a_fix_is_a_literal_where_that_is_taken_or_the_only_way() {
    let literals = json!({"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}});
    for (actions, applies_edits) in [(literals, true), (Value::Null, true), (json!({}), false)] {
        let (text, workspace) =
            (json!({"codeAction": actions}), json!({"applyEdit": applies_edits}));
        let mut client = client_with(json!({"textDocument": text, "workspace": workspace}));
        let (uri, actions) = actions_on_a_typo(&mut client);
        assert_eq!(strings(&actions[0]["edit"]["changes"][uri], "/newText"), [":Penguin"]);
    }
}

#[test]
fn edits_carry_versions_for_a_client_that_takes_them() {
    let mut client =
        client_with(json!({"workspace": {"workspaceEdit": {"documentChanges": true}}}));
    let documents = |edit: &Value| {
        assert_eq!(edit["changes"], Value::Null);
        Vec::from_iter(
            elements(&edit["documentChanges"]).iter().map(|it| it["textDocument"].clone()),
        )
    };
    let (uri, actions) = actions_on_a_typo(&mut client);
    assert_eq!(documents(&actions[0]["edit"]), [json!({"uri": uri, "version": 1})]);

    let folder = Folder::with("Import(<part.ofn>)");
    let part = folder.write("part.ofn", "Ontology(Declaration(Class(<urn:old>)))");
    let uri = &client.open(&folder.path("test.ofn"));
    client.append(uri, "SubClassOf(<urn:old> :B)");
    let mut params = client.at(uri, "urn:old");
    params["newName"] = "<urn:new>".into();
    assert_eq!(
        documents(&client.request("textDocument/rename", params)),
        [json!({"uri": uri, "version": 1}), json!({"uri": uri_of(&part), "version": null})]
    );
}
