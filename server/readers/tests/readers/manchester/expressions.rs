//! Class expressions, data ranges and literals, and the kinds that decide between them.

use owl_lsp_readers::manchester;
use owl_lsp_terms::EntityKind;

use super::{HEADER, assert_axioms, read};
use crate::read_graph::on_large_stack;
use crate::support::{Read, read_with_kinds};

/// The frames of the properties come last, where a single pass would miss them.
fn superclass(expression: &str) -> Read {
    read(&format!("Class: A SubClassOf: {expression}\nObjectProperty: r DataProperty: p"))
}

fn assert_expressions(cases: &[(&str, &str)], warnings: usize) {
    for &(written, expected) in cases {
        let read = superclass(written);
        assert_eq!(
            read.logical(),
            [format!("SubClassOf(:A {expected})")],
            "{written} {:?}",
            read.problems()
        );
        assert_eq!(read.problems.len(), warnings, "{written} {:?}", read.problems());
        assert!(read.problems().iter().all(|it| it.starts_with("nonstandard-syntax")));
    }
}

#[test]
fn class_expressions_follow_the_grammar() {
    assert_expressions(
        &[
            (
                "B or C and not D or (E or F)",
                "ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectComplementOf(:D)) ObjectUnionOf(:E :F))",
            ),
            (
                "B that r some C and r only D",
                "ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C) ObjectAllValuesFrom(:r :D))",
            ),
            (
                "not r some not r only B",
                "ObjectComplementOf(ObjectSomeValuesFrom(:r ObjectComplementOf(ObjectAllValuesFrom(:r :B))))",
            ),
            (
                "inverse r some C or B",
                "ObjectUnionOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :C) :B)",
            ),
            ("inverse(r) Self", "ObjectHasSelf(ObjectInverseOf(:r))"),
            ("inverse (inverse r) value a", "ObjectHasValue(:r :a)"),
            (
                "r min 1 and r max 2 B",
                "ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r :B))",
            ),
            (
                "r exactly 1 {a, <http://example.org/t#b>, :c}",
                "ObjectExactCardinality(1 :r ObjectOneOf(:a :b :c))",
            ),
            ("Nothing or Thing # or B", "ObjectUnionOf(owl:Nothing owl:Thing)"),
            ("Value and Not and Min", "ObjectIntersectionOf(:Value :Not :Min)"),
            ("string\nClass: string", ":string"),
            (
                "value some that\nObjectProperty: value Class: that",
                "ObjectSomeValuesFrom(:value :that)",
            ),
            ("r some Self\nClass: Self", "ObjectSomeValuesFrom(:r :Self)"),
            ("r value 12\nIndividual: 12", "ObjectHasValue(:r :12)"),
        ],
        0,
    );
}

#[test]
fn data_ranges_and_literals_follow_the_grammar() {
    assert_expressions(
        &[
            ("p max 0", "DataMaxCardinality(0 :p)"),
            ("p min 2 or B", "ObjectUnionOf(DataMinCardinality(2 :p) :B)"),
            ("p exactly 1 D", "DataExactCardinality(1 :p :D)"),
            ("p some xsd:int and B", "ObjectIntersectionOf(DataSomeValuesFrom(:p xsd:int) :B)"),
            (
                "p only (owl:real or D and not string)",
                "DataAllValuesFrom(:p DataUnionOf(owl:real DataIntersectionOf(:D DataComplementOf(xsd:string))))",
            ),
            (
                "p some integer[<5,>=-1]",
                r#"DataSomeValuesFrom(:p DatatypeRestriction(xsd:integer xsd:maxExclusive "5"^^xsd:integer xsd:minInclusive "-1"^^xsd:integer))"#,
            ),
            (
                "p some xsd:float[> 1.5f, <= \"2\"^^float]",
                r#"DataSomeValuesFrom(:p DatatypeRestriction(xsd:float xsd:minExclusive "1.5"^^xsd:float xsd:maxInclusive "2"^^xsd:float))"#,
            ),
            (
                "p some string[length 2, pattern \"a+\"]",
                r#"DataSomeValuesFrom(:p DatatypeRestriction(xsd:string xsd:length "2"^^xsd:integer xsd:pattern "a+"))"#,
            ),
            (
                "p some rdf:PlainLiteral[langRange \"en\"]",
                r#"DataSomeValuesFrom(:p DatatypeRestriction(rdf:PlainLiteral rdf:langRange "en"))"#,
            ),
            (
                "p some {+1, 2.50, .5e-3F, -INFf, true}",
                r#"DataSomeValuesFrom(:p DataOneOf("+1"^^xsd:integer "2.50"^^xsd:decimal ".5e-3"^^xsd:float "-INF"^^xsd:float "true"^^xsd:boolean))"#,
            ),
            (
                r##"p some {"a"@EN, "b@de"^^rdf:PlainLiteral, "#\"\\"}"##,
                r##"DataSomeValuesFrom(:p DataOneOf("a"@en "b"@de "#\"\\"))"##,
            ),
        ],
        0,
    );
}

#[test]
fn what_the_owl_api_also_reads_is_read_with_a_warning() {
    assert_expressions(
        &[
            ("r some Self", "ObjectHasSelf(:r)"),
            (
                "r SOME B AND NOT C",
                "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectComplementOf(:C))",
            ),
            ("inv(r) only B", "ObjectAllValuesFrom(ObjectInverseOf(:r) :B)"),
            (
                "r onlysome [B, C]",
                "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:r :C) ObjectAllValuesFrom(:r ObjectUnionOf(:B :C)))",
            ),
            (
                "p some xsd:int or string or B",
                "ObjectUnionOf(DataSomeValuesFrom(:p DataUnionOf(xsd:int xsd:string)) :B)",
            ),
            (
                "p some xsd:double[> 2, < 2.5]",
                r#"DataSomeValuesFrom(:p DatatypeRestriction(xsd:double xsd:minExclusive "2"^^xsd:double xsd:maxExclusive "2.5"^^xsd:double))"#,
            ),
            (
                "p some xsd:dateTime[> 2020-01-01T00:00:00Z]",
                r#"DataSomeValuesFrom(:p DatatypeRestriction(xsd:dateTime xsd:minExclusive "2020-01-01T00:00:00Z"^^xsd:dateTime))"#,
            ),
            ("p value 1e3", r#"DataHasValue(:p "1e3"^^xsd:double)"#),
            (r#"p value "C:\dir""#, r#"DataHasValue(:p "C:\\dir")"#),
            ("p some boolean", "DataSomeValuesFrom(:p xsd:boolean)"),
            ("p min 1 owl:Thing", "DataMinCardinality(1 :p rdfs:Literal)"),
            ("In/Out", "<http://example.org/t#In/Out>"),
            ("<urn:two words>", "<urn:two words>"),
            ("B#c", ":B"),
            ("B\n* or C", ":B"),
            ("'big cow'\nClass: B Annotations: rdfs:label \"big cow\"@en", ":B"),
        ],
        1,
    );
}

#[test]
fn a_property_has_the_kind_that_a_frame_another_file_or_its_use_gives() {
    let kinds = [
        ("d", EntityKind::DataProperty),
        ("D", EntityKind::Datatype),
        ("o", EntityKind::ObjectProperty),
    ];
    let read =
        |frames: &str| read_with_kinds(manchester::parse, &format!("{HEADER}{frames}"), &kinds);
    assert_axioms(
        read,
        &[
            ("Class: A SubClassOf: d max 0", "SubClassOf(:A DataMaxCardinality(0 :d))", ""),
            ("Class: A SubClassOf: q max 0", "SubClassOf(:A ObjectMaxCardinality(0 :q))", ""),
            (
                "Class: A SubClassOf: q max 0, q only (not D)",
                "SubClassOf(:A DataAllValuesFrom(:q DataComplementOf(:D))) | SubClassOf(:A DataMaxCardinality(0 :q))",
                "",
            ),
            (
                "Class: A HasKey: q s o EquivalentProperties: q, t EquivalentProperties: t, d",
                "EquivalentDataProperties(:q :t) | EquivalentDataProperties(:t :d) | HasKey(:A (:s :o) (:q))",
                "",
            ),
            (
                "Class: A SubClassOf: d max 0 ObjectProperty: d",
                "SubClassOf(:A ObjectMaxCardinality(0 :d))",
                "",
            ),
            (
                "Class: A SubClassOf: d Self",
                "",
                "open unmapped-content `d Self`: `d` is a data property, but this needs an object property",
            ),
            (
                "Class: A SubClassOf: o some xsd:int",
                "",
                "open unmapped-content `o some xsd:int`: `o` is an object property, but this needs a data property",
            ),
            (
                "Class: A SubClassOf: d some A",
                "",
                "open unmapped-content `A`: `A` is a class, but this needs a datatype",
            ),
            (
                "Individual: a Facts: d b",
                "",
                "open unmapped-content `d b`: `d` is a data property, but this needs an object property",
            ),
            (
                "ObjectProperty: q DataProperty: q Class: A SubClassOf: q max 0, q some A",
                "SubClassOf(:A ObjectSomeValuesFrom(:q :A))",
                "open unmapped-content `q`: `q` is both an object and a data property; which is meant here?",
            ),
        ],
    );
}

#[test]
fn each_part_has_its_place() {
    let read = superclass("B,\n  Annotations: rdfs:label \"x\" inverse (r) some (C and p value 5)");
    let axiom = r#"SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) ObjectIntersectionOf(:C DataHasValue(:p "5"^^xsd:integer))))"#;
    assert_eq!(read.place("SubClassOf(:A :B)"), "B");
    assert_eq!(read.place(axiom), "inverse (r) some (C and p value 5)");
    for (part, place) in [
        (":A", "A"),
        ("ObjectInverseOf(:r)", "inverse (r)"),
        (r#"ObjectIntersectionOf(:C DataHasValue(:p "5"^^xsd:integer))"#, "C and p value 5"),
        (r#""5"^^xsd:integer"#, "5"),
    ] {
        assert_eq!(read.place_of_part(axiom, part), place);
    }
}

#[test]
fn limits_hold() {
    on_large_stack(|| {
        let nested = |open: &str, close: &str, depth| {
            superclass(&format!("{}B{}, C", open.repeat(depth), close.repeat(depth)))
        };
        for (open, close) in [("r some ", ""), ("r some (", ")"), ("not ", "")] {
            assert_eq!(nested(open, close, 999).problems(), [""; 0]);
            assert_eq!(nested(open, close, 1000).problems.len(), 1);
        }
        let deep = [
            ("r some ", ""),
            ("(", ")"),
            ("not ", ""),
            ("inverse ", ""),
            ("(B or C and ", ")"),
            ("r onlysome [", "]"),
        ];
        for (open, close) in deep {
            let read = nested(open, close, 100_000);
            assert_eq!(read.logical(), ["SubClassOf(:A :C)"], "{open}");
            assert!(read.problems().iter().any(|it| it.starts_with("open limit")), "{open}");
        }
        for text in ["Annotations: ".repeat(100_000), format!("p some {}", "(".repeat(100_000))] {
            assert!(superclass(&text).problems()[0].starts_with("open limit"));
        }
        assert!(superclass("r min 1000000000000000001").problems()[0].starts_with("open limit"));
    });
}
