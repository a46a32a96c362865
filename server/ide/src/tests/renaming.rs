//! Rename in Turtle, OBO and Manchester syntax. In these texts `§` stands for the name that changes.

use super::Fixture;
use crate::editing::rename::{rename, target};

fn renamed(text: &str, name: &str) -> Result<String, String> {
    let mut fixture = Fixture::with_files(text, &[]);
    let renaming = rename(fixture.view(), &[fixture.view().file()], fixture.cursor, name)?;
    renaming.edits.iter().for_each(|it| fixture.apply(it.file, &it.replacements));
    Ok(fixture.text())
}

/// It must come out the same from each of the name's places.
#[track_caller]
fn check(pattern: &str, [old, new]: [&str; 2], names: &[&str]) {
    for (at, _) in pattern.match_indices('§') {
        let text = format!("{}${}", &pattern[..at], &pattern[at..]).replace('§', old);
        for name in names {
            assert_eq!(renamed(&text, name), Ok(pattern.replace('§', new)), "{name} in\n{text}");
        }
    }
}

const TURTLE: &str = r#"@prefix : <http://example.org/zoo#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<http://example.org/zoo> a owl:Ontology .

###  http://example.org/zoo#§
:§ a owl:Class ; rdfs:label ":Bird" ; rdfs:subClassOf :Birdlike . # :Bird
[ a owl:Axiom ; owl:annotatedSource :§ ; owl:annotatedProperty rdfs:label ;
  owl:annotatedTarget ":Bird" ; rdfs:seeAlso <http://example.org/zoo#§> ] .
:Hen rdfs:subClassOf [ owl:someValuesFrom :§
"#;

#[test]
fn every_name_in_turtle_changes() {
    check(TURTLE, ["Bird", "Fowl"], &[":Fowl", "Fowl", "<http://example.org/zoo#Fowl>"]);
    let redefined = format!("{TURTLE}] .\n@prefix : <urn:other#> .\n:Bird a owl:Class .\n");
    check(&redefined, ["Bird", "Fowl"], &["<http://example.org/zoo#Fowl>"]);
    let header = Fixture::with_files(&TURTLE.replace("zoo> a", "z$oo> a"), &[]);
    assert!(target(header.view(), header.cursor).is_err());
}

const OBO: &str = r#"format-version: 1.2
ontology: x
owl-axioms: Ontology(\nSubClassOf(Annotation(rdfs:comment \"X:1\") <http://purl.obolibrary.org/obo/X_§> owl:Thing)\n)

[Term]
id: X:§
name: X:1
def: "Not X:1." [X:1]
xref: X:1

[Term]
id: X:2
is_a: X:§ {source="X:1"} ! X:1
intersection_of: part_of X:§
is_a: X:3 {gci_relation="part_of", gci_filler="X:§"}
property_value: IAO:0000700 X:§
property_value: IAO:0000700 "X:1" xsd:string
replaced_by: X:§
consider: X:§
disjoint_from: X:§ {unclosed

[Typedef]
id: part_of
xref: BFO:0000050
domain: X:§
"#;

#[test]
fn every_id_in_obo_changes() {
    check(OBO, ["1", "7"], &["X:7", "<http://purl.obolibrary.org/obo/X_7>"]);
}

#[test]
fn a_shorthand_keeps_its_spelling_or_its_meaning() {
    let text = OBO.replace('§', "1");
    let at_shorthand = text.replacen("part_of", "$part_of", 1);
    assert_eq!(renamed(&at_shorthand, "RO:0000050"), Ok(text.replace("BFO:", "RO:")));
    assert_eq!(renamed(&at_shorthand, "within"), Ok(text.replace("part_of", "within")));
    assert_eq!(
        renamed(&text.replacen("id: X:2", "id: $X:2", 1), "9"),
        Ok(text.replace("X:2", "X:9"))
    );
    let tag = format!("{text}property_value: $IAO:0000115 \"x\" xsd:string\n");
    assert_eq!(renamed(&tag, "X:9").unwrap_err(), "zoo.ofn: `def` stands for it in OBO");
}

const MANCHESTER: &str = r#"Prefix: : <http://example.org/zoo#>
Ontology: <http://example.org/zoo>
ObjectProperty: eats Characteristics: Transitive
Class: §
    Annotations: rdfs:label "a bird", rdfs:comment "Bird" # Bird
Class: Hen
    SubClassOf: Annotations: rdfs:seeAlso :§ eats some <http://example.org/zoo#§>, 'a bird'
    DisjointWith: § and
"#;

#[test]
fn every_name_in_manchester_syntax_changes_but_no_label() {
    check(MANCHESTER, ["Bird", "Fowl"], &["Fowl", ":Fowl"]);
    let text = MANCHESTER.replace('§', "Bird");
    assert_eq!(
        renamed(&text.replace("'a b", "'a $b"), "Fowl"),
        Ok(MANCHESTER.replace('§', "Fowl"))
    );
}

#[test]
fn a_name_is_not_mistaken_for_a_keyword_of_manchester_syntax() {
    let text = "Prefix: : <urn:x#>\nOntology:\nObjectProperty: r Characteristics: Transitive\nClass: $Transitive\n";
    let plain = text.replace("$Transitive", "");
    assert_eq!(renamed(text, "Other"), Ok(plain.replace("Class: ", "Class: Other")));
    assert_eq!(renamed(text, "some"), Ok(plain.replace("Class: ", "Class: :some")));
}
