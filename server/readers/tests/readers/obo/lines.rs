//! Lines, headings and tags, well formed or not.

use owl_lsp_readers::obo;

use super::{HEADER, assert_read, assert_states, is_open, read, term};
use crate::support;

#[test]
fn layout_does_not_matter() {
    let text = format!(
        "! c\n{HEADER}  [Term] ! c\n\tis_a:t:B!b\nid : t:A\nid: t:A\n\n! c \\\n\
         relationship:\tt:r\\\n  t:C \\\n {{cardinality=\"1\"}}\nname: a \\\ndoor"
    );
    for line_break in ["\n", "\r\n", "\r"] {
        let read = support::read(obo::parse, &text.replace('\n', line_break));
        let axioms = ["SubClassOf(:A :B)", "SubClassOf(:A ObjectExactCardinality(1 :r :C))"];
        assert_read(&read, &axioms, &[]);
        assert_states(&read, "AnnotationAssertion(rdfs:label :A \"a door\")");
    }
}

#[test]
fn a_stray_backslash_swallows_no_clause() {
    let read =
        term("comment: C:\\\nis_a: t:B ! \\\nis_a: t:C\nname: \\\n[Term]\nid: t:D\nis_a: t:B");
    assert_read(&read, &["SubClassOf(:A :B)", "SubClassOf(:A :C)", "SubClassOf(:D :B)"], &[]);
}

#[test]
fn a_misspelt_or_misplaced_logical_tag_leaves_the_verdict_open() {
    for (tag, message) in [
        ("isa", "unknown tag `isa`; did you mean `is_a`?"),
        ("IS_A", "unknown tag `IS_A`; did you mean `is_a`?"),
        ("is_q", "unknown tag `is_q`; did you mean `is_a`?"),
        ("subClassOf", "unknown tag `subClassOf`; did you mean `is_a`?"),
        ("disjiont_form", "unknown tag `disjiont_form`; did you mean `disjoint_from`?"),
        ("part_of", "unknown tag `part_of`; did you mean `relationship: part_of`?"),
        ("complement_of", "OBO has no tag `complement_of`; use `owl-axioms`"),
        ("instance_of", "`instance_of` cannot stand in a `[Term]`"),
        ("import", "`import` cannot stand in a `[Term]`"),
    ] {
        let problem = format!("open unmapped-content `{tag}`: {message}");
        assert_read(&term(&format!("{tag}: t:B")), &[], &[&problem]);
    }
}

#[test]
fn a_harmless_unknown_tag_is_an_annotation_with_one_warning() {
    let read = term("rank: species\nrank: genus\nsynonim: s");
    let problems = [
        "unmapped-content `rank`: unknown tag `rank`; it is read as an annotation \
         (and 1 more like this)",
        "unmapped-content `synonim`: unknown tag `synonim`; did you mean `synonym`?",
    ];
    assert_read(&read, &[], &problems);
    assert_states(&read, "AnnotationAssertion(oboInOwl:rank :A \"genus\")");
}

#[test]
fn a_line_without_a_tag_is_harmless_only_as_prose_or_a_comment() {
    for (line, leaves_open) in [
        ("is a thing that opens and shuts", false),
        ("[X:1, X:2]", false),
        ("# is_a: t:B", false),
        ("#is_a: t:B", false),
        ("is_a t:B", true),
        ("is a: t:B", true),
        ("- is_a: t:B", true),
        ("relationship part_of t:B", true),
        ("<<<<<<< HEAD", true),
        ("is_a: t:C\nB", true),
    ] {
        let read = term(&format!("comment: a door\n{line}\nis_a: t:C"));
        assert_eq!(read.logical(), ["SubClassOf(:A :C)"], "{line}");
        assert_eq!((read.problems.len(), is_open(&read)), (1, leaves_open), "{line}");
    }
}

#[test]
fn a_broken_stanza_costs_only_itself() {
    for (stanza, leaves_open) in [
        ("[term]\nid: t:X\nis_a: t:Y", true),
        ("[Term\nid: t:X\nis_a: t:Y", true),
        ("[Term] id: t:X\nis_a: t:Y", true),
        ("[Term]\nis_a: t:Y", true),
        ("[Term]\nid: t:X y\nis_a: t:Y", true),
        ("id: t:X\nis_a: t:Y", true),
        ("[Annotation]\nid: t:X\nname: x", false),
        ("[Term]", false),
    ] {
        let read =
            read(&format!("[Term]\nid: t:A\nis_a: t:B\n{stanza}\n[Term]\nid: t:C\nis_a: t:B"));
        assert_eq!(read.logical(), ["SubClassOf(:A :B)", "SubClassOf(:C :B)"], "{stanza}");
        assert_eq!((read.problems.len(), is_open(&read)), (1, leaves_open), "{stanza}");
    }
}
