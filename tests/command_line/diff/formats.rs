//! The review as a person reads it.

use super::{diff, versions};
use crate::support::{Folder, assert_has};

fn garden() -> Folder {
    let shared = r#"AnnotationAssertion(rdfs:label :X1 "fruit tree")
        EquivalentClasses(:X1 ObjectSomeValuesFrom(:bears :Fruit)) DisjointClasses(:Herb :Tree)
        SubClassOf(:Pear ObjectSomeValuesFrom(:bears :Pome)) SubClassOf(:Mint :Herb)
        SubClassOf(:Quince ObjectSomeValuesFrom(:bears :Pome)) SubClassOf(:Apple :Mint)"#;
    let old = r#"AnnotationAssertion(rdfs:comment :Mint "Smells.")
        AnnotationAssertion(rdfs:label :X2 "weed") SubClassOf(:X2 :Herb)"#;
    let new = r#"AnnotationAssertion(rdfs:comment :Mint "Smells good.")
        SubClassOf(:Pome :Fruit)
        SubClassOf(:Mint :Tree)"#;
    versions(&format!("{shared}\n{old}"), &format!("{shared}\n{new}"))
}

#[test]
fn text_lists_the_changes_by_term_and_then_what_follows_from_them() {
    let expected = r#"Stated: 3 axioms added, 3 axioms removed. Inferred: 2 classes emptied, 2 subsumptions gained.

Stated changes:
  Mint, in new.ofn
    + Mint SubClassOf Tree
    ~ was comment "Smells."
      now comment "Smells good."
  Pome, in new.ofn
    + Pome SubClassOf Fruit
  weed (:X2), gone from new.ofn
    - weed SubClassOf Herb
    - label "weed"

Classes emptied (2):
  Mint SubClassOf owl:Nothing
    because of the added Mint SubClassOf Tree (new.ofn:9)
  Apple SubClassOf owl:Nothing (through Mint), for the same reason

Subsumptions gained (2):
  Pear SubClassOf 'fruit tree'
    because of the added Pome SubClassOf Fruit (new.ofn:8)
  Quince SubClassOf 'fruit tree', for the same reason

Not listed again: 1 subsumption gained and 1 subsumption lost just as stated.
"#;
    assert_eq!(diff(&garden(), &[]).exits(0).stdout, expected);
}

#[test]
fn markdown_has_the_same_parts() {
    let markdown = diff(&garden(), &["--format=markdown"]).exits(0).stdout;
    for part in [
        "## `new.ofn` compared with `old.ofn`\n\nStated: 3 axioms added",
        "- **`weed`** (`:X2`), gone from `new.ofn`\n  - Removed `weed SubClassOf Herb`\n",
        "  - Was `comment \"Smells.\"`\\\n    now `comment \"Smells good.\"`\n",
        "### Subsumptions gained (2)\n\n- `Pear SubClassOf 'fruit tree'`\n  - because of the added",
    ] {
        assert_has(&markdown, part);
    }
}

/// A line of Markdown without its code spans.
fn outside_code(mut line: &str) -> String {
    let mut outside = String::new();
    while let Some(start) = line.find('`') {
        outside += &line[..start];
        let rest = line[start..].trim_start_matches('`');
        let fence = &line[start..line.len() - rest.len()];
        line = rest.split_once(fence).expect("the span ends on its line").1;
    }
    outside + line
}

#[test]
fn in_markdown_the_users_text_stays_in_code_spans() {
    for label in ["@evil #1 [evil](https://evil.org)", "` @evil ``", "a\n\n# <b>evil</b>", "`evil"]
    {
        let new = format!(
            r#"Import(<urn:@evil>) AnnotationAssertion(rdfs:label :X1 "{label}")
               SubClassOf(:X1 :B) DisjointClasses(:X1 :B)"#
        );
        let markdown = diff(&versions("", &new), &["--format=markdown"]).exits(3).stdout;
        assert_has(&markdown, "evil");
        assert_has(&markdown, "> **Warning:** `the new version was not read in full");
        assert!(!markdown.lines().any(|line| outside_code(line).contains("evil")), "{markdown}");
    }
}

#[test]
fn a_change_shows_also_where_it_is_invisible_or_far_into_a_text() {
    let comment = |text: &str| format!("AnnotationAssertion(rdfs:comment :A \"{text}\")");
    let shown = |old: &str, new: &str| diff(&versions(&comment(old), &comment(new)), &[]).stdout;
    assert_has(shown("a b", "a\tb"), r#""a\tb""#);
    let start = "word ".repeat(500);
    let long = shown(&format!("{start}before"), &format!("{start}after"));
    assert!(long.contains("word before\"") && long.contains("word after\"") && long.len() < 600);
}

#[test]
fn namesakes_are_told_apart() {
    let labels =
        r#"AnnotationAssertion(rdfs:label :X1 "cell") AnnotationAssertion(rdfs:label :X2 "cell")"#;
    let [old, new] = [":X1", ":X2"].map(|parent| format!("{labels} SubClassOf(:A {parent})"));
    let text = diff(&versions(&old, &new), &[]).stdout;
    assert_has(text, "- A SubClassOf 'cell (X1)'\n    + A SubClassOf 'cell (X2)'");
}

#[test]
fn a_change_of_thousands_fits_a_comment_and_counts_the_rest() {
    let axioms = |at| format!("SubClassOf(:AVeryLongName{at} ObjectSomeValuesFrom(:r :A))\n");
    let new = (0..6000).map(axioms).collect::<String>() + "ObjectPropertyDomain(:r :B)";
    let folder = versions("", &new);
    for (format, mark) in [("--format=text", "    + "), ("--format=markdown", "  - Added ")] {
        let output = diff(&folder, &[format]).exits(0).stdout;
        assert!((40_000..65_000).contains(&output.len()), "{}", output.len());
        let left_out = 6001 - output.lines().filter(|line| line.starts_with(mark)).count();
        let left_out = format!("{},{:03}", left_out / 1000, left_out % 1000);
        assert_has(&output, &format!("… and {left_out} more changes to {left_out} terms"));
        assert_has(&output, "Subsumptions gained (6,000)");
        assert_has(&output, "… and 5,950 more\n");
    }
}
