//! Classes and axioms with labels: in requests, in their completion, in proofs and in hover.

use serde_json::{Value, json};

use crate::support::{Client, Folder, TEST, assert_has, pigeonhole, strings, text};

const SPACE: &str = r#"AnnotationAssertion(rdfs:label :C1 "Hill sphere")
    AnnotationAssertion(rdfs:label :C2 "orbit")
    AnnotationAssertion(rdfs:label :P1 "part of")
    SubClassOf(:C2 ObjectSomeValuesFrom(:P1 :C1))
    SubClassOf(:C3 :C2)"#;

fn complete(client: &mut Client, uri: &str, text: &str, expects: Option<&str>) -> Value {
    let params = json!({"textDocument": {"uri": uri}, "text": text, "expects": expects});
    client.request("owl-lsp/complete", params)
}

#[test]
fn questions_take_labels_and_proofs_show_them() {
    let mut client = Client::start();
    let uri = &client.open_axioms(SPACE);
    let query = json!({"textDocument": {"uri": uri}, "expression": "'part of' some 'Hill sphere'"});
    let answer = client.request("owl-lsp/query", query);
    assert_eq!(strings(&answer["subclasses"], "/name"), ["C3", "orbit"]);

    let question =
        json!({"textDocument": {"uri": uri}, "axiom": "C3 SubClassOf 'part of' some Thing"});
    let axioms = &client.request("owl-lsp/proof", question)["proofs"][0]["axioms"];
    let with_labels = ["orbit SubClassOf 'part of' some 'Hill sphere'", "C3 SubClassOf orbit"];
    assert_eq!(strings(axioms, "/manchester"), with_labels);
    assert_eq!(axioms[1]["text"], "SubClassOf(:C3 :C2)");
}

#[test]
fn hover_shows_manchester_syntax_first() {
    let mut client = Client::start();
    let uri = &client.open_axioms(SPACE);
    let hover = client.hover(uri, "ObjectSomeValuesFrom");
    let mut lines = hover.lines().filter(|line| !line.is_empty() && !line.starts_with("```"));
    assert_eq!(lines.next(), Some("orbit SubClassOf 'part of' some 'Hill sphere'"));
    assert_eq!(lines.next(), Some("orbit ⊑ ∃'part of'.'Hill sphere'"));
    assert_has(client.hover(uri, ":C2"), "Subclass of 'part of' some 'Hill sphere'");
}

#[test]
fn completion_answers_while_the_reasoner_is_busy() {
    let mut client = Client::start();
    let uri = &client.open_axioms(&format!("{SPACE}\n{}", pigeonhole()));
    client.begin("owl-lsp/query", json!({"textDocument": {"uri": uri}, "expression": "Hard"}));
    let expected = json!({
        "typed": "'Hill sp",
        "items": [{"label": "Hill sphere", "insert": "'Hill sphere'", "detail": ":C1"}],
        "problem": "cannot read the expression at character 16: this quote mark is not closed",
    });
    assert_eq!(complete(&mut client, uri, "'part of' some 'Hill sp", Some("expression")), expected);

    let expected =
        json!({"typed": "Sub", "items": [{"label": "SubClassOf", "insert": "SubClassOf"}]});
    let mut found = complete(&mut client, uri, "orbit Sub", Some("axiom"));
    assert_has(text(&found.as_object_mut().unwrap().remove("problem").unwrap()), "character 7");
    assert_eq!(found, expected);

    for (typed, expects, is_whole) in [
        ("orbit", Some("expression"), true),
        ("orbit", Some("axiom"), false),
        ("orbit", None, true),
        ("orbit SubClassOf C3", None, true),
        ("", None, false),
    ] {
        let found = complete(&mut client, uri, typed, expects);
        assert_eq!(found.get("problem").is_none(), is_whole, "{found}");
    }
}

#[test]
fn a_question_waits_for_the_labels_of_a_file_that_is_being_read() {
    let classes: String = (0..20_000).map(|it| format!(":C{it} a owl:Class .\n")).collect();
    let turtle = format!(
        "@prefix : <{TEST}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         {classes} :C7 <http://www.w3.org/2000/01/rdf-schema#label> \"wide open\" ."
    );
    let (folder, mut client) = (Folder::new(), Client::start());
    let uri = client.open(&folder.write("large.ttl", &turtle));
    let question = json!({"textDocument": {"uri": uri}, "class": "'wide open'"});
    assert_eq!(client.request("owl-lsp/proof", question)["message"], "'wide open' is satisfiable.");
}
