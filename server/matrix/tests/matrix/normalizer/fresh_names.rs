//! Which parts get a fresh name, and on which side.

use owl_lsp_matrix::{Clause, normalize};
use owl_lsp_terms::Terms;

use super::notation::check;
use crate::text::parse;

#[test]
fn a_disjunct_that_needs_several_clauses_is_named_in_the_head() {
    check(
        "SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(:C :D)))",
        &["A(x) ¬B(x) ¬Below0(x)", "Below0(x) ¬C(x)", "Below0(x) ¬D(x)"],
    );
    check(
        "SubClassOf(:A ObjectAllValuesFrom(:r ObjectSomeValuesFrom(:s :B)))",
        &["A(x) r(x,y) ¬Below0(y)", "Below0(x) ¬s(x,f(x))", "Below0(x) ¬B(f(x))"],
    );
}

#[test]
fn an_absorbable_part_is_named_in_the_body() {
    check(
        "SubClassOf(ObjectIntersectionOf(:A ObjectUnionOf(:B :C)) :D)",
        &["A(x) Above0(x) ¬D(x)", "B(x) ¬Above0(x)", "C(x) ¬Above0(x)"],
    );
}

#[test]
fn a_partly_absorbable_part_is_named_in_the_body_only_if_that_is_empty() {
    let part = "ObjectUnionOf(:B ObjectMinCardinality(2 :r))";
    check(
        &format!("SubClassOf(owl:Thing ObjectUnionOf(:D ObjectComplementOf({part})))"),
        &["¬D(x) Above0(x)", "B(x) ¬Above0(x)", "¬≤1 r(x) ¬Above0(x)"],
    );
    check(
        &format!("SubClassOf(:A ObjectUnionOf(:D ObjectComplementOf({part})))"),
        &["A(x) ¬D(x) ¬Below0(x)", "Below0(x) B(x)", "Below0(x) r(x,y) r(x,z) y≠z"],
    );
}

#[test]
fn a_skolem_term_takes_no_disjunction_and_no_further_variable() {
    check(
        "SubClassOf(:A ObjectSomeValuesFrom(:r
            ObjectIntersectionOf(ObjectUnionOf(:B :C) ObjectAllValuesFrom(:s :D))))",
        &[
            "A(x) ¬r(x,f(x))",
            "A(x) ¬Below0(f(x))",
            "A(x) ¬Below1(f(x))",
            "Below0(x) ¬B(x) ¬C(x)",
            "Below1(x) s(x,y) ¬D(y)",
        ],
    );
}

#[test]
fn a_lower_bound_counts_a_subset_of_its_filler_and_an_upper_bound_a_superset() {
    check(
        "SubClassOf(:A ObjectExactCardinality(2 :r ObjectComplementOf(:B)))",
        &["A(x) ¬≥2 r.Below0(x)", "A(x) ¬≤2 r.Above1(x)", "Below0(x) B(x)", "¬B(x) ¬Above1(x)"],
    );
}

#[test]
fn a_closed_definition_needs_one_fresh_name() {
    check(
        "EquivalentClasses(:Margherita ObjectIntersectionOf(:Pizza
            ObjectSomeValuesFrom(:has :Tomato) ObjectSomeValuesFrom(:has :Mozzarella)
            ObjectAllValuesFrom(:has ObjectUnionOf(:Tomato :Mozzarella))))",
        &[
            "Margherita(x) ¬Pizza(x)",
            "Margherita(x) ¬has(x,f(x))",
            "Margherita(x) ¬Tomato(f(x))",
            "Margherita(x) ¬has(x,g(x))",
            "Margherita(x) ¬Mozzarella(g(x))",
            "Margherita(x) has(x,y) ¬Tomato(y) ¬Mozzarella(y)",
            "Pizza(x) has(x,y) Tomato(y) has(x,z) Mozzarella(z) ¬Below0(x) ¬Margherita(x)",
            "Below0(x) ¬has(x,h(x))",
            "Below0(x) Tomato(h(x))",
            "Below0(x) Mozzarella(h(x))",
        ],
    );
}

#[test]
fn axioms_that_share_a_part_each_define_the_same_name() {
    let terms = Terms::default();
    let definition = |sub: &str| {
        let axiom = format!("SubClassOf({sub} ObjectUnionOf(:C ObjectSomeValuesFrom(:r :D)))");
        let clauses = normalize(&terms, parse(&terms, &axiom)).clauses.into_iter();
        let parts = |it: Clause| Some((it.defines?, it.arguments, it.literals));
        clauses.filter_map(parts).collect::<Vec<_>>()
    };
    assert_eq!(definition(":A").len(), 2);
    assert_eq!(definition(":A"), definition(":B"));
}
