//! The suppositions for each kind of goal. Each string is one supposition.

use owl_lsp_matrix::reduction::{Goal, Reduction, suppositions};
use owl_lsp_terms::{Keyword, Term, Terms, vocabulary};

use crate::text::{TEST, assert_every_kind_of_axiom_is_among, parse, write_all};

/// A rule's variable gets a name with the number of its term, which is written `X` or `V` here.
#[track_caller]
fn check(axiom: &str, expected: &[&str]) {
    let terms = Terms::default();
    let found = suppositions(&terms, Goal::Entailed(parse(&terms, axiom))).unwrap();
    let number =
        |name| terms.apply(Keyword::Variable, &[terms.iri(&format!("{TEST}{name}"))]).index();
    let write = |supposed: &Vec<Term>| {
        write_all(&terms, supposed)
            .replace(&format!("someone{}", number("x")), "someoneX")
            .replace(&format!("value{}", number("v")), "valueV")
    };
    assert_eq!(found.iter().map(write).collect::<Vec<_>>(), expected, "{axiom}");
}

examples! { check;
    sub_class_of {
        "SubClassOf(:A :B)" => ["ClassAssertion(:A _:it) ClassAssertion(ObjectComplementOf(:B) _:it)"],
        "SubClassOf(:A owl:Nothing)" => ["ClassAssertion(:A _:it)"],
    }
    equivalent_classes {
        "EquivalentClasses(:A :B owl:Nothing)" => [
            "ClassAssertion(:A _:it) ClassAssertion(ObjectComplementOf(:B) _:it)",
            "ClassAssertion(:B _:it) ClassAssertion(ObjectComplementOf(:A) _:it)",
            "ClassAssertion(:B _:it)",
            "ClassAssertion(owl:Nothing _:it) ClassAssertion(ObjectComplementOf(:B) _:it)",
        ],
    }
    disjoint_classes {
        "DisjointClasses(:A :B :C :A)" => [
            "ClassAssertion(:A _:it) ClassAssertion(:B _:it)",
            "ClassAssertion(:A _:it) ClassAssertion(:C _:it)",
            "ClassAssertion(:B _:it) ClassAssertion(:C _:it)",
        ],
    }
    disjoint_union {
        "DisjointUnion(:A :B :C)" => [
            "ClassAssertion(:A _:it) ClassAssertion(ObjectComplementOf(ObjectUnionOf(:B :C)) _:it)",
            "ClassAssertion(ObjectUnionOf(:B :C) _:it) ClassAssertion(ObjectComplementOf(:A) _:it)",
            "ClassAssertion(:B _:it) ClassAssertion(:C _:it)",
        ],
    }
    sub_object_property_of {
        "SubObjectPropertyOf(:r :s)" => [
            "ObjectPropertyAssertion(:r _:it _:other) \
             NegativeObjectPropertyAssertion(:s _:it _:other)",
        ],
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :t)" => [
            "ObjectPropertyAssertion(:r _:it _:other) \
             ObjectPropertyAssertion(:s _:other _:third) \
             ObjectPropertyAssertion(:r _:third _:other3) \
             NegativeObjectPropertyAssertion(:t _:it _:other3)",
        ],
    }
    equivalent_object_properties {
        "EquivalentObjectProperties(:r :s)" => [
            "ObjectPropertyAssertion(:r _:it _:other) \
             NegativeObjectPropertyAssertion(:s _:it _:other)",
            "ObjectPropertyAssertion(:s _:it _:other) \
             NegativeObjectPropertyAssertion(:r _:it _:other)",
        ],
    }
    disjoint_object_properties {
        "DisjointObjectProperties(:r :s)"
            => ["ObjectPropertyAssertion(:r _:it _:other) ObjectPropertyAssertion(:s _:it _:other)"],
    }
    inverse_object_properties {
        "InverseObjectProperties(:r :s)" => [
            "ObjectPropertyAssertion(:r _:it _:other) \
             NegativeObjectPropertyAssertion(ObjectInverseOf(:s) _:it _:other)",
            "ObjectPropertyAssertion(:s _:it _:other) \
             NegativeObjectPropertyAssertion(ObjectInverseOf(:r) _:it _:other)",
        ],
    }
    object_property_domain {
        "ObjectPropertyDomain(:r :A)" => [
            "ObjectPropertyAssertion(:r _:it _:other) ClassAssertion(ObjectComplementOf(:A) _:it)",
        ],
    }
    object_property_range {
        "ObjectPropertyRange(:r :A)" => [
            "ObjectPropertyAssertion(:r _:it _:other) \
             ClassAssertion(ObjectComplementOf(:A) _:other)",
        ],
    }
    functional_object_property {
        "FunctionalObjectProperty(:r)" => [
            "ObjectPropertyAssertion(:r _:it _:other) ObjectPropertyAssertion(:r _:it _:third) \
             DifferentIndividuals(_:other _:third)",
        ],
    }
    inverse_functional_object_property {
        "InverseFunctionalObjectProperty(:r)" => [
            "ObjectPropertyAssertion(:r _:other _:it) ObjectPropertyAssertion(:r _:third _:it) \
             DifferentIndividuals(_:other _:third)",
        ],
    }
    reflexive_object_property {
        "ReflexiveObjectProperty(:r)" => ["NegativeObjectPropertyAssertion(:r _:it _:it)"],
    }
    irreflexive_object_property {
        "IrreflexiveObjectProperty(:r)" => ["ObjectPropertyAssertion(:r _:it _:it)"],
    }
    symmetric_object_property {
        "SymmetricObjectProperty(:r)" => [
            "ObjectPropertyAssertion(:r _:it _:other) \
             NegativeObjectPropertyAssertion(:r _:other _:it)",
        ],
    }
    asymmetric_object_property {
        "AsymmetricObjectProperty(:r)"
            => ["ObjectPropertyAssertion(:r _:it _:other) ObjectPropertyAssertion(:r _:other _:it)"],
    }
    transitive_object_property {
        "TransitiveObjectProperty(:r)" => [
            "ObjectPropertyAssertion(:r _:it _:other) ObjectPropertyAssertion(:r _:other _:third) \
             NegativeObjectPropertyAssertion(:r _:it _:third)",
        ],
    }
    sub_data_property_of {
        "SubDataPropertyOf(:p :q)" => [
            "DataPropertyAssertion(:p _:it \"some value\"^^new:value) \
             NegativeDataPropertyAssertion(:q _:it \"some value\"^^new:value)",
        ],
        "SubDataPropertyOf(:p owl:topDataProperty)" => [],
    }
    equivalent_data_properties {
        "EquivalentDataProperties(:p :q)" => [
            "DataPropertyAssertion(:p _:it \"some value\"^^new:value) \
             NegativeDataPropertyAssertion(:q _:it \"some value\"^^new:value)",
            "DataPropertyAssertion(:q _:it \"some value\"^^new:value) \
             NegativeDataPropertyAssertion(:p _:it \"some value\"^^new:value)",
        ],
    }
    disjoint_data_properties {
        "DisjointDataProperties(:p :q)" => [
            "DataPropertyAssertion(:p _:it \"some value\"^^new:value) \
             DataPropertyAssertion(:q _:it \"some value\"^^new:value)",
        ],
    }
    data_property_domain {
        "DataPropertyDomain(:p :A)" => [
            "ClassAssertion(DataSomeValuesFrom(:p rdfs:Literal) _:it) \
             ClassAssertion(ObjectComplementOf(:A) _:it)",
        ],
    }
    data_property_range {
        "DataPropertyRange(:p xsd:int)"
            => ["ClassAssertion(DataSomeValuesFrom(:p DataComplementOf(xsd:int)) _:it)"],
    }
    functional_data_property {
        "FunctionalDataProperty(:p)" => ["ClassAssertion(DataMinCardinality(2 :p) _:it)"],
    }
    datatype_definition {
        "DatatypeDefinition(:D xsd:int)" => [
            "ClassAssertion(DataSomeValuesFrom(new:has \
             DataIntersectionOf(:D DataComplementOf(xsd:int))) _:it)",
            "ClassAssertion(DataSomeValuesFrom(new:has \
             DataIntersectionOf(xsd:int DataComplementOf(:D))) _:it)",
        ],
    }
    has_key {
        "HasKey(:A (:r) (:p))" => [
            "DifferentIndividuals(new:first new:second) \
             ClassAssertion(:A new:first) \
             ObjectPropertyAssertion(:r new:first new:key0) \
             DataPropertyAssertion(:p new:first \"key0\"^^new:value) \
             ClassAssertion(:A new:second) \
             ObjectPropertyAssertion(:r new:second new:key0) \
             DataPropertyAssertion(:p new:second \"key0\"^^new:value)",
        ],
    }
    same_individual {
        "SameIndividual(:a :b :b :c)"
            => ["DifferentIndividuals(:a :b)", "DifferentIndividuals(:b :c)"],
    }
    different_individuals {
        "DifferentIndividuals(:a :b :c)"
            => ["SameIndividual(:a :b)", "SameIndividual(:a :c)", "SameIndividual(:b :c)"],
    }
    class_assertion {
        "ClassAssertion(:A :a)" => ["ClassAssertion(ObjectComplementOf(:A) :a)"],
    }
    object_property_assertion {
        "ObjectPropertyAssertion(:r :a :b)" => ["NegativeObjectPropertyAssertion(:r :a :b)"],
    }
    negative_object_property_assertion {
        "NegativeObjectPropertyAssertion(:r :a :b)" => ["ObjectPropertyAssertion(:r :a :b)"],
    }
    data_property_assertion {
        r#"DataPropertyAssertion(:p :a "t")"# => [r#"NegativeDataPropertyAssertion(:p :a "t")"#],
        r#"DataPropertyAssertion(owl:topDataProperty :a "t")"# => [],
    }
    negative_data_property_assertion {
        r#"NegativeDataPropertyAssertion(:p :a "t")"# => [r#"DataPropertyAssertion(:p :a "t")"#],
    }
    dl_safe_rule {
        "DLSafeRule(Body(ClassAtom(:A Variable(:x)))
            Head(ObjectPropertyAtom(:r Variable(:x) :a) SameIndividualAtom(Variable(:x) :b)))" => [
            "ClassAssertion(:A new:someoneX) NegativeObjectPropertyAssertion(:r new:someoneX :a)",
            "ClassAssertion(:A new:someoneX) DifferentIndividuals(new:someoneX :b)",
        ],
        "DLSafeRule(Body(DifferentIndividualsAtom(Variable(:x) :a)) Head())"
            => ["DifferentIndividuals(new:someoneX :a)"],
        "DLSafeRule(Body(DataPropertyAtom(:p :a Variable(:v))) Head(DataRangeAtom(:D Variable(:v))))"
            => [
            "DataPropertyAssertion(:p :a \"valueV\"^^new:value) \
             ClassAssertion(DataSomeValuesFrom(new:has \
             DataIntersectionOf(DataComplementOf(:D) DataOneOf(\"valueV\"^^new:value))) _:it)",
        ],
    }
}

#[test]
fn every_kind_of_axiom_has_an_example() {
    assert_every_kind_of_axiom_is_among(INPUTS);
}

#[test]
fn an_inconsistency_supposes_nothing() {
    assert_eq!(suppositions(&Terms::default(), Goal::Inconsistent), Some(vec![vec![]]));
}

#[test]
fn an_unsatisfiable_class_is_supposed_to_have_a_member() {
    let terms = Terms::default();
    let reduction = Reduction::of_goal(&terms, Goal::Unsatisfiable(terms.iri(&format!("{TEST}A"))));
    assert_eq!(reduction.suppositions.len(), 1);
    assert_eq!(write_all(&terms, &reduction.suppositions[0]), "ClassAssertion(:A _:it)");
    assert_eq!(write_all(&terms, &reduction.fresh_names), "_:it");
}

#[test]
fn declarations_and_annotations_cannot_fail() {
    let terms = Terms::default();
    for &keyword in Keyword::ALL.iter().filter(|it| it.is_axiom() && !it.is_logical_axiom()) {
        let goal = Goal::Entailed(terms.apply(keyword, &[vocabulary::LABEL]));
        assert_eq!(suppositions(&terms, goal), Some(Vec::new()), "{keyword:?}");
    }
}

#[test]
fn a_built_in_and_a_term_that_is_no_axiom_cannot_be_denied() {
    let terms = Terms::default();
    for term in [
        parse(&terms, r#"DLSafeRule(Body(BuiltInAtom(:less "a" "b")) Head())"#),
        parse(&terms, r#"DLSafeRule(Body() Head(BuiltInAtom(:less "a" "b")))"#),
        terms.apply(Keyword::SubClassOf, &[vocabulary::THING]),
        terms.apply(Keyword::ObjectComplementOf, &[vocabulary::THING]),
        vocabulary::THING,
    ] {
        assert_eq!(suppositions(&terms, Goal::Entailed(term)), None);
    }
}
