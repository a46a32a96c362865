//! Each written name of an entity is found exactly where it stands, in every syntax.

use owl_lsp_syntax::Span;
use owl_lsp_terms::vocabulary::local_name;

use crate::folder::Folder;

/// In `marked`, each name is in `«»` and ends in the local name of its entity.
fn assert_names(file_name: &str, marked: &str) {
    let (mut text, mut expected) = (String::new(), Vec::new());
    for (position, piece) in marked.split(['«', '»']).enumerate() {
        if position % 2 == 1 {
            expected.push((text.len(), piece.to_owned()));
        }
        text.push_str(piece);
    }
    let mut folder = Folder::new();
    let root = folder.load(file_name, &text);
    let file = folder.workspace.file(root);
    let mut found = Vec::new();
    for name in file.names_within(Span::new(0, text.len())) {
        assert!(file.name_spans(name.item, name.entity).contains(&name.span));
        assert_eq!(file.entity_at(name.span.start + 1), Some((name.entity, name.span)));
        let (written, iri) = (&text[name.span.range()], file.terms().iri_of(name.entity).unwrap());
        if !file.is_tag(name.span) {
            assert!(written.ends_with(local_name(iri)), "{written} is {iri}");
            found.push((name.span.start, written.to_owned()));
        }
    }
    assert_eq!(found, expected);
}

#[test]
fn in_turtle() {
    assert_names(
        "names.ttl",
        "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        «:p» a owl:ObjectProperty ; owl:propertyChainAxiom ( «:p» «:q» ) .
        «:A» a owl:Class ; «rdfs:label» 'a' ; «:see» «:B» , «:C» ;
          rdfs:subClassOf «:B» , [ owl:onProperty «:p» ; owl:someValuesFrom [ owl:unionOf ( «:B» «:C» ) ] ] .
        «:i» a «:A» ; «:p» «:j» .
        [] a owl:AllDisjointClasses ; owl:members ( «:A» «:C» ) ; «:by» «:me» .
        [] a owl:Axiom ; owl:annotatedSource «:A» ; owl:annotatedProperty rdfs:subClassOf ;
          owl:annotatedTarget «:B» ; «:by» «:me» .
        [] a owl:Axiom ; owl:annotatedSource «:A» ; owl:annotatedProperty «rdfs:label» ;
          owl:annotatedTarget 'a' ; «:by» 'me' .",
    );
}

#[test]
fn in_rdf_xml() {
    assert_names(
        "names.rdf",
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:x='http://example.org/'
          xmlns:owl='http://www.w3.org/2002/07/owl#' xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>
        <owl:Class rdf:about='«#A»' «x:note»='a'>
          <«x:see» rdf:resource='«#B»'/>
          <rdfs:subClassOf rdf:resource='«#B»'/>
          <owl:equivalentClass><owl:Class><owl:unionOf rdf:parseType='Collection'>
            <owl:Class rdf:about='«#B»'/><rdf:Description rdf:about='«#C»'/>
          </owl:unionOf></owl:Class></owl:equivalentClass>
        </owl:Class>
        <«x:D» rdf:ID='«ann»'/>
        <owl:Axiom><owl:annotatedSource rdf:resource='«#A»'/>
          <owl:annotatedProperty rdf:resource='http://www.w3.org/2000/01/rdf-schema#subClassOf'/>
          <owl:annotatedTarget rdf:resource='«#B»'/><«x:by» rdf:resource='«#me»'/></owl:Axiom>
        </rdf:RDF>",
    );
}

#[test]
fn in_owl_xml() {
    assert_names(
        "names.owx",
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#'><Prefix name='x' IRI='http://example.org/'/>
        <Declaration><Class IRI='«#A»'/></Declaration>
        <SubClassOf><Annotation><AnnotationProperty IRI='«#by»'/><IRI>«#me»</IRI></Annotation>
          <Class IRI='«#A»'/><Class abbreviatedIRI='«x:B»'/></SubClassOf>
        <AnnotationAssertion><AnnotationProperty IRI='«#see»'/><IRI>«#A»</IRI>
          <AbbreviatedIRI>«x:B»</AbbreviatedIRI></AnnotationAssertion>
        </Ontology>",
    );
}

#[test]
fn in_manchester_syntax() {
    assert_names(
        "names.omn",
        "Prefix: : <http://example.org/>
        ObjectProperty: «part» SubPropertyChain: «part» o «near»
        Class: «:A»
          Annotations: «rdfs:label» \"a\", Annotations: «by» «me» «see» «:B»
          SubClassOf: Annotations: «by» «me» «:B», «part» some («:B» or {«ann», «bob»})
        DisjointClasses: «:A», «:B», «:C»",
    );
}

#[test]
fn in_obo() {
    assert_names(
        "names.obo",
        "format-version: 1.2\nidspace: X http://example.org/\ndefault-namespace: ours\nontology: o
subsetdef: «slim» \"Slim\"
synonymtypedef: «plural» \"Plural\" EXACT

[Term]
id: «X:A»
name: a
def: \"An a.\" [PMID:1]
alt_id: «X:Old»
subset: «slim»
synonym: \"as\" EXACT «plural» []
property_value: «X:see» «X:B»
property_value: «X:size» \"1\" «xsd:int»
is_a: «X:B» {«X:by»=\"me\", source=\"you\"} ! b
relationship: «near» «X:C» {gci_relation=\"«X:in»\", gci_filler=\"«X:D»\"}
intersection_of: «X:B»
intersection_of: «near» «X:C»
replaced_by: «X:C»

[Typedef]
id: «near»
holds_over_chain: «near» «X:in»
",
    );
}
