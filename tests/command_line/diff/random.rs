//! `diff` finds what a comparison of two fresh classifications finds.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{abbreviated, diff, texts, versions};
use crate::support::{Folder, elements, ontology, random, strings, text};

const THING: &str = "owl:Thing";
const NOTHING: &str = "owl:Nothing";

type Links = BTreeSet<[String; 2]>;

/// The direct links, as `classify` gives them.
fn classified(folder: &Folder, file: &str) -> Links {
    let output = folder.run(&["classify", file, "--format=functional"]);
    if output.status == 1 {
        return Links::from([[THING, NOTHING].map(String::from)]);
    }
    let mut links = Links::new();
    for line in abbreviated(&output.exits(0).stdout).lines() {
        let words: Vec<String> =
            line.trim_end_matches(')').split(['(', ' ']).map(Into::into).collect();
        match (words[0].as_str(), &words[1..]) {
            ("SubClassOf", [class, parent]) => links.extend([[class.clone(), parent.clone()]]),
            ("EquivalentClasses", classes) => {
                links.extend(
                    classes.iter().flat_map(|a| classes.iter().map(|b| [a.clone(), b.clone()])),
                );
            }
            _ => {}
        }
    }
    links
}

fn entails(links: &Links, [class, parent]: &[String; 2]) -> bool {
    let mut above = BTreeSet::from([class.as_str(), THING]);
    while let Some([_, higher]) =
        links.iter().find(|[a, b]| above.contains(&**a) && !above.contains(&**b))
    {
        above.insert(higher);
    }
    above.contains(&**parent) || above.contains(NOTHING)
}

fn unentailed(own: &Links, other: &Links) -> BTreeSet<String> {
    let links = own.iter().filter(|link| !entails(other, link));
    links.map(|[class, parent]| format!("SubClassOf({class} {parent})")).collect()
}

fn axiom(dice: &mut Rng) -> String {
    let [a, b] = [(); 2].map(|()| format!(":{}", dice.char('A'..='J')));
    match dice.usize(..20) {
        0..7 => format!("SubClassOf({a} {b})"),
        7 | 8 => format!("EquivalentClasses({a} {b})"),
        9 => format!("SubClassOf(ObjectComplementOf({a}) {b})"),
        10 => format!("EquivalentClasses({a} ObjectSomeValuesFrom(:r {b}))"),
        _ => random::axiom(dice),
    }
}

/// The kinds of link that a run must have met to count.
fn kind(link: &str, own: &Links, other: &Links) -> &'static str {
    let (class, parent) = link["SubClassOf(".len()..link.len() - 1].split_once(' ').unwrap();
    match (class, parent) {
        (THING, NOTHING) => "inconsistency",
        (THING, _) => "top",
        (_, NOTHING) => "empty class",
        _ if own.contains(&[parent, class].map(String::from)) => "equivalence",
        _ if other.iter().flatten().all(|it| it != class) => "class of one side",
        _ => "subsumption",
    }
}

#[test]
fn the_inferred_changes_are_those_between_two_classifications() {
    let mut kinds = BTreeSet::new();
    for seed in 0..random::cases(120) {
        let dice = &mut Rng::with_seed(seed);
        let mut axioms = |most| Vec::from_iter((0..dice.usize(..=most)).map(|_| axiom(dice)));
        let (shared, removed, added) = (axioms(9), axioms(2), axioms(3));
        let [old, new] = [removed, added].map(|own| {
            let mut all = [&shared[..], &own].concat();
            dice.shuffle(&mut all);
            all.join("\n")
        });
        let (folder, context) = (versions(&old, &new), format!("seed {seed}:\n{old}\n\n{new}"));
        let report = diff(&folder, &["--format=json"]).exits(0).json();
        let links = ["old.ofn", "new.ofn"].map(|file| classified(&folder, file));
        for (side, list, other_axioms) in [(0, "removed", &new), (1, "added", &old)] {
            let (own, other, found) = (&links[side], &links[1 - side], &report["inferred"][list]);
            let mut listed = texts(found);
            listed.sort();
            assert_eq!(listed, Vec::from_iter(unentailed(own, other)), "{list}, {context}");
            kinds.extend(listed.iter().map(|link| (list, kind(link, own, other))));

            // The causes are changes, and are all that the other version lacks for the link.
            let Some(link) = dice.choice(elements(found)) else { continue };
            let (causes, stated) = (strings(&link["causes"], "/text"), &report["stated"][list]);
            assert!(causes.iter().all(|it| strings(stated, "/text").contains(it)), "{context}");
            folder.write("test.ofn", &ontology(&format!("{other_axioms}\n{}", causes.join("\n"))));
            let answer = folder.run(&["entails", "test.ofn", "--axiom", text(&link["text"])]);
            assert_eq!(answer.status, 0, "{link}, {context}");
        }
    }
    assert_eq!(kinds.len(), 12, "not every kind came up: {kinds:?}");
}
