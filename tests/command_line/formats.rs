//! `check` for programs: JSON, GitHub's annotations and SARIF.

use serde_json::json;

use super::on_zoo;
use crate::support::{Folder, Unit, assert_has, elements, ontology, strings, text};

#[test]
fn json_has_the_minimal_axioms_with_full_iris() {
    let report = on_zoo("check", &["--format=json"]).exits(1).json();
    let zoo = |name| format!("http://example.org/zoo#{name}");
    assert_eq!(report["file"], "examples/zoo.ofn");
    assert_eq!((&report["verdict"], &report["complete"]), (&json!("consistent"), &json!(true)));
    assert_eq!(report["unsatisfiable"], json!([zoo("EmperorPenguin"), zoo("Penguin")]));
    let [error, hint] = elements(&report["diagnostics"]) else { panic!("{report:#}") };
    assert_eq!((&error["entity"], &error["proved"]), (&json!(zoo("Penguin")), &json!(true)));
    assert_eq!(error["range"]["start"], json!({"line": 33, "character": 0}));
    assert_eq!(
        strings(&error["axioms"], "/text"),
        [
            format!("SubClassOf(<{}> <{}>)", zoo("Bird"), zoo("Flier")),
            format!("SubClassOf(<{}> <{}>)", zoo("Penguin"), zoo("Bird")),
            format!("SubClassOf(<{}> ObjectComplementOf(<{}>))", zoo("Penguin"), zoo("Flier")),
        ]
    );
    assert_eq!(strings(&error["related"], "/file"), ["examples/zoo.ofn"; 3]);
    assert_eq!((&hint["severity"], &hint["root"]), (&json!("hint"), &error["entity"]));
}

#[test]
fn a_range_that_empties_many_classes_gets_the_one_error() {
    let range = "ObjectPropertyRange(:r :B)";
    let users = (0..9).map(|at| format!("SubClassOf(:K{at} ObjectSomeValuesFrom(:r :C))\n"));
    let source = ontology(&format!("{range} DisjointClasses(:B :C) {}", users.collect::<String>()));
    let folder = Folder::garden();
    folder.write("range.ofn", &source);
    let report = folder.run(&["check", "--format=json", "range.ofn"]).exits(1).json();
    let [error, hints @ ..] = elements(&report["diagnostics"]) else { panic!("{report:#}") };
    assert_eq!(&source[Unit::Utf16.span(&source, &error["range"])], range);
    assert!(hints.len() == 8 && hints.iter().all(|hint| hint["severity"] == "hint"));
    assert!(text(&hints[0]["message"]).ends_with("(see the error on line 3)"));
    assert!(hints.iter().all(|hint| hint["proved"] == true && hint["root"] == error["entity"]));
}

#[test]
fn json_lists_thousands_of_diagnostics_once_each_and_in_order() {
    let folder = Folder::new();
    // On and beside the borders of the batches in which they are written.
    for count in [2048, 2049, 4096, 4097, 7000] {
        let below = (1..count).map(|at| format!("SubClassOf(:K{at} :K0)\n"));
        let axioms = format!("SubClassOf(:K0 owl:Nothing)\n{}", below.collect::<String>());
        folder.write("many.ofn", &ontology(&axioms));
        let report = folder.run(&["check", "--format=json", "many.ofn"]).exits(1).json();
        let entities = strings(&report["diagnostics"], "/entity");
        let numbers = entities.iter().map(|iri| iri.rsplit('K').next().unwrap().parse().unwrap());
        assert_eq!(numbers.collect::<Vec<usize>>(), (0..count).collect::<Vec<_>>());
    }
}

#[test]
fn json_counts_columns_in_utf16_and_names_imports() {
    let folder = Folder::garden();
    let axiom = "SubClassOf(ex:GARDEN_0003 ex:PLANT_0003)";
    let edited = folder.read("garden-edit.owl").replace(
        &format!("# {axiom}"),
        &format!("AnnotationAssertion(rdfs:comment ex:GARDEN_0003 \"🍌\") {axiom}"),
    );
    folder.write("garden-edit.owl", &edited);
    let report = folder.run(&["check", "--format=json", "garden-edit.owl"]).exits(1).json();
    let error = &report["diagnostics"][0];
    assert_eq!(&edited[Unit::Utf16.span(&edited, &error["range"])], axiom);
    let imported = elements(&error["axioms"]).last().unwrap();
    let plants = folder.read(text(&imported["file"]));
    let cited = &plants[Unit::Utf16.span(&plants, &imported["range"])];
    assert_eq!(cited, "DisjointClasses(ex:PLANT_0004 ex:PLANT_0002)");
}

#[test]
fn github_gets_one_escaped_line_for_each_annotation() {
    let folder = Folder::new();
    let label = "AnnotationAssertion(rdfs:label :A \"100% pure\")";
    folder.write(
        "a,b.ofn",
        &ontology(&format!("{label}\nSubClassOf(:A :B)\nDisjointClasses(:A :B)")),
    );
    let shown = folder.run(&["check", "--format=github", "a,b.ofn"]).exits(1).stdout;
    let [error, notice] = shown.lines().collect::<Vec<_>>()[..] else { panic!("{shown}") };
    let place = "file=a%2Cb.ofn,line=4,endLine=4,col=1,endColumn=18";
    assert!(error.starts_with(&format!("::error {place},title=unsatisfiable-class::")), "{error}");
    assert_has(error, "100%25 pure");
    assert_has(error, "%0A2. a,b.ofn:5:");
    assert!(notice.starts_with("::notice "));
}

#[test]
fn sarif_is_one_log_with_the_steps_as_related_locations() {
    let log = on_zoo("check", &["--format=sarif", "absent.ofn"]).exits(2).json();
    assert_eq!(log["version"], "2.1.0");
    let run = &log["runs"][0];
    assert_eq!(strings(&run["tool"]["driver"]["rules"], "/id"), ["unsatisfiable-class"]);
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    assert_eq!(strings(&run["results"], "/level"), ["error", "note"]);
    let place = &run["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "examples/zoo.ofn");
    let region = json!({"startLine": 34, "startColumn": 1, "endLine": 34, "endColumn": 48});
    assert_eq!(place["region"], region);
    assert_eq!(strings(&run["results"][0]["relatedLocations"], "/message/text").len(), 3);
}

#[test]
fn sarif_keeps_the_gravest_25000_results_and_counts_the_rest() {
    let folder = Folder::new();
    let below: String = (0..25_010).map(|at| format!("SubClassOf(:K{at} :Root)\n")).collect();
    folder.write("many.ofn", &ontology(&format!("SubClassOf(:Root owl:Nothing)\n{below}")));
    folder.write("last.ofn", &ontology("Import(<urn:absent>) SubClassOf(:A owl:Nothing)"));
    let output = folder.run(&["check", "--format=sarif", "many.ofn", "last.ofn"]).exits(1);
    let run = &output.json()["runs"][0];
    let levels = strings(&run["results"], "/level");
    let count = |level| levels.iter().filter(|it| **it == level).count();
    assert_eq!([count("error"), count("warning"), count("note")], [2, 1, 24_997]);
    let notifications = &run["invocations"][0]["toolExecutionNotifications"];
    assert_has(strings(notifications, "/message/text").last().unwrap(), "left out: 13 notes");
    assert_has(output.stderr, "left out: 13 notes");
}
