//! The header: the ontology's IRIs, imports, annotations and `owl-axioms`.

use owl_lsp_readers::obo;
use owl_lsp_syntax::ProblemKind;

use super::{assert_read, assert_states, is_open, own, read};
use crate::support;

const OBO: &str = "http://purl.obolibrary.org/obo/";

#[test]
fn an_id_gives_derived_iris_in_any_order_and_in_a_cut_text() {
    let text = "data-version: releases/1\nremark: r\nontology: go ! c\nowl-axioms: Ontology(Sub";
    let ontologies = support::read(obo::parse, text).preamble.ontologies;
    assert_eq!(ontologies[0].iri, Some(format!("{OBO}go.owl")));
    assert_eq!(ontologies[0].version, Some(format!("{OBO}go/releases/1/go.owl")));
    assert_eq!(ontologies[1].iri, Some(format!("{OBO}go.obo")));
    assert!(ontologies.iter().all(|it| it.is_derived));
    assert_eq!(&text[ontologies[0].span.range()], "ontology: go");
}

#[test]
fn an_iri_is_taken_as_it_is() {
    let read = support::read(obo::parse, "ontology: urn:o\ndata-version: 3");
    let [ontology] = &read.preamble.ontologies[..] else { panic!() };
    assert_eq!((ontology.iri.as_deref(), ontology.is_derived), (Some("urn:o"), false));
    assert_states(&read, "Annotation(oboInOwl:data-version \"3\")");
    assert!(support::read(obo::parse, "[Term]\nid: X:1").preamble.ontologies.is_empty());
}

#[test]
fn an_import_is_an_iri_a_path_or_an_id() {
    let read = read("import: urn:a ! a\nimport: ../b c.obo\nimport: go/imports/ro {a=\"b\"}\n");
    let imports: Vec<&str> = read.preamble.imports.iter().map(|it| it.iri.as_str()).collect();
    assert_eq!(imports, ["urn:a", "../b c.obo", &format!("{OBO}go/imports/ro.owl")]);
    assert_eq!(&read.text[read.preamble.imports[0].span.range()], "import: urn:a");
    assert_eq!(read.preamble.prefixes.get("obo"), Some(OBO));
    assert_eq!(read.preamble.prefixes.get("t"), Some(support::NAMESPACE));
}

#[test]
fn other_clauses_annotate_the_ontology() {
    let read = read(
        "date: last Tuesday\nremark: hi {a=\"b\"}\nproperty_value: t:p t:v\n\
         subsetdef: slim \"Slim\"\nsynonymtypedef: t:abbr \"short\" EXACT\n\
         default-namespace: door parts\n[Term]\nid: t:A\n[Term]\nid: t:B\n\
         [Term]\nid: t:B\nnamespace: own",
    );
    assert_read(&read, &[], &[]);
    for statement in [
        "Annotation(oboInOwl:hasOBOFormatVersion \"1.4\")",
        "Annotation(oboInOwl:date \"last Tuesday\")",
        "Annotation(rdfs:comment \"hi\") Annotation(oboInOwl:a \"b\")",
        "Annotation(:p :v)",
        &format!("SubAnnotationPropertyOf({} oboInOwl:SubsetProperty)", own("slim")),
        "SubAnnotationPropertyOf(:abbr oboInOwl:SynonymTypeProperty)",
        "AnnotationAssertion(rdfs:label :abbr \"short\")",
        "AnnotationAssertion(oboInOwl:hasScope :abbr oboInOwl:hasExactSynonym)",
        "AnnotationAssertion(oboInOwl:hasOBONamespace :A \"door parts\")",
    ] {
        assert_states(&read, statement);
    }
    assert!(!read.all().iter().any(|it| it.contains(":B \"door parts\"")));
}

#[test]
fn only_a_logical_fault_in_the_header_leaves_the_verdict_open() {
    for (line, leaves_open) in [
        ("treat-xrefs-as-is_a: X\ntreat-xrefs-as-equivalent: Y", false),
        ("subsetdef: slim", false),
        ("ontology: other", false),
        ("made by me", false),
        ("licence: free", false),
        ("idspace: t urn:other:", false),
        ("idspace: X", true),
        ("idspace X urn:x: \"the x\"", true),
        ("import:", true),
        ("imports: urn:a", true),
        ("import urn:a", true),
        ("owl_axioms: SubClassOf(:A :B)", true),
        ("is_a: t:B", true),
    ] {
        let read = read(line);
        assert_eq!((read.problems.len(), is_open(&read)), (1, leaves_open), "{line}");
    }
}

#[test]
fn owl_axioms_keep_their_annotations_and_places() {
    let written = r#"SubClassOf(Annotation(Annotation(e:q \"\\\"!\") e:p \"é\")\n e:A e:B)"#;
    let read = read(&format!(
        r"owl-axioms: Prefix(e:=<http://example.org/t#>)\n\nOntology(\nImport(<urn:a>)\n# A (a!)\n{written}\n) ! c"
    ));
    let axiom = "SubClassOf(:A :B)";
    assert_read(&read, &[axiom], &[]);
    assert_states(&read, &format!(r#"{axiom} Annotation(Annotation(:q "\"!") :p "é")"#));
    assert_eq!((read.place(axiom), read.place_of_part(axiom, ":B")), (written, "e:B"));
    assert_eq!(read.preamble.imports[0].iri, "urn:a");
}

#[test]
fn owl_axioms_may_run_over_clauses_with_the_prefixes_of_the_specification() {
    let read = read("owl-axioms: DisjointClasses(:X_1 ! one\nowl-axioms: :X_2)");
    assert_read(&read, &["DisjointClasses(obo:X_1 obo:X_2)"], &[]);
}

#[test]
fn a_fault_in_owl_axioms_costs_its_own_axiom() {
    for (broken, place, leaves_open) in [
        ("SubClassOf(t:A x:B)", "x:B", true),
        ("SubClassOf(t:A 3)", "3", true),
        ("Ontology(", "Ontology(", true),
        (")", ")", true),
        ("AnnotationAssertion(t:p t:A 3)", "3", false),
        ("AnnotationAssertion(x:p t:A t:B)", "x:p", false),
    ] {
        let read = read(&format!(r"owl-axioms: {broken}\nSubClassOf(t:C t:D)"));
        assert_eq!(read.logical(), ["SubClassOf(:C :D)"], "{broken}");
        assert_eq!(&read.text[read.problems[0].span.range()], place);
        assert_eq!(is_open(&read), leaves_open, "{broken}");
    }
    assert!(is_open(&read(r#"owl-axioms: AnnotationAssertion(t:p t:A \"a) SubClassOf(t:C t:D)"#)));
}

#[test]
fn owl_axioms_have_the_limit_on_nesting() {
    let check = || {
        let (open, close) = ("ObjectComplementOf(".repeat(100_000), ")".repeat(100_000));
        let read = read(&format!("owl-axioms: SubClassOf(t:A {open}t:B{close})"));
        assert_eq!(read.problems[0].kind, ProblemKind::Limit);
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(check).unwrap().join().unwrap();
}
