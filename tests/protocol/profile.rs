//! The OBO profile in the editor.

use serde_json::json;

use crate::support::{Client, Folder};

#[test]
fn each_open_file_gets_its_own_findings_as_it_is_typed() {
    let folder = Folder::project();
    let settings = json!({"profile": "obo", "baseIris": ["http://example.org/test#C"]});
    let mut client = Client::with_settings(settings);
    let materials = client.open(&folder.path("components/materials.owl"));
    client.verdict(&materials).is("consistent", 0);
    client.append(&materials, "SubClassOf(:C2 :Material)");
    assert_eq!(client.verdict(&materials).is("consistent", 1).with_code("missing-label").len(), 1);

    let labels = client.open(&folder.path("components/labels.owl"));
    client.append(&labels, "AnnotationAssertion(rdfs:label :C2 \"clay\")");
    assert_eq!(client.verdict(&labels).is("consistent", 1).with_code("duplicate-label").len(), 1);
    client.until(&materials, |verdict| verdict.errors().is_empty());
}

#[test]
fn the_id_ranges_are_read_again_when_they_change() {
    let folder = Folder::with("Declaration(Class(:ID_20))");
    let ranges = |highest: u32| {
        format!(
            "Prefix(obo:=<http://purl.obolibrary.org/obo/>) Ontology(
             Annotation(obo:IAO_0000599 \"http://example.org/test#ID_\") Annotation(obo:IAO_0000596 \"2\")
             DatatypeDefinition(<urn:range>
               DatatypeRestriction(xsd:integer xsd:maxInclusive \"{highest}\"^^xsd:integer)))"
        )
    };
    folder.write("owl-lsp.toml", "profile = \"obo\"");
    folder.write("test-idranges.owl", &ranges(19));
    let mut client = Client::start();
    let uri = client.open(&folder.path("test.ofn"));
    assert_eq!(client.verdict(&uri).with_code("id-outside-ranges").len(), 1);
    folder.write("test-idranges.owl", &ranges(20));
    client.until(&uri, |verdict| verdict.with_code("id-outside-ranges").is_empty());
}
