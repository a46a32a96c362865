//! `owl-lsp/review`, and the proofs that it leads to.

use serde_json::{Value, json};

use crate::support::{Client, Folder, assert_has, elements, ontology, pigeonhole, strings, text};

fn review(client: &mut Client, uri: &str) -> Value {
    client.request("owl-lsp/review", json!({"textDocument": {"uri": uri}}))
}

fn opened(folder: &Folder, file: &str) -> (Client, String) {
    folder.commit();
    let mut client = Client::start();
    let uri = client.open(&folder.path(file));
    (client, uri)
}

#[test]
fn unsaved_changes_are_listed_and_each_inference_opens_its_proof() {
    let folder = Folder::with(
        r#"EquivalentClasses(:D ObjectIntersectionOf(:P :Q))
           SubClassOf(:X1 :P) SubClassOf(:X1 :Q) AnnotationAssertion(rdfs:label :X1 "gone")
           SubClassOf(:B :P)"#,
    );
    let (mut client, uri) = opened(&folder, "test.ofn");
    let uri = &uri;
    assert_eq!(review(&mut client, uri)["summary"], "No difference.");
    client.replace(uri, r#"SubClassOf(:X1 :Q) AnnotationAssertion(rdfs:label :X1 "gone")"#, "");
    client.replace(uri, ":P :Q))", ":Q :P))");
    client.append(uri, "SubClassOf(:B :Q)");
    let result = review(&mut client, uri);
    assert_has(text(&result["markdown"]), text(&result["summary"]));
    assert_eq!(strings(&result["terms"], "/name"), ["B", "gone"]);
    let [added, removed] = [&result["terms"][0]["added"][0], &result["terms"][1]["removed"][0]];
    assert_eq!(client.quote(uri, &added["location"]["range"]), "SubClassOf(:B :Q)");
    assert_eq!(*removed, json!({"text": "gone SubClassOf Q"}));

    let titles = strings(&result["inferences"], "/title");
    assert_eq!(titles, ["Subsumptions gained", "Subsumptions lost"]);
    let [gained, lost] = [0, 1].map(|at| &result["inferences"][at]["rows"][0]);
    assert_eq!([&gained["text"], &lost["text"]], ["B SubClassOf D", "gone SubClassOf D"]);
    assert_eq!((&gained["causes"], &lost["causes"]), (&json!([added]), &json!([removed])));
    assert_eq!(client.request("owl-lsp/proof", gained["why"].clone())["proofs"][0]["proved"], true);

    // The old revision stays the one that was reviewed.
    folder.write("test.ofn", client.text(uri));
    folder.commit();
    let answer = client.request("owl-lsp/proof", lost["why"].clone());
    let proof = &answer["proofs"][0];
    assert_eq!((&proof["proved"], &answer["again"]), (&json!(true), &lost["why"]));
    assert_has(text(&proof["title"]), "gone");
    let place = |it: &Value| it.get("location").map(|place| client.quote(uri, &place["range"]));
    let mut places: Vec<_> = elements(&proof["axioms"]).iter().map(place).collect();
    places.sort();
    let standing = ["EquivalentClasses(:D ObjectIntersectionOf(:Q :P))", "SubClassOf(:X1 :P)"];
    assert_eq!(places, [None, Some(standing[0].into()), Some(standing[1].into())]);
    assert!(elements(&proof["steps"]).iter().any(|step| place(step).is_some()));
}

#[test]
fn every_kind_of_inference_has_a_proof_on_either_side() {
    let plain = "SubClassOf(:A :B) SubClassOf(:C :D) SubClassOf(:C :E)";
    for (change, kinds) in [
        ("SubClassOf(:B :A) DisjointClasses(:D :E) SubClassOf(:F :B)", 3),
        ("ClassAssertion(:C :c) DisjointClasses(:D :E)", 1),
    ] {
        let changed = format!("{plain} {change}");
        for (old, new) in [(plain, changed.as_str()), (&changed, plain)] {
            let folder = Folder::with(old);
            let (mut client, uri) = opened(&folder, "test.ofn");
            client.replace(&uri, old, new);
            let result = review(&mut client, &uri);
            assert_eq!(elements(&result["inferences"]).len(), kinds, "{result}");
            for row in elements(&result["inferences"]).iter().flat_map(|it| elements(&it["rows"])) {
                let answer = client.request("owl-lsp/proof", row["why"].clone());
                assert_eq!(answer["proofs"][0]["proved"], true, "{row}: {answer}");
            }
        }
    }
}

#[test]
fn the_command_reviews_the_whole_project_from_a_component() {
    let folder = Folder::project();
    let (mut client, uri) = opened(&folder, "components/materials.owl");
    folder.append("imports/upper_import.owl", "SubClassOf(:Melting :Occurrent)");
    folder.commit();
    client.append(&uri, "SubClassOf(:C1 :Melting)");
    let arguments = [json!({"textDocument": {"uri": uri}, "since": "HEAD~1"})];
    let command = json!({"command": "owl-lsp.review", "arguments": arguments});
    let result = client.request("workspace/executeCommand", command);
    assert_eq!(result["summary"], "Stated: 2 axioms added. Inferred: 1 class emptied.");
    let causes = strings(&result["inferences"][0]["rows"][0]["causes"], "/location/uri");
    assert!(causes.contains(&&*uri) && causes.iter().any(|it| it.ends_with("upper_import.owl")));
    let shown = client.message(|message| message["method"] == "window/showMessage");
    assert_eq!(shown["params"]["message"], result["summary"]);
}

#[test]
fn a_review_waits_for_a_large_file_that_is_being_read() {
    let folder = Folder::new();
    let link = |at| {
        format!("<urn:x#A{at}> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:x#B> .\n")
    };
    folder.write("large.ttl", &(0..5000).map(link).collect::<String>());
    let (mut client, uri) = opened(&folder, "large.ttl");
    client.replace(&uri, &link(7), "");
    let result = review(&mut client, &uri);
    assert_eq!(strings(&result["terms"], "/removed/0/text"), ["A7 SubClassOf B"]);
}

#[test]
fn without_a_history_the_failure_says_why() {
    let (folder, mut client) = (Folder::with(""), Client::start());
    let uris =
        [client.open(&folder.path("test.ofn")), client.open_text("untitled:9", &ontology(""))];
    for (uri, cause) in uris.iter().zip(["not in a git repository", "never saved"]) {
        let response = client.try_request("owl-lsp/review", json!({"textDocument": {"uri": uri}}));
        assert_eq!(response["error"]["code"], -32803);
        assert_has(text(&response["error"]["message"]), cause);
    }
}

#[test]
fn a_long_review_holds_up_nothing_and_can_be_cancelled() {
    let folder = Folder::with(&pigeonhole());
    let (mut client, uri) = opened(&folder, "test.ofn");
    client.append(&uri, "SubClassOf(:Soft :Top)");
    let id = client.begin("owl-lsp/review", json!({"textDocument": {"uri": uri}}));
    assert_has(client.hover(&uri, ":Soft"), "Soft");
    client.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(client.response(id)["error"]["code"], -32800);
}
