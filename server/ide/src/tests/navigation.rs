//! Definitions, references, selection ranges and rename.

use super::fixture::{Fixture, ontology};
use crate::editing::{navigation, rename};

fn renamed(fixture: &Fixture, name: &str) -> Result<rename::Renaming, String> {
    let files: Vec<_> = fixture.view().project.each_file().collect();
    rename::rename(fixture.view(), &files, fixture.cursor, name)
}

#[test]
fn a_definition_is_the_terms_first_axiom_or_the_imported_file() {
    let fixture = Fixture::importing("SubClassOf(:A obo:GO_00$00002");
    let definition = |offset| fixture.show(navigation::definition(fixture.view(), offset).unwrap());
    assert_eq!(definition(fixture.cursor), "terms.ofn:11 obo:GO_0000002");
    let [navigation::ImportLink { span, target: file }] = navigation::links(fixture.view())[..]
    else {
        panic!("not one link")
    };
    assert_eq!(
        (&*fixture.at(span), &*fixture.workspace.file(file).name()),
        ("<http://example.org/terms>", "terms.ofn")
    );
    assert_eq!(definition(span.start), "terms.ofn:4 Ontology(<http://example.org/terms>");
}

#[test]
fn references_cover_every_spelling_and_file_but_no_string() {
    let fixture = Fixture::importing(
        "TransitiveObjectProperty($obo:RO_0000050)
         AnnotationAssertion(rdfs:comment :A \"obo:RO_0000050\")
         ObjectPropertyRange(<http://purl.obolibrary.org/obo/RO_0000050>",
    );
    let view = fixture.view();
    let files: Vec<_> = view.project.each_file().collect();
    let show = |found: Vec<navigation::EntityOccurrence>| -> Vec<_> {
        found.iter().map(|it| (fixture.show(it.location), it.is_declaration)).collect()
    };
    let all =
        show(navigation::references(&files, view.file().entity_at(fixture.cursor).unwrap().0));
    let expected = [
        ("zoo.ofn:6 obo:RO_0000050", false),
        ("zoo.ofn:8 <http://purl.obolibrary.org/obo/RO_0000050>", false),
        ("terms.ofn:8 obo:RO_0000050", true),
        ("terms.ofn:17 obo:RO_0000050", false),
        ("terms.ofn:18 obo:RO_0000050", false),
    ];
    assert_eq!(all, expected.map(|(place, declares)| (place.to_owned(), declares)));
    assert_eq!(show(navigation::highlights(view, fixture.cursor)), all[..2]);
}

#[test]
fn a_selection_grows_by_the_syntax() {
    let fixture = Fixture::alone("SubClassOf(:A ObjectComplementOf(:B$ird))");
    let spans = navigation::selection(fixture.view(), fixture.cursor);
    assert_eq!(
        spans.into_iter().map(|span| fixture.at(span)).collect::<Vec<_>>(),
        [
            &fixture.text(),
            "SubClassOf(:A ObjectComplementOf(:Bird))",
            "ObjectComplementOf(:Bird)",
            ":Bird"
        ]
    );
}

#[test]
fn rename_writes_each_file_in_its_own_prefixes_and_names_those_it_leaves() {
    let part = |name: &str| {
        format!(
            "Prefix(z:=<http://example.org/zoo#>)\nOntology(<http://example.org/part>\n\
             # Class: z:{name} (a bird)\n\nSubClassOf(z:{name} z:Birdlike)\n\
             # Class: z:{name} (z:{name})\n\nSubClassOf(z:{name} z:Animal)\n)"
        )
    };
    let root = |name: &str| {
        let body = format!(
            "Import(<http://example.org/part>)\nImport(<http://example.org/rdf>)\n\
             SubClassOf(:{name} <http://example.org/zoo#{name}>) # :Bird\n\
             AnnotationAssertion(rdfs:seeAlso :B :{name})\nSubClassOf(:{name}"
        );
        ontology("zoo", &body)
    };
    let xml = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:owl="http://www.w3.org/2002/07/owl#"><owl:Ontology rdf:about="http://example.org/rdf"/>
        <owl:Class rdf:about="http://example.org/zoo#Bird"/></rdf:RDF>"#;
    for name in [":Fowl", "Fowl", "<http://example.org/zoo#Fowl>"] {
        let files = [("part.ofn", &*part("Bird")), ("rdf.owl", xml)];
        let mut fixture =
            Fixture::with_files(&root("Bird").replacen("(:Bird", "($:Bird", 1), &files);
        let renaming = renamed(&fixture, name).unwrap();
        assert_eq!(
            renaming
                .unchanged
                .iter()
                .map(|&id| fixture.workspace.file(id).name())
                .collect::<Vec<_>>(),
            ["rdf.owl"]
        );
        let edited = renaming.edits.iter().map(|rename::FileEdits { file, replacements }| {
            fixture.apply(*file, replacements);
            fixture.workspace.file(*file).text().to_string()
        });
        assert_eq!(edited.collect::<Vec<_>>(), [root("Fowl"), part("Fowl")]);
    }
}

#[test]
fn rename_refuses_what_would_harm_the_file() {
    let fixture = Fixture::alone("SubClassOf($:A :B)");
    for (name, reason) in [
        (":B", "already in use"),
        ("two words", "not a valid name"),
        (":A)", "not a valid name"),
        ("", "not a valid name"),
        ("nope:A", "`nope:` is not declared"),
        ("owl:Thing", "reserved"),
    ] {
        assert!(renamed(&fixture, name).err().unwrap().contains(reason), "{name}");
    }
    assert!(
        renamed(&Fixture::alone("SubClassOf(:A $owl:Thing)"), ":B")
            .err()
            .unwrap()
            .contains("part of OWL")
    );
}
