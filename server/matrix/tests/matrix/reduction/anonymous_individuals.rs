//! Conclusions that say that something exists.

use owl_lsp_matrix::reduction::{Goal, Reduction, suppositions};
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_terms::{Keyword, Node, Scope, Terms};

use crate::text::{TEST, parse, write_all};

/// Each supposition, and then `incomplete` if the reduction is.
fn reduce(conclusion: &str) -> Vec<String> {
    let terms = Terms::default();
    let reduction = Reduction::of_conclusion(&terms, &parse_axioms(&terms, conclusion).unwrap());
    let written = reduction.suppositions.iter().map(|supposed| write_all(&terms, supposed));
    written.chain((!reduction.is_complete).then(|| "incomplete".to_owned())).collect()
}

/// The supposition that nothing is in all of these classes.
fn nothing_is(classes: &str) -> String {
    format!("SubClassOf(ObjectIntersectionOf(owl:Thing {classes}) owl:Nothing)")
}

#[test]
fn each_assertion_about_an_anonymous_individual_becomes_a_class() {
    for (assertion, class) in [
        ("ClassAssertion(:A _:x)", ":A"),
        ("ObjectPropertyAssertion(:r _:x :a)", "ObjectHasValue(:r :a)"),
        ("ObjectPropertyAssertion(:r :a _:x)", "ObjectHasValue(ObjectInverseOf(:r) :a)"),
        ("NegativeObjectPropertyAssertion(:r _:x :a)", "ObjectComplementOf(ObjectHasValue(:r :a))"),
        (r#"DataPropertyAssertion(:p _:x "t")"#, r#"DataHasValue(:p "t")"#),
        (
            r#"NegativeDataPropertyAssertion(:p _:x "t")"#,
            r#"ObjectComplementOf(DataHasValue(:p "t"))"#,
        ),
        ("SameIndividual(:a _:x)", "ObjectOneOf(:a)"),
        ("DifferentIndividuals(_:x :a)", "ObjectComplementOf(ObjectOneOf(:a))"),
    ] {
        assert_eq!(reduce(assertion), [nothing_is(class)]);
    }
}

#[test]
fn a_tree_is_rolled_up_from_its_first_individual() {
    assert_eq!(
        reduce(
            "ClassAssertion(:A _:x) ObjectPropertyAssertion(:r _:x _:y) ClassAssertion(:B _:y)
             ObjectPropertyAssertion(:s _:z _:x) ClassAssertion(:C _:z)"
        ),
        [nothing_is(
            ":A ObjectSomeValuesFrom(:r ObjectIntersectionOf(owl:Thing :B)) \
             ObjectSomeValuesFrom(ObjectInverseOf(:s) ObjectIntersectionOf(owl:Thing :C))"
        )]
    );
}

#[test]
fn each_tree_and_each_other_axiom_can_fail_by_itself() {
    assert_eq!(
        reduce("ClassAssertion(:A _:x) SameIndividual(:a :b) ClassAssertion(:B _:y)"),
        ["DifferentIndividuals(:a :b)", &nothing_is(":A"), &nothing_is(":B")]
    );
}

#[test]
fn a_cycle_through_a_named_individual_is_a_tree() {
    assert_eq!(
        reduce("ObjectPropertyAssertion(:r _:x :a) ObjectPropertyAssertion(:s :a _:x)"),
        [nothing_is("ObjectHasValue(:r :a) ObjectHasValue(ObjectInverseOf(:s) :a)")]
    );
}

#[test]
fn a_cycle_of_anonymous_individuals_is_not_reduced() {
    for cycle in [
        "ObjectPropertyAssertion(:r _:x _:x)",
        "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:x _:y)",
        "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:r _:y _:z)
         ObjectPropertyAssertion(:r _:z _:x)",
    ] {
        assert_eq!(reduce(cycle), ["incomplete"], "{cycle}");
    }
}

#[test]
fn what_no_class_can_say_is_not_reduced() {
    for axiom in [
        "NegativeObjectPropertyAssertion(:r _:x _:y)",
        "SameIndividual(_:x _:y)",
        "DifferentIndividuals(_:x :a :b)",
        "ClassAssertion(ObjectHasValue(:r _:x) :a)",
        "SubClassOf(:A ObjectOneOf(_:x))",
    ] {
        assert_eq!(reduce(axiom).last().unwrap(), "incomplete", "{axiom}");
    }
}

#[test]
fn an_incomplete_reduction_keeps_the_parts_that_it_could_reduce() {
    assert_eq!(
        reduce("ObjectPropertyAssertion(:r _:x _:x) SameIndividual(:a :b) ClassAssertion(:B _:y)"),
        ["DifferentIndividuals(:a :b)", &nothing_is(":B"), "incomplete"]
    );
    assert_eq!(
        reduce(r#"DLSafeRule(Body(BuiltInAtom(:less "a" "b")) Head()) SameIndividual(:a :b)"#),
        ["DifferentIndividuals(:a :b)", "incomplete"]
    );
}

#[test]
fn a_path_is_rolled_up_to_400_individuals() {
    let is_complete = |individuals: usize| {
        let terms = Terms::default();
        let edge = |at| format!("ObjectPropertyAssertion(:r _:x{} _:x{at})", at - 1);
        let path = parse_axioms(&terms, &(1..individuals).map(edge).collect::<String>()).unwrap();
        Reduction::of_conclusion(&terms, &path).is_complete
    };
    assert!(is_complete(400));
    assert!(!is_complete(401));
}

#[test]
fn a_goal_reads_only_the_anonymous_individuals_of_a_question_as_existential() {
    let terms = Terms::default();
    let reduce = |axiom| {
        suppositions(&terms, Goal::Entailed(axiom)).map(|all| write_all(&terms, &all.concat()))
    };
    let of_a_file = parse(&terms, "ClassAssertion(:A _:x)");
    assert_eq!(reduce(of_a_file).unwrap(), "ClassAssertion(ObjectComplementOf(:A) _:x)");

    let name = |name: &str| terms.iri(&format!("{TEST}{name}"));
    let it = terms.intern(Node::Anonymous { label: "it", scope: Scope::QUESTION });
    assert_eq!(
        reduce(terms.apply(Keyword::ClassAssertion, &[name("A"), it])),
        Some(nothing_is(":A"))
    );
    assert_eq!(reduce(terms.apply(Keyword::ObjectPropertyAssertion, &[name("r"), it, it])), None);
}
