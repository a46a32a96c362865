//! What follows and why, also while the ontology is inconsistent.

use serde_json::{Value, json};

use crate::support::{Client, TEST, assert_has, elements, example, strings, text};

fn zoo() -> (Client, String) {
    let options = json!({"clientCommands": ["owl-lsp.showProof"], "commandLinks": true});
    let mut client = Client::with_settings(options);
    let uri = client.open(&example("zoo.ofn"));
    (client, uri)
}

fn inferred_hover(client: &mut Client, uri: &str, entity: &str) -> String {
    client.eventually(|client| Some(client.hover(uri, entity)).filter(|it| it.contains("Inferred")))
}

fn cited(result: &Value) -> Vec<&str> {
    assert_eq!(result["proofs"][0]["proved"], true, "{result}");
    strings(&result["proofs"][0]["axioms"], "/text")
}

#[test]
fn the_type_hierarchy_is_the_inferred_one() {
    let (mut client, uri) = zoo();
    assert_eq!(client.capabilities["typeHierarchyProvider"], true);
    let osprey = client.request("textDocument/prepareTypeHierarchy", client.at(&uri, ":Osprey"));
    let parents = client.request("typeHierarchy/supertypes", json!({"item": osprey[0]}));
    assert_eq!(strings(&parents, "/detail"), [":Bird", ":Carnivore, inferred"]);
    assert_eq!(client.quote(&uri, &parents[1]["selectionRange"]), ":Carnivore");
    let children = client.request("typeHierarchy/subtypes", json!({"item": parents[1]}));
    assert_eq!(strings(&children, "/name"), ["Osprey"]);

    let penguin = client.request("textDocument/prepareTypeHierarchy", client.at(&uri, ":Penguin"));
    let parents = client.request("typeHierarchy/supertypes", json!({"item": penguin[0]}));
    assert_eq!(strings(&parents, "/name"), ["Nothing"]);
    let property = client.request("textDocument/prepareTypeHierarchy", client.at(&uri, ":eats"));
    assert_eq!(property, Value::Null);
}

#[test]
fn the_tree_marks_empty_classes_and_explains_each_link() {
    let (mut client, uri) = zoo();
    let mut below = |class: Value| {
        let params = json!({"textDocument": {"uri": uri}, "class": class});
        client.request("owl-lsp/hierarchy", params)["classes"].take()
    };
    let top = below(Value::Null);
    assert_eq!(strings(&top, "/name"), ["Animal", "Flier", "Nothing"]);
    let empty = below(top[2]["iri"].clone());
    assert_eq!(strings(&empty, "/name"), ["EmperorPenguin", "Penguin"]);
    assert!(elements(&empty).iter().all(|class| class["unsatisfiable"] == true));
    let osprey = &below("http://example.org/zoo#Carnivore".into())[0];
    assert_eq!((&osprey["inferred"], &osprey["hasChildren"]), (&json!(true), &json!(false)));
    assert_eq!(cited(&client.request("owl-lsp/proof", osprey["why"].clone())).len(), 4);
    assert_eq!(cited(&client.request("owl-lsp/proof", empty[0]["why"].clone())).len(), 4);
}

#[test]
fn hover_shows_what_was_not_stated_and_links_to_its_proof() {
    let (mut client, uri) = zoo();
    let hover = inferred_hover(&mut client, &uri, ":Osprey");
    assert_has(&hover, "subclass of Carnivore");
    assert!(!hover.contains("subclass of Bird"), "{hover}");

    let hover = inferred_hover(&mut client, &uri, ":olive");
    assert_has(&hover, "instance of Carnivore");
    let link = hover.split_once("command:owl-lsp.showProof?").unwrap().1.split(')').next().unwrap();
    let arguments = percent_encoding::percent_decode_str(link).decode_utf8().unwrap();
    let arguments: Value = serde_json::from_str(&arguments).unwrap();
    let result = client.request("owl-lsp/proof", arguments[0].clone());
    assert!(cited(&result).contains(&"ObjectPropertyAssertion(:eats :olive :tess)"));
}

#[test]
fn an_editor_without_links_asks_why_through_an_action() {
    let mut client = Client::start();
    let uri = &client.open(&example("zoo.ofn"));
    let response = client.run_action(uri, ":Osprey", "Why is Osprey a subclass of Carnivore?");
    assert_eq!(cited(&response["result"]).len(), 4);
}

#[test]
fn a_query_lists_relatives_with_their_proofs() {
    let (mut client, uri) = zoo();
    let query = |expression| json!({"textDocument": {"uri": uri}, "expression": expression});
    let hunter = "ObjectIntersectionOf(:Bird ObjectSomeValuesFrom(:eats :Fish))";
    let result = client.request("owl-lsp/query", query(hunter));
    let names = |key: &str| strings(&result[key], "/name");
    assert_eq!(names("superclasses"), ["Animal", "Bird", "Carnivore", "Flier"]);
    assert_eq!((names("subclasses"), names("instances")), (vec!["Osprey"], vec!["olive"]));
    assert_eq!(
        cited(&client.request("owl-lsp/proof", result["instances"][0]["why"].clone())).len(),
        4
    );

    let broken = client.try_request("owl-lsp/query", query("ObjectUnionOf(:Bird"));
    assert_has(text(&broken["error"]["message"]), "cannot read the expression");
    let command = json!({"command": "owl-lsp.runQuery", "arguments": [query("Penguin")]});
    assert_eq!(client.request("workspace/executeCommand", command)["satisfiable"], false);
}

#[test]
fn an_unstated_equivalence_is_a_warning_with_a_proof() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A :B)\nEquivalentClasses(:C :D)");
    client.append(uri, "SubClassOf(:B :A)");
    let code = "unstated-equivalence";
    let verdict = client.until(uri, |shown| !shown.with_code(code).is_empty()).is("consistent", 0);
    let [warning] = verdict.with_code(code)[..] else { panic!("{verdict:#?}") };
    assert_has(text(&warning["message"]), "A and B");
    assert_eq!(client.quote(uri, &warning["range"]), "SubClassOf(:B :A)");
    assert_eq!(cited(&client.request("owl-lsp/proof", client.at(uri, "SubClassOf(:B"))).len(), 2);
    client.append(uri, "EquivalentClasses(:B :A)");
    client.until(uri, |shown| shown.with_code(code).is_empty());
}

#[test]
fn an_action_tells_whether_the_others_entail_an_axiom() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A :B)\nSubClassOf(:B :C)\nSubClassOf(:A :C)");
    let redundant = client.run_action(uri, "SubClassOf(:A :C)", "Do the other axioms entail");
    assert_eq!(cited(&redundant["result"]), ["SubClassOf(:A :B)", "SubClassOf(:B :C)"]);
    let needed = client.run_action(uri, "SubClassOf(:A :B)", "Do the other axioms entail");
    assert_eq!(needed["result"]["message"], "The other axioms do not entail this one.");

    let question = json!({"textDocument": {"uri": uri}, "axiom": "SubClassOf(:A :C)", "all": 5});
    assert_eq!(elements(&client.request("owl-lsp/proof", question)["proofs"]).len(), 2);
}

#[test]
fn two_clashing_pairs_and_one_empty_class_make_three_errors() {
    let mut client = Client::start();
    let uri = &client.open_axioms(
        "DisjointClasses(:Open :Shut)
         ClassAssertion(:Open :door)
         ClassAssertion(:Shut :door)
         ClassAssertion(:Open :gate)
         ClassAssertion(:Shut :gate)
         SubClassOf(:Ajar ObjectIntersectionOf(:Open :Shut))
         EquivalentClasses(:Way ObjectUnionOf(:Open :Gap))",
    );
    let verdict = client.verdict(uri).is("inconsistent", 3);
    assert_eq!(verdict.with_code("inconsistent").len(), 2);
    assert_eq!(verdict.status["conflicts"], 3);

    let hover = inferred_hover(&mut client, uri, ":Gap");
    assert_has(&hover, "subclass of Way");
    assert_has(&hover, "leaves out 4 conflicting axioms");
    let params = json!({"textDocument": {"uri": uri}, "class": format!("{TEST}Way")});
    let tree = client.request("owl-lsp/hierarchy", params);
    assert_eq!(strings(&tree["classes"], "/name"), ["Gap", "Open"]);
    assert_has(text(&tree["message"]), "inconsistent");

    client.replace(uri, "ClassAssertion(:Shut :door)", "");
    client.verdict(uri).is("inconsistent", 2);
    client.replace(uri, "ClassAssertion(:Open :gate)", "");
    client.verdict(uri).is("incoherent", 1);
}

#[test]
fn inconsistencies_are_listed_up_to_a_limit() {
    let mut client = Client::start();
    let clash = |at| format!("ClassAssertion(owl:Nothing :thing{at})\n");
    let uri = &client.open_axioms(&(0..30).map(clash).collect::<String>());
    let verdict = client.verdict(uri).is("inconsistent", 20);
    assert_has(text(&verdict.with_code("not-listed")[0]["message"]), "more inconsistencies");
}
