//! What is left out, and what a fault costs.

use owl_lsp_readers::rdf::json_ld;

use super::{document, read, read_nodes};
use crate::damaged_texts::{assert_damage_is_noticed, graph_outcome};
use crate::read_graph::{assert_graphs, on_large_stack};

#[test]
fn a_remote_context_is_one_problem() {
    let message = r#"open unmapped-content `"urn:c"`: the context "urn:c" is not fetched, so its terms are not read; paste it in here"#;
    assert_graphs(
        read,
        &[
            (
                r#"{"@context": "urn:c", "@id": "urn:a", "name": "x", "knows": "y", "urn:p": "z"}"#,
                r#"a p "z""#,
                message,
            ),
            (
                r#"{"@context": [{"@import": "urn:c"}, {"p": "urn:p"}], "@id": "urn:a", "p": "z"}"#,
                r#"a p "z""#,
                message,
            ),
        ],
    );
}

#[test]
fn what_the_standard_drops_is_reported() {
    assert_graphs(
        read_nodes,
        &[
            (
                r#"{"@id": "e:a", "subClassOf": "e:b", "p": "e:c"}, {"@id": "e:d", "subClassOf": "e:b"}"#,
                "a p c",
                r#"open unmapped-content `"subClassOf"`: no context defines `subClassOf`, so it is not read (and 1 more like this)"#,
            ),
            (
                r#"{"@id": "e:a", "@typ": "e:C"}"#,
                "",
                r#"open unmapped-content `"@typ"`: no context defines `@typ`, so it is not read; did you mean `@type`?"#,
            ),
            (
                r#"{"@id": "e:a", "_comment": "x"}"#,
                "",
                r#"unmapped-content `"_comment"`: no context defines `_comment`, so it is not read"#,
            ),
            (
                r#"{"@context": {"x": null}, "@id": "e:a", "x": 1}"#,
                "",
                r#"unmapped-content `"x"`: the context maps `x` to null, so it is not read"#,
            ),
            (
                r#"{"@id": "e:a", "_:p": 1}"#,
                "",
                r#"open unmapped-content `"_:p"`: `_:p` is a blank node, which cannot be a property"#,
            ),
            (
                r#"{"@context": {"@base": null}, "@id": "a", "p": "e:b"}"#,
                "",
                r#"open unmapped-content `"a"`: `a` stands for no IRI, so what uses it is not read"#,
            ),
            (
                r#"{"@list": [{"@id": "e:a", "p": "e:b"}]}"#,
                "",
                "open syntax `{`: expected a node rather than a value here",
            ),
            (
                r#"{"@id": "e:a", "p": {"@value": 1, "p": "e:b"}}"#,
                "",
                r#"open syntax `"p"`: "p" cannot stand with the other keys here"#,
            ),
            (
                r#"{"@id": "e:a", "@id": "e:b", "p": "e:c"}"#,
                "",
                r#"open syntax `"e:b"`: this node has an `@id` already"#,
            ),
        ],
    );
}

#[test]
fn an_expression_is_kept_or_dropped_as_a_whole() {
    assert_graphs(
        read_nodes,
        &[
            (
                r#"{"@id": "e:a", "p": ["e:b", {"p": "e:c", "onClass": "e:d"}]}"#,
                "a p b",
                r#"open unmapped-content `"onClass"`: no context defines `onClass`, so it is not read"#,
            ),
            (
                r#"{"@id": "e:a", "p": ["e:b", {"@list": ["e:c", {"@id": 1}]}]}"#,
                "a p b",
                "open syntax `1`: expected a string here",
            ),
        ],
    );
}

#[test]
fn a_fault_in_the_json_costs_one_node() {
    let between = |node: &str| {
        read_nodes(&format!(
            "  {{\"@id\": \"e:a\", \"p\": \"e:b\"}},\n  {node},\n  {{\"@id\": \"e:y\", \"p\": \"e:z\"}}"
        ))
    };
    assert_graphs(
        between,
        &[
            (
                r#"{"@id": "e:c", "p": "e:d""#,
                "a p b | y p z",
                "open syntax `{`: expected a key in quote marks, found `{`",
            ),
            (
                r#"{"@id": "e:c", "p": ["e:d", "e:q": 1}"#,
                "a p b | y p z",
                r#"open syntax `"e:q"`: expected a value, found `"e:q"`"#,
            ),
            (
                r#"{"@id": "e:c", "p": "@id": "e:d"}}"#,
                "a p b | y p z",
                "open syntax `:`: expected `,` or `}`, found `:`",
            ),
            (
                r#"{"@id": "e:c", "p": Dog}"#,
                "a p b | y p z",
                "open syntax `Dog`: expected a value, found `Dog`",
            ),
            (
                r#"{"@id": "e:c" "p": "e:d"}"#,
                "a p b | c p d | y p z",
                r#"open syntax `"e:c"`: a `,` is missing after this"#,
            ),
            (
                "{\"@id\": \"e:c\", \"e:q\": \"x,\n    \"p\": \"e:d\"}",
                "a p b | c p d | y p z",
                r#"open syntax `"x`: this string is not closed"#,
            ),
            (
                "{\"@id\": \"e:c\", \"label\": \"x,\n    \"p\": \"e:d\"}",
                "a p b | c p d | y p z",
                r#"syntax `"x`: this string is not closed"#,
            ),
            (
                "{\"@id\": \"e:c\", \"label\": \"x, \"p\": \"e:d\"}",
                "a p b | y p z",
                "open syntax `p`: expected `,` or `}`, found `p`",
            ),
        ],
    );
}

#[test]
fn a_text_that_is_cut_off_gives_what_is_whole() {
    let text =
        document(r#"{"@id": "e:a", "@type": "e:C", "p": ["e:b", {"@list": ["e:c", "e:d"]}]}"#);
    let graph = read(&text[..text.find("e:d").unwrap()]);
    assert_eq!(graph.triples, ["a type C", "a p b"]);
    assert_eq!(graph.problems, ["open syntax `[`: this `[` is not closed"]);
}

#[test]
fn a_text_of_nothing_but_faults_takes_linear_time() {
    on_large_stack(|| {
        for unit in
            ["{\n", "[", "\\\"\n", "{\"a\": 1,\n", "{}\n", "[{\"a\": [x\n", "\"a\n{\n\" {\n"]
        {
            assert_ne!(read_nodes(&unit.repeat(30_000)).problems, [""; 0]);
        }
    });
}

#[test]
fn damage_is_noticed() {
    let nodes = r#"  {
    "@id": "e:Cow",
    "@type": ["e:Class"],
    "label": "vache é",
    "p": [
      "e:Animal",
      {
        "label": {"@value": "x", "@language": "en"},
        "e:union": {"@list": [{"@id": "e:Grass"}, 1.5, true]}
      }
    ],
    "@reverse": {"p": "e:Calf"}
  }, {
    "@id": "_:b",
    "label": ["one \"b\"",
      "two"],
    "e:legs": 4
  }"#;
    assert_damage_is_noticed(&document(nodes), |it| graph_outcome(json_ld::parse, it));
}
