//! One mistake gives one conflict, and unrelated mistakes one each.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Caveat, Interrupted, Limit};
use owl_lsp_readers::functional::{parse_axioms, parse_axioms_with};
use owl_lsp_reasoner::{Answer, Undecided, Verdict};

use crate::{Loaded, empty_classes, patience, roots};

fn assert_findings(text: &str, expected_roots: &[&str], empty: usize) {
    let mut loaded = Loaded::new(text);
    let report = loaded.check();
    assert!(report.complete() && report.conflicts.iter().all(|conflict| conflict.is_proved()));
    assert_eq!(roots(&report), expected_roots.iter().map(|name| loaded.class(name)).collect());
    assert_eq!(empty_classes(&report).len(), empty);
}

#[test]
fn classes_that_need_an_empty_class_follow_it() {
    let text = "SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C)
        SubClassOf(:Sub :A) SubClassOf(:Owner ObjectSomeValuesFrom(:has :Sub))
        SubClassOf(:Either ObjectUnionOf(:A :Owner))";
    assert_findings(text, &["A"], 4);
}

#[test]
fn a_subclass_with_a_fault_of_its_own_is_a_root_too() {
    let text = "SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C)
        SubClassOf(:Sub :A) SubClassOf(:Sub :D) SubClassOf(:Sub :E) DisjointClasses(:D :E)";
    assert_findings(text, &["A", "Sub"], 2);
}

#[test]
fn equivalent_empty_classes_give_one_conflict() {
    let text =
        "EquivalentClasses(:A :Twin) SubClassOf(:A :B) SubClassOf(:A ObjectComplementOf(:B))";
    assert_findings(text, &["A"], 2);
}

#[test]
fn unrelated_mistakes_are_found_while_inconsistent() {
    let mut loaded = Loaded::new(
        "DisjointClasses(:B :C) ClassAssertion(:B :x) ClassAssertion(:C :x)
         ClassAssertion(:B :y) ClassAssertion(:C :y) SubClassOf(:A :B) SubClassOf(:A :C)",
    );
    let report = loaded.check();
    assert_eq!((report.verdict, report.conflicts.len()), (Verdict::Inconsistent, 3));
    assert_eq!(roots(&report), [loaded.class("A")].into());
}

#[test]
fn an_axiom_outside_owl_2_dl_forbids_consistent_but_not_errors() {
    let mut loaded = Loaded::new(
        "TransitiveObjectProperty(:r) FunctionalObjectProperty(:r) SubClassOf(:A owl:Nothing)",
    );
    let report = loaded.check();
    assert_eq!(report.verdict, Verdict::Unknown);
    assert!(matches!(report.caveats[..], [(_, Caveat::NonSimpleProperty { .. })]));
    assert_eq!(roots(&report), [loaded.class("A")].into());
}

#[test]
fn the_members_of_one_empty_class_give_one_conflict() {
    let members: String =
        (0..50).map(|at| format!("SubClassOf(:K{at} :A) ClassAssertion(:K{at} :x{at})")).collect();
    let mut loaded = Loaded::new(&format!(
        "DisjointClasses(:B :C) SubClassOf(:A :B) SubClassOf(:A :C) {members}
         SubClassOf(:Other :B) SubClassOf(:Other :C)"
    ));
    let report = loaded.check();
    assert_eq!((report.verdict, report.conflicts.len()), (Verdict::Inconsistent, 2));
    assert_eq!(roots(&report), [loaded.class("Other")].into());
    assert!(empty_classes(&report).contains(&loaded.class("A")));
}

#[test]
fn a_circular_datatype_is_left_out() {
    let report = Loaded::new(
        "DatatypeDefinition(:D DataComplementOf(:D)) DataPropertyAssertion(:p :a \"one\")",
    )
    .check();
    assert_eq!((report.verdict, report.conflicts.len()), (Verdict::Unknown, 0));
    assert!(matches!(report.caveats[..], [(_, Caveat::Unsupported { .. })]));
}

#[test]
fn a_rule_conflict_cites_what_names_its_individual() {
    for naming in ["Declaration(NamedIndividual(:z))", "ClassAssertion(:Other :z)"] {
        let mut loaded = Loaded::new(&format!(
            "{naming} SubClassOf(owl:Thing :A)
             DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))"
        ));
        let report = loaded.check();
        assert!(
            matches!(&report.conflicts[..], [only] if only.axioms().len() == 3 && only.is_proved())
        );
        loaded.reasoner.update(&[], &loaded.axioms[..1]);
        assert_eq!(loaded.check().verdict, Verdict::Consistent);
    }
}

#[test]
fn shrinking_keeps_what_names_the_individual() {
    let report = Loaded::new(
        "Declaration(NamedIndividual(:z))
         SubObjectPropertyOf(:r :s) DisjointObjectProperties(:r :s) SubObjectPropertyOf(:s :r)
         DLSafeRule(Body(ClassAtom(owl:Thing Variable(:x)))
                    Head(ClassAtom(ObjectHasSelf(:r) Variable(:x))))",
    )
    .check();
    assert!(
        matches!(&report.conflicts[..], [only] if only.axioms().len() == 4 && only.is_proved())
    );
}

#[test]
fn an_assertion_that_is_set_aside_lends_no_name_to_a_rule() {
    let report = Loaded::new(
        "ClassAssertion(ObjectComplementOf(:A) :z) SubClassOf(owl:Thing :A)
         SubClassOf(:A :B) SubClassOf(:B :C)
         DLSafeRule(Body(ClassAtom(:C Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))",
    )
    .check();
    let found =
        report.conflicts.iter().map(|it| (it.axioms().len(), it.is_proved(), it.is_minimal()));
    assert_eq!(Vec::from_iter(found), [(2, true, true)]);
    assert!(report.complete());
}

#[test]
fn a_question_with_anonymous_individuals_is_explained() {
    let mut loaded = Loaded::new("ObjectPropertyAssertion(:r :a :b)");
    let text = "ObjectPropertyAssertion(<http://example.org/test#r> _:x _:y)";
    let question = parse_axioms_with(&loaded.terms, text, &Default::default()).unwrap()[0];
    let answer = loaded.reasoner.justify(Goal::Entailed(question), &[], 1, &patience());
    assert!(
        matches!(answer, Answer::Yes(found) if found[0].is_proved() && found[0].axioms() == loaded.axioms)
    );
}

#[test]
fn patterns_too_large_to_compare_leave_their_class_open() {
    let text = |pattern| format!("DatatypeRestriction(xsd:string xsd:pattern \"{pattern}\")");
    let mut loaded = Loaded::new(&format!(
        "SubClassOf(:A DataSomeValuesFrom(:p {})) SubClassOf(:A DataAllValuesFrom(:p {}))",
        text("(a{398})*"),
        text("a(a{402})*")
    ));
    let report = loaded.check();
    assert_eq!(report.open, [loaded.class("A")]);
    assert_eq!(report.stopped, Some(Interrupted::AtLimit(Limit::PatternStates).into()));
}

#[test]
fn an_axiom_about_a_made_up_name_does_not_make_a_key_follow() {
    let mut loaded =
        Loaded::new("ClassAssertion(ObjectComplementOf(:A) <urn:owl-lsp:supposed#first>)");
    let key = parse_axioms(&loaded.terms, "HasKey(:A () (:p))").unwrap();
    for answer in [
        loaded.reasoner.entails(&key, &patience()),
        loaded.reasoner.entails_by_connections(&key, &patience()),
    ] {
        assert!(matches!(answer, Answer::Unknown(Undecided::Unsupported)), "{answer:?}");
    }
}
