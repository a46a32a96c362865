//! Files whose verdict depends on how a slip or an oddity is read.

use crate::support::{Folder, assert_has};

const CONSISTENT: i32 = 0;
const CONFLICT: i32 = 1;
const OPEN: i32 = 3;

fn turtle(triples: &str) -> String {
    format!(
        "@prefix : <urn:t:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix swrl: <http://www.w3.org/2003/11/swrl#> .\n{triples}\n"
    )
}

fn manchester(frames: &str) -> String {
    format!("Prefix: : <urn:t:>\nOntology: <urn:t>\n{frames}\n")
}

fn obo(clauses: &str) -> String {
    format!("format-version: 1.2\nontology: t\n\n[Term]\nid: X:1\n{clauses}\n")
}

fn rdf_xml(nodes: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='urn:t:'
          xmlns:owl='http://www.w3.org/2002/07/owl#'>{nodes}</rdf:RDF>"
    )
}

/// What `check` prints for the first file.
#[track_caller]
fn check(files: &[(&str, &str)], status: i32) -> String {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| drop(folder.write(name, text)));
    println!("{files:#?}");
    folder.run(&["check", files[0].0]).exits(status).stdout
}

#[track_caller]
fn check_one(text: &str, status: i32) -> String {
    check(&[("a.owl", text)], status)
}

#[test]
fn a_stray_value_does_not_change_what_a_cardinality_counts() {
    for (kind, filler, stray) in
        [("ObjectProperty", ":B", "'x'"), ("DatatypeProperty", "rdfs:Literal", ":y")]
    {
        let triples = format!(
            ":p a owl:{kind} . :z :p {stray} . :a a [ owl:onProperty :p ; owl:maxCardinality 0 ] ,
               [ owl:onProperty :p ; owl:someValuesFrom {filler} ] ."
        );
        assert_has(check_one(&turtle(&triples), CONFLICT), "error[inconsistent");
    }
}

#[test]
fn a_kind_passes_along_subproperties_through_several_files() {
    let a = turtle("<urn:a> owl:imports <b.ttl> . :r rdfs:subPropertyOf :q . :a :r 1, 2 .");
    let b = turtle("<urn:b> owl:imports <c.ttl> . :q rdfs:subPropertyOf :p .");
    for c in [":p a owl:FunctionalProperty .", ":p rdfs:domain owl:Nothing ."] {
        let files = [("a.ttl", &*a), ("b.ttl", &b), ("c.ttl", &turtle(c))];
        assert_has(check(&files, CONFLICT), "error[inconsistent");
    }
}

#[test]
fn a_restriction_in_manchester_syntax_makes_a_predicate_of_an_import_logical() {
    let a = manchester("Import: <b.ttl>\nIndividual: a Types: p max 1");
    let files = [("a.omn", &*a), ("b.ttl", &turtle(":a :p 1, 2 ."))];
    assert_has(check(&files, CONFLICT), "error[inconsistent");
}

#[test]
fn a_variable_may_be_typed_in_another_file() {
    let atom =
        |class| format!("([ a swrl:ClassAtom ; swrl:classPredicate {class} ; swrl:argument1 :x ])");
    let (body, head) = (atom(":A"), atom("owl:Nothing"));
    let a = turtle(&format!(
        "<urn:a> owl:imports <b.ttl> . :a a :A . [] a swrl:Imp ; swrl:body {body} ; swrl:head {head} ."
    ));
    check(&[("a.ttl", &a), ("b.ttl", &turtle(":x a swrl:Variable ."))], CONFLICT);
}

#[test]
fn what_resembles_the_logical_vocabulary_leaves_the_verdict_open() {
    let owl_xml =
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#'><SubClassOf><Class IRI='urn:A'/>
        <Class abbreviatedIRI='owl:nothing'/></SubClassOf></Ontology>";
    for (text, words) in [
        (turtle(":A owl:disjointFrom :B ."), "did you mean `owl:disjointWith`"),
        (turtle(":A owl:equivalentTo :B ."), "did you mean `owl:equivalentClass`"),
        (turtle(":p a owl:FunctionalDatatypeProperty ."), "`owl:FunctionalProperty`"),
        (turtle(":A <http://www.w3.org/2000/01/rdfs#subClassOf> :B ."), "the namespace"),
        (turtle(":A <http://www.w3.org/TR/rdf-schema#subClassOf> :B ."), "the namespace"),
        (turtle(":A <http://example.org/subClassOf> :B ."), "did you mean `rdfs:subClassOf`"),
        (
            turtle(
                ":p a owl:DatatypeProperty . :a :p '1'^^<https://www.w3.org/2001/XMLSchema#int> .",
            ),
            "the namespace",
        ),
        (
            turtle(
                ":a a [ owl:onProperty :p ; owl:maxQualifiedCardinality 0 ; :onClass :B ] ; :p :b .",
            ),
            "needs `owl:onClass`",
        ),
        (owl_xml.to_owned(), "did you mean `owl:Nothing`"),
        (manchester("Class: A SubClassOf: owl:nothing"), "did you mean `owl:Nothing`"),
        (manchester("Individual: a Facts: rdf:type owl:Nothing"), "only in RDF"),
        (manchester("Class: A Annotations: rdfs:subClassOf owl:Nothing"), "only in RDF"),
        (manchester("ObjectProperty: r\nIndividual: a Annotations: r b"), "did you mean `Facts:`"),
        (manchester("DataProperty: p\nRule: p(?x, ?y) -> <urn:isEven>(?y)"), "built-in"),
        (obo("relationship: rdfs:subClassOf X:2"), "only in RDF"),
        (obo("property_value: owl:disjointWith X:2"), "only in RDF"),
        (obo("relationship: is_a X:2"), "did you mean the tag"),
        (obo("rdfs:subClassOf: X:2"), "did you mean `is_a`"),
        (obo("\n[Typedef]\nid: part_of\nxref: BFO:0000050,"), "which relation is meant"),
        (obo("\n[Typedef]\nid: part_of\nxref: \"BFO:0000050\""), "which relation is meant"),
        (obo("\n[Typedef]\nid: part_of\nxref: BFO: 0000050"), "which relation is meant"),
    ] {
        assert_has(check_one(&text, OPEN), words);
    }
}

#[test]
fn a_slip_that_hides_an_axiom_is_an_error() {
    for (text, words) in [
        (obo("is_a: X:3,X:2"), "one id"),
        (obo("is_a: X:3|X:2"), "one id"),
        (turtle(":x :note 'hi'\n  a B ."), "expected"),
        (turtle(":x rdfs:label 'hi'\n  a B ."), "expected"),
        (turtle(":A <urn:t#subClassOf> Nothing ."), "expected"),
        (obo("is_a: X:3."), "cannot end in `.`"),
        (obo("name: one is_a: X:3"), "its own line"),
        (manchester("Class: A Annotations: rdfs:label \"a\",\n  subClassOf B"), "`SubClassOf:`"),
        (turtle(":p a owl:DatatypeProperty . :a :p 2020-01-01 ."), "expected"),
    ] {
        let shown = check_one(&text, CONFLICT);
        assert_has(&shown, "error[syntax]");
        assert_has(&shown, words);
    }
}

#[test]
fn a_fault_that_costs_only_an_annotation_leaves_the_verdict_as_it_is() {
    for text in [
        turtle(":A :created 2020-01-01 ; a owl:Class ."),
        turtle(":note a owl:AnnotationProperty . :A :note \"a 5\" pipe\" ;\n a owl:Class ."),
        turtle(":A owl:deprecated True ; a owl:Class ."),
        rdf_xml(
            "<owl:Axiom><owl:annotatedSource rdf:resource='urn:A'/><xref>a & b</xref>
             <owl:annotatedProperty rdf:resource='urn:t:note'/>
             <owl:annotatedTarget>x</owl:annotatedTarget></owl:Axiom>",
        ),
        r#"{"@id": "urn:A", "http://www.w3.org/2000/01/rdf-schema#label":
            {"@value": "x", "@lang": "en"}}"#
            .to_owned(),
    ] {
        assert_has(check_one(&text, CONSISTENT), "warning");
    }
}

#[test]
fn valid_oddities_get_no_diagnostic() {
    for text in [
        turtle(":A#the main class.\n  a owl:Class ."),
        turtle(":A <http://example.org/inverse> :B ; <http://schema.org/sameAs> :C ."),
        turtle(
            ":A a owl:Class ; rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality '-0' ] .",
        ),
        obo("name: parent-child relationship: general"),
        manchester("Datatype: D EquivalentTo: decimal[<.5]"),
        manchester("Class: A Annotations:\n  domain <urn:x>"),
        manchester("DataProperty: p\nIndividual: a Annotations: p 1\nAnnotationProperty: p"),
        obo("property_value: rdf:type owl:Class"),
        turtle(":A <urn:t#unionOf> :B . <urn:t#unionOf> rdfs:label 'a union of ours' ."),
    ] {
        let shown = check_one(&text, CONSISTENT);
        assert!(!shown.contains("syntax") && !shown.contains("unmapped"), "{shown}");
    }
}

#[test]
fn one_cause_is_counted() {
    for (text, status) in [
        (turtle(&"<urn:a> <urn:p> <urn:b> <urn:g> .\n".repeat(3)), CONFLICT),
        (
            rdf_xml("<owl:Class rdf:about='urn:A'><note>a & b & c & d</note></owl:Class>"),
            CONSISTENT,
        ),
        (
            rdf_xml(&format!(
                "<owl:DatatypeProperty rdf:about='urn:t:p'/><A rdf:about='urn:a'>{}</A>",
                "<p>&nowhere;</p>".repeat(3)
            )),
            CONFLICT,
        ),
        (obo(&"relationship: r X:2 {cardinalty=\"1\"}\n".repeat(3)), OPEN),
        (manchester("ObjectProperty: d\nIndividual: a Facts: d 1, d 2, d 3"), OPEN),
    ] {
        assert_has(check_one(&text, status), "(and 2 more like this)");
    }
}

#[test]
fn a_stub_of_a_header_does_not_hide_the_imported_file() {
    let root = turtle("<urn:a> owl:imports <urn:b> . <urn:b> a owl:Ontology . :a a :B .");
    let import = turtle("<urn:b> a owl:Ontology . :B rdfs:subClassOf owl:Nothing .");
    let catalog = "<catalog><uri name='urn:b' uri='b'/></catalog>";
    check(&[("a.ttl", &root), ("b", &import), ("catalog-v001.xml", catalog)], CONFLICT);
    check(&[("a.ttl", &root), ("b.ttl", &import)], CONFLICT);
    check_one(&root, CONSISTENT);
    assert_has(check(&[("a.ttl", &root), ("catalog-v001.xml", catalog)], OPEN), "no such file");

    let with_stub = |axioms| {
        turtle(&format!("<urn:c> owl:imports <urn:b> . <urn:b> a owl:Ontology . {axioms}"))
    };
    let unrelated = with_stub(":B rdfs:subClassOf owl:Nothing .");
    check(&[("a.ttl", &root), ("c.ttl", &unrelated)], CONSISTENT);
    let diamond = root + "<urn:a> owl:imports <urn:c> .";
    check(&[("a.ttl", &diamond), ("c.ttl", &with_stub("")), ("z.ttl", &import)], CONFLICT);
}

#[test]
fn every_kind_of_catalog_entry_is_used_or_reported() {
    let check_with = |entries: &str, status| {
        let files = [
            ("a.ofn", "Ontology(Import(<urn:x:b>))"),
            ("b.ofn", "Ontology(<urn:x:b>)"),
            ("mine/b", "Ontology(SubClassOf(<urn:A> owl:Nothing))"),
            ("other.xml", "<catalog><uri name='urn:x:b' uri='mine/b'/></catalog>"),
            ("catalog-v001.xml", &format!("<catalog>{entries}</catalog>")),
        ];
        check(&files, status)
    };
    let rewrite =
        |prefix| format!("<rewriteURI uriStartString='urn:x:' rewritePrefix='{prefix}'/>");
    check_with("<systemSuffix systemIdSuffix=':b' uri='mine/b'/>", CONFLICT);
    check_with("<delegateURI uriStartString='urn:x:' catalog='other.xml'/>", CONFLICT);
    check_with("<delegateURI uriStartString='urn:y:' catalog='other.xml'/>", CONSISTENT);
    check_with(&(rewrite("mine/") + &rewrite("none/")), CONFLICT);
    for broken in ["<uri name='urn:x:b' url='mine/b'/>", "<uri name='urn:x:b uri='mine/b'/>"] {
        assert_has(check_with(broken, CONSISTENT), "is read from b.ofn, but");
    }
}

#[test]
fn what_would_take_quadratic_time_ends_at_a_limit() {
    let names = |count: usize| (0..count).map(|it| format!("C{it}")).collect::<Vec<_>>();
    let frame =
        format!("Class: {} SubClassOf: {}", names(3000).join(" and "), names(3000).join(", "));
    let imports: String = (0..1001).map(|it| format!("import: urn:{it}\n")).collect();
    for (text, words) in [(manchester(&frame), "too large"), (imports, "limit of 1000")] {
        let folder = Folder::new();
        folder.write("a.owl", &text);
        assert_has(folder.run(&["check", "a.owl"]).exits(2).stderr, words);
    }
}

#[test]
fn convert_says_what_it_leaves_out() {
    let folder = Folder::new();
    folder.write("a.obo", &obo("comment: one\nand a second line of it"));
    assert_has(folder.run(&["convert", "a.obo"]).exits(1).stderr, "has no tag");

    let headers = "<urn:a> a owl:Ontology ; owl:imports <urn:b> . <urn:b> a owl:Ontology .";
    folder.write("b.ttl", &turtle(headers));
    let output = folder.run(&["convert", "b.ttl"]).exits(0);
    assert_has(output.stderr, "several ontology headers");
    assert!(!output.stdout.contains("Import"), "{}", output.stdout);
}
