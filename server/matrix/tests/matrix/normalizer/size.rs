//! The thresholds past which a fresh name keeps the clauses small.

use super::notation::clauses;

/// Such as `:A0 :A1 :A2`.
fn list(stem: &str, count: usize) -> String {
    (0..count).map(|at| format!(":{stem}{at}")).collect::<Vec<_>>().join(" ")
}

/// How many clauses there are, and the first.
#[track_caller]
fn check(axiom: &str, count: usize, first: &str) {
    let clauses = clauses(axiom);
    assert_eq!((clauses.len(), clauses[0].as_str()), (count, first));
}

#[test]
fn a_union_under_an_intersection_is_multiplied_out_up_to_eight_clauses() {
    let axiom = |left, right| {
        let (left, right) = (list("A", left), list("B", right));
        format!("SubClassOf(ObjectUnionOf({left}) ObjectIntersectionOf({right}))")
    };
    check(&axiom(2, 4), 2 * 4, "A0(x) ¬B0(x)");
    check(&axiom(3, 3), 3 + 3, "Above0(x) ¬B0(x)");
    check(&axiom(20, 1), 20, "A0(x) ¬B0(x)");
}

#[test]
fn a_left_side_is_named_if_it_is_both_long_and_often_copied() {
    let axiom = |left, right| {
        let (left, right) = (list("A", left), list("B", right));
        format!("SubClassOf(ObjectIntersectionOf({left}) ObjectIntersectionOf({right}))")
    };
    let written_out = |left| {
        let body: String = (0..left).map(|at| format!("A{at}(x) ")).collect();
        format!("{body}¬B0(x)")
    };
    check(&axiom(64, 9), 9, &written_out(64));
    check(&axiom(65, 8), 8, &written_out(65));
    check(&axiom(65, 9), 9 + 1, "Above0(x) ¬B0(x)");
}

#[test]
fn up_to_sixteen_disjoint_expressions_are_written_in_pairs() {
    let axiom = |count: usize| format!("DisjointClasses(owl:Thing {})", list("A", count - 1));
    check(&axiom(16), 16 * 15 / 2, "A0(x)");
    let names: String = (0..16).map(|at| format!(" A{at}(x)")).collect();
    assert_eq!(clauses(&axiom(17)), [&format!("any two of Above0(x){names}"), "¬Above0(x)"]);
}

#[test]
fn the_size_grows_with_the_axiom() {
    let (names, others) = (list("A", 200), list("B", 200));
    let pairs: String =
        (0..200).map(|at| format!(" ObjectIntersectionOf(:A{at} :B{at})")).collect();
    for axiom in [
        format!("DisjointClasses({names})"),
        format!("EquivalentClasses({names})"),
        format!("SubClassOf(ObjectUnionOf({names}) ObjectIntersectionOf({others}))"),
        format!("SubClassOf(:C ObjectUnionOf({pairs}))"),
    ] {
        let literals: usize = clauses(&axiom).iter().map(|it| it.matches("(x)").count()).sum();
        assert!((200..2000).contains(&literals), "{literals} literals for {}", &axiom[..30]);
    }
}
