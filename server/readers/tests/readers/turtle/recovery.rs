//! What a fault costs.

use owl_lsp_readers::rdf::turtle;

use super::{PREFIXES, read};
use crate::damaged_texts::{assert_damage_is_noticed, graph_outcome};
use crate::read_graph::assert_graphs;

#[test]
fn missing_punctuation_at_the_end_of_a_line_costs_nothing_else() {
    assert_graphs(
        read,
        &[
            (
                ":a :p :b\n:c :p :d .",
                "a p b | c p d",
                "open syntax `b`: a `.` is missing after this",
            ),
            (
                ":a :p :b\n  :q :d .",
                "a p b | a q d",
                "open syntax `b`: a `;` is missing after this",
            ),
            (
                ":a :p [ :q 1\n  :r 2 ] .",
                "a p _:0 | _:0 q \"1\"^^integer | _:0 r \"2\"^^integer",
                "open syntax `1`: a `;` is missing after this",
            ),
            (
                ":a :p :b\n",
                "a p b",
                "open syntax `b`: expected `,`, `;` or `.` before the end of the file",
            ),
            (
                ":a :p :b ;\n:c :p :d ; :q :e .",
                "a p b | c p d | c q e",
                "open syntax `:c`: the statement before this one must end with `.`, not with `;`",
            ),
        ],
    );
}

#[test]
fn a_fault_costs_one_triple() {
    assert_graphs(
        read,
        &[
            (
                ":a :p \"x ;\n  :q :b .\n:c :p \"y\" .",
                "a q b | c p \"y\"",
                "open syntax `\"x`: this string is not closed",
            ),
            (
                ":a :p \"\"\"x ;\n  :q :b .\n:c :p \"\"\"y\"\"\" .",
                "a q b | c p \"y\"",
                "open syntax `\"\"\"x`: this string is not closed",
            ),
            (
                ":a :p <urn:x ;\n  :q <urn:b> .",
                "a q b",
                "open syntax `<urn:x`: this IRI is not closed with `>`",
            ),
            (
                "<urn:a> <urn:p> \"x .\n<urn:c> <urn:p> \"y\" .",
                "c p \"y\"",
                "open syntax `\"x`: this string is not closed",
            ),
            (
                ":a :p :b ; :q ; :r :c .",
                "a p b | a r c",
                "open syntax `;`: expected a value, found `;`",
            ),
            (":a :p Dog ; :r :c .", "a r c", "open syntax `Dog`: expected a value, found `Dog`"),
            (
                ":a :p :b\u{a0}; :r :c .",
                "a r c",
                "open syntax `:b\u{a0}`: a name may not hold a no-break space",
            ),
            (
                ":a :p << :b :q :c >> .\n:d :p :e .",
                "d p e",
                "open syntax `<`: a triple about a triple (RDF 1.2) cannot be read",
            ),
            (
                ":a :p :b . :c :p :Do",
                "a p b",
                "open syntax `o`: expected `,`, `;` or `.` before the end of the file",
            ),
        ],
    );
}

#[test]
fn brackets_are_kept_or_dropped_as_a_whole() {
    assert_graphs(
        read,
        &[
            (
                ":a :p [ :union ( :b Dog :c ) ] ; :q :d .",
                "a q d",
                "open syntax `Dog`: expected a member or `)`, found `Dog`",
            ),
            (
                ":a :p [ :union ( :b x:c ) ] , :d .",
                "a p d",
                "open unknown-prefix `x:c`: the prefix `x:` is not declared",
            ),
            (
                ":a :q :d ; :p [ :r :b .\n:c :p :e .",
                "a q d | c p e",
                "open syntax `[`: this `[` is not closed",
            ),
            (":a :p [ :r ( :b ] ; :q :d .", "a q d", "open syntax `(`: this `(` is not closed"),
            (
                "[ :r x:b ] :p :c . :d :p :e .",
                "d p e",
                "open unknown-prefix `x:b`: the prefix `x:` is not declared",
            ),
        ],
    );
}

#[test]
fn no_triple_goes_to_the_wrong_subject() {
    assert_graphs(
        read,
        &[
            (
                ":a :p :b :c :p :d ; :q :e .",
                "",
                "open syntax `:c`: expected `,`, `;` or `.`, found `:c`",
            ),
            (
                ":a :p :b .\n  :q :c ; :r :d .",
                "a p b",
                "open syntax `;`: expected a value, found `;`",
            ),
            (
                ":a :p a :C ; :union :b ; :r :c ] .",
                "",
                "open syntax `a`: expected a value, found `a`",
            ),
            (
                ":a :p :b ,\n  :q :c , :d .",
                "a p b",
                "open syntax `:c`: expected `,`, `;` or `.`, found `:c`",
            ),
        ],
    );
}

#[test]
fn a_fault_that_can_only_cost_a_label_leaves_the_verdict_alone() {
    assert_graphs(
        read,
        &[
            (":a rdfs:label \"x ;\n  :q :b .", "a q b", "syntax `\"x`: this string is not closed"),
            (
                ":a rdfs:comment \"a \"big\" one\" ; :q :b .",
                "a comment \"a \" | a q b",
                "syntax `big`: expected `,`, `;` or `.`, found `big`",
            ),
            (
                ":a :p [ rdfs:label Dog ; :q :b ] .",
                "a p _:0 | _:0 q b",
                "syntax `Dog`: expected a value, found `Dog`",
            ),
            (":a rdfs:seeAlso x:b .", "", "unknown-prefix `x:b`: the prefix `x:` is not declared"),
            (
                ":a rdfs:label 'x'\n  rdfs:comment 'y' .",
                "a label \"x\" | a comment \"y\"",
                "syntax `'`: a `;` is missing after this",
            ),
            (
                ":a rdfs:label \"x ; :q :b .\n",
                "",
                "open syntax `\"x ; :q :b`: this string is not closed",
            ),
        ],
    );
}

#[test]
fn an_undeclared_prefix_is_one_problem() {
    assert_graphs(
        read,
        &[
            (
                ":a rdfss:p :b ; :q rdfss:c , :d . rdfss:e :p :f .",
                "a q d",
                "open unknown-prefix `rdfss:p`: the prefix `rdfss:` is not declared; did you mean `rdfs:`? (and 2 more like this)",
            ),
            (
                ":a :p http://e/b .",
                "",
                "open unknown-prefix `http://e/b`: the prefix `http:` is not declared; a full IRI needs angle brackets",
            ),
        ],
    );
}

#[test]
fn damage_is_noticed() {
    let statements = r#"
:Cow a :Class ;
    rdfs:label "vache é"@fr , 'cow' ;
    rdfs:subClassOf :Animal ,
        [ :onProperty :eats ;
          rdfs:comment "all of it" ;
          :only [ :union ( :Grass
                           <http://example.org/t#Hay> ) ] ] ;
    rdfs:comment """Two
lines, "quoted".""" ;
    :legs 4 .

_:b :weighs 1.5e2 ;
    rdfs:label "b" .
<urn:a> <urn:p> "x"^^<urn:t> .
<urn:a> rdfs:comment """y""" .
[ :members ( :Cow :Grass ) ] .
"#;
    assert_damage_is_noticed(&[PREFIXES, statements].concat(), |it| {
        graph_outcome(turtle::parse, it)
    });
}
