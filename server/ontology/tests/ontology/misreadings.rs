//! Texts in other syntaxes that a reader could drop or misread without a word.

use owl_lsp_syntax::ProblemKind;

use crate::folder::{Folder, ontology};

fn turtle(triples: &str) -> String {
    format!(
        "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
         @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
         <urn:b> a owl:Ontology . {triples}"
    )
}

fn manchester(frames: &str) -> String {
    format!("Prefix: : <http://example.org/>\nOntology: <urn:b>\n{frames}\n")
}

fn owl_xml(axioms: &str) -> String {
    let root = r#"xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/""#;
    format!(r#"<Ontology {root} ontologyIRI="urn:b">{axioms}</Ontology>"#)
}

fn obo(clauses: &str) -> String {
    format!("format-version: 1.2\nidspace: e http://example.org/\n\n[Term]\nid: e:A\n{clauses}\n")
}

const RELATED_INSTANCE: &str = "\n[Instance]\nid: e:a\ninstance_of: e:A\nproperty_value: r e:b";

/// Each text must give its axiom, among others, and no problem.
fn assert_read(wrap: fn(&str) -> String, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, axiom)| {
        let mut folder = Folder::new();
        let root = folder.load("b.owl", wrap(text));
        let (axioms, messages) = (folder.axioms(root), folder.messages(root));
        let is_right = messages.is_empty() && axioms.iter().any(|it| it == axiom);
        (!is_right).then(|| format!("{text}\n  {axioms:?}\n  {messages:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn manchester_is_read_as_its_grammar_and_its_declarations_say() {
    let frames = |rest: &str| manchester(&format!("DataProperty: p\nClass: A SubClassOf: {rest}"));
    assert_read(
        frames,
        &[
            ("p max 0", "SubClassOf(:A DataMaxCardinality(0 :p))"),
            ("owl:Nothing", "SubClassOf(:A owl:Nothing)"),
            ("Nothing", "SubClassOf(:A owl:Nothing)"),
            (
                "B\nRule: p(?x, ?y), xsd:int(?y) -> B(?x)",
                "DLSafeRule(Body(DataPropertyAtom(:p Variable(<urn:swrl:var#x>) Variable(<urn:swrl:var#y>)) DataRangeAtom(xsd:int Variable(<urn:swrl:var#y>))) Head(ClassAtom(:B Variable(<urn:swrl:var#x>))))",
            ),
            ("p only integer", "SubClassOf(:A DataAllValuesFrom(:p xsd:integer))"),
            ("string\nClass: string", "SubClassOf(:A :string)"),
            (
                "p some (owl:real or D)",
                "SubClassOf(:A DataSomeValuesFrom(:p DataUnionOf(owl:real :D)))",
            ),
            (
                "B that r some C",
                "SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))",
            ),
            (
                "p some xsd:int and B",
                "SubClassOf(:A ObjectIntersectionOf(DataSomeValuesFrom(:p xsd:int) :B))",
            ),
            (
                "p some integer[<5] or B",
                r#"SubClassOf(:A ObjectUnionOf(DataSomeValuesFrom(:p DatatypeRestriction(xsd:integer xsd:maxExclusive "5"^^xsd:integer)) :B))"#,
            ),
            ("p min 2 or B", "SubClassOf(:A ObjectUnionOf(DataMinCardinality(2 :p) :B))"),
            (
                "inverse r some C or B",
                "SubClassOf(:A ObjectUnionOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :C) :B))",
            ),
            ("B\n# General axioms\nClass: C SubClassOf: D", "SubClassOf(:C :D)"),
            ("B\n# General axioms\nSubClassOf(<urn:c> <urn:d>)", "SubClassOf(<urn:c> <urn:d>)"),
        ],
    );
}

#[test]
fn a_triple_is_no_annotation_if_an_axiom_shows_its_predicate_to_be_a_property() {
    const LINK: &str = "ObjectPropertyAssertion(:p :a :b)";
    assert_read(
        |rest| turtle(&format!(":a :p :b . {rest}")),
        &[
            (":p a owl:IrreflexiveProperty .", LINK),
            (":p a owl:AsymmetricProperty .", LINK),
            (":p a owl:ReflexiveProperty .", LINK),
            (":p a owl:SymmetricProperty .", LINK),
            ("[ owl:inverseOf :p ] rdfs:domain :A .", LINK),
            (":p a owl:ObjectProperty . <urn:b> :p :b .", "ObjectPropertyAssertion(:p <urn:b> :b)"),
            (":A owl:hasKey (:p) .", LINK),
            ("[ a owl:AllDisjointProperties ; owl:members (:p :q) ] .", LINK),
            (":t owl:propertyChainAxiom (:p :q) .", LINK),
            (":p owl:propertyChainAxiom (:q :q) .", LINK),
            (
                "[ a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ;
                   owl:assertionProperty :p ; owl:targetIndividual :b ] .",
                LINK,
            ),
        ],
    );
}

#[test]
fn rdf_may_leave_out_an_annotated_triple_or_a_part_of_a_rule() {
    let atom = "([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :i ])";
    assert_read(
        turtle,
        &[
            (
                "[ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
                   owl:annotatedTarget :B ] .",
                "SubClassOf(:A :B)",
            ),
            (
                &format!("[ a swrl:Imp ; swrl:body {atom} ; swrl:head () ] ."),
                "DLSafeRule(Body(ClassAtom(:A :i)) Head())",
            ),
            (
                &format!("[ a swrl:Imp ; swrl:body () ; swrl:head {atom} ] ."),
                "DLSafeRule(Body() Head(ClassAtom(:A :i)))",
            ),
        ],
    );
}

#[test]
fn owl_xml_knows_the_standard_prefixes_its_base_and_every_form_of_text() {
    let value = |literal: &str| {
        let start = r#"<DataPropertyAssertion><DataProperty IRI="p"/><NamedIndividual IRI="i"/>"#;
        format!("{start}{literal}</DataPropertyAssertion>")
    };
    assert_read(
        owl_xml,
        &[
            (
                r#"<SubClassOf><Class IRI="A"/><Class abbreviatedIRI="owl:Nothing"/></SubClassOf>"#,
                "SubClassOf(:A owl:Nothing)",
            ),
            (
                &(value("<Literal/>") + &value("<Literal>b</Literal>")),
                r#"DataPropertyAssertion(:p :i "")"#,
            ),
            (
                &value("<Literal>a&amp;<!-- note --><![CDATA[<b]]></Literal>"),
                r#"DataPropertyAssertion(:p :i "a&<b")"#,
            ),
        ],
    );
}

#[test]
fn an_obo_property_value_that_is_no_relation_is_an_annotation() {
    let metadata = format!("{RELATED_INSTANCE}\n\n[Typedef]\nid: r\nis_metadata_tag: true");
    let member = "ClassAssertion(:A :a)";
    assert_read(obo, &[(RELATED_INSTANCE, member), (&metadata, member)]);
}

#[test]
fn obo_qualifiers_choose_the_restriction() {
    assert_read(
        obo,
        &[
            (
                r#"relationship: e:r e:B {all_only="true"}"#,
                "SubClassOf(:A ObjectAllValuesFrom(:r :B))",
            ),
            (
                r#"relationship: e:r e:B {all_only="false"}"#,
                "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
            ),
            (
                r#"relationship: e:r e:B {minCardinality="1", maxCardinality="2"} ! b"#,
                "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r :B) ObjectMaxCardinality(2 :r :B)))",
            ),
            (
                "intersection_of: e:C\nintersection_of: e:r e:B {cardinality=\"2\"}",
                "EquivalentClasses(:A ObjectIntersectionOf(:C ObjectExactCardinality(2 :r :B)))",
            ),
        ],
    );
}

#[test]
fn another_file_can_show_a_property_s_kind() {
    for (own, imported, axiom) in [
        ("FunctionalObjectProperty(:p)", turtle(":a :p :b ."), "ObjectPropertyAssertion(:p :a :b)"),
        (
            "Declaration(DataProperty(:p))",
            manchester("Class: A SubClassOf: p max 0"),
            "SubClassOf(:A DataMaxCardinality(0 :p))",
        ),
    ] {
        let mut folder = Folder::new();
        folder.write("b.owl", imported);
        let root = folder.load("a.ofn", ontology("a", &format!("Import(<urn:b>) {own}")));
        assert_eq!(folder.messages(root), [""; 0]);
        assert!(folder.axioms(root).contains(&axiom.into()), "{:?}", folder.axioms(root));
    }
}

#[test]
fn what_is_left_out_is_reported_in_its_place() {
    let axiom = r#"<SubClassOf><Class IRI="A"/><Class IRI="B"/></SubClassOf>"#;
    for (text, place, loses_axiom) in [
        (owl_xml(&axiom.replacen('>', r#" xmlns="urn:other">"#, 1)), "SubClassOf", true),
        (owl_xml("") + axiom, "SubClassOf", true),
        (owl_xml(&axiom.replace(r#"IRI="B"#, r#"abbreviatedIRI="x:B"#)), "x:B", true),
        (manchester("DataProperty: p\nClass: A SubClassOf: p Self"), "p Self", true),
        (manchester("Class: A SubClassOf: p only integer and B that ?"), "?", true),
        (manchester("ObjectProperty: r\nClass: A SubClassOf: r some xsd:int"), "r some", true),
        (obo("\n[Typedef]\nid: r\nis-transitive: true"), "is-transitive", true),
        (obo("isa: e:B"), "isa", true),
        (obo("is_q: e:B"), "is_q", true),
        (obo("disjiont_form: e:B"), "disjiont", true),
        (obo("rank: species"), "rank", false),
        (obo(&format!("{RELATED_INSTANCE}\n\n[Typedef]\nid: r")), "property_value", true),
        (obo("instance_of: e:B"), "instance_of", true),
        (obo("colour: red\ncolour: blue"), "colour", false),
        (obo(r#"disjoint_from: e:B {gci_relation="e:r"}"#), "gci_relation", true),
    ] {
        let mut folder = Folder::new();
        let root = folder.load("b.owl", &text);
        let problems = folder.project(root).problems();
        let first = problems.first().unwrap_or_else(|| panic!("no problem in {text}"));
        assert!(text[first.span.range()].contains(place), "{text}: {problems:?}");
        assert_eq!(first.incomplete, loses_axiom, "{text}");
        assert!(!first.message.contains("Kw"), "{first}");
    }
}

#[test]
fn an_import_warns_of_a_second_candidate_and_of_a_guessed_encoding() {
    let mut folder = Folder::new();
    folder.write("b.ofn", b"Ontology(<urn:b> # caf\xe9\n)");
    folder.write("old/b.ofn", ontology("b", ""));
    let root = folder.load("a.ofn", ontology("a", "Import(<urn:b>)"));
    let problems = folder.project(root).problems();
    let codes: Vec<_> = problems.iter().map(|problem| problem.kind).collect();
    assert_eq!(codes, [ProblemKind::AmbiguousImport, ProblemKind::Encoding]);
    assert!(problems[0].message.contains("read from b.ofn, but is also the IRI of old"));
}
