//! Large files in the other syntaxes are read while the server goes on answering.

use crate::support::{Client, Folder, TEST, assert_has, ontology};

fn large_turtle() -> String {
    let classes: String =
        (0..20_000).map(|it| format!(":C{it} rdfs:subClassOf :Open .\n")).collect();
    format!(
        "@prefix : <{TEST}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
         <urn:large> a owl:Ontology . :Open rdfs:label \"wide open\" .\n{classes}:Open owl:disjointWith :Shut ."
    )
}

#[test]
fn no_verdict_is_given_before_an_import_is_read() {
    let (folder, mut client) = (Folder::new(), Client::start());
    folder.write("large.ttl", &large_turtle());
    let axioms = "Import(<urn:large>) Declaration(Class(:Ajar)) SubClassOf(:Ajar :C7) SubClassOf(:Ajar :Shut)";
    let uri = client.open(&folder.write("root.ofn", &ontology(axioms)));
    let verdict = client.verdict(&uri).is("incoherent", 1);
    assert_has(verdict.errors()[0]["message"].to_string(), "wide open");
}

#[test]
fn each_version_of_a_turtle_buffer_gets_its_own_verdict_with_exact_places() {
    let (folder, mut client) = (Folder::new(), Client::start());
    let uri = client.open(&folder.write("large.ttl", &large_turtle()));
    client.verdict(&uri).is("consistent", 0);
    client.replace(&uri, ":C7 rdfs:subClassOf :Open", ":C7 rdfs:subClassOf :Open ;");
    client.replace(&uri, ":Open ; .", ":Open ; rdfs:subClassOf :Shut .");
    let verdict = client.verdict(&uri).is("incoherent", 1);
    assert_eq!(client.quote(&uri, &verdict.errors()[0]["range"]), "rdfs:subClassOf :Shut");
}
