//! How far obsoleting and merging reach, what they keep, and what they report.

use serde_json::{Value, json};

use super::refactoring::Session;
use crate::support::{Client, Folder, assert_has, ontology_named, strings};

const PREFIXES: &str = "@prefix : <http://e/#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
";

fn merge(session: &mut Session, source: &str, target: &str) -> Value {
    let response = session.run("mergeTerms", json!({"source": source, "target": target}));
    assert!(response["error"].is_null(), "{response}");
    response["result"].clone()
}

fn on_axioms(axioms: &str) -> Session {
    Session::open(Folder::with(axioms), "test.ofn")
}

#[test]
fn the_files_that_import_the_terms_home_are_changed_too() {
    let folder = Folder::new();
    let core =
        "<http://e/core> a owl:Ontology .\n:A a owl:Class ; rdfs:label \"a\" .\n:B a owl:Class .\n";
    folder.write("core.ttl", &format!("{PREFIXES}{core}"));
    for name in ["x", "y", "imports/z"] {
        let header = format!("<http://e/{name}> a owl:Ontology ; owl:imports <http://e/core> .");
        folder.write(
            &format!("{name}.ttl"),
            &format!("{PREFIXES}{header}\n:X rdfs:subClassOf :A .\n"),
        );
    }
    for open in ["core.ttl", "x.ttl"] {
        let mut client = Client::in_workspace(&folder.path(""));
        let uri = client.open(&folder.path(open));
        let argument =
            json!({"textDocument": {"uri": uri}, "source": ":A", "target": ":B", "dryRun": true});
        let params = json!({"command": "owl-lsp.mergeTerms", "arguments": [argument]});
        let result = client.request("workspace/executeCommand", params);
        let changes = result["edit"]["changes"].as_object().unwrap();
        let mut names: Vec<_> = changes.keys().map(|it| it.rsplit('/').next().unwrap()).collect();
        names.sort_unstable();
        assert_eq!(names, ["core.ttl", "x.ttl", "y.ttl"]);
        assert!(changes.values().all(|edits| edits.to_string().contains(":B")), "{result}");
        assert_has(result["breaks"].to_string(), "/y.ttl, which the trial leaves out");
        assert_has(result["warnings"].to_string(), "stays in 1 axiom of z.ttl");
    }
}

#[test]
fn a_merge_drops_only_true_duplicates() {
    let mut session = Session::on(
        "a.obo",
        r#"ontology: a

[Term]
id: A:1
name: obsolete equipment
synonym: "Gear" RELATED []
synonym: "gear" EXACT []
synonym: "gear" RELATED []
synonym: "gear" RELATED [PMID:3]
synonym: "kit" EXACT []

[Term]
id: A:2
name: kit
synonym: "gear" RELATED []
"#,
    );
    merge(&mut session, "A:1", "A:2");
    let mut synonyms: Vec<_> = session
        .text()
        .split("id: A:2")
        .nth(1)
        .unwrap()
        .lines()
        .filter_map(|it| it.strip_prefix("synonym: "))
        .collect();
    synonyms.sort_unstable();
    let expected = [
        r#""Gear" RELATED []"#,
        r#""gear" EXACT []"#,
        r#""gear" RELATED [PMID:3]"#,
        r#""gear" RELATED []"#,
        r#""obsolete equipment" RELATED []"#,
    ];
    assert_eq!(synonyms, expected);
}

#[test]
fn the_trial_sees_properties_circles_and_the_limits_of_owl_2_dl() {
    for (axioms, expected) in [
        ("TransitiveObjectProperty(:a) FunctionalObjectProperty(:b)", "out of OWL 2 DL"),
        (
            "ObjectPropertyDomain(:a :C) ObjectPropertyDomain(:b :D) DisjointClasses(:C :D)",
            "It empties 1 property: b.",
        ),
        (
            "DataPropertyDomain(:p :a) DataPropertyDomain(:p :C) DisjointClasses(:b :C)",
            "It empties 1 property: p.",
        ),
        ("SubObjectPropertyOf(:a :p) SubObjectPropertyOf(:p :b)", "equivalent to"),
        (
            "EquivalentClasses(:b ObjectIntersectionOf(:a ObjectSomeValuesFrom(:r :C)))",
            "into its own definition",
        ),
    ] {
        let result = merge(&mut on_axioms(axioms), ":a", ":b");
        assert_has(result["breaks"].to_string(), expected);
        assert_eq!(result["applied"], false);
    }
    let outside =
        "TransitiveObjectProperty(:a) FunctionalObjectProperty(:a) Declaration(ObjectProperty(:b))";
    assert_eq!(merge(&mut on_axioms(outside), ":a", ":b")["breaks"], json!([]));
}

#[test]
fn a_typedef_keeps_the_xref_that_gives_it_its_iri() {
    let text =
        "ontology: a\n\n[Typedef]\nid: p\nname: p\nxref: RO:0000001\n\n[Typedef]\nid: q\nname: q\n";
    let mut session = Session::on("a.obo", text);
    assert_eq!(merge(&mut session, "p", "q")["applied"], true);
    assert_has(session.text(), "name: obsolete p\nxref: RO:0000001\n");
}

#[test]
fn comments_that_go_are_told() {
    let obo = "ontology: a\n\n[Term]\nid: A:1\nname: a\nis_a: A:3 ! c, see 12\n\n[Term]\nid: A:2\nname: b\n\n[Term]\nid: A:3\nname: c\n\n[Term]\nid: A:4\nis_a: A:1 ! a\n";
    let turtle = format!(
        "{PREFIXES}:a a owl:Class ; # stays\n  rdfs:comment \"no # comment\" ;\n  rdfs:subClassOf :c , # c, see 12\n    :d .\n:b a owl:Class .\n"
    );
    let manchester = "Prefix: : <http://e/#>\nOntology: <http://e/>\nClass: a\n  SubClassOf: c, # c, see 12\n    d\nClass: b\nClass: c\nClass: d\n";
    for (name, text, expected) in [
        ("a.obo", obo, "The comment at a.obo:6 goes: ! c, see 12"),
        ("a.ttl", &turtle, "The comment at a.ttl:6 goes: # c, see 12"),
        (
            "a.ttl",
            &turtle.replace("# c, see 12", "\n### see 12"),
            "The comment at a.ttl:7 goes: ### see 12",
        ),
        ("a.omn", manchester, "The comment at a.omn:4 goes: # c, see 12"),
    ] {
        assert_eq!(merge(&mut Session::on(name, text), "a", "b")["lost"], json!([expected]));
    }
}

#[test]
fn turtle_keeps_its_shape() {
    for (end, expected) in [
        (" ;\n  rdfs:label \"x\" .", ":c ; # why\n  rdfs:label"),
        (" .\n:y a owl:Class .", ":c . # why\n:y"),
    ] {
        let text =
            format!("{PREFIXES}:a a owl:Class .\n:x rdfs:subClassOf :c , # why\n    :a{end}\n");
        let mut session = Session::on("a.ttl", &text);
        session.run("obsoleteTerm", json!({"term": ":a"}));
        assert_has(session.text(), expected);
    }
    let reified = "[] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :c ; rdfs:comment \"why\" .";
    let text =
        format!("{PREFIXES}:a a owl:Class ; rdfs:subClassOf :c .\n{reified}\n:b a owl:Class .\n");
    let mut session = Session::on("a.ttl", &text);
    merge(&mut session, ":a", ":b");
    assert_has(session.text(), "owl:annotatedSource :b");
    assert_has(session.text(), "\n[] a owl:Axiom");
}

#[test]
fn an_undeclared_term_keeps_its_page_and_its_labels_datatype() {
    let mut session = on_axioms(
        "SubClassOf(:a :c) Declaration(Class(:b)) AnnotationAssertion(rdfs:label :a \"old\"^^xsd:string) AnnotationAssertion(rdfs:label owl:Thing \"Thing\")",
    );
    merge(&mut session, ":a", ":b");
    assert_has(session.text(), "\"obsolete old\"^^xsd:string");
    let page = session
        .client
        .request("owl-lsp/term", json!({"textDocument": {"uri": session.uri}, "term": ":a"}));
    let annotations = strings(&page["sections"][0]["rows"], "/text").join("\n");
    assert_has(&annotations, "term replaced by: b");
    session.folder.write("after.ofn", session.text());
    assert_has(session.folder.run(&["diff", "test.ofn", "after.ofn"]).stdout, "term replaced by");
    assert_has(&annotations, "has obsolescence reason: terms merged");
    let page = session
        .client
        .request("owl-lsp/term", json!({"textDocument": {"uri": session.uri}, "term": ":c"}));
    let parents = &page["sections"][0];
    assert_eq!(
        (&parents["title"], &parents["rows"][0]["location"]),
        (&json!("Parents"), &Value::Null)
    );
}

#[test]
fn a_term_that_a_copy_declares_needs_confirmation() {
    let folder = Folder::project();
    folder.write("imports/upper_import.owl", &ontology_named("upper", "Declaration(Class(:C1))"));
    let mut session = Session::open(folder, "components/materials.owl");
    let result = session.run("obsoleteTerm", json!({"term": "clay"}))["result"].take();
    assert_has(result["breaks"].to_string(), "clay is declared in upper_import.owl");
    assert_eq!(result["applied"], false);
}

#[test]
fn an_importer_that_declares_a_property_is_no_change_of_the_project() {
    let folder = Folder::new();
    let core =
        "<http://e/core> a owl:Ontology .\n:A a owl:Class ; :title \"a\" .\n:B a owl:Class .";
    folder.write("core.ttl", &format!("{PREFIXES}{core}"));
    let test = "Import(<http://e/core>) Declaration(AnnotationProperty(<http://e/#title>))";
    folder.write("tests/t.ofn", &ontology_named("t", test));
    let mut client = Client::in_workspace(&folder.path(""));
    let uri = client.open(&folder.path("core.ttl"));
    let argument =
        json!({"textDocument": {"uri": uri}, "source": ":A", "target": ":B", "dryRun": true});
    let params = json!({"command": "owl-lsp.mergeTerms", "arguments": [argument]});
    assert!(client.request("workspace/executeCommand", params)["edit"].is_object());
}
