//! Places, lenient readings and large inputs. The W3C's suites cover the grammar itself.

use super::read;
use crate::read_graph::assert_graphs;

#[test]
fn each_part_of_a_triple_has_its_place() {
    let graph = read(":ann :age 5, -3 ; :name \"Ann\"@en ; a [ :p ( :x \"1\"^^:t ) ] .");
    let (list, node) = ("( :x \"1\"^^:t )", "[ :p ( :x \"1\"^^:t ) ]");
    let expected = [
        [":ann", ":age", "5", ":ann :age 5"],
        [":ann", ":age", "-3", ":age 5, -3"],
        [":ann", ":name", "\"Ann\"@en", ":name \"Ann\"@en"],
        [":ann", "a", node, &format!("a {node}")],
        [node, ":p", list, &format!(":p {list}")],
        [list, ":x", ":x", ":x"],
    ];
    assert_eq!(graph.places[..6], expected);
    assert_eq!(graph.places[7][2], "\"1\"^^:t");
}

#[test]
fn a_prefix_or_a_base_holds_from_where_it_stands() {
    let graph = read(":a :p <x/> . @prefix : <urn:u:v> . BASE <http://e/d/> :a :p <x/> .");
    assert_eq!(graph.triples, ["a p http://example.org/x/", "va vp http://e/d/x/"]);
}

#[test]
fn all_line_ends_end_comments() {
    for end in ["\n", "\r\n", "\r"] {
        let graph = read(&format!(":a :p :b . # c{end}:c :p :d#e{end}.{end}"));
        assert_eq!(graph.triples, ["a p b", "c p d"]);
        assert_eq!(graph.problems, [""; 0]);
    }
}

#[test]
fn what_real_files_get_wrong_is_read_with_a_warning() {
    assert_graphs(
        read,
        &[
            (
                ":a :p :In/Out .",
                "a p In/Out",
                "nonstandard-syntax `:In/Out`: Turtle does not allow `/` here; it is read as one name",
            ),
            (
                ":a :p :go#part_of .\n:b :p :c .",
                "a p part_of | b p c",
                "nonstandard-syntax `:go#part_of`: Turtle does not allow `#` here; it is read as one name",
            ),
            (
                ":a :p <urn:two words> .",
                "a p two words",
                "nonstandard-syntax `<urn:two words>`: an IRI may not hold a space; it is kept",
            ),
            (
                r#":a :p "C:\dir", "\d" ."#,
                r#"a p "C:\\dir" | a p "\\d""#,
                r#"nonstandard-syntax `"C:\dir"`: a backslash here starts no escape, and is read as itself (and 1 more like this)"#,
            ),
            (
                r#":a :p "\uD83D\uDE00" ."#,
                "a p \"😀\"",
                r#"nonstandard-syntax `"\uD83D\uDE00"`: two `\u` escapes are read as one character, which Turtle writes with `\U`"#,
            ),
            (
                ":a :p \"one\ntwo\" .",
                r#"a p "one\ntwo""#,
                "nonstandard-syntax `\"one\ntwo\"`: a string over several lines needs three quote marks at each end",
            ),
            (
                r#":a :p """say "x"""" ."#,
                r#"a p "say \"x\"""#,
                r#"nonstandard-syntax `"""say "x""""`: a quote mark at the end of a string needs a backslash"#,
            ),
            (
                ":a :p 'x'@en_US .",
                "a p \"x\"@en_us",
                "nonstandard-syntax `@en_US`: this is not a language tag like `en-US`; it is kept",
            ),
            (
                "@prefix e: <urn:e:>\ne:a :p :b .",
                "a p b",
                "nonstandard-syntax `@prefix e: <urn:e:>`: a directive with `@` needs a `.` at its end",
            ),
            (
                "PREFIX e: <urn:e:> .\ne:a :p :b .",
                "a p b",
                "nonstandard-syntax `PREFIX e: <urn:e:> .`: a directive without `@` takes no `.` at its end",
            ),
            (
                ":a a owl:Class, owl:Thing .",
                "a type Class | a type Thing",
                "unknown-prefix `owl:Class`: the prefix `owl:` is not declared; it is read as <http://www.w3.org/2002/07/owl#>",
            ),
        ],
    );
}

#[test]
fn long_and_deep_texts_take_no_recursion() {
    let count = 50_000;
    assert_eq!(read(&format!(":a :p ({}) .", ":x ".repeat(count))).triples.len(), 2 * count + 1);
    let nested = read(&format!(":a :p {} :b {} .", "[ :p".repeat(count), "]".repeat(count)));
    assert_eq!((nested.triples.len(), nested.problems.len()), (count + 1, 0));
}

#[test]
fn a_text_of_nothing_but_faults_takes_linear_time() {
    let units = [
        "[",
        "( ",
        "<",
        "\"",
        "\\\"\n",
        "\"\"\" a\n",
        ":a#b ",
        ":a ",
        "; :p ] ",
        "@base <a/> .",
        "x:y :p 1 .",
        "; rdfs:label 'x' y ",
        "; rdfs:label 'x\n",
        "\n:p :o ",
        ", 'x' 'y' ",
        "\n rdfs:label 1 ",
    ];
    for unit in units {
        assert_ne!(read(&format!(":s rdfs:label 1 {}", unit.repeat(30_000))).problems, [""; 0]);
    }
}
