//! Completion and signature help.

use super::fixture::Fixture;
use crate::editing::completion::{Completion, CompletionKind, complete};
use crate::editing::signature::signature;

fn items(body: &str) -> Vec<Completion> {
    let fixture = Fixture::importing(body);
    complete(fixture.view(), fixture.cursor).items
}

fn inserts(body: &str) -> Vec<String> {
    items(body).into_iter().map(|item| item.insert).collect()
}

#[test]
fn a_label_inserts_its_id_and_deprecated_terms_come_last() {
    assert_eq!(
        inserts("SubClassOf(:A cell$"),
        ["obo:GO_0000001", "obo:GO_0000002", "obo:GO_0000003"]
    );
    let found = items("SubClassOf(:A CELL$)");
    assert_eq!((&*found[1].label, &*found[1].detail), ("cell membrane", "obo:GO_0000002"));
    assert_eq!(found[1].documentation.as_deref(), Some("The *skin* of a [cell](x)."));
    assert_eq!(found.iter().map(|item| item.deprecated).collect::<Vec<_>>(), [false, false, true]);
}

#[test]
fn several_words_are_one_query_and_are_all_replaced() {
    for typed in ["cell mem", "'cell mem", "membrane ce"] {
        let fixture = Fixture::importing(&format!("SubClassOf(:A {typed}$)"));
        let found = complete(fixture.view(), fixture.cursor);
        assert_eq!((&*fixture.at(found.typed), &*found.items[0].insert), (typed, "obo:GO_0000002"));
    }
    assert_eq!(inserts("SubClassOf(subclass plasma$)"), ["obo:GO_0000002"]);
}

#[test]
fn a_synonym_is_shown_beside_the_id() {
    let found = items("SubClassOf(:A lemma$");
    assert_eq!(
        (&*found[0].label, &*found[0].detail),
        ("cell membrane", "obo:GO_0000002 “plasmalemma”")
    );
}

#[test]
fn an_id_is_found_however_it_is_begun() {
    for typed in [
        "obo:GO_0000002",
        "GO:0000002",
        "go_0000002",
        "0002",
        "obo:membr",
        "<http://purl.obolibrary.org/obo/GO_0000002",
    ] {
        assert_eq!(inserts(&format!("SubClassOf(:A {typed}$")), ["obo:GO_0000002"], "{typed}");
    }
}

#[test]
fn before_anything_is_typed_the_lines_above_come_first() {
    let found = inserts("SubClassOf(obo:GO_0000002 :Far)\nSubClassOf(:Near :Far)\nSubClassOf($");
    assert_eq!(found[..3], [":Near", ":Far", "obo:GO_0000002"]);
}

#[test]
fn the_name_being_typed_is_not_offered_to_itself() {
    assert_eq!(inserts("Declaration(Class(:Penguin))\nSubClassOf(:A :Peng$)"), [":Penguin"]);
}

#[test]
fn only_what_the_grammar_allows_is_offered() {
    let entities = |body| {
        let found =
            items(body).into_iter().filter(|item| matches!(item.kind, CompletionKind::Entity(_)));
        found.map(|item| item.insert).collect::<Vec<_>>()
    };
    let properties = ["obo:RO_0000050", "owl:topObjectProperty", "owl:bottomObjectProperty"];
    assert_eq!(entities("SubClassOf(:A ObjectSomeValuesFrom($"), properties);
    assert_eq!(
        entities("SubClassOf(Annotation(rdfs:comment \"a ( b\"@en) :A ObjectMinCardinality(2 $))"),
        properties
    );
    assert_eq!(entities("HasKey(:A ($"), properties);
    assert_eq!(entities("DataPropertyAssertion(:p :i \"1\"^^bool$)"), ["xsd:boolean"]);
    assert_eq!(
        entities("DataPropertyRange(:p DatatypeRestriction(xsd:int minI$"),
        ["xsd:minInclusive"]
    );
    assert_eq!(inserts("SubClassOf(:A osvf$"), ["ObjectSomeValuesFrom"]);
    assert_eq!(inserts("Declaration(Da$"), ["Datatype", "DataProperty"]);
    assert_eq!(inserts("SubClassOf(:A oi$)")[..1], ["ObjectIntersectionOf"]);
    assert!(inserts("SubClassOf(:A oi$)").contains(&"oio:".to_owned()));
    for nothing in
        ["SubClassOf(:A :B $)", "# cell$", "AnnotationAssertion(rdfs:label :A \"cell$\")"]
    {
        assert_eq!(inserts(nothing), [""; 0], "{nothing}");
    }
}

#[test]
fn a_keyword_comes_with_a_snippet_unless_its_arguments_are_there() {
    let first = |body| items(body).remove(0).snippet;
    assert_eq!(first("SubC$").as_deref(), Some("SubClassOf(${1:subclass} ${2:superclass})"));
    assert_eq!(first("SubC$(:A :B)"), None);
    let at_top = inserts("$");
    assert!(
        at_top.contains(&"DisjointClasses".to_owned()) && !at_top.contains(&"Prefix".to_owned())
    );
    let empty = Fixture::with_files("Ont$", &[]);
    assert_eq!(complete(empty.view(), empty.cursor).items[0].insert, "Ontology");
}

#[test]
fn signature_help_follows_the_innermost_constructor() {
    let active = |body| {
        let fixture = Fixture::alone(body);
        let found = signature(fixture.view(), fixture.cursor)?;
        let name =
            found.parameters.get(found.active).map_or("", |it| &found.label[it.span.range()]);
        Some(format!("{} @{} {name}", found.label, found.active))
    };
    assert_eq!(active("SubClassOf(:A $").unwrap(), "SubClassOf(subclass superclass) @1 superclass");
    assert_eq!(
        active("SubClassOf(:A ObjectMaxCardinality(1 :r$ :B))").unwrap(),
        "ObjectMaxCardinality(number property [class]) @1 property"
    );
    assert_eq!(
        active("DisjointClasses(:A ObjectUnionOf(:B :C) :D :E $)").unwrap(),
        "DisjointClasses(class class [class …]) @2 class"
    );
    assert_eq!(active("SubClassOf(:A :B)$"), None);
}
