//! Repairs, rename and completion in Turtle, OBO and Manchester syntax, and across them.

use serde_json::{Value, json};

use crate::support::{Client, Folder, assert_has, elements, strings, text};

const TURTLE: &str = "@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<http://example.org/a.ttl> a owl:Ontology .
obo:X_1 a owl:Class ; rdfs:label \"cell\" ; owl:disjointWith obo:X_2 .
obo:X_2 a owl:Class ; rdfs:label \"tissue\" .
obo:X_3 a owl:Class ; rdfs:label \"neuron\" ;
    owl:equivalentClass [ owl:intersectionOf ( obo:X_1 obo:X_2 obo:X_4 ) ] .
";

const OBO: &str = "format-version: 1.2
ontology: http://example.org/b.obo

[Term]
id: X:1
name: cell
disjoint_from: X:2 ! tissue

[Term]
id: X:2
name: tissue

[Term]
id: X:3
name: neuron
intersection_of: X:1 ! cell
intersection_of: X:2 ! tissue
intersection_of: X:4
";

/// As the OWL API writes it, with the disjointness under both of its classes.
const MANCHESTER: &str = "Prefix: obo: <http://purl.obolibrary.org/obo/>
Ontology: <http://example.org/c.omn>
Class: obo:X_1
    Annotations: rdfs:label \"cell\"
    DisjointWith: obo:X_2
Class: obo:X_2
    Annotations: rdfs:label \"tissue\"
    DisjointWith: obo:X_1
Class: obo:X_3
    Annotations: rdfs:label \"neuron\"
    EquivalentTo: obo:X_1 and obo:X_2 and obo:X_4
";

const FILES: [(&str, &str); 3] = [("a.ttl", TURTLE), ("b.obo", OBO), ("c.omn", MANCHESTER)];

fn repairs(client: &mut Client, uri: &str) -> Vec<Value> {
    let error = client.until(uri, |it| !it.errors().is_empty()).errors()[0].clone();
    client.eventually(|client| {
        let mut actions = client.actions(uri, &error["range"]);
        actions.retain(|action| action["edit"].is_object() && action["diagnostics"][0] == error);
        Some(actions).filter(|actions| !actions.is_empty())
    })
}

/// A root in functional syntax, with the three files as its components.
fn project() -> Folder {
    let (folder, mut imports, mut entries) = (Folder::new(), String::new(), String::new());
    for (name, content) in FILES {
        folder.write(&format!("components/{name}"), content);
        imports += &format!("Import(<http://example.org/{name}>)\n");
        entries += &format!("<uri name='http://example.org/{name}' uri='components/{name}'/>");
    }
    let namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
    folder.write("catalog-v001.xml", &format!("<catalog xmlns='{namespace}'>{entries}</catalog>"));
    let own = "SubClassOf(<http://purl.obolibrary.org/obo/X_2> owl:Thing)";
    folder.write("x-edit.owl", &format!("Ontology(<http://example.org/x>\n{imports}{own}\n)\n"));
    folder
}

fn open_all(client: &mut Client, folder: &Folder) -> Vec<String> {
    let names =
        FILES.iter().map(|(name, _)| format!("components/{name}")).chain(["x-edit.owl".into()]);
    names.map(|name| client.open(&folder.path(&name))).collect()
}

#[test]
fn each_repair_mends_the_conflict_in_the_syntax_of_its_file() {
    let mut client = Client::start();
    for (name, content) in FILES {
        for action in ["Drop cell from", "Drop tissue from", "Comment out neuron", "Comment out "] {
            let uri =
                &client.open_text(&format!("untitled:{name}{}", action.replace(' ', "")), content);
            let offered = repairs(&mut client, uri);
            assert_eq!(offered.len(), 4, "{name}: {offered:#?}");
            let is_wanted = |it: &&Value| {
                let title = text(&it["title"]);
                title.starts_with(action) && (action != "Comment out " || !title.contains("neuron"))
            };
            let repair = offered.iter().find(is_wanted).unwrap();
            assert_has(text(&repair["title"]), "mends 1 class");
            client.apply(&repair["edit"]);
            assert_eq!(client.verdict(uri).is("consistent", 0).with_code("syntax").len(), 0);
            client.close(uri);
        }
    }
}

#[test]
fn a_repair_edits_every_file_that_holds_its_axiom() {
    let (folder, mut client) = (project(), Client::start());
    let uris = open_all(&mut client, &folder);
    let status = client.until(&uris[3], |it| it.state() == "incoherent").status;
    let blamed = text(&status["firstConflict"]["uri"]);
    let offered = repairs(&mut client, blamed);
    let drop = offered.iter().find(|it| text(&it["title"]).starts_with("Drop tissue")).unwrap();
    for ((name, _), line) in FILES.into_iter().zip([8, 16, 11]) {
        let place = if blamed.ends_with(name) {
            format!("(line {line}, ")
        } else {
            format!("line {line} of {name}")
        };
        assert_has(text(&drop["title"]), &place);
    }
    client.apply(&drop["edit"]);
    assert_has(client.text(&uris[0]), "( obo:X_1 obo:X_4 )");
    assert_has(client.text(&uris[1]), "intersection_of: X:1 ! cell\nintersection_of: X:4\n");
    assert_has(client.text(&uris[2]), "obo:X_1 and obo:X_4");
    client.until(&uris[3], |it| it.state() == "consistent");
}

#[test]
fn rename_crosses_the_syntaxes_from_any_of_them() {
    let folder = project();
    for (start, old, new) in [(0, "obo:X_2", "obo:X_7"), (1, "X:2", "X:7"), (2, "obo:X_2", "X_7")] {
        let mut client = Client::start();
        let uris = open_all(&mut client, &folder);
        let before: Vec<String> = uris.iter().map(|uri| client.text(uri).to_owned()).collect();
        let mut params = client.at(&uris[start], old);
        let range = client.request("textDocument/prepareRename", params.clone());
        assert_eq!(client.quote(&uris[start], &range), old);
        params["newName"] = json!(new);
        let edit = client.request("textDocument/rename", params);
        client.apply(&edit);
        for (uri, before) in uris.iter().zip(before) {
            assert_eq!(client.text(uri), before.replace("X_2", "X_7").replace("X:2", "X:7"));
        }
    }
}

#[test]
fn completion_inserts_the_name_as_the_file_writes_it() {
    let mut client = Client::start();
    let lines = ["obo:X_5 rdfs:subClassOf tiss", "is_a: tiss", "    SubClassOf: tiss"];
    for (((name, content), line), insert) in
        FILES.into_iter().zip(lines).zip(["obo:X_2", "X:2 ! tissue", "obo:X_2"])
    {
        let uri = &client.open_text(&format!("untitled:{name}"), &format!("{content}{line}\n"));
        let mut place = client.at(uri, line);
        place["position"]["character"] = json!(line.len());
        let offered = client.request("textDocument/completion", place);
        assert_eq!(strings(&offered["items"], "/label"), ["tissue"], "{name}");
        let edit = &elements(&offered["items"])[0]["textEdit"];
        assert_eq!((&*client.quote(uri, &edit["range"]), text(&edit["newText"])), ("tiss", insert));
    }
}
