//! Every spelling that is printed may be typed, and namesakes are told apart.

use owl_lsp_syntax::Span;

use super::{Fixture, assert_all, axioms, expression};
use crate::questions::parse;
use crate::questions::writing::ManchesterWriter;

fn labelled() -> Fixture {
    let entities = [
        ("Class", ":C1", "Crohn's disease"),
        ("Class", ":C2", "5' end"),
        ("Class", ":C3", "5"),
        ("Class", ":C4", "two\nlines"),
        ("Class", ":C5", r"back\\slash"),
        ("Class", ":C6", "cell wall"),
        ("Class", ":C7", "growth and development"),
        ("Class", ":C8", "size"),
        ("Class", ":C9", "C=O"),
        ("ObjectProperty", ":P1", "size"),
        ("DataProperty", ":P2", "size"),
        ("NamedIndividual", ":I1", "size"),
        ("ObjectProperty", ":P3", "has.part"),
    ];
    let entity = |(kind, name, label)| {
        format!("Declaration({kind}({name})) AnnotationAssertion(rdfs:label {name} \"{label}\")\n")
    };
    Fixture::importing(
        &(entities.map(entity).concat()
            + "AnnotationAssertion(oio:shorthand obo:RO_0000050 \"within\")
               SubClassOf(<http://example.org/old#Paper> <http://example.org/new#Paper>)
               SubClassOf(:not_C1 :C1)"),
    )
}

const SPELLINGS: &str = r#"
    cell
    'cell'
    "cell"
    ‘cell’
    “cell”
    Cell
    Zelle
    Zelle (de)
    cell (class)
    cell  (inferred)
    cell (GO_0000001)
    'cell (GO:0000001)'
    'cell' (obo:GO_0000001)
    `obo:GO_0000001` (cell)
    'cell  obo:GO_0000001'
    GO:0000001
    GO_0000001
    obo:GO_0000001
    <http://purl.obolibrary.org/obo/GO_0000001>
    http://purl.obolibrary.org/obo/GO_0000001
    obo:GO_0000001

    'cell mem…'
    cell_membrane
    'cell membrane (plasmalemma)'
    obo:GO_0000002

    'Crohn\'s disease'
    'Crohn's disease'
    ‘Crohn’s disease’
    "Crohn's disease"
    :C1

    '5' end'
    :C2

    '5'
    :C3

    'two lines'
    'two\nlines'
    :C4

    'back\\slash'
    back\slash
    :C5

    'cell wall'
    :C6

    'cell wall (GO_0000003)'
    obo:GO_0000003

    C=O
    :C9

    'Paper (old)'
    Paper (old)
    'Paper (http://example.org/old#Paper)'
    <http://example.org/old#Paper>
"#;

#[test]
fn a_class_has_the_same_names_alone_in_an_axiom_and_as_any_term() {
    let fixture = labelled();
    assert_all(SPELLINGS, |name| {
        let class = expression(&fixture, name);
        let expected = format!("SubClassOf({class} ObjectOneOf(:I1)) SubClassOf({class} {class})");
        assert_eq!(axioms(&fixture, &format!("{name} SubClassOf {{size}}, {name}")), expected);
        let term = parse::entity(fixture.view(), name).map(|it| fixture.view().written(it));
        assert_eq!(term.as_ref(), Ok(&class), "{name}");
        class
    });
}

#[test]
fn a_whole_text_may_be_one_label() {
    let (fixture, table) = (
        labelled(),
        "growth and development
         Growth and Development
         growth and development  :C7
         growth and dev…
         :C7

         not C1
         ObjectComplementOf(:C1)

         cell membrain
         cannot read the expression at character 1: zoo.ofn has no class called `cell membrain`; did you mean `'cell membrane'`?

         part of
         cannot read the expression at character 1: zoo.ofn has no class called `part of`, only an object property

         Paper
         `Paper` could be `'Paper (new)'` or `'Paper (old)'`",
    );
    assert_all(table, |text| expression(&fixture, text));
}

#[test]
fn the_place_decides_between_kinds() {
    let (fixture, table) = (
        labelled(),
        r#"size Type size some size and size some integer
           ClassAssertion(ObjectIntersectionOf(ObjectSomeValuesFrom(:P1 :C8) DataSomeValuesFrom(:P2 xsd:integer)) :I1)

           size size size
           ObjectPropertyAssertion(:P1 :I1 :I1)

           size size 5
           DataPropertyAssertion(:P2 :I1 "5"^^xsd:integer)

           size EquivalentTo part_of
           size EquivalentTo within
           EquivalentObjectProperties(:P1 obo:RO_0000050)

           C=O ⊑ ∃has.part.C=O
           SubClassOf(:C9 ObjectSomeValuesFrom(:P3 :C9))

           cell SubClassOf size min 1
           cannot read the axiom at character 17: `size` could be `'size (P1)'` or `'size (P2)'`

           cell SubClassOf Paper
           cannot read the axiom at character 17: `Paper` could be `'Paper (new)'` or `'Paper (old)'`"#,
    );
    assert_all(table, |text| axioms(&fixture, text));
}

#[test]
fn a_name_is_qualified_only_where_it_would_mean_something_else() {
    let fixture = labelled();
    let table = "
        SubClassOf(:C8 ObjectSomeValuesFrom(:P1 :C6))
        size SubClassOf size some 'cell wall'

        SubClassOf(obo:GO_0000003 <http://example.org/old#Paper>)
        'cell wall (GO_0000003)' SubClassOf 'Paper (old)'

        FunctionalDataProperty(:P2)
        Functional: 'size (P2)'";
    assert_all(table, |text| {
        let axiom = parse::axioms(fixture.view(), text).unwrap()[0];
        ManchesterWriter::new(fixture.view()).write(axiom)
    });
}

#[test]
fn names_follow_edits() {
    let mut fixture = labelled();
    for round in 0..200 {
        let (old, new) = (format!("name {round}"), format!("name {}", round + 1));
        let text = fixture.text();
        let start = text.find("Declaration(Class(:N").unwrap_or(text.len() - ")\n".len());
        let axioms = format!(
            "Declaration(Class(:N{round})) AnnotationAssertion(rdfs:label :N{round} \"{new}\")"
        );
        fixture.workspace.edit(fixture.root, Span::new(start, text.len() - ")\n".len()), &axioms);
        assert_eq!(expression(&fixture, &format!("'{new}'")), format!(":N{round}"));
        assert!(expression(&fixture, &format!("'{old}'")).contains("has no class called"));
    }
}
