//! What a file in another syntax than the functional one shows as it is read and edited.

use serde_json::{Value, json};

use crate::support::{Client, Folder, assert_has, elements, strings, text};

const OBO: &str = "format-version: 1.2
ontology: x

[Term]
id: X:0000001
name: cell

[Term]
id: X:0000002
name: neuron
is_a: X:0000001

[Term]
id: X:0000003
name: tissue
disjoint_from: X:0000001 ! cell

[Term]
id: X:0000004
name: nerve
is_a: X:0000003 ! tissue
is_a: X:0000005 ! bundle

[Term]
id: X:0000005
name: bundle
";

/// The same ontology in each syntax, with the file's name.
fn forms() -> (Folder, Vec<&'static str>) {
    let folder = Folder::new();
    folder.write("x.obo", OBO);
    let others =
        [("x.ttl", "turtle"), ("x.omn", "manchester"), ("x.rdf", "rdfxml"), ("x.owx", "owx")];
    for (name, syntax) in others {
        folder.write(name, &folder.run(&["convert", "x.obo", "--to", syntax]).exits(0).stdout);
    }
    (folder, others.map(|it| it.0).into_iter().chain(["x.obo"]).collect())
}

fn document(uri: &str) -> Value {
    json!({"textDocument": {"uri": uri}})
}

#[test]
fn each_has_symbols_references_hover_labels_and_the_hierarchy() {
    let (folder, names) = forms();
    for name in names {
        let mut client = Client::start();
        let uri = &client.open(&folder.path(name));
        client.verdict(uri).is("consistent", 0);
        let symbols = client.request("textDocument/documentSymbol", document(uri));
        let cell = elements(&symbols).iter().find(|it| it["name"] == "cell").expect(name);
        assert_has(client.quote(uri, &cell["location"]["range"]), "0000001");

        let at = |range: &Value| json!({"textDocument": {"uri": uri}, "position": range["start"], "context": {"includeDeclaration": true}});
        let places = client.request("textDocument/references", at(&cell["location"]["range"]));
        assert!(elements(&places).len() >= 2, "{name}: {places}");
        let mut hovers = String::new();
        for range in elements(&places).iter().map(|it| &it["range"]) {
            assert_has(client.quote(uri, range), "0000001");
            assert_eq!(
                client.request("textDocument/definition", at(range)),
                cell["location"],
                "{name}"
            );
            assert_eq!(
                client.request("textDocument/prepareTypeHierarchy", at(range))[0]["name"],
                "cell"
            );
            hovers += text(&client.request("textDocument/hover", at(range))["contents"]["value"]);
        }
        assert_has(&hovers, "neuron ⊑ cell");
        assert_has(&hovers, "Clauses");

        let everything =
            json!({"start": {"line": 0, "character": 0}, "end": {"line": 9999, "character": 0}});
        let hints = client.request(
            "textDocument/inlayHint",
            json!({"textDocument": {"uri": uri}, "range": everything}),
        );
        let labels = strings(&hints, "/label");
        match name {
            // The other ids have their labels beside them.
            "x.obo" => assert_eq!(labels, ["cell"]),
            _ => assert!(
                labels.contains(&"cell") && labels.contains(&"bundle"),
                "{name}: {labels:?}"
            ),
        }
    }
}

#[test]
fn each_gets_its_error_on_the_typed_mistake() {
    let (folder, names) = forms();
    for name in names {
        let mut client = Client::start();
        let uri = &client.open(&folder.path(name));
        let symbols = client.request("textDocument/documentSymbol", document(uri));
        let bundle = elements(&symbols).iter().find(|it| it["name"] == "bundle").expect(name);
        let at = |range: &Value| json!({"textDocument": {"uri": uri}, "position": range["start"], "context": {"includeDeclaration": false}});
        let places = client.request("textDocument/references", at(&bundle["location"]["range"]));
        let mut ranges = elements(&places).iter().map(|it| it["range"].clone());
        let as_parent = ranges.find(|range| {
            text(&client.request("textDocument/hover", at(range))["contents"]["value"])
                .contains("nerve ⊑ bundle")
        });
        let range = as_parent.expect(name);
        let wrong = client.quote(uri, &range).replace("0000005", "0000002");
        client.apply(&json!({"changes": {uri: [{"range": range, "newText": wrong}]}}));
        let seen = client.verdict(uri).is("incoherent", 1);
        assert_has(client.quote(uri, &seen.errors()[0]["range"]), "0000002");
        assert_has(
            client.request("owl-lsp/proof", at(&range))["proofs"][0]["title"].to_string(),
            "nerve",
        );
    }
}

#[test]
fn references_reach_each_place_in_an_axiom_and_in_its_annotations() {
    let turtle = "@prefix : <urn:x#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:r a owl:ObjectProperty .
:B a owl:Class .
:A a owl:Class ; rdfs:subClassOf :B .
:C owl:equivalentClass [ owl:unionOf (:B [ owl:onProperty :r ; owl:someValuesFrom :B ]) ] .
[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
  owl:annotatedTarget :B ; rdfs:comment \"why\" .
";
    let (folder, mut client) = (Folder::new(), Client::start());
    folder.write("x.ttl", turtle);
    let uri = &client.open(&folder.path("x.ttl"));
    let at = json!({"textDocument": {"uri": uri}, "position": {"line": 4, "character": 1}, "context": {"includeDeclaration": true}});
    let places = client.request("textDocument/references", at);
    let quoted: Vec<_> =
        elements(&places).iter().map(|it| client.quote(uri, &it["range"])).collect();
    assert_eq!(quoted, [":B"; 5]);
}

#[test]
fn a_message_about_an_obo_file_has_its_ids() {
    let (folder, mut client) = (Folder::new(), Client::start());
    folder.write("x.obo", &OBO.replace("name: bundle", "name: bundle\nis_obsolete: true"));
    let uri = &client.open(&folder.path("x.obo"));
    let seen = client.verdict(uri);
    assert_has(strings(&json!(seen.diagnostics), "/message").concat(), "`X:0000005` (bundle)");
}
