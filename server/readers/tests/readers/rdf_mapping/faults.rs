//! What may have had a logical meaning but cannot be read. It is one problem, leaves the verdict
//! open, and costs no other axiom.

use super::{assert_cases, declared};

fn assert_open(cases: &[(&str, &str)]) {
    for (triples, problem) in cases {
        let (triples, problem) = (format!("{triples} :z a :A ."), format!("open {problem}"));
        assert_cases(declared, &[(&triples, &["ClassAssertion(:A :z)"], &[&problem])]);
    }
}

#[test]
fn near_misses() {
    assert_open(&[
        (
            ":A rdfs:subclassOf :B ; rdfs:subclassOf [ owl:complementOf :B ] .",
            "did you mean `rdfs:subClassOf`? (and 1 more",
        ),
        (":A owl:subClassOf :B .", "did you mean `rdfs:subClassOf`?"),
        (":A rdfs:subClass :B .", "did you mean `rdfs:subClassOf`?"),
        (":A owl:disjointwith :B .", "did you mean `owl:disjointWith`?"),
        (":A owl:equivalentClasses :B .", "did you mean `owl:equivalentClass`?"),
        (":r rdfs:domian :B .", "did you mean `rdfs:domain`?"),
        (":r a owl:TransitveProperty .", "did you mean `owl:TransitiveProperty`?"),
        (":i a owl:nothing .", "did you mean `owl:Nothing`?"),
        (":A rdfs:subClassOf owl:nothing .", "did you mean `owl:Nothing`?"),
        (
            ":i a [ owl:onProperty :r ; owl:someValueFrom :B ] .",
            "did you mean `owl:someValuesFrom`?",
        ),
        (
            ":i a [ owl:onProperty :r ; owl:maxQualifiedCardinality 1 ; owl:onclass :B ] .",
            "did you mean `owl:onClass`?",
        ),
        ("[] a owl:AllDifferent ; owl:member (:i :j) .", "did you mean `owl:members`?"),
        (
            ":d rdfs:range [ owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:mininclusive 1 ]) ] .",
            "did you mean `xsd:minInclusive`?",
        ),
    ]);
}

#[test]
fn a_misspelt_namespace_is_one_cause() {
    for namespace in [
        "https://www.w3.org/2002/07/owl#",
        "http://www.w3.org/2002/07/owl",
        "http://www.w3.org/2002/07/owl/",
        "http://w3.org/2002/07/owl#",
        "http://www.w3.org/2002/7/OWL#",
        "owl:",
    ] {
        let triples =
            format!("@prefix o: <{namespace}> . :A o:disjointWith :B . :r a o:SymmetricProperty .");
        assert_open(&[(
            &triples,
            "did you mean the namespace <http://www.w3.org/2002/07/owl#>? (and 1 more",
        )]);
    }
}

#[test]
fn broken_expressions() {
    assert_open(&[
        (":i a [ a owl:Restriction ; owl:someValuesFrom :B ] .", "lacks `owl:onProperty`"),
        (":i a [ owl:onProperty :r ] .", "lacks a constraint"),
        (":i a [ owl:onProperty :r, :s ; owl:hasValue :j ] .", "more than once"),
        (":i a [ owl:onProperty :r ; owl:minCardinality -1 ] .", "expected a non-negative integer"),
        (":i a [ owl:onProperty :r ; owl:hasSelf false ] .", "expected `true`"),
        (
            ":i a [ owl:onProperty :r ; owl:maxQualifiedCardinality 1 ; owl:allValuesFrom :B ] .",
            "needs `owl:onClass`",
        ),
        (":i a [ a owl:Class ] .", "does not say which"),
        (":i a _:x . _:x owl:complementOf [ owl:unionOf (:A _:x) ] .", "a part of itself"),
        (":A rdfs:subClassOf 'B' .", "expected a class, found the literal \"B\""),
        (":A owl:oneOf (:i 'j') .", "expected an individual"),
        (
            ":d rdfs:range [ owl:unionOf (xsd:int :A) ] .",
            "expected a datatype, found the class `A`",
        ),
        (":d rdfs:range [ owl:onDatatype xsd:int ] .", "lacks `owl:withRestrictions`"),
        (":A owl:someValuesFrom :B .", "belongs in a restriction"),
        (":d xsd:minInclusive 1 .", "has no meaning here"),
    ]);
}

#[test]
fn broken_lists() {
    assert_open(&[
        (":A owl:unionOf :B .", "expected a list, found `B`"),
        (":A owl:unionOf [ rdf:first :B ] .", "lacks `rdf:rest`"),
        (":A owl:unionOf [ rdf:rest () ] .", "lacks `rdf:first`"),
        (":A owl:unionOf [ rdf:first :B ; rdf:rest [] ] .", "does not end"),
        (":A owl:unionOf [ rdf:first :B, :C ; rdf:rest () ] .", "more than once"),
        (":A owl:unionOf [ rdf:first :B ; rdf:rest (), (:C) ] .", "more than once"),
        (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", "in a circle"),
        (
            ":A owl:unionOf [ rdf:first :B ; rdf:rest _:l ] . _:l rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest _:l ] .",
            "in a circle",
        ),
    ]);
}

#[test]
fn broken_axioms() {
    assert_open(&[
        ("[] owl:members (:A :B) .", "needs one type"),
        ("[] a owl:AllDisjointClasses ; :members 1 .", "lacks `owl:members`"),
        (
            "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; owl:assertionProperty :r .",
            "lacks `owl:targetIndividual`",
        ),
        (":r owl:propertyChainAxiom () .", "has no property"),
        (":i owl:sameAs 'j' .", "expected an individual"),
        ("[] a swrl:Imp ; swrl:body () .", "lacks `swrl:head`"),
        ("[] a swrl:Imp ; swrl:body () ; swrl:head ([ swrl:argument1 :i ]) .", "needs one type"),
        (
            "[] a swrl:Imp ; swrl:body ([ a swrl:BuiltinAtom ; swrl:builtin :b ; swrl:arguments (:i) ]) ; swrl:head () .",
            "a literal or a variable",
        ),
    ]);
}

#[test]
fn what_a_syntax_error_tears_apart_is_no_further_problem() {
    let read = declared(
        ":i a _:x . _:x owl:onProperty :r ; owl:maxQualifiedCardinality 1 . _:x owl:onClass ? .",
    );
    assert_eq!((read.logical().len(), read.problems().len()), (0, 1), "{:?}", read.problems());
}

#[test]
fn a_damaged_value_leaves_the_verdict_open_only_if_its_predicate_is_logical() {
    use owl_lsp_readers::{Syntax, parse};
    use owl_lsp_terms::EntityKind::ObjectProperty;
    let is_open = |property: &str, later: &str, imported: &[_]| {
        let text = format!(
            "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='{NAMESPACE}'
              xmlns:s='http://www.w3.org/2000/01/rdf-schema#' xmlns:o='http://www.w3.org/2002/07/owl#'
              xml:base='{NAMESPACE}'><A r:about='#a'>{property}</A>{later}</r:RDF>",
            NAMESPACE = crate::support::NAMESPACE
        );
        let rdf_xml: crate::support::Parse = |text, it| parse(text, Syntax::RdfXml, it).unwrap();
        let problems = crate::support::read_with_kinds(rdf_xml, &text, imported).problems;
        assert_eq!(problems.len(), 1, "{problems:?}");
        problems[0].incomplete
    };
    for property in ["<p s:resource='#b'/>", "<p>R&D</p>"] {
        assert!(!is_open(property, "", &[]));
        assert!(!is_open(property, "<o:AnnotationProperty r:about='#p'/>", &[]));
        assert!(is_open(property, "<o:DatatypeProperty r:about='#p'/>", &[]));
        assert!(is_open(property, "<o:FunctionalProperty r:about='#p'/>", &[]));
        assert!(is_open(property, "", &[("p", ObjectProperty)]));
    }
    assert!(is_open("<s:subClassOf s:resource='#b'/>", "", &[]));
    assert!(is_open("<s:subclassOf s:resource='#b'/>", "", &[]));
    assert!(is_open("<part Of r:resource='#b'/>", "", &[]));
    assert!(!is_open(">", "", &[]));
    assert!(is_open("p r:resource='#b'/>", "", &[]));
}
