//! The links that only one version entails, their causes, and the exit status.

use super::{changes, diff, json_of, texts, versions};
use crate::support::{Folder, assert_has, elements, pigeonhole};

fn inferred(old: &str, new: &str) -> Vec<String> {
    changes(&json_of(old, new)["inferred"])
}

#[test]
fn a_link_names_the_changed_axioms_of_its_justification() {
    let old = "EquivalentClasses(:D ObjectSomeValuesFrom(:r :B)) SubClassOf(:A ObjectSomeValuesFrom(:r :C))";
    let new = format!("{old} SubClassOf(:C :B) SubClassOf(:X ObjectSomeValuesFrom(:r :Y))");
    for (report, list) in [(json_of(old, &new), "added"), (json_of(&new, old), "removed")] {
        let links = &report["inferred"][list];
        assert_eq!(texts(links), ["SubClassOf(:A :D)", "SubClassOf(:C :B)"]);
        assert_eq!((&links[0]["stated"], &links[1]["stated"]), (&false.into(), &true.into()));
        elements(links)
            .iter()
            .for_each(|it| assert_eq!(texts(&it["causes"]), ["SubClassOf(:C :B)"]));
    }
}

#[test]
fn a_link_that_still_follows_is_not_lost() {
    let between = inferred("SubClassOf(:A :C)", "SubClassOf(:A :B) SubClassOf(:B :C)");
    assert_eq!(between, ["+SubClassOf(:A :B)", "+SubClassOf(:B :C)"]);
}

#[test]
fn equivalences_empty_classes_and_the_top_are_links_too() {
    let old = "SubClassOf(:A :B) SubClassOf(:C :A)";
    let with = |axiom| inferred(old, &format!("{old} {axiom}"));
    assert_eq!(with("SubClassOf(:B :A)"), ["+SubClassOf(:B :A)"]);
    assert_eq!(
        with("DisjointClasses(:A :B)"),
        ["+SubClassOf(:A owl:Nothing)", "+SubClassOf(:C owl:Nothing)"]
    );
    assert_eq!(with("SubClassOf(owl:Thing :B)"), ["+SubClassOf(owl:Thing :B)"]);
    assert_eq!(with("SubClassOf(:New ObjectSomeValuesFrom(:r :A))"), [""; 0]);
}

#[test]
fn an_inconsistent_version_is_said_first_and_has_one_link() {
    let old = "SubClassOf(:A :B) ClassAssertion(:A :a)";
    let new = &format!("{old} DisjointClasses(:A :B)");
    let report = json_of(old, new);
    assert_eq!(changes(&report["inferred"]), ["+SubClassOf(owl:Thing owl:Nothing)"]);
    assert_eq!(texts(&report["inferred"]["added"][0]["causes"]), ["DisjointClasses(:A :B)"]);
    assert_eq!(
        [&report["old"]["verdict"], &report["new"]["verdict"]],
        ["consistent", "inconsistent"]
    );
    assert_eq!(inferred(new, old), ["-SubClassOf(owl:Thing owl:Nothing)"]);
    for (old, new, lead) in [
        (old, new.as_str(), "The new version is inconsistent"),
        (new, old, "The old version is inconsistent"),
        (new, new, "Both versions are inconsistent"),
        (new, &format!("{new} SubClassOf(:B :C)"), "Both versions are inconsistent"),
    ] {
        assert!(diff(&versions(old, new), &[]).exits(0).stdout.starts_with(lead));
    }
}

#[test]
fn only_the_first_links_get_causes_and_a_note_says_so() {
    let users: String =
        (0..60).map(|at| format!("SubClassOf(:K{at} ObjectSomeValuesFrom(:r :A))\n")).collect();
    let report = json_of(&users, &format!("{users} ObjectPropertyDomain(:r :B)"));
    let links = elements(&report["inferred"]["added"]);
    assert_eq!((links.len(), links.iter().filter(|it| it["causes"].is_array()).count()), (60, 50));
    assert_has(report["notes"].to_string(), "the first 50");
}

#[test]
fn a_difference_fails_only_on_request_and_a_bad_call_always() {
    let folder = versions("SubClassOf(:A :B)", "SubClassOf(:A :C)");
    diff(&folder, &[]).exits(0);
    diff(&folder, &["--exit-code"]).exits(1);
    diff(&folder, &["--since=HEAD"]).exits(2);
    folder.run(&["diff", "old.ofn"]).exits(2);
    assert_has(folder.run(&["diff", "none.ofn", "new.ofn"]).exits(2).stderr, "no such file");
}

#[test]
fn what_was_not_read_or_used_is_never_called_the_same() {
    for (axioms, cause) in [
        ("Import(<http://example.org/nowhere>)", "cannot find the import"),
        ("SubClassOf(:A", "the old version was not read in full: expected a class"),
    ] {
        let output = diff(&versions(axioms, axioms), &["--exit-code"]).exits(3);
        assert_has(output.stderr, cause);
        assert_has(output.stdout, "as far as could be checked");
    }
    let unreadable = versions("", "AnnotationAssertion(unknown:p :A \"x\")");
    assert_has(diff(&unreadable, &[]).exits(3).stderr, "the new version was not read in full");

    let outside = "TransitiveObjectProperty(:r) SubClassOf(:A ObjectMaxCardinality(1 :r))";
    let folder = versions(outside, &format!("{outside} SubClassOf(:A :B)"));
    let report = diff(&folder, &["--format=json", "--exit-code"]).exits(3).json();
    assert_eq!(changes(&report["inferred"]), ["+SubClassOf(:A :B)"]);
    assert_eq!([&report["stated"]["complete"], &report["inferred"]["complete"]], [true, false]);
}

#[test]
fn the_stated_changes_outlast_a_time_limit() {
    let folder = versions(&pigeonhole(), &(pigeonhole() + "SubClassOf(:A :B)"));
    let output = diff(&folder, &["--timeout=0.3"]).exits(3);
    assert_has(&output.stdout, "Stated: 1 axiom added. Inferred: not compared.");
    assert_has(output.stderr, "the time limit of 0.3 s ran out");

    let folder = Folder::new();
    let triples = (0..5000).map(|at| format!("<urn:a{at}> a <urn:A> .\n")).collect::<String>();
    folder.write("a.ttl", &triples);
    let output = folder.run(&["diff", "a.ttl", "a.ttl", "--timeout=0.000001"]).exits(3);
    assert_eq!(output.stdout, "Nothing was compared.\n");
}

#[test]
fn nothing_is_surely_lost_or_gained_against_a_version_that_lacks_axioms() {
    let rest = "SubClassOf(:A :B) SubClassOf(:A :C) EquivalentClasses(:D ObjectUnionOf(:X :Y))";
    for (axioms, lost, gained) in [
        ("DisjointClasses(:B :C) ClassAssertion(:A :a)", "may still be", "may have been before"),
        ("DisjointClasses(:B :C)", "Classes perhaps no longer empty", "perhaps newly so"),
        ("SubClassOf(:X :B) SubClassOf(:Y :B)", "Subsumptions perhaps lost", "perhaps gained"),
    ] {
        let (whole, broken) = (format!("{rest} {axioms}"), format!("{rest} DisjointClases(:B :C)"));
        for (folder, list, title) in [
            (versions(&whole, &broken), "removed", lost),
            (versions(&broken, &whole), "added", gained),
        ] {
            for format in ["--format=text", "--format=markdown"] {
                let text = diff(&folder, &[format]).exits(3).stdout;
                assert_has(&text, title);
                assert!(!text.contains("gone from") && !text.contains("new in"), "{text}");
            }
            let report = diff(&folder, &["--format=json"]).json();
            assert_eq!(report["inferred"][list][0]["uncertain"], true);
        }
        assert!(json_of(&whole, rest)["inferred"]["removed"][0]["uncertain"].is_null());
    }
}

#[test]
fn each_row_has_the_labels_of_its_own_version() {
    let label = |text| format!("AnnotationAssertion(rdfs:label :P \"{text}\")");
    let rest = "EquivalentClasses(:D ObjectSomeValuesFrom(:r :B))";
    let old = format!("{rest} {} SubClassOf(:P ObjectSomeValuesFrom(:r :B))", label("dog"));
    let new = format!("{rest} {}", label("obsolete dog"));
    let text = diff(&versions(&old, &new), &[]).exits(0).stdout;
    assert_has(&text, "obsolete dog (:P), in new.ofn\n    - dog SubClassOf r some B");
    assert_has(&text, "  dog SubClassOf D\n    because of the removed dog SubClassOf r some B");
    assert_has(diff(&versions(&new, &old), &[]).stdout, "  dog (:P), in new.ofn");
}
