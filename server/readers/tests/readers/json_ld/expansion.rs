//! Valid documents, with oxjsonld as the judge of their triples.

use owl_lsp_readers::rdf::{json_ld, mapping};
use owl_lsp_test_support::corpus;
use oxjsonld::JsonLdParser;

use super::{read, read_nodes};
use crate::rdf_suite::SuiteTest;
use crate::read_graph::{assert_graphs, on_large_stack};
use crate::support::{self, BASE};

const DOCUMENTS: &[&str] = &[
    // Expanded, in a named graph, as the OWL API writes.
    r#"[{"@graph": [{"@id": "_:b", "@type": ["urn:C"], "urn:p": [{"@list": [{"@id": "urn:a"}, {"@id": "_:b"}]}]},
        {"@id": "urn:a", "urn:q": [{"@language": "EN", "@value": "x"}, {"@type": "urn:t", "@value": "1"}]}], "@id": "urn:o"}]"#,
    r#"{"@graph": [{"@id": "e:a", "@type": "e:C", "e:p": {"@id": "e:b"}}], "@context": {"e": "http://e/"}}"#,
    r##"{"@context": {"@vocab": "http://e/", "@base": "../b/c", "id": "@id", "type": "@type"}, "id": "#a", "type": ["C", "urn:D"], "p": {"id": "../d"}}"##,
    r#"{"@id": "urn:a", "urn:p": [1, -0, 2.0, 1.5, 1e3, 1e21, 0.001, true, null, [["x"]], {"@value": null}, {"@set": ["y"]},
        {"@value": 3, "@type": "http://www.w3.org/2001/XMLSchema#double"}, "\u00e9\/\n\ud83d\ude00"]}"#,
    r#"{"@context": {"@language": "de", "p": "urn:p", "q": {"@id": "urn:q", "@language": null}, "r": {"@id": "urn:r", "@language": "fr"},
        "t": {"@id": "urn:t", "@type": "urn:T"}}, "p": ["a", 1, {"@value": "b"}], "q": "c", "r": "d", "t": "e"}"#,
    r#"{"@context": {"p": {"@id": "e:p", "@type": "@vocab"}, "q": {"@id": "e:q", "@type": "@id"}, "B": "e:B", "e": "http://e/",
        "e:r": {"@type": "@id"}}, "p": "B", "q": "B", "e:r": ["e:c", "_:d"]}"#,
    r#"{"@context": {"l": {"@id": "urn:l", "@container": "@list", "@type": "@id"}}, "@graph": [{"l": []}, {"l": "urn:a"},
        {"l": ["urn:a", ["urn:b", []], {"urn:p": 1}]}, {"l": {"@list": ["urn:c"]}}]}"#,
    r#"{"@context": {"sub": {"@reverse": "urn:super", "@type": "@id"}}, "@id": "urn:a", "sub": "urn:b",
        "@reverse": {"urn:p": [{"@id": "urn:c", "urn:q": 1}], "sub": "urn:d"}}"#,
    r#"{"@context": {"@vocab": "http://e/", "l": {"@container": "@language"}, "i": {"@container": "@index"}, "d": {"@container": "@id"},
        "t": {"@container": "@type"}, "k": {"@container": "@index", "@index": "key"}}, "l": {"en": ["a", "b"], "@none": "c"},
        "i": {"x": "d", "y": {"@id": "urn:e"}}, "d": {"urn:f": {"p": 1}}, "t": {"C": "urn:g", "D": {"p": 2}}, "k": {"z": {"p": 3}}}"#,
    r#"{"@context": {"@vocab": "http://e/", "p": {"@context": {"q": "urn:inner"}}, "T": {"@context": {"q": "urn:typed"}}},
        "s": {"@type": "T", "q": {"q": 1}}, "p": {"q": {"q": 2}}, "r": {"@context": [null, {"q": "urn:own"}], "q": 3}}"#,
    r#"{"@context": {"@vocab": "http://e/", "n": "@nest", "G": {"@id": "urn:G_", "@prefix": true}}, "n": {"@id": "G:1", "p": 1},
        "@included": [{"@id": "urn:b", "p": 2}]}"#,
];

#[test]
fn the_triples_are_those_of_another_processor() {
    for &text in DOCUMENTS {
        let quads =
            JsonLdParser::new().with_base_iri(BASE).unwrap().for_slice(text).map(Result::unwrap);
        let expected = quads.map(|it| format!("{} {} {} .\n", it.subject, it.predicate, it.object));
        let (name, text, base) = (text.to_owned(), text.to_owned(), BASE.to_owned());
        let test =
            SuiteTest { name, text, base, is_valid: true, expected: Some(expected.collect()) };
        test.check(json_ld::parse).unwrap_or_else(|failure| panic!("{failure}"));
    }
}

#[test]
fn each_part_of_a_triple_has_its_place() {
    let graph = read_nodes(r#"{"e:q": [5, {"@id": "e:b"}], "@id": "e:a", "p": {"@type": "e:C"}}"#);
    let node = r#"{"@type": "e:C"}"#;
    let expected = [
        [r#""e:a""#, r#""e:q""#, "5", r#""e:q": [5"#],
        [r#""e:a""#, r#""e:q""#, r#""e:b""#, r#""e:q": [5, {"@id": "e:b""#],
        [r#""e:a""#, r#""p""#, node, &format!(r#""p": {node}"#)],
        [node, r#""@type""#, r#""e:C""#, r#""@type": "e:C""#],
    ];
    assert_eq!(graph.places, expected);
}

#[test]
fn where_the_standard_would_lose_the_meaning_it_is_kept() {
    assert_graphs(
        read,
        &[
            (
                r#"{"@id": "urn:a", "@type": "owl:Class"}"#,
                "a type Class",
                r#"unknown-prefix `"owl:Class"`: no context defines the prefix `owl:`; it is read as <http://www.w3.org/2002/07/owl#>"#,
            ),
            (
                r#"{"@context": {"GO": "urn:GO_"}, "@id": "GO:1", "urn:p": true}"#,
                r#"GO_1 p "true"^^boolean"#,
                r#"nonstandard-syntax `"GO:1"`: `GO` is read as a prefix, as in JSON-LD 1.0; version 1.1 needs `"@prefix": true`"#,
            ),
            (
                r#"{"@id": "urn:a", "urn:p": {"@value": 1.5, "@type": "xsd:decimal"}, "@context": {"xsd": "http://www.w3.org/2001/XMLSchema#"}}"#,
                r#"a p "1.5"^^decimal"#,
                "",
            ),
            (
                r#"{"@id": "urn:a b", "urn:p": "x"}"#,
                r#"a b p "x""#,
                r#"nonstandard-syntax `"urn:a b"`: an IRI may not hold a space; it is kept"#,
            ),
            (
                r#"{"@id": "urn:a", "urn:p": "x", "urn:p": "y",}"#,
                r#"a p "x" | a p "y""#,
                r#"nonstandard-syntax `"urn:p"`: the key "urn:p" is repeated; all its values are read | nonstandard-syntax `,`: JSON allows no comma after the last entry"#,
            ),
        ],
    );
}

#[test]
fn the_misread_case_is_read() {
    let Some(folder) = corpus::folder("misread") else { return };
    let text = corpus::read(&folder.join("jsonld.jsonld")).replace("/jsonld#", "/t#");
    let read = support::read(
        |text, context| mapping::parse(json_ld::parse(text, context), context),
        &text,
    );
    assert_eq!(read.problems(), [""; 0]);
    assert_eq!(
        read.logical(),
        ["DisjointClasses(:Open :Shut)", "SubClassOf(:Ajar :Open)", "SubClassOf(:Ajar :Shut)"]
    );
}

#[test]
fn limits_hold() {
    on_large_stack(|| {
        let nested = |open: &str, close: &str, depth| {
            read_nodes(&format!("{}{{}}{}", open.repeat(depth), close.repeat(depth)))
        };
        let expression = (r#"{"p": [{"@list": ["#, "]}]}");
        assert_eq!(nested(expression.0, expression.1, 1000).problems, [""; 0]);
        let forms = [
            expression,
            ("[", "]"),
            (r#"{"@graph": "#, "}"),
            (r#"{"@nest": "#, "}"),
            (r#"{"@context": {}, "p": "#, "}"),
            (r#"{"@reverse": {"p": "#, "}}"),
        ];
        for (open, close) in forms {
            let problems = nested(open, close, 30_000).problems;
            assert!(
                matches!(&problems[..], [it] if it.starts_with("open limit")),
                "{open} {problems:?}"
            );
        }
        let chain: String =
            (0..20_000).map(|it| format!(r#""t{it}": "t{}:x/", "#, it + 1)).collect();
        let problems = read(&format!(r#"{{"@context": {{{chain} "z": null}}}}"#)).problems;
        assert!(problems.iter().any(|it| it.starts_with("open limit")), "{problems:?}");
        let list = read_nodes(&format!(r#"{{"p": {{"@list": [{} 1]}}}}"#, "1, ".repeat(50_000)));
        assert_eq!(list.triples.len(), 100_003);
    });
}
