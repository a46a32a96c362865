//! New terms, obsoletions and merges, in each syntax that is edited.

use serde_json::{Value, json};

use crate::support::{
    Client, Folder, TEST, assert_has, elements, ontology_named, strings, text, uri_of,
};

const OBO: &str = "http://purl.obolibrary.org/obo/";
const CELLS: &str = r#"format-version: 1.2
ontology: x

[Term]
id: X:0000001
name: cell

[Term]
id: X:0000002
name: neuron
def: "A cell that signals." []
synonym: "nerve cell" EXACT []
is_a: X:0000001 ! cell

[Term]
id: X:0000003
name: motor neuron
is_a: X:0000002 ! neuron

[Term]
id: X:0000004
name: nerve
relationship: has_part X:0000002 ! neuron

[Term]
id: X:0000005
name: signalling cell
is_a: X:0000001 ! cell

[Term]
id: X:0000007
name: rock
disjoint_from: X:0000001 ! cell

[Typedef]
id: has_part
name: has part
"#;

const RANGES: &str = r#"Prefix: idrange: <http://purl.obolibrary.org/obo/x/idrange/>
Prefix: obo: <http://purl.obolibrary.org/obo/>
Ontology: <http://purl.obolibrary.org/obo/x/x-idranges.owl>
Annotations: obo:IAO_0000599 "http://purl.obolibrary.org/obo/X_", obo:IAO_0000596 7
Datatype: idrange:1
  Annotations: obo:IAO_0000597 "Early"
  EquivalentTo: xsd:integer[>= 1, <= 6]
Datatype: idrange:2
  Annotations: obo:IAO_0000597 "Late"
  EquivalentTo: xsd:integer[> 1000, < 2000]
"#;

pub(super) struct Session {
    pub folder: Folder,
    pub client: Client,
    pub uri: String,
    name: &'static str,
}

impl Session {
    pub fn open(folder: Folder, name: &'static str) -> Session {
        let mut client =
            Client::start_with(json!({"capabilities": {"workspace": {"applyEdit": true}}}));
        let uri = client.open(&folder.path(name));
        Session { folder, client, uri, name }
    }

    pub fn on(name: &'static str, text: &str) -> Session {
        let folder = Folder::new();
        folder.write(name, text);
        Session::open(folder, name)
    }

    pub fn text(&self) -> &str {
        self.client.text(&self.uri)
    }

    fn in_each_syntax() -> impl Iterator<Item = Session> {
        let forms =
            [("x.obo", ""), ("x.ofn", "functional"), ("x.ttl", "turtle"), ("x.omn", "manchester")];
        forms.into_iter().map(|(name, syntax)| {
            let folder = Folder::new();
            folder.write("x.obo", CELLS);
            if !syntax.is_empty() {
                folder.write(
                    name,
                    &folder.run(&["convert", "x.obo", "--to", syntax]).exits(0).stdout,
                );
            }
            folder.write("before", &folder.read(name));
            Session::open(folder, name)
        })
    }

    /// Applies the edit that the server asks for, and gives the response.
    pub fn run(&mut self, command: &str, mut argument: Value) -> Value {
        argument["textDocument"] = json!({"uri": self.uri});
        let params = json!({"command": format!("owl-lsp.{command}"), "arguments": [argument]});
        self.client.request_with_edits("workspace/executeCommand", params)
    }

    /// The axioms that the buffer has gained and lost, with short names.
    fn changes(&self) -> Vec<String> {
        self.folder.write(self.name, self.client.text(&self.uri));
        let diff = self.folder.run(&["diff", "before", self.name, "--format=json"]).exits(0).json();
        let short = |text: &str| {
            let text = text.replace("http://www.geneontology.org/formats/oboInOwl#", "");
            let namespaces = [
                OBO,
                TEST,
                "http://www.w3.org/2000/01/rdf-schema#",
                "http://www.w3.org/2002/07/owl#",
                "http://www.w3.org/2001/XMLSchema#",
                "<",
                ">",
                "_000000",
                "Assertion",
            ];
            namespaces.iter().fold(text, |text, namespace| text.replace(namespace, ""))
        };
        let side = |(sign, list): (&str, &str)| {
            let texts = strings(&diff["stated"][list], "/text").into_iter();
            texts.map(|it| format!("{sign}{}", short(it))).collect::<Vec<_>>()
        };
        let mut changes = [("+", "added"), ("-", "removed")].map(side).concat();
        // These come and go with the syntax.
        changes.retain(|it| {
            !it.contains("Declaration(AnnotationProperty") && !it.contains("Annotation(id ")
        });
        changes.retain(|it| {
            !it.starts_with("+Annotation(label IAO") && !it.starts_with("+Annotation(label has")
        });
        changes.sort();
        changes
    }
}

#[test]
fn a_new_term_takes_the_next_id_of_the_file() {
    for mut session in Session::in_each_syntax() {
        let new = json!({"label": "glial \"cell\"", "parent": "cell", "definition": "A helper."});
        assert_eq!(
            session.run("newTerm", new)["result"],
            json!({"iri": format!("{OBO}X_0000008")})
        );
        let expected = [
            r#"+Annotation(IAO_0000115 X8 "A helper.")"#,
            r#"+Annotation(label X8 "glial \"cell\"")"#,
            "+Declaration(Class(X8))",
            "+SubClassOf(X8 X1)",
        ];
        assert_eq!(session.changes(), expected, "{}", session.name);
        let warned = session.run("newTerm", json!({"label": "Nerve cell"}));
        assert_has(text(&warned["result"]["warnings"][0]), "already a synonym of");
        assert_has(
            text(&session.run("newTerm", json!({"label": " "}))["error"]["message"]),
            "needs a label",
        );
        assert!(
            session.run("newTerm", json!({"label": "x", "parent": "has part"}))["error"]
                .is_object()
        );
    }
}

#[test]
fn a_new_term_takes_the_first_free_id_of_the_users_range() {
    let mut session = Session::in_each_syntax().next().unwrap();
    session.folder.write("x-idranges.owl", RANGES);
    let mut add =
        |user: Option<&str>| session.run("newTerm", json!({"label": "new", "user": user}));
    assert_eq!(add(Some("late"))["result"]["iri"], format!("{OBO}X_0001001"));
    assert_eq!(add(Some("Early"))["result"]["iri"], format!("{OBO}X_0000006"));
    assert_has(text(&add(Some("Early"))["error"]["message"]), "is full");
    assert_eq!(add(Some("Nobody"))["error"]["data"]["owners"], json!(["Early", "Late"]));
    session.folder.git(&["init", "--quiet"]);
    session.folder.git(&["config", "user.name", "LATE"]);
    assert_eq!(
        session.run("newTerm", json!({"label": "new"}))["result"]["iri"],
        format!("{OBO}X_0001002")
    );
}

#[test]
fn a_new_name_is_made_as_the_others_are() {
    for (names, expected) in [
        (["BaldEagle", "Bird"], "SeaEagle"),
        (["bald_eagle", "bird"], "sea_eagle"),
        (["Bald-Eagle", "Sea-Eagle"], "Sea-Eagle2"),
        (["C9", "C41"], "C42"),
    ] {
        let axioms = format!(
            "SubClassOf(:{} :{}) AnnotationAssertion(rdfs:label :{0} \"a\"@en) AnnotationAssertion(rdfs:label :{1} \"b\"@en)",
            names[0], names[1]
        );
        let mut session = Session::open(Folder::with(&axioms), "test.ofn");
        let result = session.run("newTerm", json!({"label": "sea eagle"}));
        assert_eq!(result["result"]["iri"], format!("{TEST}{expected}"));
        assert_has(
            session.client.text(&session.uri),
            &format!("AnnotationAssertion(rdfs:label :{expected} \"sea eagle\"@en)"),
        );
    }
}

#[test]
fn completion_makes_a_class_of_a_label_that_is_not_found() {
    for mut session in Session::in_each_syntax() {
        let (client, uri) = (&mut session.client, &session.uri.clone());
        let (old, new) = match session.name {
            "x.obo" => ("is_a: X:0000002 ! neuron", "is_a: efferent fibre"),
            "x.ofn" => ("X_0000003 obo:X_0000002", "X_0000003 efferent fibre"),
            "x.ttl" => ("subClassOf obo:X_0000002", "subClassOf efferent fibre"),
            _ => continue,
        };
        client.replace(uri, old, new);
        let mut place = client.at(uri, "fibre");
        place["position"]["character"] =
            json!(place["position"]["character"].as_u64().unwrap() + 5);
        // The offer comes once the workspace is searched for ids.
        let mut lists = (0..2000).map(|_| client.request("textDocument/completion", place.clone()));
        let list = lists.find(|list| list.to_string().contains("New class")).unwrap();
        let item = elements(&list["items"]).last().unwrap();
        assert_eq!(item["label"], "New class “efferent fibre”");
        let others = item["additionalTextEdits"].as_array().cloned().unwrap_or_default();
        client
            .apply(&json!({"changes": {uri: ([vec![item["textEdit"].clone()], others].concat())}}));
        if item["command"].is_object() {
            session.run("newTerm", item["command"]["arguments"][0].clone());
        }
        let expected = [
            r#"+Annotation(label X8 "efferent fibre")"#,
            "+Declaration(Class(X8))",
            "+SubClassOf(X3 X8)",
            "-SubClassOf(X3 X2)",
        ];
        assert_eq!(session.changes(), expected, "{}", session.name);
    }
}

const OBSOLETE_NEURON: [&str; 6] = [
    r#"+Annotation(deprecated X2 "true"^^boolean)"#,
    r#"+Annotation(label X2 "obsolete neuron")"#,
    r#"-Annotation(label X2 "neuron")"#,
    "-SubClassOf(X2 X1)",
    "-SubClassOf(X3 X2)",
    "-SubClassOf(X4 ObjectSomeValuesFrom(x#has_part X2))",
];
const REPLACED_BY_X5: [&str; 3] = [
    "+Annotation(IAO_0100001 X2 X5)",
    "+SubClassOf(X3 X5)",
    "+SubClassOf(X4 ObjectSomeValuesFrom(x#has_part X5))",
];

fn sorted(parts: &[&[&'static str]]) -> Vec<&'static str> {
    let mut all = parts.concat();
    all.sort_unstable();
    all
}

#[test]
fn an_obsolete_term_loses_its_logic_and_the_loss_is_told() {
    for mut session in Session::in_each_syntax() {
        let preview =
            session.run("obsoleteTerm", json!({"term": "neuron", "dryRun": true}))["result"].take();
        assert_eq!((&preview["applied"], session.changes().len()), (&json!(false), 0));
        assert_eq!(preview["lost"][0], "'motor neuron' is no longer under cell.");
        assert_has(preview["lost"].to_string(), "nerve SubClassOf 'has part' some neuron");
        assert_eq!(
            session.run("obsoleteTerm", json!({"term": "X:0000002"}))["result"]["applied"],
            true
        );
        assert_eq!(session.changes(), OBSOLETE_NEURON, "{}", session.name);
        assert_has(
            session.run("obsoleteTerm", json!({"term": "X:0000002"}))["error"].to_string(),
            "obsolete already",
        );
        assert!(session.client.verdict(&session.uri).is("consistent", 0).diagnostics.is_empty());
    }
}

#[test]
fn a_replacement_takes_the_uses() {
    for mut session in Session::in_each_syntax() {
        let result = session
            .run("obsoleteTerm", json!({"term": "neuron", "replacement": "signalling cell"}));
        assert_eq!(
            (&result["result"]["breaks"], &result["result"]["lost"]),
            (&json!([]), &json!([])),
            "{result}"
        );
        assert_eq!(
            session.changes(),
            sorted(&[&OBSOLETE_NEURON, &REPLACED_BY_X5]),
            "{}",
            session.name
        );
    }
}

#[test]
fn a_merge_moves_all_to_the_target_and_keeps_the_label_as_a_synonym() {
    let moved = [
        r#"+Annotation(IAO_0000115 X5 "A cell that signals.")"#,
        r#"-Annotation(IAO_0000115 X2 "A cell that signals.")"#,
        r#"+Annotation(hasExactSynonym X5 "nerve cell")"#,
        r#"-Annotation(hasExactSynonym X2 "nerve cell")"#,
        r#"+Annotation(hasRelatedSynonym X5 "neuron")"#,
        "+Annotation(IAO_0000231 X2 IAO_0000227)",
    ];
    for mut session in Session::in_each_syntax() {
        let result =
            session.run("mergeTerms", json!({"source": "neuron", "target": "signalling cell"}));
        assert_eq!(result["result"]["applied"], true, "{result}");
        assert_eq!(
            session.changes(),
            sorted(&[&OBSOLETE_NEURON, &REPLACED_BY_X5, &moved]),
            "{}",
            session.name
        );
    }
}

#[test]
fn what_would_break_is_done_only_by_force() {
    let mut session = Session::in_each_syntax().nth(1).unwrap();
    let mut merge = json!({"source": "neuron", "target": "rock"});
    let refused = session.run("mergeTerms", merge.clone())["result"].take();
    assert_eq!((&refused["applied"], session.changes().len()), (&json!(false), 0));
    assert_has(
        refused["breaks"].to_string(),
        "It empties 3 classes: 'motor neuron', nerve and rock.",
    );
    session.client.verdict(&session.uri).is("consistent", 0);
    let hierarchy =
        session.client.request("owl-lsp/hierarchy", json!({"textDocument": {"uri": session.uri}}));
    assert_eq!(strings(&hierarchy["classes"], "/name"), ["cell", "nerve", "rock"]);
    let opposites = session.run("mergeTerms", json!({"source": "cell", "target": "rock"}));
    assert_has(opposites["result"]["breaks"].to_string(), "stated to differ");
    merge["force"] = true.into();
    assert_eq!(session.run("mergeTerms", merge)["result"]["applied"], true);
    session.client.verdict(&session.uri).is("incoherent", 1);
}

#[test]
fn only_the_projects_own_files_are_changed() {
    let folder = Folder::project();
    let upper = "AnnotationAssertion(rdfs:label :Occurrent \"occurrent\") SubClassOf(:Far :C1) Declaration(Class(:Occurrent))";
    folder.write("imports/upper_import.owl", &ontology_named("upper", upper));
    let labels = uri_of(&folder.path("components/labels.owl"));
    let mut session = Session::open(folder, "components/materials.owl");
    assert_has(
        session.run("obsoleteTerm", json!({"term": "occurrent"}))["error"].to_string(),
        "not defined in a file of this project's own",
    );
    let result =
        session.run("obsoleteTerm", json!({"term": "clay", "dryRun": true}))["result"].take();
    let mut edited: Vec<_> = result["edit"]["changes"].as_object().unwrap().keys().collect();
    edited.sort();
    assert_eq!(edited, [&labels, &session.uri]);
    assert_has(result["warnings"].to_string(), "clay stays in 1 axiom of upper_import.owl");
}

#[test]
fn any_client_is_offered_them_on_a_term() {
    let mut session = Session::in_each_syntax().next().unwrap();
    let position =
        session.client.at(&session.uri, "X:0000001 ! cell\n\n[Term]\nid: X:0000003")["position"]
            .take();
    let actions =
        session.client.actions(&session.uri, &json!({"start": position, "end": position}));
    let refactorings: Vec<_> = actions.iter().filter(|it| it["kind"] == "refactor").collect();
    let titles: Vec<_> = refactorings.iter().map(|it| text(&it["title"])).collect();
    assert_eq!(titles, ["New subclass of cell", "Obsolete cell", "Merge cell into neuron"]);
    session.run("newTerm", refactorings[0]["command"]["arguments"][0].clone());
    assert_has(
        session.client.text(&session.uri),
        "name: new subclass of cell\nis_a: X:0000001 ! cell\n",
    );
}
