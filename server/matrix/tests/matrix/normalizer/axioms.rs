//! The clauses of each kind of axiom.

use owl_lsp_matrix::{Clause, Normalized, matrix_of, normalize};
use owl_lsp_terms::{Keyword, Terms, vocabulary};

use super::notation::check;
use crate::text::{assert_every_kind_of_axiom_is_among, parse, write};

examples! { check;
    sub_class_of {
        "SubClassOf(:A :B)" => ["A(x) ¬B(x)"],
        "SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B)) ObjectUnionOf(:C :D))"
            => ["A(x) r(x,y) B(y) ¬C(x) ¬D(x)"],
    }
    equivalent_classes {
        "EquivalentClasses(:A :B :C)" => ["A(x) ¬B(x)", "B(x) ¬A(x)", "A(x) ¬C(x)", "C(x) ¬A(x)"],
        "EquivalentClasses(ObjectHasSelf(:r) :A)" => ["A(x) ¬r(x,x)", "r(x,x) ¬A(x)"],
        "EquivalentClasses(:A :A)" => [],
    }
    disjoint_classes {
        "DisjointClasses(:A :B)" => ["A(x) B(x)"],
        "DisjointClasses(:A :B :C)" => ["any two of A(x) B(x) C(x)"],
        "DisjointClasses(:A :B ObjectHasSelf(:r))" => ["A(x) B(x)", "A(x) r(x,x)", "B(x) r(x,x)"],
        "DisjointClasses(:A :B owl:Thing)" => ["A(x) B(x)", "A(x)", "B(x)"],
        "DisjointClasses(:A :A :B)" => ["A(x) B(x)"],
        "DisjointClasses(:A :A)" => ["A(x) A(x)"],
    }
    disjoint_union {
        "DisjointUnion(:A :B :C)" => ["A(x) ¬B(x) ¬C(x)", "B(x) ¬A(x)", "C(x) ¬A(x)", "B(x) C(x)"],
    }
    sub_object_property_of {
        "SubObjectPropertyOf(:r :s)" => ["r(x,y) ¬s(x,y)"],
        "SubObjectPropertyOf(:r ObjectInverseOf(:s))" => ["r(x,y) ¬s(y,x)"],
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)" => ["r(x,y) s(y,z) ¬t(x,z)"],
        "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:s) :r) :t)"
            => ["r(x,y) s(z,y) r(z,u) ¬t(x,u)"],
    }
    equivalent_object_properties {
        "EquivalentObjectProperties(:r :s :t)"
            => ["r(x,y) ¬s(x,y)", "s(x,y) ¬r(x,y)", "s(x,y) ¬t(x,y)", "t(x,y) ¬s(x,y)"],
    }
    disjoint_object_properties {
        "DisjointObjectProperties(:r :s ObjectInverseOf(:t))"
            => ["r(x,y) s(x,y)", "r(x,y) t(y,x)", "s(x,y) t(y,x)"],
    }
    inverse_object_properties {
        "InverseObjectProperties(:r :s)" => ["r(x,y) ¬s(y,x)", "s(x,y) ¬r(y,x)"],
        "InverseObjectProperties(:r ObjectInverseOf(:s))" => ["r(x,y) ¬s(x,y)", "s(y,x) ¬r(y,x)"],
    }
    object_property_domain {
        "ObjectPropertyDomain(:r :A)" => ["r(x,y) ¬A(x)"],
    }
    object_property_range {
        "ObjectPropertyRange(:r :A)" => ["r(x,y) ¬A(y)"],
        "ObjectPropertyRange(:r ObjectSomeValuesFrom(:s :A))"
            => ["r(x,y) ¬s(y,f(y))", "r(x,y) ¬A(f(y))"],
    }
    functional_object_property {
        "FunctionalObjectProperty(:r)" => ["r(x,y) r(x,z) y≠z"],
    }
    inverse_functional_object_property {
        "InverseFunctionalObjectProperty(:r)" => ["r(y,x) r(z,x) y≠z"],
    }
    reflexive_object_property {
        "ReflexiveObjectProperty(:r)" => ["¬r(x,x)"],
    }
    irreflexive_object_property {
        "IrreflexiveObjectProperty(:r)" => ["r(x,x)"],
    }
    symmetric_object_property {
        "SymmetricObjectProperty(:r)" => ["r(x,y) ¬r(y,x)"],
    }
    asymmetric_object_property {
        "AsymmetricObjectProperty(:r)" => ["r(x,y) r(y,x)"],
    }
    transitive_object_property {
        "TransitiveObjectProperty(:r)" => ["r(x,y) r(y,z) ¬r(x,z)"],
    }
    sub_data_property_of {
        "SubDataPropertyOf(:p :q)" => ["p(x,v) ¬q(x,v)"],
    }
    equivalent_data_properties {
        "EquivalentDataProperties(:p :q)" => ["p(x,v) ¬q(x,v)", "q(x,v) ¬p(x,v)"],
    }
    disjoint_data_properties {
        "DisjointDataProperties(:p :q)" => ["p(x,v) q(x,v)"],
    }
    data_property_domain {
        "DataPropertyDomain(:p :A)" => ["p(x,v) ¬A(x)"],
    }
    data_property_range {
        "DataPropertyRange(:p xsd:integer)" => ["p(x,v) ¬[xsd:integer](v)"],
    }
    functional_data_property {
        "FunctionalDataProperty(:p)" => ["p(x,v) p(x,w) v≠w"],
    }
    datatype_definition {
        "DatatypeDefinition(:D xsd:integer)"
            => ["D(v) ¬[xsd:integer](v)", "¬[not xsd:integer](v) ¬D(v)"],
    }
    has_key {
        "HasKey(:A (:r) (:p))"
            => ["Named(x) Named(y) A(x) A(y) Named(z) r(x,z) r(y,z) p(x,v) p(y,v) x≠y"],
        "HasKey(owl:Thing () (:p))" => ["Named(x) Named(y) p(x,v) p(y,v) x≠y"],
        "HasKey(ObjectHasSelf(:r) () ())"
            => ["Named(x) Named(y) Above0(x) Above0(y) x≠y", "r(x,x) ¬Above0(x)"],
    }
    same_individual {
        "SameIndividual(:a :b :b _:c)" => ["a≠b", "b≠_:c"],
    }
    different_individuals {
        "DifferentIndividuals(:a :b)" => ["a=b"],
        "DifferentIndividuals(:a :b :c)" => ["any two of x=a x=b x=c"],
        "DifferentIndividuals(:a :a)" => ["a=a"],
    }
    class_assertion {
        "ClassAssertion(:A :a)" => ["¬A(a)"],
        "ClassAssertion(ObjectSomeValuesFrom(:r :B) _:a)" => ["¬r(_:a,f(_:a))", "¬B(f(_:a))"],
        "ClassAssertion(owl:Nothing :a)" => [""],
    }
    object_property_assertion {
        "ObjectPropertyAssertion(:r :a :b)" => ["¬r(a,b)"],
        "ObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)" => ["¬r(b,a)"],
    }
    negative_object_property_assertion {
        "NegativeObjectPropertyAssertion(:r :a :b)" => ["r(a,b)"],
    }
    data_property_assertion {
        r#"DataPropertyAssertion(:p :a "01"^^xsd:int)"# => [r#"¬p(a,"1"^^xsd:integer)"#],
        r#"DataPropertyAssertion(:p :a "01"^^:D)"# => [r#"¬p(a,"01"^^:D)"#],
    }
    negative_data_property_assertion {
        r#"NegativeDataPropertyAssertion(:p :a "01"^^xsd:int)"#
            => [r#"p(a,v) ¬[not DataOneOf("1"^^xsd:integer)](v)"#],
        r#"NegativeDataPropertyAssertion(:p :a "01"^^:D)"# => [r#"p(a,v) v="01"^^:D"#],
    }
    dl_safe_rule {
        "DLSafeRule(Body(ClassAtom(:A Variable(:x)) ObjectPropertyAtom(:r Variable(:x) Variable(:y)))
            Head(ClassAtom(:B Variable(:y)) ObjectPropertyAtom(:s Variable(:y) :a)))"
            => ["Named(x) A(x) Named(y) r(x,y) ¬B(y)", "Named(x) A(x) Named(y) r(x,y) ¬s(y,a)"],
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())" => ["Named(x) A(x)"],
        "DLSafeRule(Body() Head(ClassAtom(owl:Thing :a)))" => [],
    }
    dl_safe_rule_with_class_expressions {
        "DLSafeRule(Body(ClassAtom(ObjectHasSelf(:r) :a)) Head(ClassAtom(ObjectHasSelf(:s) :a)))"
            => ["Above0(a) ¬Below1(a)", "r(x,x) ¬Above0(x)", "Below1(x) ¬s(x,x)"],
    }
    dl_safe_rule_with_equality {
        "DLSafeRule(Body(SameIndividualAtom(:a :b)) Head(SameIndividualAtom(:c :d)))"
            => ["a=b c≠d"],
        "DLSafeRule(Body(DifferentIndividualsAtom(:a :b)) Head(DifferentIndividualsAtom(:c :d)))"
            => ["a≠b c=d"],
    }
    dl_safe_rule_with_data {
        "DLSafeRule(Body(DataPropertyAtom(:p :a Variable(:v)) DataRangeAtom(:D Variable(:v)))
            Head(DataPropertyAtom(:q :a Variable(:v)) DataRangeAtom(:E Variable(:v))))"
            => ["p(a,v) D(v) ¬q(a,v)", "p(a,v) D(v) ¬E(v)"],
        r#"DLSafeRule(Body(DataPropertyAtom(:p :a "t")) Head(DataPropertyAtom(:q :a "t")))"#
            => [r#"¬[not DataOneOf("t")](v) p(a,v) ¬q(a,"t")"#],
    }
    the_top_object_property_is_defined_where_it_is_a_condition {
        "ObjectPropertyRange(owl:topObjectProperty :A)"
            => ["owl:topObjectProperty(x,y) ¬A(y)", "¬owl:topObjectProperty(x,y)"],
        "ClassAssertion(ObjectMaxCardinality(2 owl:topObjectProperty) :a)"
            => ["¬≤2 owl:topObjectProperty(a)", "¬owl:topObjectProperty(x,y)"],
        "ObjectPropertyAssertion(owl:topObjectProperty :a :b)" => ["¬owl:topObjectProperty(a,b)"],
    }
    the_top_properties_include_every_property {
        "SubObjectPropertyOf(:r owl:topObjectProperty)" => [],
        "SubObjectPropertyOf(:r ObjectInverseOf(owl:topObjectProperty))" => [],
        "SubDataPropertyOf(:p owl:topDataProperty)" => [],
    }
    the_bottom_properties_are_defined_wherever_they_stand {
        "SubObjectPropertyOf(:r owl:bottomObjectProperty)"
            => ["r(x,y) ¬owl:bottomObjectProperty(x,y)", "owl:bottomObjectProperty(x,y)"],
        "SubDataPropertyOf(:p owl:bottomDataProperty)"
            => ["p(x,v) ¬owl:bottomDataProperty(x,v)", "owl:bottomDataProperty(x,v)"],
        "ClassAssertion(DataMinCardinality(2 owl:bottomDataProperty) :a)"
            => ["¬≥2 owl:bottomDataProperty(a)", "owl:bottomDataProperty(x,v)"],
    }
}

#[test]
fn every_kind_of_axiom_has_an_example() {
    assert_every_kind_of_axiom_is_among(INPUTS);
}

#[test]
fn declarations_and_annotations_say_nothing() {
    let terms = Terms::default();
    for &keyword in Keyword::ALL.iter().filter(|it| it.is_axiom() && !it.is_logical_axiom()) {
        let axiom = terms.apply(keyword, &[vocabulary::LABEL]);
        assert_eq!(normalize(&terms, axiom), Normalized::default(), "{keyword:?}");
    }
}

#[test]
fn each_literal_knows_the_part_of_the_axiom_that_it_came_from() {
    let terms = Terms::default();
    let axiom = parse(&terms, "SubClassOf(:A ObjectAllValuesFrom(:r ObjectUnionOf(:B :C)))");
    let clause = &normalize(&terms, axiom).clauses[0];
    let origins: Vec<_> = clause.origins.iter().map(|&it| write(&terms, it)).collect();
    assert_eq!(origins, [":A", "ObjectAllValuesFrom(:r ObjectUnionOf(:B :C))", ":B", ":C"]);
}

#[test]
fn a_matrix_keeps_the_order_of_its_axioms() {
    let terms = Terms::default();
    let [one, two] = ["SubClassOf(:A :B)", "EquivalentClasses(:A :C)"].map(|it| parse(&terms, it));
    let axioms: Vec<_> = matrix_of(&terms, &[two, one]).iter().map(|it| it.axiom).collect();
    assert_eq!(axioms, [two, two, one]);
}

#[test]
fn with_a_key_the_first_axiom_that_names_an_individual_supplies_its_naming_clause() {
    let terms = Terms::default();
    let axioms = [
        "Declaration(NamedIndividual(:a))",
        "ObjectPropertyAssertion(:r :a _:anonymous)",
        "SubClassOf(ObjectOneOf(:a :b) owl:Thing)",
        "HasKey(:A (:r) ())",
    ]
    .map(|it| parse(&terms, it));
    let naming = |axioms: &[_]| -> Vec<_> {
        let named = |it: &Clause| Some((write(&terms, it.named_individual()?), it.axiom));
        matrix_of(&terms, axioms).iter().filter_map(named).collect()
    };
    assert_eq!(naming(&axioms), [(":a".into(), axioms[0]), (":b".into(), axioms[2])]);
    assert_eq!(naming(&axioms[..3]), []);
}
