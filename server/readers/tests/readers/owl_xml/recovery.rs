//! What a fault costs.

use owl_lsp_readers::owl_xml;
use owl_lsp_test_support::seeds;

use super::{document, expanded, read_body};
use crate::support::{Read, read};
use crate::xml::damage::{heavily_damaged, slightly_damaged, without_each_tag};

const SAMPLE: &str = "
<Prefix name='e' IRI='#'/><Import>urn:i</Import>
<SubClassOf><Annotation>[n]<Literal xml:lang='de'>Tür &amp; Tor</Literal></Annotation>[A]<ObjectUnionOf>[B]
  <ObjectMaxCardinality cardinality='1'>[r]<ObjectComplementOf><Class abbreviatedIRI='e:C'/></ObjectComplementOf></ObjectMaxCardinality>
</ObjectUnionOf></SubClassOf>
<AnnotationAssertion>[n]<IRI>#A</IRI>[1]</AnnotationAssertion>
<DataPropertyAssertion>[p][a]<Literal datatypeIRI='#d'>1</Literal></DataPropertyAssertion>
<DLSafeRule><Body><ClassAtom>[A][x]</ClassAtom></Body><Head><ClassAtom>[B][x]</ClassAtom></Head></DLSafeRule>
<SubClassOf>[Y][Z]</SubClassOf>
";

fn is_open(read: &Read) -> bool {
    read.problems.iter().any(|it| it.incomplete)
}

#[test]
fn a_fault_costs_its_axiom() {
    for (axiom, problem) in [
        (
            "<SubclassOf>[A][B]</SubclassOf>",
            "`SubclassOf`: OWL/XML has no element `<SubclassOf>`; did you mean `<SubClassOf>`?",
        ),
        ("<DisjointClasses>[A][B]<Clas IRI='#C'/></DisjointClasses>", "did you mean `<Class>`?"),
        ("<SubClassOf xmlns='urn:other'>[A][B]</SubClassOf>", "is in the namespace <urn:other>"),
        (
            "<SubClassOf>[A][r]</SubClassOf>",
            "`ObjectProperty`: expected a class expression, found `<ObjectProperty>`",
        ),
        ("<SubClassOf>[A][B][C]</SubClassOf>", "expected `</SubClassOf>`, found `<Class>`"),
        ("<SubClassOf>[A]</SubClassOf>", "`<SubClassOf>` lacks a class expression"),
        ("<SubClassOf>[A] or [B]</SubClassOf>", "`or`: expected an element, found the text `or`"),
        ("<SubClassOf>[A]<Class iri='#B'/></SubClassOf>", "did you mean `IRI`?"),
        ("<SubClassOf>[A]<Class/></SubClassOf>", "needs the attribute `IRI` or `abbreviatedIRI`"),
        (
            "<SubClassOf>[A]<Class IRI='#B' abbreviatedIRI='owl:B'/></SubClassOf>",
            "cannot have both",
        ),
        (
            "<SubClassOf>[A]<Class abbreviatedIRI='Owl:B'/></SubClassOf>",
            "`Owl:B`: the prefix `Owl:` is not declared; did you mean `owl:`?",
        ),
        ("<SubClassOf>[A]<Class IRI='&e;B'/></SubClassOf>", "the entity `&e;` is not declared"),
        ("<SubClassOf><Class IRI='#A'>[B]</SubClassOf>", "`<Class>` has no `</Class>`"),
        ("<SubClassOf>[A][B]", "`<SubClassOf>` has no `</SubClassOf>`"),
        ("<SubClassOf>[A][B]</SubClasOf>", "expected `</SubClassOf>`, found `</SubClasOf>`"),
        (
            "<SubClassOf>[A]<ObjectMinCardinality cardinality='-1'>[r]</ObjectMinCardinality></SubClassOf>",
            "found `-1`",
        ),
        (
            "<SubObjectPropertyOf>[r]<ObjectPropertyChain>[r][s]</ObjectPropertyChain></SubObjectPropertyOf>",
            "found `<ObjectPropertyChain>`",
        ),
        (
            "<DataPropertyAssertion>[p][a]<Literal datatype='#d'/></DataPropertyAssertion>",
            "did you mean `datatypeIRI`?",
        ),
        (
            "<AnnotationAssertion>[n]<SubClassOf>[A][B]</SubClassOf></AnnotationAssertion>",
            "cannot stand within an axiom",
        ),
        ("<ObjectUnionOf>[A][B]</ObjectUnionOf>", "expected an axiom, found `<ObjectUnionOf>`"),
        ("<Import IRI='urn:i'/>", "must hold an IRI as its text"),
    ] {
        let read = read_body(&format!(
            "<SubClassOf>[V][W]</SubClassOf>{axiom}<SubClassOf>[Y][Z]</SubClassOf>"
        ));
        assert_eq!(read.all(), ["SubClassOf(:V :W)", "SubClassOf(:Y :Z)"], "{axiom}");
        assert!(
            is_open(&read) && matches!(&read.problems()[..], [one] if one.contains(problem)),
            "{axiom}: {:?}",
            read.problems()
        );
    }
}

#[test]
fn a_fault_within_an_annotation_costs_only_that() {
    for annotation in [
        "[n]<Literal>R&D</Literal>",
        "[n]<AbbreviatedIRI>x:y</AbbreviatedIRI>",
        "[n]",
        "[n]<Litteral/>",
    ] {
        for body in [
            format!("<SubClassOf><Annotation>{annotation}</Annotation>[A][B]</SubClassOf>"),
            format!(
                "<AnnotationAssertion>{annotation}</AnnotationAssertion><SubClassOf>[A][B]</SubClassOf>"
            ),
        ] {
            let read = read_body(&body);
            assert_eq!(read.all(), ["SubClassOf(:A :B)"]);
            assert!(!is_open(&read) && read.problems.len() == 1, "{body}: {:?}", read.problems());
        }
    }
    assert!(is_open(&read_body(
        "<DisjointClasses><Annotation>[n][1][A]</Annotation>[B][C]</DisjointClasses>"
    )));
}

#[test]
fn what_follows_the_ontology_is_reported() {
    let read = read(owl_xml::parse, &(document("") + &expanded("<SubClassOf>[A][B]</SubClassOf>")));
    assert!(read.problems()[0].starts_with("open syntax `<SubClassOf>`"));
}

#[test]
fn a_missing_tag_invents_nothing_and_costs_one_axiom() {
    let whole = read_body(SAMPLE);
    assert_eq!(whole.problems(), [""; 0]);
    let whole = whole.logical();
    for text in without_each_tag(&document(&expanded(SAMPLE))) {
        let read = read(owl_xml::parse, &text);
        let logical = read.logical();
        assert!(logical.iter().all(|it| whole.contains(it)), "{text}");
        assert!(
            logical.len() + usize::from(is_open(&read)) >= whole.len(),
            "{text}\n{:?}",
            read.problems()
        );
    }
}

#[test]
fn damage_loses_no_axiom_in_silence() {
    let text = document(&expanded(SAMPLE));
    let whole = read(owl_xml::parse, &text).logical().len();
    for seed in seeds(3000) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let damaged = slightly_damaged(&text, &mut rng);
        let slight = read(owl_xml::parse, &damaged);
        let is_whole = slight.logical().len() == whole && slight.preamble.imports.len() == 1;
        assert!(is_open(&slight) || is_whole, "seed {seed}: {damaged}\n{:?}", slight.problems());
        read(owl_xml::parse, &heavily_damaged(&text, &mut rng));
    }
}
