//! The editing requests over the protocol. Their finer points are tested in `owl-lsp-ide`.

use owl_lsp_test_support::corpus;
use serde_json::{Value, json};

use crate::support::{Client, Folder, TEST, assert_has, elements, strings, text, uri_of};

const ZOO: &str = "Declaration(Class(:Z1))
    Declaration(Class(:Z2))
    Declaration(ObjectProperty(:R1))
    AnnotationAssertion(rdfs:label :Z1 \"crème ${1} brûlée\")
    AnnotationAssertion(rdfs:label :R1 \"eats\")
    SubClassOf(Annotation(rdfs:comment \"𝒞\r\né\") :Z2 ObjectSomeValuesFrom(:R1 :Z1))";

fn modern_client(encoding: &str) -> Client {
    let text_document = json!({
        "completion": {"completionItem": {"snippetSupport": true}},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
    });
    let general = json!({"positionEncodings": [encoding]});
    Client::start_with(json!({"capabilities": {"textDocument": text_document, "general": general}}))
}

fn whole(uri: &str) -> Value {
    let range =
        json!({"start": {"line": 0, "character": 0}, "end": {"line": 1_000_000, "character": 0}});
    json!({"textDocument": {"uri": uri}, "range": range, "options": {"tabSize": 2, "insertSpaces": true}})
}

fn quotes(client: &Client, uri: &str, list: &Value, pointer: &str) -> Vec<String> {
    elements(list).iter().map(|it| client.quote(uri, it.pointer(pointer).unwrap())).collect()
}

#[test]
fn hints_and_tokens_stand_at_their_names_in_each_encoding() {
    for encoding in ["utf-8", "utf-16"] {
        let mut client = modern_client(encoding);
        let uri = client.open_axioms(ZOO);
        client.replace(&uri, "𝒞\né", "𝒞\r\n𝒞é");
        let hints = client.request("textDocument/inlayHint", whole(&uri));
        assert_eq!(
            strings(&hints, "/label"),
            ["crème ${1} brûlée", "eats", "eats", "crème ${1} brûlée"]
        );
        assert_eq!(hints[3]["position"], client.at(&uri, "))\n)")["position"]);

        let legend = client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
        let tokens = client.request("textDocument/semanticTokens/full", whole(&uri));
        assert_eq!(tokens, client.request("textDocument/semanticTokens/range", whole(&uri)));
        let numbers: Vec<u64> =
            elements(&tokens["data"]).iter().map(|it| it.as_u64().unwrap()).collect();
        let (mut line, mut column) = (0, 0);
        let decode = |token: &[u64]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let range = json!({
                "start": {"line": line, "character": column},
                "end": {"line": line, "character": column + token[2]},
            });
            format!("{} {}", client.quote(&uri, &range), text(&legend[token[3] as usize]))
        };
        let decoded: Vec<_> = numbers.chunks(5).map(decode).collect();
        assert_eq!(
            decoded[7..],
            ["rdfs:comment decorator", ":Z2 class", ":R1 property", ":Z1 class"]
        );
    }
}

#[test]
fn completion_inserts_ids_as_plain_text_and_keywords_as_snippets() {
    let mut client = modern_client("utf-16");
    let uri = client.open_axioms(&format!("{ZOO}\nSubClassOf(:Z2 brû) Disj "));
    let list = client.request("textDocument/completion", client.at(&uri, ") Disj"));
    let item = &list["items"][0];
    assert_eq!(
        (text(&item["label"]), text(&item["textEdit"]["newText"])),
        ("crème ${1} brûlée", ":Z1")
    );
    assert!(item["insertTextFormat"].is_null() && text(&item["filterText"]).starts_with("brû"));
    assert_eq!(client.quote(&uri, &item["textEdit"]["range"]), "brû");

    let help = client.request("textDocument/signatureHelp", client.at(&uri, "brû)"));
    assert_eq!(text(&help["signatures"][0]["label"]), "SubClassOf(subclass superclass)");
    assert_eq!(help["activeParameter"], 1);

    let list = client.request("textDocument/completion", client.at(&uri, "\n)"));
    assert_eq!(
        text(&list["items"][0]["textEdit"]["newText"]),
        "DisjointClasses(${1:class} ${2:class})"
    );
    assert_eq!(list["items"][0]["insertTextFormat"], 2);

    let mut plain = Client::start();
    let uri = plain.open_axioms("Disj");
    let list = plain.request("textDocument/completion", plain.at(&uri, "\n)"));
    assert_eq!(text(&list["items"][0]["textEdit"]["newText"]), "DisjointClasses");
}

#[test]
fn the_structure_of_a_file_is_told() {
    let mut client = modern_client("utf-16");
    let uri = client.open_axioms(ZOO);
    let outline = client.request("textDocument/documentSymbol", whole(&uri));
    assert_eq!(strings(&outline, "/name"), ["crème ${1} brûlée", ":Z2", "eats"]);
    assert_eq!(quotes(&client, &uri, &outline, "/selectionRange"), [":Z1", ":Z2", ":R1"]);
    let found = client.request("workspace/symbol", json!({"query": "R1"}));
    assert_eq!(strings(&found, "/name"), ["eats (:R1)"]);

    let folds = client.request("textDocument/foldingRange", whole(&uri));
    assert_eq!(folds, json!([{"startLine": 2, "endLine": 4}, {"startLine": 7, "endLine": 8}]));
    let highlights = client.request("textDocument/documentHighlight", client.at(&uri, ":Z2"));
    assert_eq!(quotes(&client, &uri, &highlights, "/range"), [":Z2", ":Z2"]);
    let params =
        json!({"textDocument": {"uri": uri}, "positions": [client.at(&uri, "R1")["position"]]});
    let selection = client.request("textDocument/selectionRange", params);
    assert_eq!(
        quotes(&client, &uri, &selection, "/parent/range"),
        ["ObjectSomeValuesFrom(:R1 :Z1)"]
    );

    let tidy = client.text(&uri).to_owned();
    for method in ["textDocument/formatting", "textDocument/rangeFormatting"] {
        client.replace(&uri, "Declaration(Class(:Z2))", "  Declaration( Class (:Z2) )");
        let edits = client.request(method, whole(&uri));
        client.apply(&json!({"changes": {&uri: edits}}));
        assert_eq!(client.text(&uri), tidy);
    }
}

#[test]
fn navigation_and_rename_cross_files_in_both_directions() {
    let folder = Folder::with("Import(<urn:part>)\nSubClassOf(:Cow :Animal)");
    let part = folder.write(
        "part.ofn",
        "Ontology(<urn:part> Declaration(Class(<http://example.org/test#Animal>)))",
    );
    let mut client = Client::start();
    let uri = client.open(&folder.path("test.ofn"));
    let links = client.request("textDocument/documentLink", whole(&uri));
    assert_eq!(strings(&links, "/target"), [uri_of(&part)]);
    assert_eq!(
        client.request("textDocument/definition", client.at(&uri, ":Animal"))["uri"],
        uri_of(&part)
    );

    let part = client.open(&part);
    let mut params = client.at(&part, "Animal");
    params["context"] = json!({"includeDeclaration": false});
    assert_eq!(strings(&client.request("textDocument/references", params.clone()), "/uri"), [&uri]);
    let range = client.request("textDocument/prepareRename", params.clone());
    assert_eq!(client.quote(&part, &range), "<http://example.org/test#Animal>");
    params["newName"] = "Cow".into();
    assert_has(
        text(&client.try_request("textDocument/rename", params.clone())["error"]["message"]),
        "in use",
    );
    params["newName"] = "Beast".into();
    let edit = client.request("textDocument/rename", params);
    client.apply(&edit);
    assert_has(client.text(&uri), "SubClassOf(:Cow :Beast)");
    assert_has(client.text(&part), "test#Beast>");
}

#[test]
fn rename_reaches_the_importers_that_are_not_open_and_no_other_file() {
    let folder = Folder::with("Import(<urn:mapped>)\nSubClassOf(:Cow :Animal)");
    folder.write(
        "catalog-v001.xml",
        r#"<catalog><uri name="urn:mapped" uri="parts/part.ofn"/></catalog>"#,
    );
    let stating =
        |header| format!("Ontology({header} Declaration(Class(<http://example.org/test#Animal>)))");
    let part = folder.write("parts/part.ofn", &stating("<urn:part>"));
    folder.write("top.ofn", &stating("<urn:top> Import(<http://example.org/test>)"));
    folder.write("release.ofn", &stating("<urn:release>"));
    let mut client = Client::start();
    let uri = client.open(&part);
    let mut params = client.at(&uri, "Animal");
    params["newName"] = "Beast".into();
    let edit = client.request("textDocument/rename", params);
    let mut changed: Vec<_> = edit["changes"]
        .as_object()
        .unwrap()
        .keys()
        .filter_map(|it| it.rsplit('/').next())
        .collect();
    changed.sort_unstable();
    assert_eq!(changed, ["part.ofn", "test.ofn", "top.ofn"]);
}

#[test]
fn the_editor_is_told_when_a_label_changes_in_an_import() {
    let folder = Folder::with("Import(<urn:part>)\nSubClassOf(:A :Z1)");
    let labelling = |label| {
        format!("Ontology(<urn:part> AnnotationAssertion(rdfs:label <{TEST}Z1> {label:?}))")
    };
    folder.write("part.ofn", &labelling("old"));
    let workspace = json!({"inlayHint": {"refreshSupport": true}});
    let mut client = Client::start_with(json!({"capabilities": {"workspace": workspace}}));
    let uri = client.open(&folder.path("test.ofn"));
    client.verdict(&uri);
    folder.write("part.ofn", &labelling("new"));
    client.save(&uri);
    client.message(|message| message["method"] == "workspace/inlayHint/refresh");
    assert_eq!(strings(&client.request("textDocument/inlayHint", whole(&uri)), "/label"), ["new"]);
}

#[test]
fn a_lint_has_a_quick_fix_and_a_switch_that_check_reads_too() {
    let folder = Folder::with("Declaration(Class(:Penguin))\nSubClassOf(:Pengiun owl:Thing)");
    assert_has(folder.run(&["check", "test.ofn"]).exits(0).stdout, "warning[undeclared-entity]");
    let mut client = Client::start();
    let uri = client.open(&folder.path("test.ofn"));
    let range = client.verdict(&uri).with_code("undeclared-entity")[0]["range"].clone();
    let fix = client.actions(&uri, &range).remove(0);
    assert_eq!(fix["title"], "Change to `:Penguin`");
    client.apply(&fix["edit"]);
    assert_eq!(client.verdict(&uri).diagnostics, [Value::Null; 0]);

    folder.write("owl-lsp.toml", "[lints]\nundeclared-entity = false\n");
    assert!(!folder.run(&["check", "test.ofn"]).exits(0).stdout.contains("warning"));
}

#[test]
fn a_file_in_another_syntax_keeps_its_own_layout_colours_and_folds() {
    let mut client = Client::start();
    let uri = client.open_text(
        "untitled:a",
        "@prefix : <urn:x:> .\n:A  a  <http://www.w3.org/2002/07/owl#Class> .",
    );
    for method in ["formatting", "semanticTokens/full", "foldingRange"] {
        assert_eq!(client.request(&format!("textDocument/{method}"), whole(&uri)), Value::Null);
    }
}

#[test]
fn real_projects_stay_byte_for_byte_and_get_few_warnings() {
    let Some(projects) = corpus::folder("projects") else { return };
    for row in corpus::manifest(&projects) {
        let mut client = Client::with_settings(json!({"timeout": 0.01}));
        let uri = client.open(&projects.join(&row["entry"]));
        assert_eq!(client.request("textDocument/formatting", whole(&uri)), json!([]), "{uri}");
        let warnings = client.verdict(&uri).diagnostics;
        assert!(warnings.len() <= 5, "{warnings:#?}");
        if row["name"] == "eco" {
            client.append(&uri, "SubClassOf(obo:ECO_0000002 nucleic acid hybridization");
            let list = client.request("textDocument/completion", client.at(&uri, "\n)"));
            assert_eq!(list["items"][0]["textEdit"]["newText"], "obo:OBI_0302903");
            assert_has(client.hover(&uri, "obo:ECO_0000002"), "**direct assay evidence** (class)");
        }
    }
}
