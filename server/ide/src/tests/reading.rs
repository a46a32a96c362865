//! What helps to read a file: hints, hover, colours, the outline and folds.

use owl_lsp_syntax::Span;

use super::fixture::Fixture;
use crate::editing::{folding, hints, symbols, tokens};
use crate::hover;

fn hints_of(fixture: &Fixture, span: Span) -> Vec<String> {
    let text = fixture.text();
    let show = |hints::LabelHint { offset, label }| {
        format!("{} {label}", text[..offset].rsplit([' ', '(']).next().unwrap())
    };
    hints::hints(fixture.view(), span).into_iter().map(show).collect()
}

#[test]
fn ids_get_their_labels_in_the_preferred_language_even_in_a_broken_axiom() {
    let mut fixture =
        Fixture::importing("SubClassOf(:A obo:GO_0000001)\n$SubClassOf(obo:GO_0000002");
    assert_eq!(
        hints_of(&fixture, fixture.everything()),
        ["obo:GO_0000001 cell", "obo:GO_0000002 cell membrane"]
    );
    fixture.settings.language = "de-AT".into();
    assert_eq!(hints_of(&fixture, Span::new(0, fixture.cursor)), ["obo:GO_0000001 Zelle"]);
    fixture.settings.inlay_hints = false;
    assert_eq!(hints_of(&fixture, fixture.everything()), [""; 0]);
}

#[test]
fn the_subject_of_a_run_of_axioms_gets_its_label_once() {
    let fixture = Fixture::importing(
        "AnnotationAssertion(rdfs:label :Z1 \"zebra\")
         AnnotationAssertion(rdfs:comment :Z1 \"striped\")
         SubClassOf(:Z1 obo:GO_0000001)
         $SubClassOf(:Z1 ObjectSomeValuesFrom(obo:RO_0000050 :Z1))
         SubClassOf(obo:GO_0000001 :Z1)",
    );
    let later = ["obo:RO_0000050 part of", ":Z1 zebra", "obo:GO_0000001 cell", ":Z1 zebra"];
    let all = [&[":Z1 zebra", "obo:GO_0000001 cell"], &later[..]].concat();
    assert_eq!(hints_of(&fixture, fixture.everything()), all);
    assert_eq!(hints_of(&fixture, Span::new(fixture.cursor, fixture.text().len())), later);
}

#[test]
fn a_label_that_adds_nothing_is_no_hint() {
    let fixture = Fixture::alone(
        "AnnotationAssertion(rdfs:label :IceCream \"ice cream\")
         AnnotationAssertion(rdfs:label :Sauce \"Molho\"@pt)
         AnnotationAssertion(rdfs:label :Type00Flour \"farinha\"@pt)
         AnnotationAssertion(rdfs:label :C17 \"massa\nfina\"@pt)
         DisjointClasses(:IceCream :Sauce :Type00Flour :C17)",
    );
    assert_eq!(hints_of(&fixture, fixture.everything()), [":C17 massa fina"]);
    assert_eq!(fixture.view().name(fixture.view().file().resolve(":Sauce").unwrap()), "Sauce");
}

#[test]
fn hover_tells_what_is_stated_and_keeps_it_text() {
    let fixture = Fixture::importing("");
    let hover = |name| {
        let entity = fixture.view().file().resolve(name).unwrap();
        hover::entity::section(fixture.view(), entity, hover::HoverFormat::Markdown).unwrap()
    };
    let parts = hover("obo:GO_0000002");
    assert_eq!(
        parts.split("\n\n").collect::<Vec<_>>(),
        [
            "**cell membrane** (class)",
            "`<http://purl.obolibrary.org/obo/GO_0000002>`, from terms.ofn",
            r"The \*skin\* of a \[cell\]\(x).",
            "Synonyms: plasmalemma",
            "Subclass of 'part of' some cell",
        ]
    );
    assert!(hover("obo:GO_0000003").contains("**Deprecated**, replaced by 'cell membrane'"));
    assert!(hover("obo:GO_0000001").contains("Other labels: Zelle (de)"));
}

#[test]
fn tokens_tell_kinds_declarations_and_deprecation() {
    let fixture = Fixture::importing(
        "Declaration(DataProperty(:age))
         AnnotationAssertion(rdfs:comment obo:RO_0000050 \"x\"^^xsd:string)
         ClassAssertion(obo:GO_0000003 :i)
         SubClassOf(obo:GO_0000001",
    );
    let show = |token: tokens::EntityToken| {
        let flags =
            [(token.is_declaration, "!"), (token.is_deprecated, "†"), (token.is_built_in, "*")];
        let flags: String =
            flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, sign)| sign).collect();
        format!("{} {:?}{flags}", fixture.at(token.span), token.kind)
    };
    assert_eq!(
        tokens::tokens(fixture.view(), fixture.everything())
            .into_iter()
            .map(show)
            .collect::<Vec<_>>(),
        [
            ":age DataProperty!",
            "rdfs:comment AnnotationProperty*",
            "obo:RO_0000050 ObjectProperty",
            "xsd:string Datatype*",
            "obo:GO_0000003 Class†",
            ":i Individual",
            "obo:GO_0000001 Class"
        ]
    );
}

#[test]
fn the_outline_lists_the_files_own_entities() {
    let fixture = Fixture::importing(
        "Declaration(Class(:Z1))\nAnnotationAssertion(rdfs:label :Z1 \"zebra\")
         SubClassOf(:Z1 obo:GO_0000001)\nSubClassOf(:Foal owl:Thing)",
    );
    let show = |it: symbols::EntitySymbol| {
        format!("{} {} {}", it.name, fixture.show(it.location), fixture.at(it.extent))
    };
    assert_eq!(
        symbols::outline(fixture.view()).into_iter().map(show).collect::<Vec<_>>(),
        [
            "zebra zoo.ofn:7 :Z1 AnnotationAssertion(rdfs:label :Z1 \"zebra\")",
            ":Foal zoo.ofn:9 :Foal SubClassOf(:Foal owl:Thing)"
        ]
    );
}

#[test]
fn symbols_are_found_in_imports_by_label_synonym_or_id() {
    let fixture = Fixture::importing("");
    for query in
        ["membrane", "Plasmalemma", "GO:0000002", "http://purl.obolibrary.org/obo/GO_0000002"]
    {
        let found: Vec<_> = symbols::find(fixture.view(), query)
            .into_iter()
            .map(|it| fixture.show(it.location))
            .collect();
        assert_eq!(found, ["terms.ofn:11 obo:GO_0000002"], "{query}");
    }
}

#[test]
fn runs_sections_and_long_axioms_fold() {
    let fixture = Fixture::alone(
        "Declaration(Class(:A))
Declaration(Class(:B))

# Class: :A

SubClassOf(:A :B) # not a section
SubClassOf(:A
  ObjectUnionOf(:B
    :C))

# Class: :B
SubClassOf(:B :C)",
    );
    let lines =
        folding::folds(fixture.view()).into_iter().map(|it| (it.first_line + 1, it.last_line + 1));
    assert_eq!(lines.collect::<Vec<_>>(), [(1, 3), (5, 6), (8, 13), (11, 13), (12, 13), (15, 16)]);
}
