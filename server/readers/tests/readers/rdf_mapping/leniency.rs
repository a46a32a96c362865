//! What is outside the standard but has a clear meaning, or none. The verdict stays closed.

use super::{assert_cases, declared};

#[test]
fn named_and_overloaded_expressions() {
    assert_cases(
        declared,
        &[
            (
                ":R a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B .",
                &["EquivalentClasses(:R ObjectSomeValuesFrom(:r :B))"],
                &["read as an equivalent class"],
            ),
            (
                ":T owl:onDatatype xsd:string ; owl:withRestrictions ([ xsd:pattern 'a' ]) .",
                &["DatatypeDefinition(:T DatatypeRestriction(xsd:string xsd:pattern \"a\"))"],
                &["read as a datatype definition"],
            ),
            (
                ":A owl:oneOf ('a') . :d rdfs:range :A .",
                &["DataPropertyRange(:d :A)", "DatatypeDefinition(:A DataOneOf(\"a\"))"],
                &["read as a datatype definition"],
            ),
            (
                ":A owl:equivalentClass xsd:int .",
                &["DatatypeDefinition(:A xsd:int)"],
                &["read as a datatype too"],
            ),
            (
                "[ owl:oneOf (:i) ; owl:complementOf :B ] .",
                &["EquivalentClasses(ObjectComplementOf(:B) ObjectOneOf(:i))"],
                &["read as equivalent"],
            ),
        ],
    );
}

#[test]
fn restrictions_with_too_much_or_too_little() {
    for (constraints, class, problem) in [
        (
            "owl:minCardinality 1 ; owl:maxCardinality 2",
            "ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r))",
            "their intersection",
        ),
        (
            "owl:someValuesFrom :B, :A",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:r :A))",
            "their intersection",
        ),
        (
            "owl:minQualifiedCardinality 0 ; owl:someValuesFrom :B",
            "ObjectSomeValuesFrom(:r :B)",
            "says nothing",
        ),
        (
            "owl:maxCardinality 1 ; owl:onClass :B",
            "ObjectMaxCardinality(1 :r :B)",
            "as a qualified cardinality",
        ),
        ("owl:qualifiedCardinality 1", "ObjectExactCardinality(1 :r)", "counting all values"),
        (
            "owl:allValuesFrom :B ; owl:onClass :A",
            "ObjectAllValuesFrom(:r :B)",
            "without a cardinality",
        ),
        ("a owl:SelfRestriction", "ObjectHasSelf(:r)", "outdated"),
        (
            "owl:maxQualifiedCardinality 1 ; <http://www.w3.org/2006/12/owl11#onClass> :B",
            "ObjectMaxCardinality(1 :r :B)",
            "outdated",
        ),
        (
            "<http://www.daml.org/2001/03/daml+oil#toClass> :B",
            "ObjectAllValuesFrom(:r :B)",
            "outdated",
        ),
    ] {
        let triples = format!(":i a [ owl:onProperty :r ; {constraints} ] .");
        assert_cases(
            declared,
            &[(&triples, &[&format!("ClassAssertion({class} :i)")], &[problem])],
        );
    }
}

#[test]
fn short_lists_and_former_forms_of_axioms() {
    let chain = ["SubObjectPropertyOf(ObjectPropertyChain(:s :s) :r)"];
    assert_cases(
        declared,
        &[
            (
                ":r owl:propertyChainAxiom (:s) .",
                &["SubObjectPropertyOf(:s :r)"],
                &["read as a subproperty"],
            ),
            (
                ":A owl:disjointUnionOf (:B) .",
                &["EquivalentClasses(:A :B)"],
                &["read as an equivalence"],
            ),
            ("[] a owl:AllDisjointClasses ; owl:members (:A) .", &[], &["says nothing"]),
            (
                ":A owl:oneOf [ rdf:first :i ; rdf:rest rdf:nill ] .",
                &["EquivalentClasses(:A ObjectOneOf(:i))"],
                &["read as `rdf:nil`"],
            ),
            ("[] a owl:AllDifferent .", &[], &["says nothing"]),
            (
                "[] owl:distinctMembers (:i :j) .",
                &["DifferentIndividuals(:i :j)"],
                &["lacks its type"],
            ),
            ("[ owl:propertyChain (:s :s) ] rdfs:subPropertyOf :r .", &chain, &["outdated"]),
            ("(:s :s) rdfs:subPropertyOf :r .", &chain, &["outdated"]),
            (
                "[] a owl:Axiom ; rdf:subject :A ; rdf:predicate rdfs:subClassOf ; rdf:object :B .",
                &["SubClassOf(:A :B)"],
                &["outdated"],
            ),
            (
                ":d rdfs:range [ owl:onDatatype xsd:string ; xsd:pattern 'a' ] .",
                &["DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern \"a\"))"],
                &["facets belong in"],
            ),
        ],
    );
}

#[test]
fn what_has_no_logical_meaning() {
    assert_cases(
        declared,
        &[
            (
                "[ owl:qualifiedCardinality 1 ] . [ owl:unionOf (:A [ owl:complementOf :B ]) ] .",
                &[],
                &["part of no axiom, and is left out (and 1 more"],
            ),
            ("_:x owl:complementOf _:x .", &[], &["part of no axiom"]),
            ("[ owl:inverseOf :r ] . [ a owl:Class ] .", &[], &["(and 1 more"]),
            (":A :authors (:i :j) .", &[], &["this list is part of no axiom"]),
            (
                ":A rdfs:altLabel 'a' ; rdfs:altLabel 'b' .",
                &[],
                &["`rdfs:altLabel` does not exist; it is read as an ordinary name (and 1 more"],
            ),
            (":A rdfs:lable 'a' .", &[], &["did you mean `rdfs:label`?"]),
            (":A owl:comment 'a' .", &[], &["did you mean `rdfs:comment`?"]),
            (":p a rdf:Property ; rdfs:domain :A .", &[], &["does not say which kind"]),
            (":r a rdf:Property .", &[], &[]),
            (":note rdfs:domain [ owl:unionOf (:A :B) ] .", &[], &["must be an IRI"]),
            (
                ":x a rdf:Bag ; rdf:_1 :i ; rdf:value 1 ; rdfs:member :j .",
                &["ClassAssertion(rdf:Bag :x)"],
                &[],
            ),
            (":x rdf:subject :A ; rdf:predicate rdfs:subClassOf ; rdf:object :B .", &[], &[]),
        ],
    );
}
