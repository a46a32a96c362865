//! Hard classes, constructs outside OWL 2 DL, and findings too large for an editor.

use serde_json::json;

use crate::support::{Client, assert_has, elements, pigeonhole, strings, text};

#[test]
fn a_time_limit_keeps_the_findings_and_names_the_open_class() {
    let mut client = Client::with_settings(json!({"timeout": 4}));
    let uri = &client.open_axioms(&(pigeonhole() + "SubClassOf(:Easy owl:Nothing)"));
    let verdict = client.verdict(uri).is("unknown", 1);
    assert_has(text(&verdict.status["message"]), "time limit of 4 s");
    assert_has(text(&verdict.with_code("undecided")[0]["message"]), "1 class open: Hard");
}

#[test]
fn a_hard_class_holds_up_nothing() {
    let mut client = Client::start_with(json!({
        "capabilities": {"window": {"workDoneProgress": true}},
        "initializationOptions": {"timeout": 0},
    }));
    let hard = pigeonhole();
    let uri = &client.open_axioms(&format!("{hard}SubClassOf(:Easy owl:Nothing)"));
    client.until(uri, |shown| !shown.errors().is_empty()).is("checking", 1);
    client.message(|message| message["params"]["value"]["kind"] == "begin");
    assert_has(client.hover(uri, ":Easy"), "unsatisfiable");
    let proofs = client.request("owl-lsp/proof", client.at(uri, ":Easy"));
    assert_eq!(proofs["proofs"][0]["proved"], true);
    let why = json!({"textDocument": {"uri": uri}, "axiom": "SubClassOf(:Easy :Anything)"});
    assert_eq!(client.request("owl-lsp/proof", why)["proofs"][0]["proved"], true);

    let question = json!({"textDocument": {"uri": uri}});
    let withdrawn = client.begin("owl-lsp/hierarchy", question.clone());
    let kept = client.begin("owl-lsp/hierarchy", question);
    client.notify("$/cancelRequest", json!({"id": withdrawn}));
    assert_eq!(client.response(withdrawn)["error"]["code"], -32800);

    client.replace(uri, &hard, "SubClassOf(:Soft :Top)");
    client.verdict(uri).is("incoherent", 1);
    client.message(|message| message["params"]["value"]["kind"] == "end");
    assert_eq!(strings(&client.response(kept)["result"]["classes"], "/name"), ["Top", "Nothing"]);
}

#[test]
fn what_is_outside_owl2_dl_is_named_and_the_rest_is_checked() {
    for (axioms, code, place, cause) in [
        (
            "TransitiveObjectProperty(:r)\nSubClassOf(:A ObjectMaxCardinality(1 :r))",
            "outside-owl2-dl",
            ":r",
            "simple property",
        ),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:s :r :s) :r)",
            "outside-owl2-dl",
            ":r",
            "irregular property chain",
        ),
        (
            "DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:y))
             BuiltInAtom(:big Variable(:y))) Head(ClassAtom(:A Variable(:x))))",
            "outside-owl2-dl",
            ":big",
            "built-in",
        ),
        (
            "DataPropertyAssertion(:d :a \"ten\"^^xsd:integer)",
            "ill-formed-literal",
            "\"ten\"^^xsd:integer",
            "ill-formed",
        ),
    ] {
        let mut client = Client::start();
        let uri = &client.open_axioms(&format!("{axioms}\nSubClassOf(:Void owl:Nothing)"));
        let verdict = client.verdict(uri);
        assert_eq!(verdict.state(), "unknown");
        assert_has(text(&verdict.status["message"]), cause);
        let [warning] = verdict.with_code(code)[..] else { panic!("{verdict:#?}") };
        assert_has(text(&warning["message"]), cause);
        assert_has(client.quote(uri, &warning["range"]), place);
        assert_eq!(verdict.with_code("unsatisfiable-class").len(), 1);
    }
}

#[test]
fn an_opaque_datatype_gets_one_warning_and_leaves_the_verdict() {
    let mut client = Client::start();
    let birth =
        |day| format!("DataPropertyAssertion(:born :p{day} \"2001-01-0{day}\"^^xsd:date)\n");
    let uri = &client.open_axioms(&(1..=5).map(birth).collect::<String>());
    let verdict = client.verdict(uri).is("consistent", 0);
    let [warning] = verdict.with_code("opaque-datatype")[..] else { panic!("{verdict:#?}") };
    assert_has(text(&warning["message"]), "4 axioms like it");
    assert_eq!(warning["range"]["start"]["line"], 2);
}

#[test]
fn a_long_proof_is_summarized() {
    let mut client = Client::start();
    let link = |at| format!("SubClassOf(:C{at} :C{})\n", at + 1);
    let chain: String = (0..2000).map(link).collect();
    let uri = &client.open_axioms(&(chain + "DisjointClasses(:C0 :C2000)"));
    let verdict = client.verdict(uri).is("incoherent", 1);
    let steps = strings(&verdict.errors()[0]["relatedInformation"], "/message");
    assert!(steps.len() <= 40 && steps.iter().any(|it| it.contains("more steps")), "{steps:#?}");
    let proofs = client.request("owl-lsp/proof", json!({"textDocument": {"uri": uri}}));
    assert!(elements(&proofs["proofs"][0]["steps"]).len() <= 500);
}

#[test]
fn one_mistake_is_one_error_however_many_classes_it_empties() {
    let mut client = Client::start();
    let link = |at: usize| format!("SubClassOf(:C{at} :C{})\n", at / 10);
    let uri = &client.open_axioms(&(1..=10_000).map(link).collect::<String>());
    client.verdict(uri).is("consistent", 0);
    client.append(uri, "SubClassOf(:C0 owl:Nothing)");
    let verdict = client.verdict(uri).is("incoherent", 1);
    assert_has(text(&verdict.errors()[0]["message"]), "10,000 more classes");
    assert!(verdict.diagnostics.len() < 400);
    assert_has(client.hover(uri, ":C9999 "), "unsatisfiable");
}

#[test]
fn a_flood_of_problems_is_cut_short_and_counted() {
    let mut client = Client::start();
    let slip = |at| format!("DataPropertyAssertion(:d :a \"x{at}\"^^xsd:integer)\n");
    let uri = &client.open_axioms(&(0..1000).map(slip).collect::<String>());
    let verdict = client.verdict(uri).is("unknown", 300);
    assert_has(text(&verdict.with_code("not-listed")[0]["message"]), "700 more problems");

    let void = |at| format!("SubClassOf(:C{at} owl:Nothing)\n");
    let uri = &client.open_axioms(&(0..350).map(void).collect::<String>());
    let verdict = client.verdict(uri).is("incoherent", 300);
    assert_has(text(&verdict.with_code("not-listed")[0]["message"]), "50 more problems");
    assert_eq!(verdict.status["conflicts"], 350);
}
