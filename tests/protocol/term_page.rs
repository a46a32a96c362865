//! The page of a term, and the hierarchies of properties.

use serde_json::{Value, json};

use crate::support::{Client, TEST, elements, strings, text};

const ZOO: &str = r#"
    AnnotationAssertion(rdfs:label :Z1 "sea eagle")
    AnnotationAssertion(rdfs:comment :Z1 "Large."@en)
    SubClassOf(:Z1 ObjectIntersectionOf(:Bird ObjectSomeValuesFrom(:eats :Fish)))
    EquivalentClasses(:Hunter ObjectSomeValuesFrom(:eats :Fish))
    SubClassOf(:Bird :Animal) SubClassOf(:Erne :Z1) ClassAssertion(:Erne :ernie)
    AnnotationAssertion(rdfs:seeAlso :Bird :Z1)"#;

fn page(client: &mut Client, uri: &str, term: &str) -> Value {
    client.request("owl-lsp/term", json!({"textDocument": {"uri": uri}, "term": term}))
}

fn lines(page: &Value) -> Vec<String> {
    let section = |section: &Value| {
        let row = |row: &Value| {
            format!("{}{}", text(&row["text"]), if row["inferred"] == true { "*" } else { "" })
        };
        let rows: Vec<_> = elements(&section["rows"]).iter().map(row).collect();
        format!("{}: {}", text(&section["title"]), rows.join("; "))
    };
    elements(&page["sections"]).iter().map(section).collect()
}

#[test]
fn a_page_has_what_is_stated_and_inferred_and_each_row_leads_somewhere() {
    let mut client = Client::start();
    let uri = &client.open_axioms(ZOO);
    let eagle = client.request("owl-lsp/term", client.at(uri, ":Z1"));
    assert_eq!(
        lines(&eagle),
        [
            "Annotations: label: sea eagle; comment: Large. (en)",
            "Axioms: 'sea eagle' SubClassOf Bird and (eats some Fish)",
            "Parents: Bird; Hunter*",
            "Children: Erne",
            "Instances: ernie*",
            "Uses: Erne SubClassOf 'sea eagle'; Bird seeAlso: 'sea eagle'",
        ]
    );
    for row in elements(&eagle["sections"]).iter().flat_map(|it| elements(&it["rows"])) {
        assert!(row["location"].is_object(), "{row}");
        if row["inferred"] == true {
            assert_eq!(
                client.request("owl-lsp/proof", row["why"].clone())["proofs"][0]["proved"],
                true
            );
        }
    }
    assert_eq!(
        strings(&eagle["sections"][1]["rows"][0]["terms"], "/name"),
        ["Bird", "eats", "Fish"]
    );
    let path = ["Animal", "Bird", "Z1"].map(|name| format!("{TEST}{name}"));
    assert_eq!(eagle["tree"], json!({"kind": "classes", "path": path}));
    assert_eq!(lines(&page(&mut client, uri, "ernie"))[1], "Types: Erne");

    let stated = json!({"textDocument": {"uri": uri}, "term": "sea eagle", "inferred": false});
    assert_eq!(lines(&client.request("owl-lsp/term", stated)).len(), 3);
}

fn tree(client: &mut Client, uri: &str, kind: &str, parent: Option<&str>) -> String {
    let params = json!({"textDocument": {"uri": uri}, "kind": kind, "class": parent});
    let answer = client.request("owl-lsp/hierarchy", params);
    let node = |node: &Value| {
        if node["why"].is_object() {
            let proof = client.request("owl-lsp/proof", node["why"].clone());
            assert_eq!(proof["proofs"][0]["proved"], true, "{node}: {proof}");
        }
        let names = [vec![text(&node["name"])], strings(&node["equivalents"], "/name")].concat();
        let below = match node["hasChildren"] == true {
            true => format!("({})", tree(client, uri, kind, node["iri"].as_str())),
            false => String::new(),
        };
        format!("{}{}{below}", names.join("="), if node["inferred"] == true { "*" } else { "" })
    };
    elements(&answer["classes"]).iter().map(node).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_property_hierarchy_has_what_only_reasoning_shows() {
    let mut client = Client::start();
    let uri = &client.open_axioms(
        "SubObjectPropertyOf(:hasSon :hasChild) InverseObjectProperties(:hasSon :sonOf)
         InverseObjectProperties(:hasChild :childOf) Declaration(ObjectProperty(:unused))
         ReflexiveObjectProperty(:knows) SubObjectPropertyOf(ObjectPropertyChain(:knows :likes) :meets)
         ObjectPropertyDomain(:never owl:Nothing)
         SubDataPropertyOf(:nick :name) FunctionalDataProperty(:name)
         DataPropertyDomain(:name DataSomeValuesFrom(:nick rdfs:Literal)) SubDataPropertyOf(:age :size)",
    );
    assert_eq!(
        tree(&mut client, uri, "objectProperties", None),
        "childOf(sonOf*) hasChild(hasSon) knows meets(likes*) unused bottomObjectProperty(never*)"
    );
    assert_eq!(tree(&mut client, uri, "dataProperties", None), "name=nick size(age)");
    assert_eq!(tree(&mut client, uri, "classes", None), "");
    assert_eq!(page(&mut client, uri, "sonOf")["tree"]["kind"], "objectProperties");
}
