//! `--threads`: what a command prints does not depend on it.

use std::fmt::Write;

use fastrand::Rng;

use super::on_zoo;
use crate::support::{Folder, assert_has};

const CLASSES: usize = 1500;

/// Several segments of text and waves of contexts, with equivalences, errors and warnings.
fn large_ontology() -> String {
    let (mut rng, padding) = (Rng::with_seed(1), "-".repeat(500));
    let mut text = String::from("TransitiveObjectProperty(:r0)\n");
    for at in 1..CLASSES {
        let (parent, filler, role) = (rng.usize(..at), rng.usize(..CLASSES), rng.usize(..4));
        let some = format!("ObjectSomeValuesFrom(:r{role} :C{filler})");
        let axioms = match rng.u8(..100) {
            0 => format!("SubClassOf(:C{at} :C{parent}) SubClassOf(:C{parent} :C{at})"),
            1..20 => format!("EquivalentClasses(:C{at} ObjectIntersectionOf(:C{parent} {some}))"),
            20..40 => format!("SubClassOf(:C{at} :C{parent}) SubClassOf(:C{at} {some})"),
            40..50 => format!("SubClassOf(:C{at} :C{parent}) ClassAssertion(:C{at} :i{filler})"),
            _ => format!("SubClassOf(:C{at} :C{parent}) Declaration(Class(:C{at}))"),
        };
        writeln!(text, "{axioms}\nAnnotationAssertion(rdfs:comment :C{at} \"{padding}\")").unwrap();
    }
    text + "SubClassOf(:Bad :C700) SubClassOf(:Bad ObjectComplementOf(:C0))"
}

#[test]
fn every_count_gives_the_same_output() {
    let folder = Folder::with(&large_ontology());
    let same_output = |status, command: &[&str]| {
        let with = |count| folder.run(&[command, &["--threads", count]].concat()).exits(status);
        let alone = with("1").stdout;
        for count in ["2", "5"] {
            assert!(with(count).stdout == alone, "{command:?} on {count} threads");
        }
        alone
    };
    let findings = same_output(1, &["check", "test.ofn", "--deny", "unstated-equivalence"]);
    assert!(findings.matches("[unstated-equivalence]").count() > 5);
    assert_has(findings, "[unsatisfiable-class]");
    assert!(same_output(0, &["classify", "test.ofn"]).lines().count() > CLASSES / 2);
    assert!(same_output(0, &["realize", "test.ofn"]).lines().count() > 100);
}

#[test]
fn each_command_that_reasons_takes_a_count_of_at_least_one() {
    let commands: [(&str, &[&str]); 4] = [
        ("explain", &[]),
        ("entails", &["--axiom", "Osprey SubClassOf Animal"]),
        ("query", &["Bird"]),
        ("diff", &["examples/zoo.ofn"]),
    ];
    for (command, arguments) in commands {
        let with = |count| on_zoo(command, &[arguments, &["--threads", count]].concat());
        let usual = on_zoo(command, arguments);
        assert_eq!(with("1").exits(usual.status).stdout, usual.stdout);
        assert_has(with("0").exits(2).stderr, "--threads");
    }
}
