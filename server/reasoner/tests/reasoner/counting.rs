//! Pigeonhole problems: large ones in many spellings, and small random ones against brute force.

use fastrand::Rng;

use crate::{Loaded, seeds};

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(|at| item(at) + "\n").collect()
}

fn names(prefix: &str, count: usize) -> String {
    each(count, |at| format!(":{prefix}{at}"))
}

/// Whether there is a conflict. Each one must have a checked proof and be minimal.
#[track_caller]
fn has_conflict(text: &str) -> bool {
    let report = Loaded::new(text).check();
    assert!(report.complete(), "{:?} in {text}", report.stopped);
    for conflict in &report.conflicts {
        assert!(conflict.is_proved(), "{:?} in {text}", conflict.why_unproved());
        assert!(conflict.is_minimal(), "{text}");
    }
    !report.conflicts.is_empty()
}

/// Ways to ask for so many different members of `:M`, or keys from 1 to `holes`.
fn spellings(pigeons: usize, holes: usize) -> Vec<String> {
    let different = format!("DifferentIndividuals({})", names("i", pigeons));
    let all = |class: &str| each(pigeons, |at| format!("ClassAssertion({class} :i{at})"));
    let in_pairs = each(pigeons, |a| each(a, |b| format!("DifferentIndividuals(:i{a} :i{b})")));
    let disjoint = format!("DisjointClasses({})", names("C", pigeons));
    let range = format!(
        "DatatypeRestriction(xsd:integer xsd:minInclusive \"1\"^^xsd:integer
         xsd:maxInclusive \"{holes}\"^^xsd:integer)"
    );
    let keyed = format!("HasKey(:S () (:no)) SubClassOf(:S DataSomeValuesFrom(:no {range}))");
    let seated = format!("SubClassOf(:S ObjectSomeValuesFrom(:at :M)) {} {different}", all(":S"));
    let (half, rest) = (pigeons / 2, pigeons - pigeons / 2);
    vec![
        format!("{} {different}", all(":M")),
        format!("{} {in_pairs}", all(":M")),
        format!(
            "{} {} {different}",
            each(holes, |at| format!("ClassAssertion(:M :free{at})")),
            all(":M")
        ),
        format!(
            "{} {disjoint} {}",
            all(":M"),
            each(pigeons, |at| format!("ClassAssertion(:C{at} :i{at})"))
        ),
        format!("SubClassOf(:A ObjectMinCardinality({pigeons} :r :M))"),
        format!("SubClassOf(:A ObjectExactCardinality({pigeons} :r)) ObjectPropertyRange(:r :M)"),
        format!("SubClassOf(:A ObjectSomeValuesFrom(:s ObjectMinCardinality({pigeons} :r :M)))"),
        format!(
            "SubClassOf(:A ObjectMinCardinality({half} :r :B)) DisjointClasses(:B :C)
             SubClassOf(:A ObjectMinCardinality({rest} :r :C)) ObjectPropertyRange(:r :M)"
        ),
        format!(
            "{} {disjoint} ObjectPropertyRange(:r :M)",
            each(pigeons, |at| format!("SubClassOf(:A ObjectSomeValuesFrom(:r :C{at}))"))
        ),
        format!("{keyed} {} {different}", all(":S")),
        format!(
            "{keyed} {} {different} {}",
            all(":S"),
            each(3, |at| format!("DataPropertyAssertion(:no :i{at} \"{}\"^^xsd:integer)", at + 2))
        ),
        format!("InverseFunctionalObjectProperty(:at) {seated}"),
        format!("HasKey(:S (:at) ()) {seated}"),
        format!("{} {different} SameIndividual(:i0 :m3) SameIndividual(:i5 :m1)", all(":M")),
        format!("SubClassOf(owl:Thing :M) {different}"),
        format!(
            "ClassAssertion(ObjectMaxCardinality({holes} :r) :hub) {} {different} {}",
            each(3, |at| format!("ObjectPropertyAssertion(:r :hub :free{at})")),
            each(pigeons, |at| format!("ObjectPropertyAssertion(:r :hub :i{at})"))
        ),
    ]
}

#[test]
fn one_too_many_in_any_spelling() {
    let holes = 14;
    let list = format!("EquivalentClasses(:M ObjectOneOf({}))", names("m", holes));
    for pigeons in [holes, holes + 1] {
        for spelling in spellings(pigeons, holes) {
            for apart in [String::new(), format!("DifferentIndividuals({})", names("m", holes))] {
                let text = format!("{list} {apart} {spelling}");
                assert_eq!(has_conflict(&text), pigeons > holes, "{text}");
            }
        }
    }
}

#[test]
fn two_names_of_one_member_count_once() {
    let list = format!("SubClassOf(:M ObjectOneOf({})) SameIndividual(:m2 :m9)", names("m", 16));
    for (least, is_too_many) in [(15, false), (16, true), (1_000_000, true)] {
        let text = format!("{list} SubClassOf(:A ObjectMinCardinality({least} :r :M))");
        assert_eq!(has_conflict(&text), is_too_many);
    }
}

#[test]
fn a_product_of_counts() {
    for (boxes, each, things) in [(2, 3, 6), (2, 3, 7), (4, 2, 8), (4, 2, 9), (20, 30, 601)] {
        let text = format!(
            "ClassAssertion(ObjectMinCardinality({things} :owns :Thing) :d)
             ClassAssertion(ObjectMaxCardinality({boxes} ObjectInverseOf(:at)) :d)
             SubClassOf(:Thing ObjectSomeValuesFrom(:in :Box))
             SubClassOf(:Box ObjectHasValue(:at :d))
             SubClassOf(:Box ObjectMaxCardinality({each} ObjectInverseOf(:in) :Thing))"
        );
        assert_eq!(has_conflict(&text), things > boxes * each, "{text}");
    }
}

/// `:d` has some boxes and some things, and each box has some of those things. Each count is a
/// kind of cardinality with its number.
fn boxed_things([boxes, each, things]: [(&str, u64); 3]) -> Vec<String> {
    let count = |class, (kind, number), role| {
        format!("SubClassOf({class} Object{kind}Cardinality({number} ObjectInverseOf({role})))")
    };
    let counts =
        [count(":D", boxes, ":at"), count(":Box", each, ":in"), count(":D", things, ":of")];
    let others = [
        "FunctionalObjectProperty(:at) ObjectPropertyDomain(:at :Box)",
        "FunctionalObjectProperty(:in) ObjectPropertyDomain(:in :Thing)",
        "FunctionalObjectProperty(:of) ObjectPropertyDomain(:of :Thing)",
        "EquivalentClasses(:D ObjectOneOf(:d))",
        "SubClassOf(:Box ObjectSomeValuesFrom(:at :D))",
        "SubClassOf(:Thing ObjectSomeValuesFrom(:in :Box))",
        "SubClassOf(:Thing ObjectSomeValuesFrom(:of :D))",
    ];
    counts.into_iter().chain(others.map(String::from)).collect()
}

#[test]
fn a_product_of_exact_counts() {
    for counts in [[2, 3, 6], [3, 4, 12], [3, 4, 13], [10, 10, 100], [200, 300, 60_001]] {
        let text = boxed_things(counts.map(|number| ("Exact", number))).join("\n");
        assert_eq!(has_conflict(&text), counts[2] > counts[0] * counts[1], "{text}");
    }
}

#[test]
fn random_products_agree_with_arithmetic() {
    for seed in seeds(60) {
        let mut dice = Rng::with_seed(seed);
        let (boxes, each) = (dice.u64(1..5), dice.u64(1..8));
        let things = boxes * each + dice.u64(..2);
        let mut kind = |other| if dice.bool() { "Exact" } else { other };
        let mut axioms =
            boxed_things([(kind("Max"), boxes), (kind("Max"), each), (kind("Min"), things)]);
        dice.shuffle(&mut axioms);
        let text = axioms.join("\n");
        assert_eq!(has_conflict(&text), things > boxes * each, "seed {seed}: {text}");
    }
}

/// Each pigeon takes one of its holes, and some pairs must take different ones.
struct Colouring {
    domains: Vec<Vec<usize>>,
    /// Lists of pigeons that differ pairwise.
    groups: Vec<Vec<usize>>,
}

impl Colouring {
    fn random(dice: &mut Rng) -> Colouring {
        let holes = dice.usize(4..7);
        let pigeons = holes + dice.usize(..3);
        let mut subset = |of: usize, least: usize| {
            let mut all: Vec<usize> = (0..of).collect();
            dice.shuffle(&mut all);
            all.truncate(dice.usize(least..=of));
            all
        };
        let domains = (0..pigeons).map(|at| subset(holes, if at == 2 { 1 } else { 4 })).collect();
        let groups = [pigeons - 2, 2, 2].map(|least| subset(pigeons, least)).into();
        Colouring { domains, groups }
    }

    fn can_extend(&self, taken: &mut Vec<usize>) -> bool {
        let next = taken.len();
        let Some(domain) = self.domains.get(next) else { return true };
        domain.iter().any(|&hole| {
            let mut rivals = self.groups.iter().filter(|it| it.contains(&next)).flatten();
            if rivals.any(|&rival| taken.get(rival) == Some(&hole)) {
                return false;
            }
            taken.push(hole);
            let is_solved = self.can_extend(taken);
            taken.pop();
            is_solved
        })
    }

    /// The pigeons are individuals, successors in disjoint classes, or the values of keys.
    fn axioms(&self, style: usize) -> Vec<String> {
        let list = |prefix: &str, items: &[usize]| {
            each(items.len(), |at| format!("{prefix}{}", items[at]))
        };
        let mut axioms = Vec::new();
        for (at, domain) in self.domains.iter().enumerate() {
            let members = format!("ObjectOneOf({})", list(":m", domain));
            let values = each(domain.len(), |at| format!("\"{}\"^^xsd:integer", domain[at]));
            axioms.push(match style {
                0 => format!("ClassAssertion({members} :i{at})"),
                1 => format!(
                    "SubClassOf(:A ObjectSomeValuesFrom(:r :C{at})) SubClassOf(:C{at} {members})"
                ),
                _ => format!("ClassAssertion(DataSomeValuesFrom(:no DataOneOf({values})) :i{at})"),
            });
        }
        for (at, group) in self.groups.iter().enumerate() {
            let members = each(group.len(), |it| format!("ClassAssertion(:G{at} :i{})", group[it]));
            axioms.push(match style {
                1 => format!("DisjointClasses({})", list(":C", group)),
                _ => format!("DifferentIndividuals({})", list(":i", group)),
            });
            axioms.extend((style == 2).then(|| format!("HasKey(:G{at} () (:no)) {members}")));
        }
        axioms
    }
}

#[test]
fn random_problems_agree_with_brute_force() {
    let mut outcomes = [0, 0];
    for seed in seeds(300) {
        let mut dice = Rng::with_seed(seed);
        let problem = Colouring::random(&mut dice);
        let mut axioms = problem.axioms(dice.usize(..3));
        dice.shuffle(&mut axioms);
        let (text, is_solvable) = (axioms.join("\n"), problem.can_extend(&mut Vec::new()));
        assert_eq!(has_conflict(&text), !is_solvable, "seed {seed}: {text}");
        outcomes[usize::from(is_solvable)] += 1;
    }
    assert!(outcomes.iter().sum::<u32>() < 100 || outcomes.iter().all(|&count| count > 20));
}
