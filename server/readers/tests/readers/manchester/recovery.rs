//! What a fault costs.

use super::{HEADER, assert_axioms, read};
use crate::damaged_texts::{DamageOutcome, assert_damage_is_noticed};
use crate::read_graph::on_large_stack;
use crate::support;

#[test]
fn a_fault_costs_one_entry() {
    let rest = "SubClassOf(:A :X) | SubClassOf(:A :Y)";
    assert_axioms(
        |entry| read(&format!("Class: A SubClassOf: X,\n  {entry},\n  Y")),
        &[
            (
                "r som B",
                rest,
                "open syntax `som`: expected `,` or a keyword such as `Class:`, found `som`; did you mean `some`?",
            ),
            ("r some", rest, "open syntax `,`: expected a class expression, found `,`"),
            ("r some (B and C", rest, "open syntax `(`: this `(` is not closed"),
            ("r some {a, ?, b}", rest, "open syntax `?`: expected an individual, found `?`"),
            ("B and and C", rest, "open syntax `and`: expected a class expression, found `and`"),
            ("r min -1 B", rest, "open syntax `-1`: expected a non-negative integer, found `-1`"),
            (
                "p some string[lenght 1, length 2]",
                rest,
                "open syntax `lenght`: expected a facet such as `>=` or `length`, found `lenght`; did you mean `length`?",
            ),
            ("p value \"x", rest, "open syntax `\"x`: this quote mark is not closed"),
            ("<urn:B", rest, "open syntax `<urn:B`: this IRI is not closed with `>`"),
            ("B;", rest, "open syntax `B;`: a name may not hold `;`"),
            (
                "'big cow'",
                rest,
                "open syntax `'big cow'`: no entity in this file has the label 'big cow'",
            ),
            (
                "x:B, x:C",
                rest,
                "open unknown-prefix `x:B`: the prefix `x:` is not declared (and 1 more like this)",
            ),
            (
                "Annotations: n ?, n \"y\" B",
                rest,
                "open syntax `?`: expected a literal or a name, found `?`",
            ),
        ],
    );
}

#[test]
fn a_list_that_is_one_axiom_is_dropped_as_a_whole() {
    assert_axioms(
        read,
        &[
            (
                "Class: A DisjointUnionOf: B, ?, C, D SubClassOf: E",
                "SubClassOf(:A :E)",
                "open syntax `?`: expected a class expression, found `?`",
            ),
            (
                "EquivalentClasses: A, B C, D",
                "",
                "open syntax `C`: expected a keyword such as `Class:`, found `C`",
            ),
            (
                "Rule: A(?x), r(?x) B(?x) -> C(?x)",
                "",
                "open syntax `B`: expected `,` or `->`, found `B`",
            ),
            (
                "Rule: A(1) -> C(?x)",
                "",
                "open syntax `A(1)`: argument 1 of `A(1)` must be a variable or an individual",
            ),
            ("Rule: A(?x) ->", "", "open syntax `->`: expected a class expression after `->`"),
        ],
    );
}

#[test]
fn no_section_goes_to_the_wrong_frame() {
    assert_axioms(
        |rest| read(&format!("Class: A\n{rest}\n  SubClassOf: C\nClass: D")),
        &[
            (
                "Clas: B",
                "",
                "open syntax `Clas:`: `Clas:` is not a keyword; did you mean `Class:`?",
            ),
            ("Class B", "SubClassOf(:B :C)", "open syntax `Class`: `Class` needs a colon"),
            ("Class: ?", "", "open syntax `?`: expected a class expression, found `?`"),
            (
                "  SubClasOf: B",
                "SubClassOf(:A :C)",
                "open syntax `SubClasOf:`: `SubClasOf:` is not a keyword; did you mean `SubClassOf:`?",
            ),
            ("  Domain: B", "SubClassOf(:A :C)", "open syntax `Domain:`: a class has no `Domain:`"),
            (
                "  EquivalentTo: E\nClas B",
                "EquivalentClasses(:A :E)",
                "open syntax `Clas`: `Clas` is not a keyword; did you mean `Class:`?",
            ),
            (
                "SameIndividual: a, b",
                "SameIndividual(:a :b)",
                "open syntax `SubClassOf:`: `SubClassOf:` needs a frame before it, such as `Class:`",
            ),
        ],
    );
}

#[test]
fn a_fault_that_can_only_cost_an_annotation_leaves_the_verdict_alone() {
    let rest = "SubClassOf(:A :B)";
    let read = |entry: &str| {
        read(&format!("Class: A\n  Annotations: {entry}\n  SubClassOf: B\n  Annotations: n \"z\""))
    };
    assert_axioms(
        read,
        &[
            ("rdfs:label \"x", rest, "syntax `\"x`: this quote mark is not closed"),
            (
                "n \"a \"big\" one\"",
                rest,
                "syntax `big`: expected `,` or a keyword such as `Class:`, found `big`",
            ),
            ("x:n \"a\"", rest, "unknown-prefix `x:n`: the prefix `x:` is not declared"),
            ("n \"a\",", rest, "syntax `,`: nothing follows this comma"),
            ("n \"a\"\n  rdfs:label \"b\"", rest, "syntax `\"a\"`: a `,` is missing after this"),
            (
                "n \"a DisjointWith: B",
                rest,
                "open syntax `\"a DisjointWith: B`: this quote mark is not closed",
            ),
            (
                "n \"a\"\n  C",
                rest,
                "open syntax `C`: expected `,` or a keyword such as `Class:`, found `C`",
            ),
            (
                "n \"a\",\n  r some C",
                rest,
                "open syntax `some`: expected an individual, found `some`",
            ),
        ],
    );
}

#[test]
fn a_text_of_nothing_but_faults_takes_linear_time() {
    on_large_stack(|| {
        for unit in [
            "(",
            "{, ",
            "<a ",
            "\"",
            "<\\\"\n",
            "'",
            "?, ",
            "x: ",
            "\nClass B ",
            "Annotations: n ?, ",
            "Prefix: : <urn:a> B ",
        ] {
            assert_ne!(read(&format!("Class: A SubClassOf: {}", unit.repeat(30_000))).problems, []);
        }
    });
}

#[test]
fn damage_is_noticed() {
    let frames = r#"
DataProperty: weighs
    Annotations: rdfs:label "weighs"@en
    Range: xsd:integer[>= 0, < 900]
Class: Cow
    Annotations:
        Annotations: rdfs:comment "by \"Ann\""
        rdfs:label "vache é",
        rdfs:comment "Two
lines."
    SubClassOf:
        Animal,
        Annotations: rdfs:seeAlso <urn:x>
        eats only (Grass or inverse (grows) some {field}),
        weighs exactly 1
    DisjointUnionOf: Calf, Adult
Individual: bess
    Annotations: rdfs:label "Bess"
    Types: Cow
    Annotations: rdfs:comment "brown"
    Facts: weighs 500,
        not eats _:hay
Rule: weighs(?x, ?w), swrlb:lessThan(?w, 90) -> Calf(?x)
DisjointClasses: Animal, Grass
"#;
    assert_damage_is_noticed(&[HEADER, frames].concat(), |text| {
        let read = support::read(owl_lsp_readers::manchester::parse, text);
        let is_logical = |axiom| read.terms.applied(axiom).unwrap().0.is_logical_axiom();
        let logical =
            read.statements.iter().filter(|it| is_logical(it.axiom)).map(|it| it.span).collect();
        DamageOutcome { logical, problems: read.problems }
    });
}
