use owl_lsp_ide::Diagnostic;
use owl_lsp_ide::diagnostics::{Audience, Diagnoser, Findings};
use owl_lsp_ide::lints::fixes;

use crate::fixture::Fixture;

fn diagnostics(fixture: &Fixture) -> Vec<Diagnostic> {
    let (view, terms) = (fixture.view(), fixture.view().terms().len());
    let diagnosis = Diagnoser::new(Audience::Editor).diagnose(view, &Findings::default());
    assert_eq!(view.terms().len(), terms, "a lint interned a term");
    diagnosis.diagnostics
}

fn reported(fixture: &Fixture) -> Vec<String> {
    let show =
        |it: &Diagnostic| format!("{} {}: {}", it.code, fixture.show(it.location), it.message);
    diagnostics(fixture).iter().map(show).collect()
}

/// Applies the fix of the only diagnostic, which must leave none, and gives the text.
fn mended(mut fixture: Fixture, title: &str) -> String {
    let [diagnostic] = &diagnostics(&fixture)[..] else { panic!("{:#?}", reported(&fixture)) };
    let offered = fixes(fixture.view(), diagnostic);
    let fix =
        offered.iter().find(|fix| fix.title == title).unwrap_or_else(|| panic!("{offered:#?}"));
    fixture.apply(fixture.root, &fix.edits);
    assert_eq!(reported(&fixture), [""; 0]);
    fixture.text()
}

const NONE: [&str; 0] = [];

#[test]
fn an_undeclared_entity_is_respelt_or_declared() {
    let body =
        "Declaration(Class(:Ant))\nDeclaration(Class(:Penguin))\nDeclaration(ObjectProperty(:eats))
SubClassOf(:Pengiun :Ant)\nSubClassOf(:Ant :Pengiun)";
    assert_eq!(
        reported(&Fixture::alone(body)),
        ["undeclared-entity zoo.ofn:8 :Pengiun: the class `:Pengiun` is not declared \
          (used here and in 1 other axiom); did you mean `:Penguin`?"]
    );
    assert!(!mended(Fixture::alone(body), "Change to `:Penguin`").contains("Pengiun"));
    let declared = mended(Fixture::alone(body), "Declare `:Pengiun` as a class");
    assert!(
        declared.contains("(:Ant))\nDeclaration(Class(:Pengiun))\nDeclaration(Class(:Penguin))")
    );
}

#[test]
fn an_id_is_corrected_only_where_one_candidate_stands_out() {
    let message = |id| {
        let fixture = Fixture::importing(&format!("Declaration(Class(:A)) SubClassOf(:A {id})"));
        diagnostics(&fixture).remove(0).message
    };
    assert!(message("obo:GO_000002").ends_with("did you mean `obo:GO_0000002` (cell membrane)?"));
    assert!(message(":GO_0000002").ends_with("did you mean `obo:GO_0000002` (cell membrane)?"));
    assert!(message("obo:GO_0000009").ends_with("is not declared"));
    assert!(
        message("obo:RO_0000050")
            .ends_with("is declared as an object property, but not as a class")
    );
}

#[test]
fn declarations_are_not_demanded_where_none_are_due() {
    assert_eq!(reported(&Fixture::importing("SubClassOf(:A :B)")), NONE);
    let body = "Declaration(Class(:A)) ClassAssertion(:A :i) SubClassOf(:A obo:GO_0000001) SubClassOf(:A owl:Thing)";
    assert_eq!(reported(&Fixture::importing(body)), NONE);
    let lacking =
        Fixture::alone("Import(<urn:gone>) Declaration(Class(:Bird)) SubClassOf(:Brid :Elsewhere)");
    let found: Vec<_> =
        diagnostics(&lacking).iter().map(|it| lacking.at(it.location.span)).collect();
    assert_eq!(found, ["Import(<urn:gone>)", ":Brid"]);
}

#[test]
fn only_illegal_punning_is_reported() {
    let fixture = Fixture::importing("DataPropertyRange(obo:RO_0000050 xsd:int)");
    assert_eq!(
        reported(&fixture),
        [
            "illegal-punning zoo.ofn:6 obo:RO_0000050: `obo:RO_0000050` (part of) is a data property \
          here but an object property elsewhere, which OWL 2 DL forbids"
        ]
    );
    assert_eq!(
        fixture.show(diagnostics(&fixture)[0].related[0].location),
        "terms.ofn:8 obo:RO_0000050"
    );
    assert_eq!(
        reported(&Fixture::alone("ClassAssertion(:A :A) ObjectPropertyDomain(:A :A)")),
        NONE
    );
    let retyped = Fixture::alone("Declaration(ObjectProperty(:p)) FunctionalDataProperty(:p)");
    assert!(
        mended(retyped, "Declare it as a data property instead").contains("(DataProperty(:p))")
    );
    let twice = Fixture::alone(
        "Declaration(Class(:A))\nDeclaration(Datatype(:A))\nSubClassOf(:A owl:Thing)",
    );
    assert!(!mended(twice, "Remove its declaration as a datatype").contains("Datatype"));
}

#[test]
fn a_deprecated_term_is_replaced_except_in_axioms_about_itself() {
    let body =
        "SubClassOf(obo:GO_0000003 :Obsolete)\nSubClassOf(:A ObjectComplementOf(obo:GO_0000003))";
    assert_eq!(
        reported(&Fixture::importing(body)),
        ["deprecated-term zoo.ofn:7 obo:GO_0000003: `obo:GO_0000003` (cell wall) is deprecated; \
          use `obo:GO_0000002` (cell membrane) instead"]
    );
    let text = mended(Fixture::importing(body), "Replace with `obo:GO_0000002` (cell membrane)");
    assert!(text.contains("ObjectComplementOf(obo:GO_0000002)"));
}

#[test]
fn a_duplicate_axiom_is_known_by_its_structure() {
    for (first, second) in [
        ("SubClassOf(:A :B)", "SubClassOf( :A <http://example.org/zoo#B> )"),
        (
            "EquivalentClasses(:A ObjectUnionOf(:B :C))",
            "EquivalentClasses(ObjectUnionOf(:C :B) :A)",
        ),
        ("Declaration(Class(:A))", "Declaration(Class(:A))"),
        ("AnnotationAssertion(rdfs:label :A \"a\")", "AnnotationAssertion(rdfs:label :A \"a\")"),
    ] {
        let fixture = Fixture::alone(&format!("{first}\n  {second}"));
        let expected =
            format!("duplicate-axiom zoo.ofn:6 {second}: this axiom is already stated on line 5");
        assert_eq!(reported(&fixture), [expected]);
        assert_eq!(mended(fixture, "Remove this duplicate"), Fixture::alone(first).text());
    }
    let different =
        "SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(Annotation(rdfs:comment \"why\") :A :B)";
    assert_eq!(reported(&Fixture::alone(different)), NONE);
}

#[test]
fn a_label_is_a_duplicate_among_live_entities_of_one_kind_and_language() {
    let labelled = |label| {
        reported(&Fixture::importing(&format!(
            "Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A {label})"
        )))
    };
    assert_eq!(
        labelled("\"cell\"@en"),
        ["duplicate-label zoo.ofn:6 \"cell\"@en: “cell” is also the label of `obo:GO_0000001`"]
    );
    assert_eq!(labelled("\"cell\"^^xsd:string").len(), 1);
    for harmless in ["\"cell\"@fr", "\"cell wall\"", "\"part of\""] {
        assert_eq!(labelled(harmless), NONE, "{harmless}");
    }
}

#[test]
fn an_unknown_prefix_is_declared_or_corrected() {
    for (name, title) in [
        ("skos:Concept", "Add `Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>)`"),
        ("GO:0000001", "Write `obo:GO_0000001`"),
        ("ob:GO_0000001", "Write `obo:GO_0000001`"),
        ("http://example.org/B", "Write `<http://example.org/B>`"),
    ] {
        mended(Fixture::importing(&format!("SubClassOf(:A {name})")), title);
    }
    let empty = Fixture::with_files("Ontology(<urn:x>\nSubClassOf(:A :B))", &[]);
    assert!(mended(empty, "Add `Prefix(:=<urn:x#>)`").starts_with("Prefix(:=<urn:x#>)\nOntology"));
}

#[test]
fn slips_in_the_syntax_have_fixes() {
    mended(Fixture::alone("SubclassOf(:A :B)"), "Write `SubClassOf`");
    mended(Fixture::alone("SubClassOf(:In/Out :B)"), "Write the full IRI");
    assert!(
        mended(Fixture::alone("SubClassOf(:A ObjectUnionOf(:B))"), "Keep just the operand")
            .contains("(:A :B)")
    );
    let commented = Fixture::alone("SubClassOf(:A ObjectUnionOf( # why\n:B # because\n))");
    assert!(mended(commented, "Keep just the operand").contains("# why\n:B # because\n)"));
}

#[test]
fn each_lint_has_a_switch() {
    let mut fixture = Fixture::importing(
        "Declaration(Class(:A)) Declaration(Class(:A)) SubClassOf(:B obo:GO_0000003)
         FunctionalDataProperty(obo:RO_0000050) AnnotationAssertion(rdfs:label :A \"cell\")
         AnnotationAssertion(nope:x :A \"\")",
    );
    let codes =
        |fixture: &Fixture| diagnostics(fixture).iter().map(|it| it.code).collect::<Vec<_>>();
    let all = codes(&fixture);
    assert_eq!(all.len(), 6, "{all:?}");
    for (index, code) in all.iter().enumerate() {
        assert!(owl_lsp_ide::settings::LINTS.contains(code));
        fixture.settings.lints.insert(code.to_string(), false);
        assert_eq!(codes(&fixture), all[index + 1..]);
    }
}

#[test]
fn an_editor_gets_a_bounded_list_that_says_how_much_is_missing() {
    let uses: String = (0..500).map(|number| format!("SubClassOf(:A :B{number})\n")).collect();
    let found = diagnostics(&Fixture::alone(&format!("Declaration(Class(:A))\n{uses}")));
    assert_eq!(found.len(), 101);
    assert!(found[0].message.starts_with("400 more problems"), "{}", found[0].message);
}
