//! The axioms that are not used as they stand. `NonSimpleProperty` and `IrregularChain` take
//! several axioms, so the model search finds those.

use owl_lsp_matrix::{Caveat, Normalized, normalize};
use owl_lsp_terms::{Keyword, Terms, vocabulary};

use crate::text::{parse, write};

fn describe(terms: &Terms, caveat: &Caveat) -> String {
    let text = |term| write(terms, term);
    match *caveat {
        Caveat::OpaqueDatatype(part) => format!("opaque {}", text(part)),
        Caveat::IllFormedLiteral { literal, .. } => format!("ill-formed {}", text(literal)),
        Caveat::BadDataRange { range, .. } => format!("bad {}", text(range)),
        Caveat::BuiltIn(name) => format!("built-in {}", text(name)),
        Caveat::Unsupported { part, reason } => format!("{}: {reason}", text(part)),
        Caveat::NonSimpleProperty { .. } | Caveat::IrregularChain { .. } => panic!("{caveat:?}"),
    }
}

#[track_caller]
fn check_left_out(axiom: &str, expected: &str) {
    let terms = Terms::default();
    let Normalized { clauses, caveats } = normalize(&terms, parse(&terms, axiom));
    assert_eq!(caveats.iter().map(|it| describe(&terms, it)).collect::<Vec<_>>(), [expected]);
    assert!(caveats[0].leaves_out());
    assert_eq!(clauses, []);
}

#[test]
fn an_opaque_datatype_is_noted_and_its_axiom_used() {
    let terms = Terms::default();
    let axiom = r#"DataPropertyRange(:p DataUnionOf(xsd:int xsd:date DataOneOf("t"^^:D)
        DatatypeRestriction(:E xsd:pattern "t")))"#;
    let Normalized { clauses, caveats } = normalize(&terms, parse(&terms, axiom));
    assert_eq!(
        caveats.iter().map(|it| describe(&terms, it)).collect::<Vec<_>>(),
        [
            "opaque xsd:date",
            r#"opaque "t"^^:D"#,
            r#"opaque DatatypeRestriction(:E xsd:pattern "t")"#
        ]
    );
    assert!(!caveats.iter().any(Caveat::leaves_out));
    assert_eq!(clauses.len(), 1);
}

#[test]
fn the_datatypes_of_the_map_need_no_caveat() {
    let terms = Terms::default();
    let axiom = r#"DataPropertyRange(:p DataUnionOf(xsd:int rdfs:Literal DataOneOf("t"@en)))"#;
    assert_eq!(normalize(&terms, parse(&terms, axiom)).caveats, []);
}

#[test]
fn an_ill_formed_literal_leaves_its_axiom_out() {
    for axiom in [
        r#"DataPropertyAssertion(:p :a "300"^^xsd:byte)"#,
        r#"DataPropertyRange(:p DataOneOf("300"^^xsd:byte))"#,
        // The clauses before it go too.
        r#"SubClassOf(:A ObjectIntersectionOf(:B
            ObjectMinCardinality(2 :r ObjectAllValuesFrom(:r DataHasValue(:p "300"^^xsd:byte)))))"#,
    ] {
        check_left_out(axiom, r#"ill-formed "300"^^xsd:byte"#);
    }
}

#[test]
fn a_facet_that_its_datatype_lacks_leaves_its_axiom_out() {
    let range = r#"DatatypeRestriction(xsd:int xsd:length "1"^^xsd:integer)"#;
    check_left_out(&format!("DataPropertyRange(:p {range})"), &format!("bad {range}"));
}

#[test]
fn a_rule_with_a_built_in_is_left_out() {
    check_left_out(r#"DLSafeRule(Body(BuiltInAtom(:less "a" "b")) Head())"#, "built-in :less");
}

#[test]
fn a_rule_with_an_unbound_data_variable_is_left_out() {
    let expected = "Variable(:v): a data variable needs a value from a property in the rule's body";
    check_left_out("DLSafeRule(Body(DataRangeAtom(xsd:int Variable(:v))) Head())", expected);
    check_left_out("DLSafeRule(Body() Head(DataPropertyAtom(:p :a Variable(:v))))", expected);
}

#[test]
fn the_top_data_property_is_only_a_superproperty() {
    let expected =
        "owl:topDataProperty: OWL 2 DL allows owl:topDataProperty only as a superproperty";
    check_left_out("SubDataPropertyOf(owl:topDataProperty :p)", expected);
    check_left_out("SubClassOf(:A DataMaxCardinality(1 owl:topDataProperty))", expected);
}

#[test]
fn a_datatype_of_the_map_cannot_be_defined() {
    check_left_out(
        "DatatypeDefinition(xsd:int xsd:byte)",
        "xsd:int: a datatype of the OWL 2 map cannot be defined again",
    );
}

#[test]
fn at_most_500_properties_are_disjoint() {
    let axiom = |count| {
        let properties: Vec<_> = (0..count).map(|at| format!(":r{at}")).collect();
        format!("DisjointObjectProperties({})", properties.join(" "))
    };
    let terms = Terms::default();
    assert_eq!(normalize(&terms, parse(&terms, &axiom(500))).clauses.len(), 500 * 499 / 2);
    let reason = "at most 500 properties can be disjoint in one axiom";
    check_left_out(&axiom(501), &format!("{}: {reason}", axiom(501)));
}

#[test]
fn a_term_of_another_form_is_left_out() {
    let terms = Terms::default();
    let binary = terms.apply(Keyword::DataSomeValuesFrom, &["p", "q", "D"].map(|it| terms.iri(it)));
    let lone = terms.apply(Keyword::SubClassOf, &[vocabulary::THING]);
    let reason = "this is not a form that OWL 2 DL allows here";
    for (axiom, part) in [
        (terms.apply(Keyword::SubClassOf, &[vocabulary::THING, binary]), binary),
        (binary, binary),
        (lone, lone),
        (vocabulary::THING, vocabulary::THING),
    ] {
        let caveats = vec![Caveat::Unsupported { part, reason }];
        assert_eq!(normalize(&terms, axiom), Normalized { clauses: Vec::new(), caveats });
    }
}
