//! Proofs that are searched for in a matrix.

use std::time::Duration;

use owl_lsp_checker::check;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, matrix_of};
use owl_lsp_prover::{ProverOutcome, prove};
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_terms::Terms;

fn outcome(text: &str, budget: &Budget) -> &'static str {
    let terms = Terms::default();
    let axioms = parse_axioms(&terms, text).unwrap();
    match prove(&terms, &matrix_of(&terms, &axioms), budget) {
        Ok(ProverOutcome::Proved(proof)) => {
            check(&terms, &axioms, Goal::Inconsistent, vec![proof]).map(|_| "proved").unwrap()
        }
        Ok(ProverOutcome::Open) => "open",
        Ok(ProverOutcome::NoTableau) => panic!("no tableau for {text}"),
        Err(_) => "unknown",
    }
}

/// The axioms have a model, and lose it to one more.
#[track_caller]
fn tips_over(axioms: &str, last: &str) {
    assert_eq!(outcome(axioms, &Budget::default()), "open");
    assert_eq!(outcome(&format!("{axioms} {last}"), &Budget::default()), "proved");
}

#[test]
fn the_domain_is_not_empty() {
    tips_over("SubClassOf(owl:Thing :A)", "SubClassOf(:A owl:Nothing)");
}

#[test]
fn a_proof_may_split_cases() {
    tips_over(
        "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c) ObjectPropertyAssertion(:r :b :c)
         ObjectPropertyAssertion(:r :c :d) ClassAssertion(:P :b) ClassAssertion(ObjectComplementOf(:P) :d)",
        "SubClassOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:P ObjectSomeValuesFrom(:r ObjectComplementOf(:P)))) owl:Nothing)",
    );
}

#[test]
fn blocking_does_not_hide_a_deep_conflict() {
    tips_over(
        "ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(:r :A))",
        &format!(
            "ClassAssertion({}owl:Nothing{} :a)",
            "ObjectAllValuesFrom(:r ".repeat(12),
            ")".repeat(12)
        ),
    );
}

#[test]
fn role_axioms_carry_a_conflict() {
    tips_over(
        "ClassAssertion(:A :a) SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))
         SubObjectPropertyOf(ObjectPropertyChain(:r :r :r) :s) InverseObjectProperties(:s :t)",
        "ObjectPropertyRange(:t ObjectComplementOf(:A))",
    );
}

#[test]
fn long_disjointness_is_used_in_pairs() {
    tips_over(
        "DisjointClasses(:A :B :C) ClassAssertion(ObjectUnionOf(:A :B) :a)",
        "ClassAssertion(:C :a)",
    );
    tips_over("DifferentIndividuals(:a :b :c) SameIndividual(:a :d)", "SameIndividual(:d :c)");
}

#[test]
fn neighbours_are_counted() {
    tips_over(
        "ClassAssertion(ObjectMinCardinality(2 :r :A) :a) ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)
         ClassAssertion(ObjectMaxCardinality(2 :r) :a)",
        "DisjointClasses(:A :B)",
    );
}

#[test]
fn keys_compare_values() {
    tips_over(
        r#"HasKey(owl:Thing () (:p)) DataPropertyAssertion(:p :a "1"^^xsd:int) DifferentIndividuals(:a :b)
           ClassAssertion(DataSomeValuesFrom(:p DataOneOf("1.0"^^xsd:decimal "a")) :b)"#,
        "DataPropertyRange(:p xsd:integer)",
    );
    tips_over("ClassAssertion(DataMinCardinality(3 :p) :a)", "DataPropertyRange(:p xsd:boolean)");
}

#[test]
fn what_is_not_fully_treated_is_never_open() {
    let large = "ClassAssertion(ObjectIntersectionOf(ObjectMinCardinality(1000 :r) ObjectMaxCardinality(999 :r)) :a)";
    assert_eq!(outcome(large, &Budget::default()), "unknown");
    assert_eq!(outcome("", &Budget::default().within(Duration::ZERO)), "unknown");
}

#[test]
fn a_definition_speaks_of_all_values() {
    tips_over("DatatypeDefinition(:d xsd:int)", "DatatypeDefinition(:d xsd:long)");
}

#[test]
fn a_folded_model_may_need_a_loop() {
    tips_over(
        "EquivalentClasses(:A ObjectAllValuesFrom(:r :A)) SubClassOf(:A :B) ClassAssertion(ObjectComplementOf(:B) :a)",
        "ObjectPropertyRange(:r :A)",
    );
}
