//! Each construct of the standard, and of SWRL.

use super::{assert_axioms, assert_cases, declared, undeclared};

fn assert_classes(cases: &[(&str, &str)]) {
    for (node, class) in cases {
        let triples = format!(":A rdfs:subClassOf [ {node} ] .");
        assert_axioms(&[(&triples, &format!("SubClassOf(:A {class})"))]);
    }
}

#[test]
fn class_expressions() {
    assert_classes(&[
        ("a owl:Class ; owl:intersectionOf (:B :A)", "ObjectIntersectionOf(:B :A)"),
        ("owl:unionOf (:A [ owl:complementOf :B ])", "ObjectUnionOf(:A ObjectComplementOf(:B))"),
        ("a owl:Class ; owl:oneOf (:j :i)", "ObjectOneOf(:j :i)"),
        ("owl:unionOf ()", "owl:Nothing"),
        ("owl:oneOf ()", "owl:Nothing"),
        ("owl:intersectionOf ()", "owl:Thing"),
        ("owl:unionOf (:B)", ":B"),
        ("a rdfs:Class ; owl:intersectionOf (:B)", ":B"),
    ]);
}

#[test]
fn restrictions() {
    for (constraint, class) in [
        (":r ; owl:someValuesFrom :B", "ObjectSomeValuesFrom(:r :B)"),
        (
            "[ owl:inverseOf :r ] ; owl:allValuesFrom :B",
            "ObjectAllValuesFrom(ObjectInverseOf(:r) :B)",
        ),
        ("[ owl:inverseOf [ owl:inverseOf :r ] ] ; owl:hasValue :i", "ObjectHasValue(:r :i)"),
        (":r ; owl:hasSelf true", "ObjectHasSelf(:r)"),
        (":r ; owl:minCardinality 1", "ObjectMinCardinality(1 :r)"),
        (":r ; owl:maxCardinality ' 2\\n'^^xsd:nonNegativeInteger", "ObjectMaxCardinality(2 :r)"),
        (":r ; owl:cardinality '+03'", "ObjectExactCardinality(3 :r)"),
        (":r ; owl:minQualifiedCardinality 0 ; owl:onClass :B", "ObjectMinCardinality(0 :r :B)"),
        (":r ; owl:maxQualifiedCardinality 1 ; owl:onClass :B", "ObjectMaxCardinality(1 :r :B)"),
        (":r ; owl:qualifiedCardinality 1 ; owl:onClass :B", "ObjectExactCardinality(1 :r :B)"),
        (":d ; owl:someValuesFrom xsd:int", "DataSomeValuesFrom(:d xsd:int)"),
        (":d ; owl:allValuesFrom :T", "DataAllValuesFrom(:d :T)"),
        (":d ; owl:hasValue 'a'@en", "DataHasValue(:d \"a\"@en)"),
        (":d ; owl:minCardinality 1", "DataMinCardinality(1 :d)"),
        (":d ; owl:cardinality 1", "DataExactCardinality(1 :d)"),
        (
            ":d ; owl:maxQualifiedCardinality 1 ; owl:onDataRange xsd:int",
            "DataMaxCardinality(1 :d xsd:int)",
        ),
        (
            "owl:bottomDataProperty ; owl:minCardinality 1",
            "DataMinCardinality(1 owl:bottomDataProperty)",
        ),
    ] {
        for types in ["", "a owl:Restriction ;", "a owl:Restriction, owl:Class ;"] {
            assert_classes(&[(&format!("{types} owl:onProperty {constraint}"), class)]);
        }
    }
    assert_classes(&[(
        "owl:onProperties (:d :e) ; owl:someValuesFrom :T",
        "DataSomeValuesFrom(:d :e :T)",
    )]);
}

#[test]
fn data_ranges() {
    for (node, range) in [
        ("owl:unionOf (xsd:int xsd:string)", "DataUnionOf(xsd:int xsd:string)"),
        ("owl:intersectionOf (:T xsd:int)", "DataIntersectionOf(:T xsd:int)"),
        ("owl:datatypeComplementOf xsd:int", "DataComplementOf(xsd:int)"),
        ("owl:oneOf ('b' 'a')", "DataOneOf(\"b\" \"a\")"),
        ("owl:oneOf ()", "DataComplementOf(rdfs:Literal)"),
        ("owl:onDatatype xsd:int ; owl:withRestrictions ()", "xsd:int"),
        (
            "owl:onDatatype xsd:string ; owl:withRestrictions ([ xsd:pattern 'a' ] [ rdf:langRange 'b' ])",
            "DatatypeRestriction(xsd:string xsd:pattern \"a\" rdf:langRange \"b\")",
        ),
    ] {
        for types in ["", "a rdfs:Datatype ;", "a owl:DataRange ;"] {
            let triples = format!(":d rdfs:range [ {types} {node} ] .");
            assert_axioms(&[(&triples, &format!("DataPropertyRange(:d {range})"))]);
        }
    }
}

#[test]
fn no_datatype_is_taken_for_a_misspelt_facet() {
    let names = "anyURI base64Binary boolean byte date dateTime dateTimeStamp decimal double duration \
        float gDay gMonth gYear hexBinary ID int integer language long Name NCName negativeInteger \
        NMTOKEN nonNegativeInteger normalizedString QName short string time token unsignedInt";
    for name in names.split(' ') {
        let axiom = format!("DataPropertyRange(:d xsd:{name})");
        assert_axioms(&[(&format!(":d rdfs:range xsd:{name} ."), &axiom)]);
    }
}

#[test]
fn axioms_about_classes() {
    assert_axioms(&[
        ("[ owl:complementOf :A ] rdfs:subClassOf :B .", "SubClassOf(ObjectComplementOf(:A) :B)"),
        (":B owl:equivalentClass :A .", "EquivalentClasses(:B :A)"),
        (":C owl:equivalentClass :D .", "EquivalentClasses(:C :D)"),
        (":A owl:disjointWith :A .", "DisjointClasses(:A :A)"),
        ("[] a owl:AllDisjointClasses ; owl:members (:A :B :C) .", "DisjointClasses(:A :B :C)"),
        (":named a owl:AllDisjointClasses ; owl:members (:A :B) .", "DisjointClasses(:A :B)"),
        (":A owl:disjointUnionOf (:C :B) .", "DisjointUnion(:A :C :B)"),
        (":A owl:hasKey (:d :r :e) .", "HasKey(:A (:r) (:d :e))"),
        (":A owl:unionOf (:B :C) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (":A owl:unionOf () .", "EquivalentClasses(:A owl:Nothing)"),
        (":A owl:complementOf :B .", "EquivalentClasses(:A ObjectComplementOf(:B))"),
        (
            ":A owl:oneOf :list . :list rdf:first :i ; rdf:rest () .",
            "EquivalentClasses(:A ObjectOneOf(:i))",
        ),
        (":T owl:equivalentClass xsd:int .", "DatatypeDefinition(:T xsd:int)"),
        ("[ owl:oneOf ('a') ] owl:equivalentClass :T .", "DatatypeDefinition(:T DataOneOf(\"a\"))"),
    ]);
}

#[test]
fn axioms_about_properties() {
    assert_axioms(&[
        (
            ":r rdfs:subPropertyOf [ owl:inverseOf :s ] .",
            "SubObjectPropertyOf(:r ObjectInverseOf(:s))",
        ),
        (":d rdfs:subPropertyOf :e .", "SubDataPropertyOf(:d :e)"),
        (
            ":r owl:propertyChainAxiom (:s :r) .",
            "SubObjectPropertyOf(ObjectPropertyChain(:s :r) :r)",
        ),
        (":r owl:equivalentProperty :s .", "EquivalentObjectProperties(:r :s)"),
        (":d owl:equivalentProperty :e .", "EquivalentDataProperties(:d :e)"),
        (":r owl:propertyDisjointWith :s .", "DisjointObjectProperties(:r :s)"),
        (
            "[ a owl:AllDisjointProperties ; owl:members (:e :d) ] .",
            "DisjointDataProperties(:e :d)",
        ),
        (":r owl:inverseOf :s .", "InverseObjectProperties(:r :s)"),
        ("[ owl:inverseOf :r, :s ] .", "InverseObjectProperties(ObjectInverseOf(:r) :s)"),
        ("[ owl:inverseOf :r ] rdfs:domain :A .", "ObjectPropertyDomain(ObjectInverseOf(:r) :A)"),
        (":r rdfs:range :A .", "ObjectPropertyRange(:r :A)"),
        (":d rdfs:domain :A .", "DataPropertyDomain(:d :A)"),
        (":d a owl:FunctionalProperty .", "FunctionalDataProperty(:d)"),
    ]);
    for name in "Functional InverseFunctional Reflexive Irreflexive Symmetric Asymmetric Transitive"
        .split(' ')
    {
        assert_axioms(&[(
            &format!(":r a owl:{name}Property ."),
            &format!("{name}ObjectProperty(:r)"),
        )]);
    }
}

#[test]
fn assertions() {
    let negative =
        "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; owl:assertionProperty";
    assert_axioms(&[
        (":i a :A .", "ClassAssertion(:A :i)"),
        (":i a owl:Thing .", "ClassAssertion(owl:Thing :i)"),
        (":i :r _:x .", "ObjectPropertyAssertion(:r :i _:x)"),
        (":i :d 'a' .", "DataPropertyAssertion(:d :i \"a\")"),
        (
            ":i owl:bottomObjectProperty :j .",
            "ObjectPropertyAssertion(owl:bottomObjectProperty :i :j)",
        ),
        (":i owl:sameAs :j .", "SameIndividual(:i :j)"),
        (":i owl:differentFrom :j .", "DifferentIndividuals(:i :j)"),
        ("[] a owl:AllDifferent ; owl:members (:i :j) .", "DifferentIndividuals(:i :j)"),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:i :j) .", "DifferentIndividuals(:i :j)"),
        (
            &format!("{negative} :r ; owl:targetIndividual :j ."),
            "NegativeObjectPropertyAssertion(:r :i :j)",
        ),
        (
            &format!("{negative} :d ; owl:targetValue 'a' ."),
            "NegativeDataPropertyAssertion(:d :i \"a\")",
        ),
    ]);
}

#[test]
fn a_made_up_label_is_never_a_written_one() {
    let axioms = ["ClassAssertion(:A _:genid2)", "ClassAssertion(:B _:genid1)"];
    assert_cases(declared, &[("[] a :A . _:genid1 a :B .", &axioms, &[])]);
}

#[test]
fn declarations_and_their_forms_in_owl_1() {
    let read = undeclared(
        ":A a rdfs:Class, owl:DeprecatedClass . :T a rdfs:Datatype, rdfs:Class . :i a owl:NamedIndividual .
         :o a owl:OntologyProperty . :t a owl:TransitiveProperty, rdf:Property .",
    );
    let expected = [
        "AnnotationAssertion(owl:deprecated :A \"true\"^^xsd:boolean)",
        "Declaration(AnnotationProperty(:o))",
        "Declaration(Class(:A))",
        "Declaration(Datatype(:T))",
        "Declaration(NamedIndividual(:i))",
        "Declaration(ObjectProperty(:t))",
        "TransitiveObjectProperty(:t)",
    ];
    assert_eq!(read.all(), expected);
}

#[test]
fn a_repeated_triple_counts_once() {
    let triples = ":A rdfs:subClassOf _:x . _:x owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:m .
        _:m rdf:first _:y ; rdf:rest () . _:y owl:onProperty :r ; owl:minCardinality 1 .
        _:z a owl:AllDifferent ; owl:members _:n . _:n rdf:first :i ; rdf:rest _:o . _:o rdf:first :j ; rdf:rest () .";
    let (once, twice) = (undeclared(triples), undeclared(&triples.repeat(2)));
    assert_eq!((twice.all(), twice.statements.len(), twice.problems()), (once.all(), 2, vec![]));
}

#[test]
fn a_blank_node_may_be_shared_and_be_a_subject() {
    let axioms = [
        "DisjointClasses(ObjectComplementOf(:A) ObjectComplementOf(:B))",
        "DisjointClasses(ObjectComplementOf(:B) ObjectComplementOf(:A))",
    ];
    let triples = "_:x owl:complementOf :A ; owl:disjointWith _:y . _:y owl:complementOf :B ; owl:disjointWith _:x .";
    assert_cases(declared, &[(triples, &axioms, &[])]);
}

#[test]
fn rules() {
    let (x, y) = ("Variable(:x)", "Variable(:y)");
    for (atom, expected) in [
        ("ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :i", "ClassAtom(:A :i)".to_owned()),
        (
            "DataRangeAtom ; swrl:dataRange xsd:int ; swrl:argument1 :y",
            format!("DataRangeAtom(xsd:int {y})"),
        ),
        (
            "IndividualPropertyAtom ; swrl:propertyPredicate :r ; swrl:argument1 :x ; swrl:argument2 :y",
            format!("ObjectPropertyAtom(:r {x} {y})"),
        ),
        (
            "DatavaluedPropertyAtom ; swrl:propertyPredicate :d ; swrl:argument1 :x ; swrl:argument2 'a'",
            format!("DataPropertyAtom(:d {x} \"a\")"),
        ),
        (
            "SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :i",
            format!("SameIndividualAtom({x} :i)"),
        ),
        (
            "DifferentIndividualsAtom ; swrl:argument1 :x ; swrl:argument2 :y",
            format!("DifferentIndividualsAtom({x} {y})"),
        ),
        (
            "BuiltinAtom ; swrl:builtin :less ; swrl:arguments (:y 'a')",
            format!("BuiltInAtom(:less {y} \"a\")"),
        ),
    ] {
        let start = ":x a swrl:Variable . :y a swrl:Variable . :less a swrl:Builtin .";
        let list = format!("[ a swrl:AtomList ; rdf:first [ a swrl:{atom} ] ; rdf:rest () ]");
        assert_axioms(&[
            (
                &format!("{start} [ a swrl:Imp ; swrl:body {list} ; swrl:head () ] ."),
                &format!("DLSafeRule(Body({expected}) Head())"),
            ),
            (
                &format!("{start} :rule a swrl:Imp ; swrl:body () ; swrl:head {list} ."),
                &format!("DLSafeRule(Body() Head({expected}))"),
            ),
        ]);
    }
}
