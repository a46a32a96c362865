//! The clauses of each constructor, on the right of an inclusion and on the left.

use owl_lsp_terms::{Category, Keyword, Terms};

use super::notation::check;
use crate::text::parse;

examples! { check;
    thing_and_nothing {
        "SubClassOf(:A owl:Thing)" => [],
        "SubClassOf(owl:Thing :A)" => ["¬A(x)"],
        "SubClassOf(:A owl:Nothing)" => ["A(x)"],
        "SubClassOf(owl:Nothing :A)" => [],
    }
    object_intersection_of {
        "SubClassOf(:A ObjectIntersectionOf(:B :C))" => ["A(x) ¬B(x)", "A(x) ¬C(x)"],
        "SubClassOf(ObjectIntersectionOf(:B :C) :A)" => ["B(x) C(x) ¬A(x)"],
    }
    object_union_of {
        "SubClassOf(:A ObjectUnionOf(:B :C))" => ["A(x) ¬B(x) ¬C(x)"],
        "SubClassOf(ObjectUnionOf(:B :C) :A)" => ["B(x) ¬A(x)", "C(x) ¬A(x)"],
    }
    object_complement_of {
        "SubClassOf(:A ObjectComplementOf(:B))" => ["A(x) B(x)"],
        "SubClassOf(ObjectComplementOf(:B) :A)" => ["¬B(x) ¬A(x)"],
        "SubClassOf(:A ObjectComplementOf(ObjectComplementOf(:B)))" => ["A(x) ¬B(x)"],
    }
    object_one_of {
        "SubClassOf(:A ObjectOneOf(:a :b))" => ["A(x) x≠a x≠b"],
        "SubClassOf(ObjectOneOf(:a :b) :A)" => ["¬A(a)", "¬A(b)"],
        "SubClassOf(ObjectIntersectionOf(:B ObjectOneOf(:a)) :A)" => ["B(x) x=a ¬A(x)"],
    }
    object_some_values_from {
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))" => ["A(x) ¬r(x,f(x))", "A(x) ¬B(f(x))"],
        "SubClassOf(ObjectSomeValuesFrom(:r :B) :A)" => ["r(x,y) B(y) ¬A(x)"],
        "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectOneOf(:a)))" => ["A(x) ¬r(x,a)"],
        "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(ObjectInverseOf(:s) :B)))"
            => ["A(x) ¬r(x,f(x))", "A(x) ¬s(g(f(x)),f(x))", "A(x) ¬B(g(f(x)))"],
    }
    object_all_values_from {
        "SubClassOf(:A ObjectAllValuesFrom(:r :B))" => ["A(x) r(x,y) ¬B(y)"],
        "SubClassOf(ObjectAllValuesFrom(:r :B) :A)" => ["¬A(x) ¬r(x,f(x))", "¬A(x) B(f(x))"],
        "SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:r) :B))" => ["A(x) r(y,x) ¬B(y)"],
        "SubClassOf(:A ObjectAllValuesFrom(:r ObjectOneOf(:a)))" => ["A(x) r(x,y) y≠a"],
    }
    object_has_value {
        "SubClassOf(:A ObjectHasValue(:r :a))" => ["A(x) ¬r(x,a)"],
        "SubClassOf(ObjectHasValue(:r :a) :A)" => ["r(x,a) ¬A(x)"],
    }
    object_has_self {
        "SubClassOf(:A ObjectHasSelf(:r))" => ["A(x) ¬r(x,x)"],
        "SubClassOf(ObjectHasSelf(:r) :A)" => ["r(x,x) ¬A(x)"],
    }
    object_min_cardinality {
        "SubClassOf(:A ObjectMinCardinality(0 :r :B))" => [],
        "SubClassOf(:A ObjectMinCardinality(1 :r))" => ["A(x) ¬r(x,f(x))"],
        "SubClassOf(:A ObjectMinCardinality(2 ObjectInverseOf(:r) :B))" => ["A(x) ¬≥2 r⁻.B(x)"],
        "SubClassOf(ObjectMinCardinality(0 :r :B) :A)" => ["¬A(x)"],
        "SubClassOf(ObjectMinCardinality(1 :r :B) :A)" => ["r(x,y) B(y) ¬A(x)"],
        "SubClassOf(ObjectMinCardinality(2 :r :B) :A)" => ["¬≤1 r.B(x) ¬A(x)"],
    }
    object_max_cardinality {
        "SubClassOf(:A ObjectMaxCardinality(0 :r :B))" => ["A(x) r(x,y) B(y)"],
        "SubClassOf(:A ObjectMaxCardinality(1 :r))" => ["A(x) r(x,y) r(x,z) y≠z"],
        "SubClassOf(:A ObjectMaxCardinality(1 :r :B))" => ["A(x) r(x,y) B(y) r(x,z) B(z) y≠z"],
        "SubClassOf(:A ObjectMaxCardinality(2 :r :B))" => ["A(x) ¬≤2 r.B(x)"],
        "SubClassOf(ObjectMaxCardinality(0 :r :B) :A)" => ["¬A(x) ¬r(x,f(x))", "¬A(x) ¬B(f(x))"],
        "SubClassOf(ObjectMaxCardinality(1 :r :B) :A)" => ["¬≥2 r.B(x) ¬A(x)"],
    }
    object_exact_cardinality {
        "SubClassOf(:A ObjectExactCardinality(1000 :r))"
            => ["A(x) ¬≥1000 r(x)", "A(x) ¬≤1000 r(x)"],
        "SubClassOf(ObjectExactCardinality(2 :r :B) :A)" => ["¬≤1 r.B(x) ¬≥3 r.B(x) ¬A(x)"],
    }
    data_some_values_from {
        "SubClassOf(:A DataSomeValuesFrom(:p xsd:int))"
            => ["A(x) ¬p(x,f(x))", "A(x) ¬[xsd:int](f(x))"],
        "SubClassOf(DataSomeValuesFrom(:p xsd:int) :A)" => ["p(x,v) ¬[not xsd:int](v) ¬A(x)"],
    }
    data_all_values_from {
        "SubClassOf(:A DataAllValuesFrom(:p xsd:int))" => ["A(x) p(x,v) ¬[xsd:int](v)"],
        "SubClassOf(DataAllValuesFrom(:p xsd:int) :A)"
            => ["¬A(x) ¬p(x,f(x))", "¬A(x) ¬[not xsd:int](f(x))"],
    }
    data_has_value {
        r#"SubClassOf(:A DataHasValue(:p "t"^^xsd:token))"# => [r#"A(x) ¬p(x,"t")"#],
        r#"SubClassOf(DataHasValue(:p "t"^^xsd:token) :A)"#
            => [r#"p(x,v) ¬[not DataOneOf("t")](v) ¬A(x)"#],
    }
    data_min_cardinality {
        "SubClassOf(:A DataMinCardinality(2 :p xsd:int))" => ["A(x) ¬≥2 p.[xsd:int](x)"],
        "SubClassOf(DataMinCardinality(2 :p) :A)" => ["¬≤1 p(x) ¬A(x)"],
    }
    data_max_cardinality {
        "SubClassOf(:A DataMaxCardinality(1 :p xsd:int))"
            => ["A(x) p(x,v) [xsd:int](v) p(x,w) [xsd:int](w) v≠w"],
        "SubClassOf(DataMaxCardinality(1 :p xsd:int) :A)" => ["¬≥2 p.[xsd:int](x) ¬A(x)"],
    }
    data_exact_cardinality {
        "SubClassOf(:A DataExactCardinality(1 :p))"
            => ["A(x) ¬p(x,f(x))", "A(x) p(x,v) p(x,w) v≠w"],
        "SubClassOf(DataExactCardinality(1 :p) :A)" => ["p(x,v) ¬≥2 p(x) ¬A(x)"],
    }
    rdfs_literal {
        "SubClassOf(:A DataAllValuesFrom(:p rdfs:Literal))" => [],
        "SubClassOf(DataSomeValuesFrom(:p rdfs:Literal) :A)" => ["p(x,v) ¬A(x)"],
    }
    data_intersection_of {
        "SubClassOf(:A DataAllValuesFrom(:p DataIntersectionOf(xsd:int xsd:byte)))"
            => ["A(x) p(x,v) ¬[DataIntersectionOf(xsd:int xsd:byte)](v)"],
        "SubClassOf(:A DataSomeValuesFrom(:p DataIntersectionOf(:D xsd:int)))"
            => ["A(x) ¬p(x,f(x))", "A(x) ¬D(f(x))", "A(x) ¬[xsd:int](f(x))"],
        "SubClassOf(DataSomeValuesFrom(:p DataIntersectionOf(:D xsd:int)) :A)"
            => ["p(x,v) D(v) ¬[not xsd:int](v) ¬A(x)"],
    }
    data_union_of {
        "SubClassOf(:A DataAllValuesFrom(:p DataUnionOf(:D xsd:int)))"
            => ["A(x) p(x,v) ¬D(v) ¬[xsd:int](v)"],
        "SubClassOf(DataSomeValuesFrom(:p DataUnionOf(xsd:int xsd:string)) :A)"
            => ["p(x,v) ¬[not DataUnionOf(xsd:int xsd:string)](v) ¬A(x)"],
        "SubClassOf(DataSomeValuesFrom(:p DataUnionOf(:D :E)) :A)"
            => ["p(x,v) Above0(v) ¬A(x)", "D(v) ¬Above0(v)", "E(v) ¬Above0(v)"],
    }
    data_complement_of {
        "SubClassOf(:A DataAllValuesFrom(:p DataComplementOf(:D)))" => ["A(x) p(x,v) D(v)"],
        "SubClassOf(:A DataAllValuesFrom(:p DataComplementOf(xsd:int)))"
            => ["A(x) p(x,v) ¬[DataComplementOf(xsd:int)](v)"],
        "SubClassOf(DataSomeValuesFrom(:p DataComplementOf(:D)) :A)" => ["p(x,v) ¬D(v) ¬A(x)"],
    }
    data_one_of {
        r#"SubClassOf(:A DataAllValuesFrom(:p DataOneOf("s" "t")))"#
            => [r#"A(x) p(x,v) ¬[DataOneOf("s" "t")](v)"#],
        r#"SubClassOf(:A DataAllValuesFrom(:p DataOneOf("s" "t"^^:D)))"#
            => [r#"A(x) p(x,v) ¬[DataOneOf("s")](v) v≠"t"^^:D"#],
        r#"SubClassOf(DataSomeValuesFrom(:p DataOneOf("t"^^:D)) :A)"#
            => [r#"p(x,v) v="t"^^:D ¬A(x)"#],
    }
    datatype_restriction {
        r#"SubClassOf(:A DataAllValuesFrom(:p DatatypeRestriction(xsd:string xsd:pattern "t")))"#
            => [r#"A(x) p(x,v) ¬[DatatypeRestriction(xsd:string xsd:pattern "t")](v)"#],
        r#"SubClassOf(DataSomeValuesFrom(:p DatatypeRestriction(xsd:string xsd:pattern "t")) :A)"#
            => [r#"p(x,v) ¬[not DatatypeRestriction(xsd:string xsd:pattern "t")](v) ¬A(x)"#],
        r#"SubClassOf(:A DataAllValuesFrom(:p DatatypeRestriction(:D xsd:pattern "t")))"#
            => [r#"A(x) p(x,v) ¬DatatypeRestriction(:D xsd:pattern "t")(v)"#],
    }
}

#[test]
fn every_constructor_has_an_example_on_each_side() {
    let terms = Terms::default();
    for side in [0, 1] {
        let mut seen = Vec::new();
        for axiom in INPUTS {
            let expression = terms.applied(parse(&terms, axiom)).unwrap().1[side];
            if let Some((keyword, arguments)) = terms.applied(expression) {
                let filler = terms.applied(*arguments.last().unwrap()).map(|(keyword, _)| keyword);
                seen.push(keyword);
                seen.extend(filler.filter(|&it| Category::DataRange.takes(it)));
            }
        }
        let is_missing = |&&it: &&Keyword| {
            (Category::ClassExpression.takes(it) || Category::DataRange.takes(it))
                && !seen.contains(&it)
        };
        assert_eq!(Keyword::ALL.iter().find(is_missing), None, "on side {side}");
    }
}
