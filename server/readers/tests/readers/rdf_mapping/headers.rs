//! Ontology headers and imports.

use owl_lsp_readers::rdf::{mapping, rdf_xml};

use super::{assert_cases, undeclared};
use crate::support::{Read, read};

fn iris(read: &Read) -> Vec<&str> {
    read.preamble.ontologies.iter().map(|id| id.iri.as_deref().unwrap_or("blank")).collect()
}

fn imports(read: &Read) -> Vec<&str> {
    read.preamble.imports.iter().map(|import| import.iri.as_str()).collect()
}

#[test]
fn a_header_may_be_named_blank_or_missing() {
    let read = undeclared(
        "<urn:a> a owl:Ontology ; owl:versionIRI <urn:a1> ; owl:imports <urn:b>, <urn:b> .",
    );
    assert_eq!((iris(&read), imports(&read)), (vec!["urn:a"], vec!["urn:b"]));
    assert_eq!(read.preamble.ontologies[0].version.as_deref(), Some("urn:a1"));
    assert_eq!(&read.text[read.preamble.imports[0].span.range()], "owl:imports <urn:b>");
    assert_eq!((read.all(), read.problems()), (vec![], vec![]));
    assert_eq!(iris(&undeclared("[] a owl:Ontology .")), ["blank"]);
    assert_eq!(iris(&undeclared("<urn:a> owl:imports <urn:b> .")), ["urn:a"]);
    assert_eq!(iris(&undeclared(":A a owl:Class .")), [""; 0]);
}

#[test]
fn of_several_headers_the_one_that_no_other_imports_comes_first() {
    let read = undeclared(
        "<urn:c> a owl:Ontology .
         <urn:b> a owl:Ontology ; owl:versionIRI <urn:b1> ; owl:imports <urn:c>, <urn:x> .
         <urn:a> a owl:Ontology ; owl:imports <urn:b1> .",
    );
    assert_eq!(iris(&read), ["urn:a", "urn:c", "urn:b"]);
    assert_eq!(imports(&read), ["urn:c", "urn:x", "urn:b1"]);
}

#[test]
fn an_ontology_that_is_only_mentioned_is_no_header() {
    let prior = undeclared(
        "<urn:old> a owl:Ontology . <urn:a> a owl:Ontology ; owl:priorVersion <urn:old> .",
    );
    assert_eq!(iris(&prior), ["urn:a"]);
    let text = r#"<r:RDF xmlns="http://www.w3.org/2002/07/owl#" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <Ontology r:about="urn:a"><imports><Ontology r:about="urn:b"/></imports></Ontology></r:RDF>"#;
    let nested = read(|text, context| mapping::parse(rdf_xml::parse(text, context), context), text);
    assert_eq!((iris(&nested), imports(&nested)), (vec!["urn:a"], vec!["urn:b"]));
}

#[test]
fn faults_of_a_header() {
    assert_eq!(imports(&undeclared("<urn:a> owl:imports 'urn:b' .")), ["urn:b"]);
    assert_cases(
        undeclared,
        &[
            ("<urn:a> owl:imports 'urn:b' .", &[], &["this string is read as one"]),
            ("<urn:a> owl:imports [] .", &[], &["open needs an IRI"]),
            ("<urn:a> owl:import <urn:b> .", &[], &["open did you mean `owl:imports`?"]),
            ("<urn:a> owl:versionIRI <urn:b>, <urn:c> .", &[], &["one version IRI"]),
            ("<urn:a> owl:versionIri <urn:b> .", &[], &["did you mean `owl:versionIRI`?"]),
        ],
    );
}
