//! Places, XML literals and lenient readings. The W3C's suite covers the plain grammar.

use owl_lsp_readers::xml::{MAX_ELEMENT_DEPTH, OWL_NAMESPACE};

use super::{ReadGraph, document};
use crate::support::NAMESPACE;
use crate::xml::on_large_stack;

fn read_properties(properties: &str) -> ReadGraph {
    ReadGraph::of_body(&format!("<rdf:Description rdf:about='#a'>{properties}</rdf:Description>"))
}

#[test]
fn a_triple_is_placed_at_its_property() {
    let read = ReadGraph::of_body(
        "<C rdf:about='#a' t:n='1'>\n<p rdf:resource='#b'/>\n<q xml:lang='en'>é</q></C>",
    );
    assert_eq!(read.places(":a rdf:type :C"), ["<C rdf:about='#a' t:n='1'>", "#a", "C", "C"]);
    assert_eq!(read.places(r#":a :n "1""#), ["t:n='1'", "#a", "t:n", "1"]);
    assert_eq!(read.places(":a :p :b"), ["<p rdf:resource='#b'/>", "#a", "p", "#b"]);
    assert_eq!(read.places(r#":a :q "é"@en"#), ["<q xml:lang='en'>é</q>", "#a", "q", "é"]);
    assert_eq!(read.prefixes.get("t"), Some(NAMESPACE));
}

#[test]
fn a_nested_blank_node_is_part_of_the_place_but_a_named_one_only_with_its_start_tag() {
    let read = read_properties("<p> <C><q>1</q></C> </p><r><C rdf:about='#b'><q>2</q></C></r>");
    let blank = "<C><q>1</q></C>";
    assert_eq!(read.places(":a :p _:0"), [&format!("<p> {blank} </p>"), "#a", "p", blank]);
    assert_eq!(read.places(r#"_:0 :q "1""#), ["<q>1</q>", blank, "q", "1"]);
    assert_eq!(read.places("_:0 rdf:type :C")[1], blank);
    assert_eq!(read.places(":a :r :b"), ["<r><C rdf:about='#b'>", "#a", "r", "#b"]);
}

#[test]
fn a_collection_has_the_places_of_its_members() {
    let list = "<p rdf:parseType='Collection'><C rdf:about='#b'/> <C/></p>";
    let read = read_properties(list);
    assert_eq!(read.places(":a :p _:0"), [list, "#a", "p", list]);
    assert_eq!(read.places("_:0 rdf:first :b")[3], "#b");
    assert_eq!(read.places("_:2 rdf:first _:1")[3], "<C/>");
    assert_eq!(read.places("_:2 rdf:rest rdf:nil")[0], "<C/>");
}

#[test]
fn an_xml_literal_is_exclusive_canonical_xml() {
    for (content, canonical) in [
        ("a &gt; <![CDATA[<]]>\r\n&#13;<!--c--><?p  d?>", "a &gt; &lt;\n&#xD;<!--c--><?p d?>".to_owned()),
        ("<b xmlns=''  z='\"' a='&#9;'/>", "<b a=\"&#x9;\" z=\"&quot;\"></b>".to_owned()),
        ("<b><i/><i xmlns=''/></b>", format!("<b xmlns=\"{NAMESPACE}\"><i></i><i xmlns=\"\"></i></b>")),
        (
            "<z:b xmlns:z='u:a' xmlns:y='u:b' xmlns:x='u:c' y:a='' z:b='' xml:lang='en'/><z:b xmlns:z='u:a'/>",
            r#"<z:b xmlns:y="u:b" xmlns:z="u:a" xml:lang="en" z:b="" y:a=""></z:b><z:b xmlns:z="u:a"></z:b>"#.to_owned(),
        ),
    ] {
        let read = read_properties(&format!("<p rdf:parseType='Literal'>{content}</p>"));
        assert_eq!(read.triples, [format!(":a :p {canonical:?}^^rdf:XMLLiteral")]);
    }
}

#[test]
fn a_base_and_a_language_end_with_their_element() {
    let read = ReadGraph::of_body(
        "<rdf:Description rdf:about='#a' xml:lang='EN'><p xml:lang=''>x</p><p>y</p>\
         <p xml:base='d/e#f' rdf:resource='../g'/><p rdf:resource=''/></rdf:Description>",
    );
    let expected = [
        r#":a :p "x""#,
        r#":a :p "y"@en"#,
        ":a :p <http://example.org/g>",
        ":a :p <http://example.org/t>",
    ];
    assert_eq!(read.triples, expected);
}

#[test]
fn the_root_may_be_a_node() {
    let text = format!(
        "<Ontology xmlns='{OWL_NAMESPACE}' rdf:about='urn:o'><imports rdf:resource='urn:i'/></Ontology>"
    );
    assert_eq!(
        ReadGraph::of(&text).triples,
        ["<urn:o> rdf:type owl:Ontology", "<urn:o> owl:imports <urn:i>"]
    );
}

#[test]
fn what_real_files_get_wrong_is_read_with_one_warning() {
    let literal = "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";
    for (body, triple, place) in [
        ("<C rdf:ID='1.0'/><C rdf:ID='2'/>", ":1.0 rdf:type :C", "1.0"),
        ("<C rdf:ID='#a'/>", ":a rdf:type :C", "#a"),
        ("<C rdf:nodeID='1'/>", "_:0 rdf:type :C", "1"),
        ("<C rdf:ID='a'/><D rdf:ID='a'/>", ":a rdf:type :D", "a"),
        ("<C about='#a'/>", ":a rdf:type :C", "about"),
        ("<C><p resource='#a'/></C>", "_:0 :p :a", "resource"),
        ("<rdf:Description type='#C'/>", "_:0 rdf:type :C", "type"),
        ("<C rdf:about='#a b'/>", "<http://example.org/t#a%20b> rdf:type :C", "#a b"),
        ("<C rdf:about=' urn:a'/>", "<urn:a> rdf:type :C", " urn:a"),
        ("<C rdf:about='urn:a|b'/>", "<urn:a|b> rdf:type :C", "urn:a|b"),
        ("<C xmlns='#'/>", "_:0 rdf:type :C", "C"),
        (
            "<C><rdf:Description>x</rdf:Description></C>",
            r#"_:0 rdf:Description "x""#,
            "rdf:Description",
        ),
        ("<C>\n\u{a0}\u{a0}<p/></C>", r#"_:0 :p """#, "\u{a0}\u{a0}"),
        ("<C rdf:bagID='b'/>", "_:0 rdf:type :C", "rdf:bagID"),
        ("<C><p rdf:resource='#a' rdf:datatype='#d'/></C>", "_:0 :p :a", "rdf:datatype"),
        ("<C><p t:q='1'>x</p></C>", r#"_:0 :p "x""#, "t:q"),
        ("<C><p rdf:parseType='literal'>x</p></C>", r#"_:0 :p "x"^^rdf:XMLLiteral"#, "literal"),
        (
            &format!("<C><p rdf:datatype='{literal}'>x<b xmlns=''/></p></C>"),
            r#"_:0 :p "x<b></b>"^^rdf:XMLLiteral"#,
            "b",
        ),
    ] {
        let read = ReadGraph::of_body(body);
        assert!(read.triples.iter().any(|it| it == triple), "{body}: {:?}", read.triples);
        let is_warning = |it: &str| it.starts_with(&format!("nonstandard-syntax `{place}`: "));
        assert!(
            matches!(&read.problems[..], [one] if is_warning(one)),
            "{body}: {:?}",
            read.problems
        );
    }
}

#[test]
fn elements_nest_up_to_a_limit() {
    on_large_stack(|| {
        for (open, close, elements) in [
            ("<p><C>", "</C></p>", 2),
            ("<p rdf:parseType='Resource'>", "</p>", 1),
            ("<p rdf:parseType='Collection'><C>", "</C></p>", 2),
        ] {
            let nested = |levels: usize| {
                let body = format!(
                    "<C rdf:about='#a'>{}{}<q/></C>",
                    open.repeat(levels),
                    close.repeat(levels)
                );
                ReadGraph::of(&document(&body))
            };
            assert_eq!(nested((MAX_ELEMENT_DEPTH - 2) / elements).problems, [""; 0]);
            let read = nested(3 * MAX_ELEMENT_DEPTH);
            assert_eq!(read.triples, [":a rdf:type :C", r#":a :q """#]);
            assert_eq!(
                read.problems,
                ["open limit `p`: elements nest deeper than the limit of 10000 levels"]
            );
        }
    });
}
