//! Annotations of entities, axioms, annotations and the ontology.

use super::{assert_cases, declared, undeclared};

fn annotating(class: &str, source: &str, property: &str, target: &str) -> String {
    format!(
        "a owl:{class} ; owl:annotatedSource {source} ; owl:annotatedProperty {property} ; owl:annotatedTarget {target}"
    )
}

#[track_caller]
fn assert_all(triples: &str, expected: &[&str]) {
    let read = undeclared(triples);
    assert_eq!(read.problems(), [""; 0]);
    assert_eq!(read.all(), expected);
    assert_eq!(read.statements.len(), expected.len());
}

#[test]
fn of_entities_and_of_the_ontology() {
    let node = annotating("Annotation", ":o", ":by", ":me");
    assert_all(
        &format!(
            ":o a owl:Ontology ; :by :me . [] {node} ; :at 'x' . :A rdfs:label 'a' ; :see _:b ."
        ),
        &[
            "Annotation(:by :me) Annotation(:at \"x\")",
            "AnnotationAssertion(:see :A _:b)",
            "AnnotationAssertion(rdfs:label :A \"a\")",
        ],
    );
}

#[test]
fn axioms_about_annotation_properties() {
    assert_all(
        ":n rdfs:subPropertyOf rdfs:label ; rdfs:domain :A ; rdfs:range xsd:string . :A :n 'a' .",
        &[
            "AnnotationAssertion(:n :A \"a\")",
            "AnnotationPropertyDomain(:n :A)",
            "AnnotationPropertyRange(:n xsd:string)",
            "SubAnnotationPropertyOf(:n rdfs:label)",
        ],
    );
}

#[test]
fn an_axiom_node_annotates_its_triple_or_stands_for_it() {
    for (source, property, target, axiom) in [
        (
            ":A",
            "rdfs:subClassOf",
            "[ owl:complementOf :B ]",
            "SubClassOf(:A ObjectComplementOf(:B))",
        ),
        (
            "[ owl:complementOf :B ]",
            "rdfs:subClassOf",
            ":A",
            "SubClassOf(ObjectComplementOf(:B) :A)",
        ),
        (":A", "owl:unionOf", "(:B :C)", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (
            ":r",
            "owl:propertyChainAxiom",
            "(:s :s)",
            "SubObjectPropertyOf(ObjectPropertyChain(:s :s) :r)",
        ),
        (":A", "rdf:type", "owl:Class", "Declaration(Class(:A))"),
        (":A", "rdfs:label", "'a'", "AnnotationAssertion(rdfs:label :A \"a\")"),
    ] {
        let node = annotating("Axiom", source, property, target);
        let nodes = format!("[] {node} ; :n 'x' . [] {node} ; :n 'y' .");
        let expected = ["x", "y"].map(|it| format!("{axiom} Annotation(:n \"{it}\")"));
        let expected = expected.each_ref().map(String::as_str);
        assert_all(&format!("{source} {property} {target} . {nodes}"), &expected);
        assert_all(&nodes, &expected);
    }
}

#[test]
fn an_axiom_that_only_its_node_states_shows_kinds_too() {
    let node = annotating("Axiom", ":p", "rdf:type", "owl:DatatypeProperty");
    let triples = format!("[] {node} . :i :p 'a' .");
    assert_cases(undeclared, &[(&triples, &["DataPropertyAssertion(:p :i \"a\")"], &[])]);
}

#[test]
fn of_annotations_and_of_axioms_that_are_nodes() {
    for class in ["Annotation", "Axiom"] {
        let (outer, inner) =
            (annotating(class, "_:a", ":n", "'x'"), annotating(class, "_:b", ":m", "'y'"));
        assert_all(
            &format!(
                "_:a a owl:AllDifferent ; owl:members (:i :j) ; :n 'x' . _:b {outer} ; :m 'y' . [] {inner} ; :k :z ."
            ),
            &[
                "DifferentIndividuals(:i :j) Annotation(Annotation(Annotation(:k :z) :m \"y\") :n \"x\")",
            ],
        );
    }
    assert_all(
        ":rule rdfs:label 'a' ; a swrl:Imp ; swrl:body () ; swrl:head () .",
        &["DLSafeRule(Body() Head()) Annotation(rdfs:label \"a\")"],
    );
}

#[test]
fn a_broken_axiom_node_is_open_only_if_it_may_have_stated_logic() {
    let circle = format!("_:a {} ; :n 1 .", annotating("Annotation", "_:a", ":n", "1"));
    let dangling =
        format!("[] {} ; :n 1 .", annotating("Axiom", ":A", "rdfs:subClassOf", "_:gone"));
    assert_cases(
        declared,
        &[
            (
                "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:label ; :n 1 .",
                &[],
                &["are left out"],
            ),
            (
                "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf .",
                &[],
                &["open lacks `owl:annotatedTarget`"],
            ),
            (
                ":i a owl:Annotation ; :r :j .",
                &["ObjectPropertyAssertion(:r :i :j)"],
                &["does not say what it annotates"],
            ),
            (&circle, &[], &["annotates no axiom"]),
            (&dangling, &[], &["is not described"]),
        ],
    );
}
