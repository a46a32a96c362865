//! The layout of functional syntax.

use super::{in_functional_syntax, ontology};

/// The OWL API writes this very text.
const AS_PROTEGE_SAVES_IT: &str = r#"Prefix(:=<http://example.org/t#>)
Prefix(owl:=<http://www.w3.org/2002/07/owl#>)
Prefix(rdf:=<http://www.w3.org/1999/02/22-rdf-syntax-ns#>)
Prefix(xml:=<http://www.w3.org/XML/1998/namespace>)
Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)


Ontology(<http://example.org/t>
Import(<urn:i>)
Annotation(rdfs:comment "mine")

Declaration(Class(:A))
Declaration(Class(:B))
Declaration(ObjectProperty(:r))
Declaration(NamedIndividual(:a))

############################
#   Object Properties
############################

# Object Property: :r (:r)

TransitiveObjectProperty(:r)



############################
#   Classes
############################

# Class: :A (an A)

AnnotationAssertion(rdfs:label :A "an A")
SubClassOf(Annotation(rdfs:comment "why") :A :B)


############################
#   Named Individuals
############################

# Individual: :a (:a)

ClassAssertion(:A :a)


SubClassOf(ObjectSomeValuesFrom(:r :B) :A)
)"#;

#[test]
fn axioms_stand_under_their_entities_and_general_ones_come_last() {
    let source = ontology(
        r#"Import(<urn:i>) Annotation(rdfs:comment "mine")
        SubClassOf(ObjectSomeValuesFrom(:r :B) :A) ClassAssertion(:A :a)
        SubClassOf(Annotation(rdfs:comment "why") :A :B)
        AnnotationAssertion(rdfs:label :A "an A") TransitiveObjectProperty(:r)"#,
    );
    assert_eq!(in_functional_syntax(&source), AS_PROTEGE_SAVES_IT);
}

#[test]
fn a_label_cannot_break_out_of_its_heading() {
    for line_break in ["\n", "\r", "\r\n"] {
        let label = format!("\"x{line_break}SubClassOf(:A :B)\"");
        let source = format!("Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A {label})");
        let text = in_functional_syntax(&ontology(&source)).replace(&label, "");
        assert!(!text.split(['\n', '\r']).any(|it| it.starts_with("SubClassOf")), "{text}");
    }
}
