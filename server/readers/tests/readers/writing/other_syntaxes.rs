//! What horned-owl's writers cannot hold.

use owl_lsp_readers::writing::OutputSyntax::{Manchester, OwlXml, RdfXml, Turtle};

use super::{convert, ontology, written};

#[test]
fn manchester_syntax_has_no_frame_for_an_iri_of_no_kind() {
    let source = ontology(r#"AnnotationAssertion(rdfs:label :A "a")"#);
    let refusal = convert(&source, Manchester).unwrap_err();
    assert!(refusal.starts_with(r#"AnnotationAssertion(rdfs:label :A "a"): "#), "{refusal}");
    assert!(written(&source, OwlXml).contains(">a</Literal>"));
}

#[test]
fn rdf_is_refused_where_it_would_say_something_else() {
    let source = ontology("Declaration(ObjectProperty(:r)) FunctionalDataProperty(:r)");
    for syntax in [RdfXml, Turtle] {
        let refusal = convert(&source, syntax).unwrap_err();
        assert!(refusal.contains("read back as `FunctionalObjectProperty(:r)`"), "{refusal}");
    }
}

#[test]
fn a_predicate_that_is_no_xml_name_is_refused_in_rdf_xml_alone() {
    let source = ontology("ObjectPropertyAssertion(<http://example.org/1> :a :b)");
    assert!(convert(&source, RdfXml).unwrap_err().starts_with("ObjectPropertyAssertion("));
    assert!(written(&source, Turtle).contains("<http://example.org/1>"));
}
