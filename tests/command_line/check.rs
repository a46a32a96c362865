//! `check` as text, `download`, and wrong calls.

use super::on_zoo;
use crate::support::{Folder, WebServer, assert_has, ontology, pigeonhole, strings};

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
    let shown = folder.run(&["check", "--timeout=4", "test.ofn"]).exits(1).stdout;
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
fn download_follows_imports_and_keeps_what_is_there() {
    let web = WebServer::start();
    let inner = web.serve("/a/base.owl", "Ontology(SubClassOf(<urn:a> owl:Nothing))");
    let outer = web.serve("/b/base.owl", &format!("Ontology(Import(<{inner}>))"));
    let folder = Folder::with(&format!("Import(<{outer}>)"));
    folder.write("imports/base.owl", "mine");
    folder.run(&["check", "test.ofn"]).exits(3);
    assert_eq!(web.visits(), [""; 0]);

    folder.run(&["download", "test.ofn"]).exits(0);
    assert_eq!(folder.read("imports/base.owl"), "mine");
    assert_has(folder.run(&["check", "test.ofn"]).exits(1).stdout, "unsatisfiable-class");
    assert_has(folder.run(&["download", "test.ofn"]).exits(0).stdout, "no import is missing");
    assert_eq!(web.visits(), ["/b/base.owl", "/a/base.owl"]);
}

#[test]
fn download_refuses_a_web_page() {
    let web = WebServer::start();
    let page = web.serve("/login", "<!DOCTYPE html><html>Please sign in</html>");
    let folder = Folder::with(&format!("Import(<{page}>)"));
    assert_has(folder.run(&["download", "test.ofn"]).exits(2).stderr, "a web page");
    assert!(!folder.path("catalog-v001.xml").exists());
}

#[test]
fn download_leaves_nothing_behind_when_it_fails() {
    let web = WebServer::start();
    let apology = Folder::with(&format!("Import(<{}>)", web.serve("/a", "Not found, sorry")));
    assert_has(apology.run(&["download", "test.ofn"]).exits(2).stderr, "not an ontology");
    assert!(!apology.path("imports").exists());

    let broken = Folder::with(&format!("Import(<{}>)", web.serve("/b", "Ontology()")));
    broken.write("catalog-v001.xml", "<catalog>");
    assert_has(broken.run(&["download", "test.ofn"]).exits(2).stderr, "well-formed");
    assert!(!broken.path("imports").exists());
}

#[test]
fn download_heeds_the_base_of_the_catalog() {
    let web = WebServer::start();
    let import = web.serve("/a", "Ontology()");
    for base in ["sub/", "", "http://example.org/"] {
        let folder = Folder::with(&format!("Import(<{import}>)"));
        folder.write("catalog-v001.xml", &format!(r#"<catalog xml:base="{base}"/>"#));
        folder.run(&["download", "test.ofn"]).exits(0);
        folder.run(&["check", "test.ofn"]).exits(0);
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
