//! Id ranges as projects write them.

use crate::id_ranges::{IdRanges, WatchedIdRanges};

const HEADER: &str = "Prefix: idprefix: <http://purl.obolibrary.org/obo/IAO_0000599>
Prefix: iddigits: <http://purl.obolibrary.org/obo/IAO_0000596>
Prefix: allocatedto: <http://purl.obolibrary.org/obo/IAO_0000597>
Prefix: idrange: <http://purl.obolibrary.org/obo/zoo/idrange/>
Ontology: <http://purl.obolibrary.org/obo/zoo/zoo-idranges.owl>
Annotations: idprefix: \"http://purl.obolibrary.org/obo/ZOO_\", iddigits: 7
";

/// A file with a line for each owner and definition, from line 7 on.
pub fn id_ranges(ranges: &[(&str, &str)]) -> String {
    let frame = |(number, (owner, definition))| {
        format!(
            "Datatype: idrange:{number} Annotations: allocatedto: \"{owner}\" \
             EquivalentTo: {definition}\n"
        )
    };
    HEADER.to_owned() + &ranges.iter().copied().enumerate().map(frame).collect::<String>()
}

fn read(text: &str) -> Result<IdRanges, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("zoo-idranges.owl"), text).unwrap();
    let found = IdRanges::beside(&folder.path().join("zoo-edit.owl"));
    let place_and_fault = |error: String| error.split_once("zoo-idranges.owl:").unwrap().1.into();
    found.map(Option::unwrap).map_err(|error| place_and_fault(error.to_string()))
}

#[test]
fn each_way_to_write_bounds_gives_its_numbers() {
    for (definition, expected) in [
        ("xsd:integer[>= 10, < 20]", vec![10..=19]),
        ("xsd:integer[> 10, <= 20]", vec![11..=20]),
        ("xsd:integer[< 5]", vec![0..=4]),
        ("xsd:integer[> -9, < 99999999999999999999999]", vec![0..=9_999_999]),
        ("xsd:integer[>= 10] and xsd:integer[<= 20]", vec![10..=20]),
        ("xsd:integer[>= 1, <= 2] or xsd:integer[>= 7, <= 8]", vec![1..=2, 7..=8]),
        ("(xsd:integer[>= 1, <= 2] and xsd:integer[>= 7, <= 8])", vec![1..=2, 7..=8]),
    ] {
        let ranges = read(&id_ranges(&[("Ada", definition)])).unwrap().ranges;
        assert_eq!(Vec::from_iter(ranges.into_iter().map(|it| it.numbers)), expected);
    }
}

#[test]
fn an_id_has_a_number_and_an_owner() {
    let text = id_ranges(&[("Ada Ångström", "xsd:integer[< 10]"), ("Bo", "xsd:integer[> 99]")]);
    let ranges = read(&text).unwrap();
    assert_eq!(ranges.iri(12), "http://purl.obolibrary.org/obo/ZOO_0000012");
    assert_eq!(ranges.number_of(&ranges.iri(12)), Some(12));
    for local in ["ZOO_012", "ZOO_+000012", "GO_0000012"] {
        assert_eq!(ranges.number_of(&format!("http://purl.obolibrary.org/obo/{local}")), None);
    }
    assert_eq!(ranges.range_of(12), None);
    assert_eq!(ranges.range_of(100).unwrap().owner.as_deref(), Some("Bo"));
    assert_eq!(Vec::from_iter(ranges.owned_by("ada ångström")), [&ranges.ranges[0]]);
}

#[test]
fn any_syntax_will_do() {
    let turtle = "@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<urn:ranges> a owl:Ontology ; obo:IAO_0000599 obo:ZOO_ ; obo:IAO_0000596 7 .
<urn:one> a rdfs:Datatype ; obo:IAO_0000597 \"Ada\" ; owl:equivalentClass [ a rdfs:Datatype ;
  owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:maxExclusive 10 ]) ] .";
    let functional = "Prefix(obo:=<http://purl.obolibrary.org/obo/>) Ontology(
Annotation(obo:IAO_0000599 \"http://purl.obolibrary.org/obo/ZOO_\") Annotation(obo:IAO_0000596 \"7\")
AnnotationAssertion(obo:IAO_0000597 <urn:one> \"Ada\") DatatypeDefinition(<urn:one>
  DatatypeRestriction(xsd:integer xsd:maxExclusive \"10\"^^xsd:integer)))";
    let contents = |text| read(text).map(|it| (it.prefix, it.digits, it.ranges)).unwrap();
    let manchester = id_ranges(&[("Ada", "xsd:integer[< 10]")]);
    assert_eq!(contents(turtle), contents(&manchester));
    assert_eq!(contents(functional), contents(&manchester));
}

#[test]
fn a_fault_is_named_with_its_line() {
    let good = id_ranges(&[("Ada", "xsd:integer[>= 10, < 20]")]);
    for (old, new, expected) in [
        ("< 20", "< 10", "7: this range holds no id of 7 digits"),
        ("< 20", "< 2.5", "7: expected a range such as"),
        ("xsd:integer[>= 10, < 20]", "{1, 2}", "7: expected a range such as"),
        ("EquivalentTo: xsd:integer[>= 10, < 20]", "", "7: this range has no definition"),
        ("< 20]", "< ]", "7: expected"),
        ("iddigits: 7", "iddigits: 70", "6: expected a number of digits from 1 to 19"),
        (", iddigits: 7", "", "5: no annotation gives the number of digits"),
        ("Annotations: idprefix:", "Annotations: rdfs:label", "5: no annotation gives the prefix"),
    ] {
        let fault = read(&good.replace(old, new)).unwrap_err();
        assert!(fault.starts_with(expected), "{new}: {fault}");
    }
}

#[test]
fn the_file_is_read_again_when_it_comes_changes_or_goes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut watched) = (folder.path().join("zoo-idranges.owl"), WatchedIdRanges::default());
    watched.follow(Some(&folder.path().join("zoo-edit.owl")));
    assert_eq!(watched.get(), Ok(None));
    for owner in ["Ada", "Beatrix"] {
        std::fs::write(&path, id_ranges(&[(owner, "xsd:integer[< 10]")])).unwrap();
        assert!(watched.poll() && !watched.poll());
        assert_eq!(watched.get().unwrap().unwrap().owned_by(owner).count(), 1);
    }
    std::fs::remove_file(&path).unwrap();
    assert!(watched.poll());
    assert_eq!(watched.get(), Ok(None));
}
