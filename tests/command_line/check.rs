//! `check` as text, and wrong calls.

use super::on_zoo;
use crate::support::{Folder, assert_has, ontology, pigeonhole, strings};

#[test]
fn text_shows_the_source_and_the_steps() {
    let shown = on_zoo("check", &[]).exits(1).stdout;
    for part in [
        "error[unsatisfiable-class]: nothing can be a Penguin",
        "--> examples/zoo.ofn:34:1",
        "34 | SubClassOf(:Penguin ObjectComplementOf(:Flier))",
        "1. examples/zoo.ofn:32:21",
        "also empty: EmperorPenguin",
        "examples/zoo.ofn: consistent, but 2 classes are unsatisfiable; 1 error\n",
    ] {
        assert_has(&shown, part);
    }
}

#[test]
fn the_exit_status_is_that_of_the_worst_file() {
    let folder = Folder::new();
    folder.write("good", &ontology("SubClassOf(:A :B)"));
    folder.write("bad", &ontology("ClassAssertion(owl:Nothing :a)"));
    folder.write("broken", &ontology("SubClassOf(:A)"));
    folder.write("partial", &ontology("Import(<urn:nowhere>)"));
    for (files, status) in [
        ("good", 0),
        ("bad", 1),
        ("broken", 1),
        ("partial good", 3),
        ("bad partial", 1),
        ("absent bad", 2),
    ] {
        let files: Vec<_> = files.split(' ').collect();
        let output = folder.run(&[&["check", "--format=json"], &files[..]].concat()).exits(status);
        assert_eq!(output.stdout.lines().count(), files.len() - usize::from(status == 2));
    }
}

#[test]
fn a_wrong_call_exits_2_and_says_why() {
    let folder = Folder::with("SubClassOf(:A :B)");
    folder.write(
        "deep.ofn",
        &ontology(&format!("SubClassOf(:A {}", "ObjectComplementOf(".repeat(200_000))),
    );
    for (call, cause) in [
        ("check", "<FILE>"),
        ("check absent.ofn", "there is no such file"),
        ("check .", "cannot read"),
        ("check deep.ofn", "deep.ofn:3"),
        ("check test.ofn --timeout soon", "number of seconds"),
        ("check test.ofn --format xml", "possible values"),
        ("check test.ofn --deny typo", "unstated-equivalence"),
        ("explain test.ofn Unicorn", "no class called `Unicorn`"),
        ("entails test.ofn", "<CONCLUSION>"),
        ("entails test.ofn absent.ofn", "there is no such file"),
        ("entails test.ofn --axiom SubClassOf(:A)", "at character 14"),
        ("query test.ofn ObjectUnionOf(", "cannot read the expression"),
    ] {
        let output = folder.run(&call.split(' ').collect::<Vec<_>>()).exits(2);
        assert_has(output.stderr, cause);
        assert_eq!(output.stdout, "");
    }
}

#[test]
fn a_time_limit_ends_in_unknown_and_keeps_the_findings() {
    let folder = Folder::with(&(pigeonhole() + "SubClassOf(:Easy owl:Nothing)"));
    let output = folder.run(&["check", "--timeout=4", "test.ofn"]).exits(1);
    assert_has(output.stderr, "note: Easy is empty; the errors follow");
    let shown = output.stdout;
    assert_eq!(shown.matches("nothing can be an Easy").count(), 1, "{shown}");
    assert_has(shown, "unknown: the time limit of 4 s ran out, leaving 1 class open: Hard");

    let folder = Folder::with(&(pigeonhole() + "ClassAssertion(:Hard :coop)"));
    folder.write("owl-lsp.toml", "timeout = 0.2");
    let report = folder.run(&["check", "--format=json", "test.ofn"]).exits(3).json();
    assert_eq!((&report["verdict"], &report["complete"]), (&"unknown".into(), &false.into()));
    assert!(strings(&report["undecided"], "").contains(&"http://example.org/test#Hard"));
    for call in ["classify", "realize", "entails --axiom=ClassAssertion(:A\t:b)"] {
        let arguments: Vec<_> = call.split(' ').chain(["test.ofn"]).collect();
        let output = folder.run(&arguments).exits(3);
        assert_has(output.stdout + &output.stderr, "time limit");
    }
}

#[test]
fn the_settings_file_is_read_from_above() {
    let folder = Folder::new();
    folder.write("src/test.ofn", &ontology("SubClassOf(:A :B) SubClassOf(:B :A)"));
    let check = || folder.run(&["check", "src/test.ofn"]);
    assert_has(check().exits(0).stdout, "warning[unstated-equivalence]: A and B");
    folder.write("owl-lsp.toml", "[lints]\nunstated-equivalence = false");
    assert!(!check().exits(0).stdout.contains("warning"));
    let denied = folder.run(&["check", "--deny=unstated-equivalence", "src/test.ofn"]);
    assert_has(denied.exits(1).stdout, "error[unstated-equivalence]");
    folder.write("owl-lsp.toml", "timout = 3");
    assert_has(check().exits(2).stderr, "`timout` is not a setting");
}

#[test]
fn a_label_cannot_steer_the_terminal() {
    let label = "AnnotationAssertion(rdfs:label :A \"\u{1b}[2J\u{9b}\u{202e}\n::error::x\")";
    let folder = Folder::with(&format!("{label} SubClassOf(:A owl:Nothing) ClassAssertion(:B :b)"));
    for call in [
        "check",
        "check --format=json",
        "check --format=github",
        "check --format=sarif",
        "explain",
        "matrix",
        "classify",
        "query owl:Nothing",
    ] {
        let mut arguments: Vec<_> = call.split(' ').collect();
        arguments.insert(1, "test.ofn");
        let shown = folder.run(&arguments).stdout;
        assert_has(&shown, "2J");
        assert!(!shown.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{call}: {shown:?}");
        assert!(!shown.contains("\n::error::x"), "{call}: {shown}");
    }
}

#[test]
fn a_list_of_conflicts_that_was_cut_short_is_not_counted_as_whole() {
    let axioms: String = (0..25).map(|n| format!("ClassAssertion(owl:Nothing :a{n})\n")).collect();
    let shown = Folder::with(&axioms).run(&["check", "test.ofn"]).exits(1).stdout;
    assert_has(shown, "inconsistent, with more than 20 conflicts");
}

#[test]
fn a_query_lists_owl_nothing_but_no_unknown_name_as_equivalent() {
    let folder = Folder::with("SubClassOf(:A :B)");
    let answer = |class| folder.run(&["query", "test.ofn", class]).stdout;
    assert_has(answer(":Nope"), "Equivalent classes (0)");
    assert_has(answer("owl:Nothing"), "Equivalent classes (1)\n  owl:Nothing");
}
