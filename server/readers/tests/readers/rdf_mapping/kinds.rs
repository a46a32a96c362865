//! Which kind a property is read as.

use std::cell::RefCell;

use owl_lsp_readers::functional::with_full_iris;
use owl_lsp_readers::reading::{EntityKinds, KindLookup, ReadContext};
use owl_lsp_terms::EntityKind::{self, *};
use owl_lsp_terms::{Scope, Term, Terms, vocabulary};
use rustc_hash::FxHashMap;

use super::{PREFIXES, assert_cases, declared, parse, undeclared};
use crate::support::{BASE, NAMESPACE, read_with_kinds};

const LINK: &str = "ObjectPropertyAssertion(:p :a :b)";
const VALUE: &str = "DataPropertyAssertion(:p :a \"v\")";

fn logical_with(triples: &str, kinds: &[(&str, EntityKind)]) -> Vec<String> {
    read_with_kinds(parse, &[PREFIXES, triples].concat(), kinds).logical()
}

/// The logical axioms of files that know each other's kinds and hints.
fn project(files: &[&str]) -> Vec<String> {
    let terms = Terms::default();
    let context = ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false);
    let parsed: Vec<_> = files.iter().map(|it| parse(&[PREFIXES, it].concat(), &context)).collect();
    let mut table: FxHashMap<Term, EntityKinds> = FxHashMap::default();
    for file in &parsed {
        file.kinds.iter().for_each(|&(iri, kind)| table.entry(iri).or_default().insert(kind));
        for (iri, hint) in file.body.usage_hints() {
            table.entry(iri).or_default().insert_hint(hint);
        }
    }
    let lookup = |iri| table.get(&iri).copied().unwrap_or_default();
    let mut axioms = Vec::new();
    for file in parsed {
        let reading = file.body.finish("", &context, &mut KindLookup::new(&lookup));
        let all = reading.statements.iter().map(|it| it.axiom);
        let logical = all.filter(|&it| terms.applied(it).unwrap().0.is_logical_axiom());
        let short =
            |it| with_full_iris(&terms, it).replace(&format!("<{NAMESPACE}"), ":").replace('>', "");
        axioms.extend(logical.map(short));
    }
    axioms
}

#[test]
fn a_predicate_of_which_nothing_speaks_is_an_annotation_property() {
    assert_cases(undeclared, &[(":a :p :b, 'v' .", &[], &[])]);
}

#[test]
fn any_axiom_about_a_predicate_makes_it_logical_in_this_file_or_another() {
    for axiom in [
        ":p a owl:IrreflexiveProperty .",
        ":p a owl:FunctionalProperty .",
        ":p rdfs:domain :A .",
        ":p rdfs:range :A .",
        ":p rdfs:subPropertyOf :q .",
        ":q owl:equivalentProperty :p .",
        ":q owl:inverseOf :p .",
        "[ owl:inverseOf :p ] rdfs:domain :A .",
        ":q owl:propertyChainAxiom (:q :p) .",
        ":A owl:hasKey (:p) .",
        ":a a [ owl:onProperty :p ; owl:maxCardinality 0 ] .",
        ":a a [ owl:onProperty :p ; owl:allValuesFrom :B ] .",
        "[] a owl:AllDisjointProperties ; owl:members (:q :p) .",
        "[] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :b .",
    ] {
        let together = undeclared(&format!(":a :p :b . {axiom}"));
        assert_eq!(together.problems(), [""; 0], "{axiom}");
        let mut apart = project(&[":a :p :b .", axiom]);
        apart.sort();
        let owl = |it: &String| it.contains("owl:") || it.contains("owl#");
        assert!(
            apart.len() == 2 && apart.contains(&LINK.into()) && !apart.iter().any(owl),
            "{axiom}: {apart:?}"
        );
        assert_eq!(together.logical(), apart);
    }
}

#[test]
fn a_kind_is_passed_along_links() {
    let read = undeclared(
        ":p rdfs:subPropertyOf :q . :t owl:equivalentProperty :q ; rdfs:range xsd:int . :p a owl:FunctionalProperty .",
    );
    let expected = [
        "DataPropertyRange(:t xsd:int)",
        "EquivalentDataProperties(:t :q)",
        "FunctionalDataProperty(:p)",
        "SubDataPropertyOf(:p :q)",
    ];
    assert_eq!(read.logical(), expected);
}

#[test]
fn a_domain_is_logical_if_another_file_gives_the_property_values_in_any_way() {
    for other in [
        ":r a owl:ObjectProperty ; rdfs:subPropertyOf :p .",
        ":a a [ owl:onProperty :p ; owl:someValuesFrom :B ] .",
        ":a a [ owl:onProperty :p ; owl:minCardinality 1 ] .",
    ] {
        assert_eq!(project(&[":p rdfs:domain :A .", other])[0], "ObjectPropertyDomain(:p :A)");
    }
}

#[test]
fn other_files_give_the_kinds_that_this_one_does_not() {
    let count = ":a a [ owl:onProperty :p ; owl:maxCardinality 0 ] .";
    let as_data = ["ClassAssertion(DataMaxCardinality(0 :p) :a)"];
    assert_eq!(logical_with(count, &[("p", DataProperty)]), as_data);
    assert_eq!(
        logical_with(&format!(":p a owl:DatatypeProperty . {count}"), &[("p", ObjectProperty)]),
        as_data
    );
    assert_eq!(logical_with(":a :p :b .", &[("p", ObjectProperty)]), [LINK]);
    assert_eq!(
        logical_with(":p rdfs:range :A . :a :p :b .", &[("p", AnnotationProperty)]),
        [""; 0]
    );
    assert_eq!(
        logical_with(":p rdfs:range :T .", &[("T", Datatype)]),
        ["DataPropertyRange(:p :T)"]
    );
    assert_eq!(
        logical_with(":U owl:equivalentClass :T .", &[("T", Datatype)]),
        ["DatatypeDefinition(:U :T)"]
    );
}

#[test]
fn an_annotation_property_s_declaration_hides_no_logical_use() {
    let annotation = ":p a owl:AnnotationProperty . :a :p :b, 'v' .";
    assert_eq!(logical_with(annotation, &[("p", ObjectProperty)]), [LINK]);
    assert_eq!(logical_with(annotation, &[("p", DataProperty)]), [VALUE]);
    assert_eq!(
        logical_with(":p a owl:ObjectProperty . :a :p :b .", &[("p", AnnotationProperty)]),
        [LINK]
    );
    let files = [
        ":p a owl:AnnotationProperty . :a :p 'v' .",
        ":a a [ owl:onProperty :p ; owl:maxCardinality 0 ] .",
    ];
    assert_eq!(project(&files), [VALUE, "ClassAssertion(DataMaxCardinality(0 :p) :a)"]);
    let label = undeclared("rdfs:label a owl:DatatypeProperty . :a rdfs:label 'v' .").all();
    assert!(label.contains(&"AnnotationAssertion(rdfs:label :a \"v\")".into()), "{label:?}");
}

#[test]
fn a_punned_property_has_its_axioms_for_each_kind() {
    let domains = [VALUE, "DataPropertyDomain(:p :A)", LINK, "ObjectPropertyDomain(:p :A)"];
    let counted = ":p a owl:ObjectProperty, owl:DatatypeProperty . :a :p :b, 'v' ; a [ owl:onProperty :p ; owl:maxCardinality 1 ] .";
    assert_cases(
        undeclared,
        &[
            (
                ":p a owl:ObjectProperty, owl:DatatypeProperty ; rdfs:domain :A . :a :p :b, 'v' .",
                &domains,
                &[],
            ),
            (
                ":p a owl:ObjectProperty ; rdfs:domain :A . :a :p :b, 'v' .",
                &domains,
                &["it is read as both"],
            ),
            (
                ":p a owl:Class, owl:ObjectProperty ; rdfs:domain :A .",
                &["ObjectPropertyDomain(:p :A)"],
                &[],
            ),
            (counted, &[VALUE, LINK], &["open cannot count together"]),
        ],
    );
    let files =
        [":q a owl:ObjectProperty ; rdfs:domain :A . :p rdfs:subPropertyOf :q .", ":a :p 'v' ."];
    let axioms = project(&files);
    for axiom in [VALUE, "SubDataPropertyOf(:p :q)", "DataPropertyDomain(:q :A)"] {
        assert!(axioms.contains(&axiom.into()), "{axioms:?}");
    }
}

#[test]
fn a_property_in_the_place_of_another_kind_is_one_warning() {
    assert_cases(
        declared,
        &[
            (
                ":d rdfs:range :A . :e rdfs:range :B . :r rdfs:range xsd:int .",
                &[
                    "DataPropertyRange(:r xsd:int)",
                    "ObjectPropertyRange(:d :A)",
                    "ObjectPropertyRange(:e :B)",
                ],
                &[
                    "`d` is a data property, but is used here as an object property; it is read as both (and 2 more",
                ],
            ),
            (":d rdfs:subPropertyOf :r .", &["SubDataPropertyOf(:d :r)"], &["read as both"]),
            (
                ":note rdfs:subPropertyOf :r . :a :note :b .",
                &["ObjectPropertyAssertion(:note :a :b)", "SubObjectPropertyOf(:note :r)"],
                &["read as both"],
            ),
            (":r rdfs:subPropertyOf rdfs:label .", &[], &["read as one about annotations"]),
            (":note owl:equivalentProperty rdfs:label .", &[], &["says nothing about it"]),
            (":A :r 'text' .", &[], &["read as an annotation"]),
            (
                ":d a owl:InverseFunctionalProperty .",
                &["HasKey(owl:Thing () (:d))"],
                &["read as a key"],
            ),
            (
                ":d rdfs:range owl:Thing .",
                &["DataPropertyRange(:d rdfs:Literal)"],
                &["is no datatype"],
            ),
        ],
    );
}

#[test]
fn the_first_step_gives_only_certain_kinds_and_the_second_asks_only_what_matters() {
    let terms = Terms::default();
    let context = ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false);
    let name = |iri| vocabulary::local_name(terms.iri_of(iri).unwrap());
    let triples = ":r a owl:ObjectProperty . :a :r :b ; :n :c ; a :C . :C rdfs:subClassOf :D .
        :t a owl:SymmetricProperty . :T owl:equivalentClass xsd:int . :u rdfs:subPropertyOf :v .";
    let parsed = parse(&[PREFIXES, triples].concat(), &context);
    let kinds: Vec<_> = parsed.kinds.iter().map(|&(iri, kind)| (name(iri), kind)).collect();
    assert_eq!(kinds, [("r", ObjectProperty), ("t", ObjectProperty), ("T", Datatype)]);
    let asked = RefCell::new(Vec::new());
    let lookup = |iri| {
        asked.borrow_mut().push(name(iri));
        EntityKinds::default()
    };
    parsed.body.finish("", &context, &mut KindLookup::new(&lookup));
    assert_eq!(asked.take(), ["n", "t", "u", "v"]);
}
