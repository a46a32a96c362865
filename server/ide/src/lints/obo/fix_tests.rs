//! Each fix mends its finding, in functional syntax, Turtle and OBO.

use super::tests::{with_profile, zoo};
use crate::fixes::quick_fixes;
use crate::tests::Fixture;

const TURTLE: &str = "@prefix : <http://purl.obolibrary.org/obo/ZOO_> .
@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<http://purl.obolibrary.org/obo/zoo.owl> a owl:Ontology .

:1 a owl:Class ;
";

fn without_header_checks(text: &str) -> Fixture {
    use crate::DiagnosticCode::*;
    let mut fixture = with_profile(Fixture::text_alone(text));
    let off = [MissingOntologyTitle, MissingOntologyDescription, MissingOntologyLicense];
    fixture.settings.lints.extend(off.map(|code| (code, false)));
    fixture
}

/// Each case is a faulty text and a part of the mended one. An empty one does not apply.
#[track_caller]
fn mends(title: &str, functional: [&str; 2], turtle: [&str; 2], obo: [&str; 2]) {
    let projects: [fn(&str) -> Fixture; 3] = [
        zoo,
        |text| without_header_checks(&format!("{TURTLE}    {text} .")),
        |text| without_header_checks(&format!("ontology: zoo\n\n[Term]\nid: ZOO:1\n{text}")),
    ];
    for (project, [faulty, expected]) in projects.into_iter().zip([functional, turtle, obo]) {
        if !faulty.is_empty() {
            let text = project(faulty).mended(title);
            assert!(text.contains(expected), "{text}");
        }
    }
}

#[test]
fn a_text_is_tidied_and_keeps_its_language_and_its_annotations() {
    mends(
        "Remove the white space around it",
        [
            r#"AnnotationAssertion(Annotation(oio:hasDbXref "PMID:1") obo:IAO_0000115 :1 "A. "@en)"#,
            r#"(Annotation(oio:hasDbXref "PMID:1") obo:IAO_0000115 :1 "A."@en)"#,
        ],
        [r#"rdfs:label " ant"@en"#, r#"rdfs:label "ant"@en ."#],
        [r#"def: "A. " [PMID:1]"#, r#"def: "A." [PMID:1]"#],
    );
    mends(
        "Put single spaces between its words",
        ["label(:1 \"sea\n  cow\")", r#":1 "sea cow")"#],
        [r#"rdfs:label "sea\tcow""#, r#""sea cow""#],
        [r"name: sea\tcow", "name: sea cow"],
    );
    mends(
        "Start it with a capital letter",
        [r#"def(:1 "an ant.")"#, r#""An ant.""#],
        [r#"obo:IAO_0000115 "a bee.""#, r#""A bee.""#],
        [r#"def: "an ant." []"#, r#"def: "An ant." []"#],
    );
    mends(
        "Remove the space from the id",
        [r#"xref(:1 "PMID: 1")"#, r#""PMID:1""#],
        [r#"oio:hasDbXref "PMID: 1""#, r#""PMID:1""#],
        ["", ""],
    );
    let fixture = zoo(r#"def(:1 "mRNA of an ant.")"#);
    assert!(quick_fixes(fixture.view(), &fixture.diagnostics()[0]).is_empty());
}

#[test]
fn the_signs_of_an_obsolete_term_are_made_to_agree() {
    mends(
        "Start the label with “obsolete”",
        [r#"label(:1 "ant") deprecated(:1 true)"#, r#""obsolete ant""#],
        [r#"rdfs:label "ant" ; owl:deprecated true"#, r#""obsolete ant""#],
        ["name: ant\nis_obsolete: true", "name: obsolete ant\n"],
    );
    mends(
        "Make it a boolean",
        [r#"deprecated(:1 "True")"#, r#""true"^^xsd:boolean"#],
        [r#"owl:deprecated "true""#, "owl:deprecated "],
        ["", ""],
    );
    mends(
        "Mark the term as deprecated",
        ["replaced(:1 :2)", "AnnotationAssertion(owl:deprecated "],
        [r#"rdfs:label "obsolete ant""#, "owl:deprecated "],
        ["name: obsolete ant", "name: obsolete ant\nis_obsolete: true"],
    );
    mends(
        "Drop “obsolete” from the label",
        [r#"label(:1 "OBSOLETE: ant")"#, r#":1 "ant")"#],
        [r#"rdfs:label "obsolete_ant""#, r#" "ant" ."#],
        ["name: obsolete ant", "name: ant"],
    );
    mends(
        "Make it a term to consider",
        ["deprecated(:1 true)\nreplaced(:1 :2)\nreplaced(:1 :3)", "consider"],
        ["owl:deprecated true ; obo:IAO_0100001 :2, :3", "consider"],
        ["is_obsolete: true\nreplaced_by: ZOO:2\nreplaced_by: ZOO:3", "consider: ZOO:3"],
    );
    mends(
        "Remove this axiom",
        ["deprecated(:1 true)\nSubClassOf(:1 :2)", "boolean)\n)"],
        ["owl:deprecated true ;\n    rdfs:subClassOf :2", "owl:deprecated true ."],
        ["is_a: ZOO:2\nis_obsolete: true", "id: ZOO:1\nis_obsolete: true"],
    );
}

#[test]
fn synonyms_subsets_and_iris_are_mended() {
    mends(
        "Remove this synonym",
        ["label(:1 \"ant\")\nexact(:1 \"ant\")", "\"ant\")\n)"],
        ["rdfs:label \"ant\" ;\n    oio:hasExactSynonym \"ant\"", "rdfs:label \"ant\" ."],
        ["synonym: \"bug\" EXACT []\nsynonym: \"bug\" BROAD []", "EXACT []\n"],
    );
    mends(
        "Declare it as a subset",
        ["subset(:1 <urn:farm>)", "SubAnnotationPropertyOf(<urn:farm> "],
        ["oio:inSubset <urn:farm>", "rdfs:subPropertyOf oio:SubsetProperty"],
        ["subset: farm", "subsetdef: farm \"farm\"\n"],
    );
    mends(
        "Declare it as a synonym type",
        [
            r#"AnnotationAssertion(Annotation(oio:hasSynonymType <urn:plural>) oio:hasExactSynonym :1 "ants")"#,
            "SubAnnotationPropertyOf(<urn:plural> ",
        ],
        ["", ""],
        ["synonym: \"ants\" EXACT plural []", "synonymtypedef: plural \"plural\"\n"],
    );
    mends(
        "Change it to the OBO IRI",
        ["SubClassOf(:1 <https://purl.obolibrary.org/obo/GO_1>)", "SubClassOf(:1 obo:GO_1)"],
        ["rdfs:subClassOf <http://purl.org/obo/GO_1>", "rdfs:subClassOf obo:GO_1"],
        ["is_a: https://purl.obolibrary.org/obo/GO_1", "is_a: GO:1"],
    );
}
