//! RDF/XML, Turtle, OWL/XML, Manchester and OBO.

use fastrand::Rng;
use owl_lsp_ontology::FileSource;
use owl_lsp_readers::{Syntax, functional};
use owl_lsp_syntax::ProblemKind;

use crate::folder::{Folder, ontology};

const RDF_XML: &str = r#"<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY e "http://example.org/"> ]>
<rdf:RDF xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
         xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xml:base="http://example.org/">
  <owl:Ontology rdf:about="urn:b"/>
  <owl:ObjectProperty rdf:about="&e;eats"/>
  <owl:Class rdf:about="Cow">
    <rdfs:label>vache é</rdfs:label>
    <rdfs:subClassOf rdf:resource="Animal"/>
    <rdfs:subClassOf><owl:Restriction><owl:onProperty rdf:resource="eats"/><owl:someValuesFrom rdf:resource="Grass"/></owl:Restriction></rdfs:subClassOf>
  </owl:Class>
</rdf:RDF>"#;

const TURTLE_PREFIXES: &str = "@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<urn:b> a owl:Ontology .
";

const TURTLE: &str = r#":eats a owl:ObjectProperty .
:Cow a owl:Class ; rdfs:label "vache é" ;
  rdfs:subClassOf :Animal ,
    [ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Grass ] ."#;

const OWL_XML: &str = r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="urn:b">
  <Prefix name="e" IRI="http://example.org/"/>
  <AnnotationAssertion><AnnotationProperty IRI="http://www.w3.org/2000/01/rdf-schema#label"/><AbbreviatedIRI>e:Cow</AbbreviatedIRI><Literal>vache é</Literal></AnnotationAssertion>
  <SubClassOf><Class abbreviatedIRI="e:Cow"/><Class abbreviatedIRI="e:Animal"/></SubClassOf>
  <SubClassOf><Class abbreviatedIRI="e:Cow"/><ObjectSomeValuesFrom><ObjectProperty abbreviatedIRI="e:eats"/><Class abbreviatedIRI="e:Grass"/></ObjectSomeValuesFrom></SubClassOf>
</Ontology>"#;

const MANCHESTER: &str = r#"Prefix: : <http://example.org/>
Prefix: rdfs: <http://www.w3.org/2000/01/rdf-schema#>
Ontology: <urn:b>
ObjectProperty: eats
Class: Cow
    Annotations: rdfs:label "vache é"
    SubClassOf: Animal,
        eats some Grass
"#;

const OBO: &str = "format-version: 1.2
ontology: urn:b

[Term]
id: http://example.org/Cow
name: vache é
is_a: http://example.org/Animal
relationship: http://example.org/eats http://example.org/Grass
";

fn samples() -> [(Syntax, String); 5] {
    [
        (Syntax::RdfXml, RDF_XML.to_owned()),
        (Syntax::Turtle, [TURTLE_PREFIXES, TURTLE].concat()),
        (Syntax::OwlXml, OWL_XML.to_owned()),
        (Syntax::Manchester, MANCHESTER.to_owned()),
        (Syntax::Obo, OBO.to_owned()),
    ]
}

#[test]
fn each_syntax_is_known_by_its_content_and_its_axioms_have_places() {
    for (syntax, text) in samples() {
        for text in [
            text.clone(),
            format!("\u{feff}{}", text.replace('\n', "\r\n")),
            text.replace('\n', "\r"),
        ] {
            let mut folder = Folder::new();
            folder.write("b.owl", &text);
            let root = folder.load("a.ofn", ontology("a", "Import(<urn:b>)"));
            assert_eq!(folder.messages(root), [""; 0], "{text:?}");
            let expected =
                ["SubClassOf(:Cow :Animal)", "SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass))"];
            assert_eq!(folder.axioms(root), expected, "{text:?}");
            let project = folder.project(root);
            assert_eq!(project.label(project.find_entity(":Cow").unwrap(), "en"), Some("vache é"));
            let file = project.file(project.files()[1]);
            assert_eq!(file.syntax(), syntax);
            for (own, other) in [("Animal", "Grass"), ("Grass", "Animal")] {
                let is_wanted =
                    |&axiom: &_| functional::with_full_iris(file.terms(), axiom).contains(own);
                let item =
                    file.items_of(file.axioms().filter(is_wanted).last().unwrap()).next().unwrap();
                let place = file.text().slice(file.span(item));
                assert!(place.contains(own) && !place.contains(other), "{syntax:?}: {place}");
            }
        }
    }
}

#[test]
fn rdf_may_rely_on_the_declarations_of_its_imports() {
    let mut folder = Folder::new();
    let declaring = folder.write("c.ofn", ontology("c", "Declaration(ObjectProperty(:p))"));
    let root = folder
        .load("b.ttl", [TURTLE_PREFIXES, "<urn:b> owl:imports <urn:c> . :i :p :j ."].concat());
    assert_eq!(folder.axioms(root), ["ObjectPropertyAssertion(:p :i :j)"]);
    folder
        .workspace
        .open(FileSource::Path(declaring), ontology("c", "Declaration(AnnotationProperty(:p))"));
    assert_eq!(folder.axioms(root), [""; 0]);
}

#[test]
fn what_horned_owl_alone_would_misread_is_read_right() {
    let turtle = |triples: &str| {
        format!("{TURTLE_PREFIXES}@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . {triples}")
    };
    let owl_xml = |axioms: &str| {
        let root = r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/" ontologyIRI="http://example.org/">"#;
        format!("{root}{axioms}</Ontology>")
    };
    let atom = r#"<ClassAtom><Class IRI="A"/><NamedIndividual IRI="i"/></ClassAtom>"#;
    let cases: [(String, &[&str]); 5] = [
        (
            turtle(
                r#":p a owl:DatatypeProperty ; rdfs:range [ a rdfs:Datatype ; owl:unionOf (
                     [ a rdfs:Datatype ; owl:oneOf ("a"@en) ]
                     [ a rdfs:Datatype ; owl:intersectionOf (xsd:int
                       [ a rdfs:Datatype ; owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1 ]) ]) ]) ] ."#,
            ),
            &[
                r#"DataPropertyRange(:p DataUnionOf(DataOneOf("a"@en) DataIntersectionOf(xsd:int DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer))))"#,
            ],
        ),
        (
            turtle(
                ":i a [ owl:onProperty owl:bottomObjectProperty ; owl:someValuesFrom owl:Thing ] .",
            ),
            &["ClassAssertion(ObjectSomeValuesFrom(owl:bottomObjectProperty owl:Thing) :i)"],
        ),
        (
            owl_xml(&format!(
                "<DLSafeRule><Body>{atom}</Body><Head/></DLSafeRule><DLSafeRule><Body/><Head>{atom}</Head></DLSafeRule>"
            )),
            &[
                "DLSafeRule(Body() Head(ClassAtom(:A :i)))",
                "DLSafeRule(Body(ClassAtom(:A :i)) Head())",
            ],
        ),
        (
            owl_xml(
                r#"<AnnotationAssertion><AnnotationProperty IRI="p"/><IRI/><IRI></IRI></AnnotationAssertion>"#,
            ),
            &[],
        ),
        (
            format!(
                "{}DataProperty: p\nIndividual: i Facts: p 1.5f",
                &MANCHESTER[..MANCHESTER.find("Class:").unwrap()]
            ),
            &[r#"DataPropertyAssertion(:p :i "1.5"^^xsd:float)"#],
        ),
    ];
    for (text, axioms) in cases {
        let mut folder = Folder::new();
        let root = folder.load("b.owl", &text);
        assert_eq!(folder.messages(root), [""; 0], "{text}");
        assert_eq!(folder.axioms(root), axioms);
    }
}

#[test]
fn what_cannot_be_mapped_is_reported() {
    for text in [
        [TURTLE_PREFIXES, ":A rdfs:subClassOf [ a owl:Restriction ; owl:someValuesFrom :B ] ."]
            .concat(),
        [TURTLE_PREFIXES, ":A owl:subClassOf :B ."].concat(),
        format!(
            "{OBO}relationship: http://example.org/eats http://example.org/Hay {{cardinality=\"few\"}}\n"
        ),
    ] {
        let mut folder = Folder::new();
        let root = folder.load("b.owl", &text);
        let problems = folder.project(root).problems();
        assert!(!problems.is_empty(), "{text}: {:?}", folder.axioms(root));
        assert!(
            problems.iter().all(|it| it.kind == ProblemKind::UnmappedContent && it.incomplete),
            "{problems:?}"
        );
    }
}

#[test]
fn a_file_that_was_cut_off_is_one_error() {
    for (syntax, text) in samples().into_iter().filter(|(syntax, _)| *syntax != Syntax::Obo) {
        let mut folder = Folder::new();
        let root = folder.load(
            "b.owl",
            &text[..text.rfind("Grass").unwrap() - usize::from(syntax == Syntax::Turtle)],
        );
        let found: Vec<_> =
            folder.project(root).problems().iter().map(|it| (it.kind, it.incomplete)).collect();
        assert_eq!(found, [(ProblemKind::Syntax, true)], "{syntax:?}");
    }
    for closed_early in [OWL_XML.replace("</Ontology>", ""), RDF_XML.replace("</rdf:RDF>", "")] {
        let mut folder = Folder::new();
        let root = folder.load("b.owl", closed_early);
        assert_eq!(folder.messages(root).len(), 1);
    }
}

#[test]
fn damaged_files_cause_no_panic_and_every_place_is_in_the_text() {
    const DEBRIS: [&str; 12] = ["<", ">", "\"", "[", "]", "(", "\n", "é", " ", ",", ":", ""];
    for (syntax, sample) in samples() {
        for seed in 0..150 {
            let (mut rng, mut text, mut folder) =
                (Rng::with_seed(seed), sample.clone(), Folder::new());
            for _ in 0..rng.usize(1..4) {
                let start = text.floor_char_boundary(rng.usize(..=text.len()));
                let end = text.floor_char_boundary(start + rng.choice([0, 1, 9, 9999]).unwrap());
                text.replace_range(start..end, rng.choice(DEBRIS).unwrap());
            }
            let root = folder.workspace.open(FileSource::Untitled("b".into()), text.clone());
            let file = folder.workspace.file(root);
            let items = file.parsed().items().map(|item| file.span(item));
            for span in file.problems().iter().map(|it| it.span).chain(items) {
                assert!(text.get(span.range()).is_some(), "{syntax:?}, seed {seed}: {span:?}");
            }
        }
    }
}
