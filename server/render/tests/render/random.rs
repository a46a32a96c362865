//! Random expressions and axioms over a few names.

pub fn random_class(random: &mut fastrand::Rng, depth: usize) -> String {
    let role = [":hasPart", ":eats", "ObjectInverseOf(:eats)"][random.usize(..3)];
    let (choice, number) = (random.usize(..if depth == 0 { 3 } else { 13 }), random.usize(..3));
    let mut inner = || random_class(random, depth - 1);
    match choice {
        0..3 => format!(":{}", ["A", "B", "C"][choice]),
        3 => format!("ObjectIntersectionOf({} {})", inner(), inner()),
        4 => format!("ObjectUnionOf({} {})", inner(), inner()),
        5 | 6 => format!("ObjectComplementOf({})", inner()),
        7 => format!("ObjectSomeValuesFrom({role} {})", inner()),
        8 => format!("ObjectAllValuesFrom({role} {})", inner()),
        9 => format!("ObjectMinCardinality({} {role} {})", number + 1, inner()),
        10 => format!("ObjectMaxCardinality({number} {role} {})", inner()),
        11 => format!("ObjectOneOf(:i{number})"),
        _ => format!("DataHasValue(:size \"{number}\"^^xsd:integer)"),
    }
}

pub fn random_assertion(random: &mut fastrand::Rng) -> String {
    let [one, other] = [(); 2].map(|()| format!(":i{}", random.usize(..3)));
    match random.usize(..8) {
        0..3 => format!("ClassAssertion({} {one})", random_class(random, 2)),
        3 | 4 => format!("ObjectPropertyAssertion(:eats {one} {other})"),
        5 => format!("NegativeObjectPropertyAssertion(:hasPart {one} {other})"),
        6 => format!("SameIndividual({one} {other})"),
        _ => "DifferentIndividuals(:i0 :i1 :i2)".to_owned(),
    }
}

/// An axiom of any kind that can take part in a conflict.
pub fn random_axiom(random: &mut fastrand::Rng) -> String {
    let [one, other] = [(); 2].map(|()| [":hasPart", ":eats", ":near"][random.usize(..3)]);
    let [left, right] = [1, 2].map(|depth| random_class(random, depth));
    let characteristics =
        ["Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric"];
    match random.usize(..18) {
        0..4 => format!("SubClassOf({} {right})", random_class(random, 0)),
        4 => format!("SubClassOf({left} {right})"),
        5 => format!("EquivalentClasses({left} {right})"),
        6 => format!("DisjointClasses(:Idle {left} {right})"),
        7 => format!("DisjointUnion(:A {left} {right})"),
        8 => format!("ObjectPropertyDomain({one} {left})"),
        9 => format!("ObjectPropertyRange({one} {left})"),
        10 => format!("{}ObjectProperty({one})", characteristics[random.usize(..6)]),
        11 => format!("SubObjectPropertyOf({one} {other})"),
        12 => {
            let relation = ["Inverse", "Equivalent", "Disjoint"][random.usize(..3)];
            format!("{relation}ObjectProperties({one} {other})")
        }
        13 => ["FunctionalDataProperty(:size)", "DataPropertyRange(:size xsd:string)"]
            [random.usize(..2)]
        .to_owned(),
        _ => random_assertion(random),
    }
}
