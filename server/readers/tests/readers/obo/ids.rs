//! The IRI of each kind of id.

use owl_lsp_readers::obo;
use owl_lsp_readers::reading::ReadContext;
use owl_lsp_terms::{EntityKind, Scope, Terms, vocabulary};

use super::{HEADER, assert_read, assert_states, is_open, own, read, term};
use crate::support::{self, BASE};

#[test]
fn ids_have_the_iris_of_the_owl_api() {
    for (id, iri) in [
        ("GO:0001", "obo:GO_0001"),
        ("NCBI_Taxon:1", "obo:NCBI_Taxon_1"),
        ("X:a_b", "<http://purl.obolibrary.org/obo/X_#a_b>"),
        ("t:a_b", ":a_b"),
        ("X:a/b:c", "<http://purl.obolibrary.org/obo/X_a%2Fb%3Ac>"),
        (r"X:a\:", "<http://purl.obolibrary.org/obo/X_a%3A>"),
        ("X:é", "obo:X_é"),
        ("door", &own("door")),
        ("owl:Nothing", "owl:Nothing"),
        ("https://example.org/a_b#c", "<https://example.org/a_b#c>"),
        (r"http\://example.org/t#B", ":B"),
        ("urn:x:y", "<urn:x:y>"),
    ] {
        assert_read(&term(&format!("is_a: {id}")), &[&format!("SubClassOf(:A {iri})")], &[]);
    }
    let nameless = support::read(obo::parse, "[Term]\nid: a");
    assert_states(&nameless, "Declaration(Class(<http://purl.obolibrary.org/obo/TEMP#a>))");
}

#[test]
fn an_id_that_would_name_something_else_is_refused() {
    for id in ["", "t:B,", "t: B", "t:B b", "\"t:B\"", "<urn:b>", "t:B\u{a0}! b", "t:B\u{200b}"] {
        let read = term(&format!("is_a: {id}"));
        assert!(read.logical().is_empty() && is_open(&read), "{id}");
    }
}

#[test]
fn a_shorthand_stands_for_an_xref_of_its_typedef() {
    for (xrefs, iri, warnings) in [
        ("", own("r").as_str(), 0),
        ("xref: X:1 \"one\" ! c", "obo:X_1", 0),
        ("xref: r\nxref: X:1", "obo:X_1", 0),
        ("xref: BFO:1\nxref: OBO_REL:r", "obo:BFO_1", 0),
        ("xref: OBO_REL:r\nxref: BFO:1", "obo:BFO_1", 0),
        ("xref: X:1\n[Typedef]\nid: r\nxref_analog: RO:1", "obo:RO_1", 0),
        ("xref: s\n[Typedef]\nid: s\nxref: X:1", "obo:X_1", 0),
        ("xref: X:1\nxref: X:2", "obo:X_1", 1),
        ("xref: RO:1\nxref: BFO:1", "obo:RO_1", 1),
        ("xref: BFO:1\nxref: BFO:2", "obo:BFO_2", 1),
        ("xref: a book\nxref: X:1", "obo:X_1", 1),
    ] {
        let read = term(&format!("relationship: r t:B\n[Typedef]\nid: r\n{xrefs}"));
        assert_eq!(read.logical(), [format!("SubClassOf(:A ObjectSomeValuesFrom({iri} :B))")]);
        assert_states(&read, &format!("Declaration(ObjectProperty({iri}))"));
        assert!(read.problems.len() == warnings && !is_open(&read), "{:?}", read.problems());
    }
}

#[test]
fn shorthands_in_a_long_circle_are_one_relation() {
    const COUNT: usize = 20_000;
    let stanza = |it| format!("[Typedef]\nid: r{it}\nxref: r{}\nrange: t:A\n", (it + 1) % COUNT);
    assert_eq!(read(&(0..COUNT).map(stanza).collect::<String>()).logical().len(), 1);
}

#[test]
fn a_doubtful_relation_is_reported() {
    for text in [
        "[Typedef]\nid: X:1\nxref: RO:1",
        "import: other.obo\n[Term]\nid: t:A\nrelationship: part_of t:B\nrelationship: part_of t:C",
    ] {
        let read = read(text);
        assert!(read.problems.len() == 1 && !is_open(&read), "{:?}", read.problems());
    }
}

#[test]
fn the_first_step_tells_the_kinds() {
    let text = format!(
        "{HEADER}owl-axioms: Declaration(DataProperty(t:d))\n\
         [Term]\nid: t:A\nrelationship: t:used t:B\nrelationship: t:m t:B\n[Instance]\nid: t:a\n\
         [Typedef]\nid: r\nxref: t:r\n[Typedef]\nid: t:m\nis_metadata_tag: true"
    );
    let terms = Terms::default();
    let parsed = obo::parse(&text, &ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false));
    let name = |iri| vocabulary::local_name(terms.iri_of(iri).unwrap());
    let mut kinds: Vec<_> = parsed.kinds.iter().map(|&(iri, kind)| (name(iri), kind)).collect();
    kinds.sort();
    let expected = [
        ("A", EntityKind::Class),
        ("a", EntityKind::Individual),
        ("d", EntityKind::DataProperty),
        ("m", EntityKind::AnnotationProperty),
        ("r", EntityKind::ObjectProperty),
        ("used", EntityKind::ObjectProperty),
    ];
    assert_eq!(kinds, expected);
}
