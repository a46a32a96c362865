//! What a fault costs.

use owl_lsp_test_support::seeds;

use super::{ReadGraph, document};
use crate::xml::damage::{heavily_damaged, slightly_damaged, without_each_tag};

const SAMPLE: &str = r##"
<owl:Ontology rdf:about=""><owl:imports rdf:resource="other"/></owl:Ontology>
<owl:Class rdf:about="#A">
  <rdfs:label xml:lang="de">Tür &amp; Tor</rdfs:label>
  <rdfs:subClassOf>
    <owl:Restriction><owl:onProperty rdf:resource="#r"/><owl:cardinality rdf:datatype="#d">1</owl:cardinality></owl:Restriction>
  </rdfs:subClassOf>
  <owl:unionOf rdf:parseType="Collection"><owl:Class rdf:about="#B"/><owl:Class rdf:ID="C"></owl:Class></owl:unionOf>
</owl:Class>
<P rdf:about="#a" t:age="3">
  <knows rdf:parseType="Resource"><likes rdf:resource="#b"/></knows>
  <knows><P rdf:about="#c"><likes rdf:nodeID="n"/></P></knows>
</P>
<owl:Class rdf:about="#Last"/>
"##;

#[test]
fn a_fault_costs_its_property() {
    for (property, problem) in [
        ("<p>a & b</p>", "`&`: this `&` must be written"),
        ("<p rdf:resource='&x;b'/>", "`&x;`: the entity `&x;` is not declared"),
        ("<p rdf:resource='#b' rdf:resource='#c'/>", "is given twice"),
        ("<p rdf:resource='#b/>", "has no closing quote"),
        ("<x:p>1</x:p>", "`x:p`: the prefix `x:` is not declared"),
        ("<p xmlns=''>1</p>", "`p` has no namespace"),
        ("<p>1</q>", "expected `</p>`, found `</q>`"),
        ("<p><C><q>1</q></p>", "`<C>` has no `</C>`"),
        ("<p rdf:resorce='#b'/>", "did you mean `rdf:resource`?"),
        ("<p rdfs:resource='#b'/>", "did you mean `rdf:resource`?"),
        ("<p rdf:about='#b'/>", "did you mean `rdf:resource`?"),
        ("<p><C rdf:resource='#b'/></p>", "did you mean `rdf:about`?"),
        ("<p><C rdf:id='b'/></p>", "did you mean `rdf:ID`?"),
        ("<p rdf:parseType='daml:collection'><C/></p>", "did you mean `Collection`?"),
        ("<p><C/><C/></p>", "`<p>` cannot hold `<C>` beside its value"),
        ("<p>a <b>c</b></p>", "`<p>` cannot hold `<b>` beside a text"),
        ("<p rdf:resource='#b'>c</p>", "must be empty"),
        (
            "<p><C><q rdf:parseType='Collection'><C rdf:about='#b'/><C rdf:about='&x;'/></q></C></p>",
            "`&x;`",
        ),
        (
            "<p rdf:parseType='Collection'><C/> C/> <C/></p>",
            "`C/>`: expected an element for a member",
        ),
        ("stray", "`stray`: expected an element for a property"),
    ] {
        let read =
            ReadGraph::of_body(&format!("<C rdf:about='#a'><before/>{property}<after/></C>"));
        assert_eq!(
            read.triples,
            [":a rdf:type :C", r#":a :before """#, r#":a :after """#],
            "{property}"
        );
        assert!(
            read.is_open() && matches!(&read.problems[..], [one] if one.contains(problem)),
            "{property}: {:?}",
            read.problems
        );
    }
}

#[test]
fn a_broken_attribute_of_the_root_spares_its_other_prefixes() {
    for broken in
        ["xmlns:x=urn:x", "xmlns:x='urn:x", "xmlns:x", "xmlns:x='&x;'", "xmlns:x='urn:x',"]
    {
        let text = document("<C rdf:about='#a'/>").replacen(' ', &format!(" {broken}\n"), 1);
        let read = ReadGraph::of(&text);
        assert_eq!(read.triples, [":a rdf:type :C"], "{broken}");
        assert!(read.is_open() && read.problems.len() == 1, "{broken}: {:?}", read.problems);
    }
}

#[test]
fn a_blank_node_below_the_root_is_one_statement() {
    let read = ReadGraph::of_body("<C><p/><q>&</q></C><C rdf:about='#a'/>");
    assert_eq!(read.triples, [":a rdf:type :C"]);
}

#[test]
fn a_fault_within_an_annotation_leaves_the_verdict_alone() {
    let read = |property: &str| {
        ReadGraph::of_body(&format!(
            "<owl:AnnotationProperty rdf:about='#note'/><owl:Axiom>{property}<q/></owl:Axiom>"
        ))
    };
    for property in [
        "<rdfs:comment>R&D</rdfs:comment>",
        "<note>a <b>c</b></note>",
        "<rdfs:seeAlso rdf:resource='?a&b'/>",
    ] {
        let read = read(property);
        assert!(
            !read.is_open() && read.problems[0].ends_with("; the annotation is left out"),
            "{:?}",
            read.problems
        );
        assert_eq!(read.triples.len(), 3);
    }
    for property in
        ["<other>R&D</other>", "<note>a <rdfs:subClassOf rdf:resource='#b'/></note>", "<note>a"]
    {
        assert!(read(property).is_open(), "{property}");
    }
}

#[test]
fn a_node_without_its_end_tag_ends_at_the_next_one() {
    let read = ReadGraph::of_body("<C rdf:about='#a'><p/><C rdf:about='#b'><p/></C><owl:Axiom/>");
    let expected = [
        ":a rdf:type :C",
        r#":a :p """#,
        ":b rdf:type :C",
        r#":b :p """#,
        "_:0 rdf:type owl:Axiom",
    ];
    assert_eq!(read.triples, expected);
    assert_eq!(read.problems, ["open syntax `C`: `<C>` has no `</C>`"]);
}

#[test]
fn a_missing_tag_invents_nothing_and_spares_the_rest() {
    let whole = ReadGraph::of(&document(SAMPLE));
    assert_eq!(whole.problems, [""; 0]);
    for text in without_each_tag(&document(SAMPLE)) {
        let read = ReadGraph::of(&text);
        assert!(read.is_open() || text.matches("rdfs:label").count() == 1, "{text}");
        assert_eq!(read.triples.last(), whole.triples.last(), "{text}");
        let invented =
            read.triples.iter().find(|it| !it.contains("_:") && !whole.triples.contains(it));
        assert_eq!(invented, None, "{text}");
    }
}

#[test]
fn a_cut_text_gives_its_finished_statements() {
    let text = document(SAMPLE);
    let whole = ReadGraph::of(&text).triples;
    for (cut, _) in text.char_indices() {
        let read = ReadGraph::of(&text[..cut]);
        assert!(read.is_open() && whole.starts_with(&read.triples), "{}", &text[..cut]);
        assert!(read.triples.len() >= 2 || !text[..cut].contains("\"other\"/>"));
        assert!(
            read.triples.iter().all(|it| !it.contains("unionOf"))
                || text[..cut].contains("</owl:unionOf")
        );
    }
}

#[test]
fn damage_loses_no_triple_in_silence() {
    let text = format!(
        "<!DOCTYPE r [<!ENTITY % p '<!ENTITY f \"#\">'>%p;<!ENTITY e '&f;r'><!ATTLIST x y (a) 'a'>]>{}",
        document(&SAMPLE.replace("#r", "&e;"))
    );
    let logical = |read: &ReadGraph| read.triples.iter().filter(|it| !it.contains("Tor")).count();
    let whole = logical(&ReadGraph::of(&text));
    for seed in seeds(3000) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let damaged = slightly_damaged(&text, &mut rng);
        let read = ReadGraph::of(&damaged);
        assert!(
            read.is_open() || logical(&read) >= whole,
            "seed {seed}: {damaged}\n{:?}",
            read.problems
        );
        ReadGraph::of(&heavily_damaged(&text, &mut rng));
    }
}
