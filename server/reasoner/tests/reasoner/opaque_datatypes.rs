//! What an axiom says of a value through an opaque datatype holds wherever that value stands.
//!
//! The oracle is the same ontology with individuals for its values and classes for its datatypes,
//! which takes none of the code for data.

use fastrand::Rng;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::Verdict;
use owl_lsp_terms::Keyword;

use crate::{Loaded, empty_classes, seeds};

const CLASSES: [&str; 3] = ["A", "B", "C"];

/// Each literal with the individual that stands for it.
const VALUES: [[&str; 2]; 4] = [
    [r#""true"^^xsd:boolean"#, ":true"],
    [r#""false"^^xsd:boolean"#, ":false"],
    [r#""1"^^xsd:integer"#, ":one"],
    [r#""x"^^:O"#, ":x"],
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn value(rng: &mut Rng) -> &'static str {
    VALUES[rng.usize(..VALUES.len())][0]
}

fn range(rng: &mut Rng, datatypes: &[&'static str]) -> String {
    match rng.u8(..9) {
        0..4 => pick(rng, datatypes).to_owned(),
        4 => "xsd:boolean".to_owned(),
        5 => format!("DataOneOf({})", value(rng)),
        6 => format!("DataComplementOf({})", range(rng, datatypes)),
        7 => format!("DataIntersectionOf(xsd:boolean {})", pick(rng, datatypes)),
        _ => format!("DataUnionOf({} {})", range(rng, datatypes), pick(rng, datatypes)),
    }
}

/// None of these makes a class hold of something that has no values, as a value itself has none.
fn axiom(rng: &mut Rng) -> String {
    let class = format!(":{}", pick(rng, &CLASSES));
    let (individual, property) = (pick(rng, &[":a", ":b"]), pick(rng, &[":p", ":q"]));
    let (value, range, number) = (value(rng), range(rng, &[":O", ":D"]), rng.u8(1..3));
    let some = match rng.u8(..4) {
        0 => format!("DataHasValue({property} {value})"),
        1 => format!("DataMinCardinality({number} {property} {range})"),
        _ => format!("DataSomeValuesFrom({property} {range})"),
    };
    let limit = match rng.u8(..3) {
        0 => format!("DataMaxCardinality({number} {property} {range})"),
        _ => format!("DataAllValuesFrom({property} {range})"),
    };
    match rng.u8(..14) {
        0 | 1 => format!("DataPropertyAssertion({property} {individual} {value})"),
        2 => format!("NegativeDataPropertyAssertion({property} {individual} {value})"),
        3 => format!("ClassAssertion({some} {individual})"),
        4 | 5 => format!("ClassAssertion({limit} {individual})"),
        6..9 => format!("SubClassOf({class} {some})"),
        9 => format!("SubClassOf({class} {limit})"),
        10 => format!("SubClassOf({some} {class})"),
        11 => format!("DataPropertyRange({property} {range})"),
        12 => format!("FunctionalDataProperty({property})"),
        _ => format!(
            "DLSafeRule(Body(DataPropertyAtom({property} Variable(:v) {value})) \
             Head(ClassAtom({class} Variable(:v))))"
        ),
    }
}

fn with_objects_for_values(text: &str) -> String {
    let text =
        VALUES.iter().fold(text.to_owned(), |text, [literal, name]| text.replace(literal, name));
    let text = text.replace("xsd:boolean", "ObjectOneOf(:true :false)");
    let text = text.replace("DatatypeDefinition", "EquivalentClasses").replace("Data", "Object");
    format!("{text} DifferentIndividuals(:true :false :one)")
}

/// Compares the verdict, the empty classes, and each subsumption and type.
fn compare_with_objects(data: &mut Loaded, written: &[String], place: &str) {
    let mut objects = Loaded::new(&with_objects_for_values(&written.join("\n")));
    let (report, expected) = (data.check(), objects.check());
    assert_eq!(report.verdict, expected.verdict, "{place}");
    assert!(report.conflicts.iter().all(|conflict| conflict.is_proved()), "{place}");
    if report.verdict != Verdict::Consistent {
        return;
    }
    for sub in CLASSES {
        let is_empty = empty_classes(&report).contains(&data.class(sub));
        assert_eq!(is_empty, empty_classes(&expected).contains(&objects.class(sub)), "{place}");
        for sup in CLASSES {
            let [found, expected] = [&mut *data, &mut objects].map(|it| {
                it.entails(&[it.terms.apply(Keyword::SubClassOf, &[it.class(sub), it.class(sup)])])
            });
            assert_eq!(found, expected, "{sub} under {sup}, {place}");
        }
    }
    data.compare_inferences(place);
}

#[test]
fn values_behave_as_individuals_do_across_edits() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let definition = format!("DatatypeDefinition(:D {})", range(&mut rng, &[":O"]));
        let mut written = Vec::from_iter(rng.bool().then_some(definition));
        let mut data = Loaded::new(&written.join("\n"));
        for _ in 0..14 {
            if rng.usize(..20) < written.len() {
                let at = rng.usize(..written.len());
                data.remove(parse_axioms(&data.terms, &written.remove(at)).unwrap()[0]);
            } else if let Some(new) = Some(axiom(&mut rng)).filter(|it| !written.contains(it)) {
                data.add(parse_axioms(&data.terms, &new).unwrap()[0]);
                written.push(new);
            }
            let place = format!("seed {seed}:\n{}", written.join("\n"));
            compare_with_objects(&mut data, &written, &place);
        }
    }
}

#[test]
fn a_new_assertion_can_put_the_value_of_a_class_into_an_opaque_datatype() {
    let mut loaded = Loaded::new(
        r#"SubClassOf(:A DataHasValue(:q "5"^^xsd:integer))
        SubClassOf(:A DataAllValuesFrom(:q DataComplementOf(:O)))
        ClassAssertion(DataAllValuesFrom(:p :O) :a)"#,
    );
    assert_eq!(empty_classes(&loaded.check()), [].into());
    let assertion = r#"DataPropertyAssertion(:p :a "5"^^xsd:integer)"#;
    loaded.add(parse_axioms(&loaded.terms, assertion).unwrap()[0]);
    assert_eq!(empty_classes(&loaded.check()), [loaded.class("A")].into());
}
