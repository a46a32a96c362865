//! What is offered at the end of a question.

use super::{assert_all, expression, letters};
use crate::questions::completion::{QuestionForm, complete};

/// What is replaced, and the first few of what may replace it. `$` keeps a final space in sight.
fn offers(form: QuestionForm, table: &str) {
    let fixture = letters();
    assert_all(table, |text| {
        let found = complete(fixture.view(), text.trim_end_matches('$'), Some(form));
        let inserts: Vec<_> = found.items.iter().take(7).map(|it| it.insert.as_str()).collect();
        format!("[{}] {}", found.typed, inserts.join("|")).trim_end().to_owned()
    });
}

#[test]
fn an_expression_goes_on_with_what_its_grammar_allows() {
    let table = "
        cel
        not (r some cel
        ∃r.cel
        [cel] cell|'cell membrane'|'cell wall'

        'part of' some 'cell m
        ['cell m] 'cell membrane'

        'part of' some cell mem
        [cell mem] 'cell membrane'

        ‘part o
        [‘part o] 'part of'

        plasma
        [plasma] 'cell membrane'

        GO:0000002
        [GO:0000002] 'cell membrane'

        'part of' $
        inverse (r) $
        [] some|only|value|min|max|exactly|Self

        'cell membrane'
        []  and| or

        p m
        [m] min|max

        r value $
        {x, $
        [] x|y|z

        p some inte
        [inte] integer

        nothi
        [nothi] owl:Nothing

        'cell membrain' and pa
        [pa] 'part of'

        ObjectSomeValuesFrom('part of' cel
        [cel] 'cell'|'cell membrane'|'cell wall'

        p value \"cel
        [\"cel]";
    offers(QuestionForm::ClassExpression, table);
}

#[test]
fn an_axiom_goes_on_with_what_its_subject_allows() {
    let table = "
        cell $
        [] and|or|SubClassOf|EquivalentTo|DisjointWith|DisjointUnionOf|HasKey

        'part of' S
        [S] Self|SubPropertyOf|some

        x Ty
        [Ty] Type

        Disj
        [Disj] DisjointClasses:|DisjointProperties:

        Class: A SubClassOf: B Eq
        [Eq] EquivalentTo:

        SubClassOf(:A ObjectSo
        [ObjectSo] ObjectSomeValuesFrom(";
    offers(QuestionForm::Axioms, table);
}

#[test]
fn what_is_inserted_is_the_entity_that_was_offered() {
    let fixture = super::Fixture::importing(
        "Declaration(Class(:W)) AnnotationAssertion(rdfs:label :W \"cell wall\")
         Declaration(Class(:cell)) Declaration(Class(<http://example.org/old#cell>))",
    );
    let found = complete(fixture.view(), "not cell", Some(QuestionForm::ClassExpression));
    assert!(found.problem.unwrap().contains("could be"));
    assert_eq!(found.items.len(), 6);
    for item in found.items {
        let id = item.detail.unwrap();
        assert_eq!(expression(&fixture, &item.insert), id.trim_end_matches(" (deprecated)"));
    }
}
