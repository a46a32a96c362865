//! What breaks the recommendation, but is read as meant.

use owl_lsp_readers::owl_xml;

use super::{expanded, read_body};
use crate::support::read;

#[test]
fn a_relative_iri_is_appended_to_the_base() {
    for (root, written, iri, is_standard) in [
        ("xml:base='http://e/o'", "#A", "http://e/o#A", true),
        ("xml:base='http://e/o#'", "#A", "http://e/o#A", true),
        ("xml:base='http://e/o/'", "A", "http://e/o/A", true),
        ("xml:base='http://e/o/p'", "../A", "http://e/A", true),
        ("", "A", "http://example.org/A", true),
        ("xml:base='http://e/o'", "/A", "http://e/o/A", false),
        ("xml:base='http://e/o#'", "A", "http://e/o#A", false),
        ("xml:base='http://e/o' ontologyIRI='urn:o'", "_1", "http://e/o_1", false),
        ("ontologyIRI='http://e/o'", "#A", "http://e/o#A", false),
    ] {
        let declaration = format!("<Declaration><Class IRI='{written}'/></Declaration>").repeat(2);
        let read = read(
            owl_xml::parse,
            &format!(
                "<Ontology xmlns='http://www.w3.org/2002/07/owl#' {root}>{declaration}</Ontology>"
            ),
        );
        assert_eq!(read.all(), [format!("Declaration(Class(<{iri}>))")]);
        assert_eq!(read.problems().len(), usize::from(!is_standard), "{root} {written}");
    }
}

#[test]
fn each_is_read_with_one_warning() {
    let class = |attribute: &str| format!("<Declaration><Class {attribute}/></Declaration>");
    let value =
        |literal: &str| format!("<DataPropertyAssertion>[p][a]{literal}</DataPropertyAssertion>");
    let declared = "Declaration(Class(:A))";
    for (body, statement, place) in [
        ("<Prefix name='' IRI='#'/>".to_owned() + &class("abbreviatedIRI='A'"), declared, "A"),
        ("<Prefix name='e:' IRI='#'/>".to_owned() + &class("abbreviatedIRI='e:A'"), declared, "e:"),
        (
            "<Prefix name='e' IRI='urn:'/><Prefix name='e' IRI='#'/>".to_owned()
                + &class("abbreviatedIRI='e:A'"),
            declared,
            "#",
        ),
        (class("abbreviatedIRI='e:A'") + "<Prefix name='e' IRI='#'/>", declared, "Prefix"),
        (class("abbreviatedIRI=':A'"), declared, ":A"),
        (class("IRI='#A' colour='red'"), declared, "colour"),
        (class("IRI='urn:a b'"), "Declaration(Class(<urn:a b>))", "urn:a b"),
        (class("IRI='owl:A'"), "Declaration(Class(<owl:A>))", "owl:A"),
        ("<DisjointClasses>[A]</DisjointClasses>".into(), "DisjointClasses(:A)", "DisjointClasses"),
        (
            "<ClassAssertion>[a][A]</ClassAssertion>".into(),
            "ClassAssertion(:A :a)",
            "NamedIndividual",
        ),
        (
            "<ObjectPropertyAssertion>[a][r][b]</ObjectPropertyAssertion>".into(),
            "ObjectPropertyAssertion(:r :a :b)",
            "NamedIndividual",
        ),
        (
            "<AnnotationAssertion>[n][A][1]</AnnotationAssertion>".into(),
            r#"AnnotationAssertion(:n :A "1")"#,
            "Class",
        ),
        (
            "<SubClassOf>[A][B]<Annotation>[n][1]</Annotation></SubClassOf>".into(),
            r#"SubClassOf(:A :B) Annotation(:n "1")"#,
            "Annotation",
        ),
        (value("<Literal lang='en'>a</Literal>"), r#"DataPropertyAssertion(:p :a "a"@en)"#, "lang"),
        (
            value("<Literal xml:lang='en' datatypeIRI='#d'>a</Literal>"),
            r#"DataPropertyAssertion(:p :a "a"^^:d)"#,
            "xml:lang",
        ),
        (value("<Literal>a<b>c</b></Literal>"), r#"DataPropertyAssertion(:p :a "a<b>c</b>")"#, "b"),
    ] {
        let read = read_body(&body);
        assert_eq!(read.all(), [statement], "{body}");
        let is_warning =
            |it: &str| !it.starts_with("open") && it.contains(&format!(" `{place}`: "));
        assert!(
            matches!(&read.problems()[..], [one] if is_warning(one)),
            "{body}: {:?}",
            read.problems()
        );
    }
}

#[test]
fn the_names_of_the_drafts_are_read() {
    let text = expanded(
        "<Ontology xmlns='http://www.w3.org/2006/12/owl2-xml#' xml:base='http://example.org/t' URI='urn:o'>\
         <Imports>urn:i</Imports>\
         <SubClassOf><OWLClass URI='#A'/><ObjectExistsSelf><InverseObjectProperty>[r]</InverseObjectProperty></ObjectExistsSelf></SubClassOf>\
         <SubObjectPropertyOf><SubObjectPropertyChain>[r][s]</SubObjectPropertyChain>[r]</SubObjectPropertyOf>\
         <SameIndividuals><Individual URI='#a'/>[b]</SameIndividuals>\
         <DataPropertyAssertion>[p][a]<Constant datatypeURI='#d'>1</Constant></DataPropertyAssertion>\
         <EntityAnnotation>[A]<Annotation annotationURI='#n'>[1]</Annotation><Label>[2]</Label></EntityAnnotation></Ontology>",
    );
    let read = read(owl_xml::parse, &text);
    let expected = [
        r#"AnnotationAssertion(:n :A "1")"#,
        r#"AnnotationAssertion(rdfs:label :A "2")"#,
        r#"DataPropertyAssertion(:p :a "1"^^:d)"#,
        "SameIndividual(:a :b)",
        "SubClassOf(:A ObjectHasSelf(ObjectInverseOf(:r)))",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
    ];
    assert_eq!(read.all(), expected);
    assert_eq!(
        (read.preamble.ontologies[0].iri.as_deref(), &*read.preamble.imports[0].iri),
        (Some("urn:o"), "urn:i")
    );
    assert!(
        read.problems.len() == 2 && read.problems.iter().all(|it| !it.incomplete),
        "{:?}",
        read.problems()
    );
}
