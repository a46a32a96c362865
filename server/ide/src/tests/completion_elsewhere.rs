//! Completion in Turtle, OBO and Manchester syntax.

use super::fixture::{Fixture, TERMS, ontology};
use crate::editing::completion::complete;

const TURTLE: &str = "@prefix : <http://example.org/zoo#> .
@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<http://example.org/zoo> a owl:Ontology ; owl:imports <http://example.org/terms> .
:age a owl:DatatypeProperty .
";

const OBO: &str = "format-version: 1.2
import: http://example.org/terms

[Typedef]
id: part_of
xref: RO:0000050

[Term]
id: X:1
";

const MANCHESTER: &str = "Prefix: : <http://example.org/zoo#>
Prefix: obo: <http://purl.obolibrary.org/obo/>
Ontology: <http://example.org/zoo>
Import: <http://example.org/terms>
DataProperty: age
Class: cell
Class: A
";

/// What `typed` becomes with each of the choices.
fn choices(head: &str, typed: &str) -> Vec<String> {
    let fixture = Fixture::with_files(
        &format!("{head}{typed}\n"),
        &[("terms.ofn", &ontology("terms", TERMS))],
    );
    let (found, text) = (complete(fixture.view(), fixture.cursor), fixture.text());
    let chosen = |insert: &str| {
        format!(
            "{}{insert}{}",
            &text[head.len()..found.typed.start],
            text[found.typed.end..].trim_end()
        )
    };
    found.items.iter().map(|item| chosen(&item.insert)).collect()
}

/// In each case the first choice replaces what stands between `«` and `»`, unless there is none.
#[track_caller]
fn check(head: &str, cases: &[(&str, Option<&str>)]) {
    let mut faults = Vec::new();
    for &(case, insert) in cases {
        let expected = insert.map(|insert| {
            let (before, rest) = case.split_once('«').unwrap();
            format!("{before}{insert}{}", rest.split_once('»').unwrap().1)
        });
        let typed =
            if case.contains('$') { case.replace('»', "") } else { case.replace('»', "$") };
        let first = choices(head, &typed.replace('«', "")).into_iter().next();
        faults.extend((first != expected).then(|| format!("{case}: {first:?}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn turtle_offers_what_the_predicate_takes() {
    let cases = [
        (":A rdfs:subClassOf «cell mem»", Some("obo:GO_0000002")),
        (":A rdfs:subClassOf :B , «plasmal» ; a owl:Class .", Some("obo:GO_0000002")),
        (":A rdfs:subClassOf «GO:0000002»", Some("obo:GO_0000002")),
        (":A rdfs:subClassOf «obo:GO_0000002» .", Some("obo:GO_0000002")),
        (":A rdfs:subClassOf «part o»", None),
        (":A rdfs:subClassOf [ a «owl:Restr»", Some("owl:Restriction")),
        (":A rdfs:subClassOf [ owl:onProperty «part o» ]", Some("obo:RO_0000050")),
        (":A rdfs:subClassOf [ owl:onProperty «cell»", None),
        (":A rdfs:subClassOf [ owl:onProperty :r ; «someV»", Some("owl:someValuesFrom")),
        (
            ":A rdfs:subClassOf [ owl:onProperty :r ;\n  owl:someValuesFrom «cell»",
            Some("obo:GO_0000001"),
        ),
        (
            ":A rdfs:subClassOf [ owl:onProperty :age ; owl:someValuesFrom «dateTimeS»",
            Some("<http://www.w3.org/2001/XMLSchema#dateTimeStamp>"),
        ),
        (
            ":A owl:equivalentClass [ owl:unionOf ( [ a owl:Class ] :B «cell w» ) ]",
            Some("obo:GO_0000003"),
        ),
        (":A rdfs:subClassOf :B\n:C «rdfs:subC»", Some("rdfs:subClassOf")),
        (":a «part of»", Some("obo:RO_0000050")),
        ("«@pre»", Some("@prefix")),
        (":A rdfs:label \"«cell»", None),
        (":A rdfs:label \"«cell»\" .", None),
        (":A rdfs:comment \"\"\"x\n:B rdfs:subClassOf «cell»\n\"\"\" .", None),
        (":A rdfs:subClassOf # «cell»", None),
        (":a :age \"1\"^«»^xsd:int", None),
        (":A rdfs:subClassOf :B «cell»", None),
    ];
    check(TURTLE, &cases);
}

#[test]
fn obo_offers_ids_with_their_labels_and_the_tags_of_the_stanza() {
    let cases = [
        ("is_a: «cell»", Some("GO:0000001 ! cell")),
        ("is_a: «cell mem»", Some("GO:0000002 ! cell membrane")),
        ("is_a:«$ ! old»", Some(" X:1")),
        ("is_a: «plasma$:1 ! old»", Some("GO:0000002 ! cell membrane")),
        ("is_a: «GO:0000002» {source=\"me\"}", Some("GO:0000002")),
        ("is_a: «part»", None),
        ("relationship: «part o»", Some("part_of")),
        ("relationship: «part_»", Some("part_of")),
        ("relationship: part_of «cell mem»", Some("GO:0000002 ! cell membrane")),
        ("intersection_of: «part of»", Some("part_of")),
        ("intersection_of: «cell mem»", Some("GO:0000002 ! cell membrane")),
        ("replaced_by: «cell»", Some("GO:0000001")),
        ("is_a: X:2 {gci_filler=\"«cell»\"}", Some("GO:0000001")),
        ("is_obsolete: «t»", Some("true")),
        ("synonym: \"x\" «EX»", Some("EXACT")),
        ("«inters»", Some("intersection_of: ")),
        ("«is_trans»", None),
        ("\n«[Ty$]»", Some("[Typedef]")),
        ("\n[Typedef]\n«is_trans»", Some("is_transitive: ")),
        ("\n[Typedef]\nis_a: «part»", Some("part_of ! part of")),
        ("name: «cell»", None),
        ("def: \"«cell»", None),
        ("is_a: X:2 ! «cell»", None),
        ("! is_a: «cell»", None),
    ];
    check(OBO, &cases);
}

#[test]
fn manchester_syntax_offers_names_and_keywords_by_the_grammar() {
    let cases = [
        ("SubClassOf: «cell mem»", Some("obo:GO_0000002")),
        ("SubClassOf: B, «'cell m$'»", Some("obo:GO_0000002")),
        ("SubClassOf: «'cell m»", Some("obo:GO_0000002")),
        ("SubClassOf: «part of»", Some("obo:RO_0000050")),
        ("SubClassOf: obo:RO_0000050 «so»", Some("some")),
        ("SubClassOf: age «on»", Some("only")),
        ("SubClassOf: 'part of' some «plasma»", Some("obo:GO_0000002")),
        ("SubClassOf: obo:RO_0000050 some «part»", None),
        ("SubClassOf: obo:RO_0000050 min 2 «cell w»", Some("obo:GO_0000003")),
        ("SubClassOf: age some «dateTimeS»", Some("xsd:dateTimeStamp")),
        ("SubClassOf: cell «an»", Some("and")),
        ("SubClassOf: cell and («ag»", Some("age")),
        ("SubClassOf: Annotations: «comm»", Some("rdfs:comment")),
        ("SubClassOf: Annotations: rdfs:comment \"x\" «cell w»", Some("obo:GO_0000003")),
        ("SubClassOf: cell\n  «Disjointw»", Some("DisjointWith:")),
        ("  «SubC»", Some("SubClassOf:")),
        ("«ObjectP»", Some("ObjectProperty:")),
        ("ObjectProperty: r Characteristics: «Tr»", Some("Transitive")),
        ("ObjectProperty: r SubPropertyChain: r o «part o»", Some("obo:RO_0000050")),
        ("Individual: a Facts: «part»", Some("obo:RO_0000050")),
        ("SubClassOf:«»", None),
        ("Annotations: rdfs:label \"«cell»", None),
        ("Annotations: rdfs:label \"a\nSubClassOf: «cell»\"", None),
        ("SubClassOf: # «cell»", None),
    ];
    check(MANCHESTER, &cases);
}

#[test]
fn the_place_is_understood_far_from_the_start() {
    let turtle = ":F rdfs:comment \"\"\"A line.\nAnother: one.\"\"\" .\n".repeat(2000);
    check(
        &(TURTLE.to_owned() + &turtle),
        &[(":A rdfs:subClassOf «cell mem»", Some("obo:GO_0000002"))],
    );
    let frames = "Class: F Annotations: rdfs:comment \"A\nline\"\n".repeat(2000);
    check(
        &(MANCHESTER.to_owned() + &frames),
        &[("SubClassOf: «cell mem»", Some("obo:GO_0000002"))],
    );
}
