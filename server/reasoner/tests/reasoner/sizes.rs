//! Inputs that would never finish if the cost grew faster than they do.

use crate::{Loaded, empty_classes, roots};

fn assert_one_root(text: &str, root: &str, axioms: usize, empty: usize) {
    let mut loaded = Loaded::new(text);
    let report = loaded.check();
    assert!(report.complete() && report.conflicts.iter().all(|conflict| conflict.is_proved()));
    assert_eq!(roots(&report), [loaded.class(root)].into());
    assert_eq!((report.conflicts[0].axioms().len(), empty_classes(&report).len()), (axioms, empty));
}

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|at| line(at, at + 1) + "\n").collect()
}

#[test]
fn a_long_chain_that_ends_in_a_conflict() {
    let chain = lines(20_000, |a, b| format!("SubClassOf(:C{a} :C{b})"));
    assert_one_root(&format!("{chain} DisjointClasses(:C0 :C20000)"), "C0", 20_001, 1);
    assert_one_root(&format!("{chain} SubClassOf(:C20000 owl:Nothing)"), "C20000", 1, 20_001);
}

#[test]
fn a_long_chain_of_successors() {
    let chain = lines(5000, |a, b| format!("SubClassOf(:C{a} ObjectSomeValuesFrom(:r :C{b}))"));
    assert_one_root(&format!("{chain} SubClassOf(:C5000 owl:Nothing)"), "C5000", 1, 5001);
}

#[test]
fn a_wide_disjointness() {
    let members = lines(20_000, |a, _| format!(":C{a}"));
    let text = format!("DisjointClasses({members}) SubClassOf(:C7 :C19999)");
    assert_one_root(&text, "C7", 2, 1);
}

#[test]
fn large_counts_are_compared_and_not_built() {
    let counts = |least: u64, most: u64| {
        format!(
            "SubClassOf(:A ObjectMinCardinality({least} :r))
             SubClassOf(:A ObjectMaxCardinality({most} :r))"
        )
    };
    assert_one_root(&counts(1000, 999), "A", 2, 1);
    assert_one_root(&counts(1_000_000_000_000, 999_999_999_999), "A", 2, 1);
    let report = Loaded::new(&counts(1_000_000, 1_000_000)).check();
    assert!(report.complete() && report.conflicts.is_empty());
}

#[test]
fn large_counts_add_up_unless_they_can_overlap() {
    let farm = |cows: u64, hens: u64, most: u64| {
        format!(
            "SubClassOf(:Farm ObjectMinCardinality({cows} :keeps :Cow))
             SubClassOf(:Farm ObjectMinCardinality({hens} :keeps :Hen))
             SubClassOf(:Farm ObjectMaxCardinality({most} :keeps))"
        )
    };
    for (cows, hens, most) in [(20, 20, 30), (5000, 7000, 11_999)] {
        let farm = farm(cows, hens, most);
        assert_one_root(&format!("{farm} DisjointClasses(:Cow :Hen)"), "Farm", 4, 1);
        let report = Loaded::new(&farm).check();
        assert!(report.complete() && report.conflicts.is_empty());
    }
}

#[test]
fn a_long_path_of_a_transitive_property() {
    let chain = lines(3000, |a, b| format!("SubClassOf(:C{a} ObjectSomeValuesFrom(:r :C{b}))"));
    let ban = "SubClassOf(:C0 ObjectAllValuesFrom(:r ObjectComplementOf(:C3000)))";
    assert_one_root(&format!("{chain} TransitiveObjectProperty(:r) {ban}"), "C0", 3002, 1);
}

#[test]
fn many_individuals_sorted_by_their_values() {
    let text = lines(3000, |a, _| {
        format!(
            "EquivalentClasses(:C{a} DataHasValue(:code \"{a}\"))
             DataPropertyAssertion(:code :i{a} \"{a}\")"
        )
    });
    let ban = "SubClassOf(:A DataHasValue(:code \"7\")) DisjointClasses(:A :C7)";
    assert_one_root(&format!("{text} {ban}"), "A", 3, 1);
}

#[test]
fn one_neighbour_too_many_among_many() {
    let edges = lines(60, |a, _| format!("ObjectPropertyAssertion(:r :hub :i{a})"));
    let names = lines(60, |a, _| format!(":i{a}"));
    let report = Loaded::new(&format!(
        "ClassAssertion(ObjectMaxCardinality(50 :r) :hub) DifferentIndividuals({names}) {edges}"
    ))
    .check();
    assert!(report.complete() && report.conflicts[0].is_proved());
    assert_eq!((report.conflicts.len(), report.conflicts[0].axioms().len()), (1, 53));
}

#[test]
fn a_long_chain_of_properties() {
    let chain = lines(10_000, |a, b| format!("SubObjectPropertyOf(:r{a} :r{b})"));
    let ends = "SubClassOf(:A ObjectSomeValuesFrom(:r0 :B))
        ObjectPropertyDomain(:r10000 ObjectComplementOf(:A))";
    assert_one_root(&format!("{chain} {ends}"), "A", 10_002, 1);
}

#[test]
fn a_wide_union_of_which_no_member_fits() {
    let members = lines(20_000, |a, _| format!(":C{a}"));
    let text = format!("SubClassOf(:A ObjectUnionOf({members})) DisjointClasses(:A {members})");
    assert_one_root(&text, "A", 2, 1);
}

#[test]
fn a_wide_intersection_and_a_wide_equivalence() {
    let members = lines(20_000, |a, _| format!(":C{a}"));
    let clash = "DisjointClasses(:C1 :C777)";
    assert_one_root(
        &format!("EquivalentClasses(:A ObjectIntersectionOf({members})) {clash}"),
        "A",
        2,
        1,
    );
    let report = Loaded::new(&format!("EquivalentClasses({members}) {clash}")).check();
    assert_eq!((report.conflicts.len(), empty_classes(&report).len()), (1, 20_000));
}

#[test]
fn many_successors_of_a_functional_property() {
    let demands = lines(10_000, |a, _| format!("SubClassOf(:A ObjectSomeValuesFrom(:r :C{a}))"));
    let clash = "FunctionalObjectProperty(:r) DisjointClasses(:C4 :C9000)";
    assert_one_root(&format!("{demands} {clash}"), "A", 4, 1);
}
