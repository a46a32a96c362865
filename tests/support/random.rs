//! Random axioms over so few names that they often conflict.

use fastrand::Rng;

/// How many seeds to try. `$OWL_LSP_CASES` asks for a longer run.
pub fn cases(usual: u64) -> u64 {
    std::env::var("OWL_LSP_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

fn class(dice: &mut Rng) -> String {
    format!(":{}", dice.char('A'..='G'))
}

fn expression(dice: &mut Rng, depth: usize) -> String {
    let (choice, mut inner) = (dice.usize(..9), || expression(dice, depth.saturating_sub(1)));
    match choice {
        _ if depth == 0 => class(dice),
        0 | 1 => format!("ObjectIntersectionOf({} {})", inner(), inner()),
        2 => format!("ObjectIntersectionOf({}\n{} {})", inner(), inner(), inner()),
        3 => format!("ObjectSomeValuesFrom(:r {})", inner()),
        4 => format!("ObjectAllValuesFrom(:r {})", inner()),
        5 => format!("ObjectComplementOf({})", inner()),
        _ => class(dice),
    }
}

pub fn axiom(dice: &mut Rng) -> String {
    let (first, second) = (class(dice), expression(dice, 2));
    match dice.usize(..12) {
        0 => format!("DisjointClasses({first} {})", class(dice)),
        1 => format!("DisjointClasses({first} {} {})", class(dice), class(dice)),
        2 => format!("EquivalentClasses({first} {second})"),
        3 | 4 => format!("ClassAssertion({second} :{})", dice.char('a'..='b')),
        5 => format!("ObjectPropertyRange(:r {second})"),
        _ => format!("SubClassOf(Annotation(rdfs:comment \"so\") {first} {second})"),
    }
}
