//! The main job: type a contradiction, see its proof, undo it.

use std::fs;

use owl_lsp_test_support::corpus;
use serde_json::{Value, json};

use crate::support::{Client, Unit, assert_has, elements, example, strings, text, uri_of};

const MISTAKE: &str = "SubClassOf(:Penguin ObjectComplementOf(:Flier))";

/// Types the axiom key by key, and gives the one error that it must cause. Then undoes it.
fn story(client: &mut Client, uri: &str, axiom: &str, inspect: impl FnOnce(&mut Client, &Value)) {
    client.verdict(uri).is("consistent", 0);
    let start = client.text(uri).rfind(')').unwrap();
    client.edit(uri, start..start, "\n");
    for (offset, key) in axiom.char_indices() {
        client.edit(uri, start + offset..start + offset, &key.to_string());
    }
    let verdict = client.verdict(uri).is("incoherent", 1);
    let error = verdict.errors()[0];
    assert_eq!(error["code"], "unsatisfiable-class");
    assert_eq!(client.quote(uri, &error["range"]), axiom);
    assert_eq!(verdict.status["firstConflict"]["range"], error["range"]);

    let proofs = client.request("owl-lsp/proof", client.at(uri, axiom));
    let proof = &proofs["proofs"][0];
    assert_eq!(proof["proved"], true);
    assert!(strings(&proof["axioms"], "/text").contains(&axiom));
    let places = |list: &Value| -> Vec<_> {
        elements(list).iter().filter_map(|it| it.get("location").cloned()).collect()
    };
    let related = places(&error["relatedInformation"]);
    assert!(places(&proof["steps"]).iter().all(|step| related.contains(step)));
    assert_has(client.hover(uri, axiom), "Clauses");
    inspect(client, error);

    client.replace(uri, axiom, "");
    assert!(client.verdict(uri).is("consistent", 0).with_code("unsatisfiable-class").is_empty());
    client.save(uri);
    client.verdict(uri).is("consistent", 0);
}

#[test]
fn on_the_example() {
    let (mut client, path) = (Client::start(), example("zoo.ofn"));
    let sound = fs::read_to_string(&path).unwrap().replace(MISTAKE, "");
    let uri = &client.open_text(&uri_of(&path), &sound);
    story(&mut client, uri, MISTAKE, |client, error| {
        assert_has(text(&error["message"]), "nothing can be a Penguin");
        let cited: Vec<_> = client.related(error).into_iter().map(|it| it.1).collect();
        assert_eq!(cited, [":Bird", ":Flier", "ObjectComplementOf(:Flier)"]);

        let hover = client.hover(uri, MISTAKE);
        assert_has(&hover, "Penguin ⊑ ¬Flier");
        assert_has(&hover, "{Penguin(x), Flier(x)}");

        let verdict = client.verdict(uri);
        let hint = verdict.diagnostics.iter().find(|it| it["severity"] == 4).unwrap();
        assert_eq!(client.quote(uri, &hint["range"]), ":EmperorPenguin");
        assert_eq!(hint["relatedInformation"][0]["location"]["range"], error["range"]);
        let proofs = client.request("owl-lsp/proof", client.at(uri, ":EmperorPenguin))"));
        assert_has(text(&proofs["proofs"][0]["title"]), "nothing can be an EmperorPenguin");
        assert_eq!(elements(&proofs["proofs"][0]["axioms"]).len(), 4);
    });
}

#[test]
fn on_a_real_ontology() {
    let Some(folder) = corpus::folder("real") else { return };
    let mut client = Client::start();
    let uri = &client.open(&folder.join("ore-t-cell.ofn"));
    // T cell differentiation is a cellular developmental process, by way of cell differentiation.
    let process = |number| format!("<http://purl.obolibrary.org/obo/GO_00{number}>");
    let axiom = format!("DisjointClasses({} {})", process(30217), process(48869));
    story(&mut client, uri, &axiom, |client, error| {
        assert!(client.related(error).iter().any(|(_, part)| *part == process(30154)));
    });
}

#[test]
fn the_error_sits_on_the_axiom_changed_last_and_follows_the_text() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A :B)\nSubClassOf(:B :D)\nDisjointClasses(:A :C)");
    client.verdict(uri).is("consistent", 0);
    for (old, new) in [(":D)", ":C)"), ("SubClassOf(:A", "# moved\n\nSubClassOf(:A")] {
        client.replace(uri, old, new);
        let verdict = client.verdict(uri).is("incoherent", 1);
        assert_eq!(client.quote(uri, &verdict.errors()[0]["range"]), "SubClassOf(:B :C)");
    }
}

#[test]
fn a_half_typed_axiom_costs_only_itself() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A \nSubClassOf(:B owl:Nothing)");
    let verdict = client.verdict(uri).is("unknown", 2);
    assert_has(text(&verdict.with_code("syntax")[0]["message"]), "expected a class expression");
    assert_has(text(&verdict.status["message"]), "expected a class expression");
    assert_eq!(verdict.with_code("unsatisfiable-class").len(), 1);
}

#[test]
fn edits_that_change_no_axiom_start_no_check() {
    let mut client = Client::start();
    let uri = &client.open_axioms("SubClassOf(:A :B)\nDisjointClasses(:A :B)");
    client.verdict(uri).is("incoherent", 1);
    client.request("owl-lsp/hierarchy", json!({"textDocument": {"uri": uri}}));
    client.log.clear();
    for (old, new) in [
        ("SubClassOf(", "SubClassOf(  "),
        (":B)", ":B) # a comment"),
        ("SubClassOf(", "SubClassOf(Annotation(rdfs:comment \"so\")"),
        ("SubClassOf(", "AnnotationAssertion(rdfs:label :A \"door\")\nSubClassOf("),
    ] {
        client.replace(uri, old, new);
        client.verdict(uri).is("incoherent", 1);
    }
    assert_has(text(&client.verdict(uri).errors()[0]["message"]), "nothing can be a door");
    let is_check = |it: &Value| {
        it["params"]["state"] == "checking" || it["method"] == "owl-lsp/hierarchyChanged"
    };
    assert_eq!(client.log.iter().find(|message| is_check(message)), None);
}

#[test]
fn positions_are_right_in_both_encodings() {
    for (name, unit) in [("utf-16", Unit::Utf16), ("utf-8", Unit::Utf8)] {
        let general = json!({"positionEncodings": [name]});
        let mut client = Client::start_with(json!({"capabilities": {"general": general}}));
        assert_eq!(client.unit, unit);
        let label = "AnnotationAssertion(rdfs:label :Crème \"🍮 é\")";
        let uri = &client.open_axioms(&format!("{label} SubClassOf(:Crème :Brûlée)"));
        client.replace(uri, ":Brûlée)", ":Brûlée) DisjointClasses(:Brûlée :Crème)");
        let verdict = client.verdict(uri).is("incoherent", 1);
        let error = verdict.errors()[0];
        assert_eq!(client.quote(uri, &error["range"]), "DisjointClasses(:Brûlée :Crème)");
        assert_eq!(client.related(error)[0].1, ":Brûlée");
        let hover = client.request("textDocument/hover", client.at(uri, ":Crème"));
        assert_eq!(client.quote(uri, &hover["range"]), ":Crème");
    }
}

#[test]
fn hover_defines_fresh_names_and_keeps_labels_as_text() {
    let mut client = Client::start();
    let uri = &client.open_axioms(
        "AnnotationAssertion(rdfs:label :A \"[x](command:y) <b>\")
         SubClassOf(:A ObjectSomeValuesFrom(:r ObjectUnionOf(:B ObjectAllValuesFrom(:r :C))))",
    );
    let hover = client.hover(uri, ":A ");
    assert_has(&hover, "where");
    let mut prose = hover.split("```").step_by(2);
    assert!(prose.all(|part| !part.contains("](") && !part.contains("<b>")), "{hover}");
}

#[test]
fn checking_on_save_waits_for_the_save() {
    let mut client = Client::with_settings(json!({"check": "save"}));
    let uri = &client.open_axioms("SubClassOf(:A :B)");
    client.verdict(uri).is("consistent", 0);
    client.append(uri, "DisjointClasses(:A :B)");
    assert_has(text(&client.verdict(uri).is("unknown", 0).status["message"]), "saved");
    client.save(uri);
    client.verdict(uri).is("incoherent", 1);
    client.replace(uri, "DisjointClasses(:A :B)", "");
    client.verdict(uri).is("unknown", 0);
}

#[test]
fn the_proof_comes_as_a_matrix_and_as_a_page() {
    let mut client = Client::start();
    let uri = &client.open(&example("zoo.ofn"));
    let params = json!({"textDocument": {"uri": uri}, "formats": ["matrix", "html"]});
    let result = client.request("owl-lsp/proof", params);
    assert_has(text(&result["proofs"][0]["matrix"]), "¬Flier");
    assert_has(text(&result["html"]), "<svg");
    client.run_action(uri, MISTAKE, "Show proof");
    let shown = client.message(|message| message["method"] == "window/showMessage");
    assert_has(text(&shown["params"]["message"]), "nothing can be a Penguin");
}
