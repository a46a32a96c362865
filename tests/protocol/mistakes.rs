//! One mistake gives one error, on the mistake.

use std::path::Path;

use fastrand::Rng;
use owl_lsp_test_support::corpus;
use serde_json::Value;

use crate::support::{Client, Folder, assert_has, elements, text, under_both};

const DISJOINT: &str = "DisjointClasses(:A :B)";

#[test]
fn the_conflicts_of_a_typed_axiom_are_one_error_and_hints_with_proofs() {
    let mut client = Client::start();
    let uri = &client.open_axioms(&(under_both(3) + "SubClassOf(:Old ObjectComplementOf(:Old))"));
    client.append(uri, DISJOINT);
    let seen = client.verdict(uri).is("incoherent", 2);
    let error = seen.errors()[1];
    assert_eq!(client.quote(uri, &error["range"]), DISJOINT);
    assert_has(text(&error["message"]), "3 conflicts cite this axiom and empty 3 classes");
    let hints: Vec<_> = seen.diagnostics.iter().filter(|it| it["severity"] == 4).collect();
    let places: Vec<_> = hints.iter().map(|it| client.quote(uri, &it["range"])).collect();
    assert_eq!(places, ["SubClassOf(:K1 :B)", "SubClassOf(:K2 :B)"]);
    assert!(hints.iter().all(|it| elements(&it["relatedInformation"]).len() == 3));
    assert_eq!(seen.status["conflicts"], 2);
}

#[test]
fn mistakes_that_are_typed_one_by_one_stay_separate_however_many_they_are() {
    let mut client = Client::start();
    let uri = &client.open_axioms("");
    client.append(uri, DISJOINT);
    for at in 0..7 {
        client.append(uri, &format!("SubClassOf(:K{at} ObjectIntersectionOf(:A :B))"));
    }
    client.verdict(uri).is("incoherent", 7);
}

#[test]
fn an_opened_file_is_compared_with_head() {
    let (folder, mut client) = (Folder::with(&under_both(3)), Client::start());
    folder.commit();
    folder.append("test.ofn", DISJOINT);
    let uri = &client.open(&folder.path("test.ofn"));
    let seen = client.verdict(uri).is("incoherent", 1);
    assert_eq!(client.quote(uri, &seen.errors()[0]["range"]), DISJOINT);
}

#[test]
fn hover_on_an_error_tells_its_proof() {
    let mut client = Client::start();
    let uri = &client.open_axioms(&under_both(1));
    client.append(uri, DISJOINT);
    let error = client.verdict(uri).errors()[0].clone();
    let hover = client.hover(uri, "DisjointClasses");
    assert!(hover.starts_with("**nothing can be a K0"), "{hover}");
    elements(&error["relatedInformation"])
        .iter()
        .for_each(|it| assert_has(&hover, text(&it["message"])));
    assert!(!client.hover(uri, "SubClassOf").contains("nothing can be"));
}

/// The classes and properties of a real ontology, from which careless axioms are made.
struct Vocabulary {
    /// Each class with a direct parent.
    links: Vec<(String, String)>,
    properties: Vec<String>,
}

impl Vocabulary {
    fn careless_axiom(&self, kind: usize, dice: &mut Rng) -> String {
        let ((a, parent), (b, other_parent)) =
            (dice.choice(&self.links).unwrap(), dice.choice(&self.links).unwrap());
        let property = dice.choice(&self.properties).unwrap();
        let mut parents = self.links.iter().filter(|link| link.0 == *a).map(|link| &link.1);
        let second_parent = parents.next_back().filter(|&it| it != parent).unwrap_or(other_parent);
        match kind % 8 {
            0 => format!("SubClassOf(<{a}> <{b}>)"),
            1 => format!("DisjointClasses(<{parent}> <{second_parent}>)"),
            2 => format!("ObjectPropertyDomain({property} <{parent}>)"),
            3 => format!("SubClassOf(<{parent}> ObjectSomeValuesFrom({property} <{b}>))"),
            4 => format!("ObjectPropertyRange({property} <{parent}>)"),
            5 => format!("EquivalentClasses(<{parent}> <{other_parent}>)"),
            6 => format!("SubClassOf(<{parent}> ObjectComplementOf(<{second_parent}>))"),
            _ => format!("SubClassOf(<{parent}> ObjectAllValuesFrom({property} <{b}>))"),
        }
    }
}

fn copy_into(folder: &Folder, from: &Path, below: &str) {
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let name = format!("{below}{}", entry.file_name().display());
        match entry.path().is_dir() {
            true => copy_into(folder, &entry.path(), &format!("{name}/")),
            false => {
                _ = folder.write(
                    name.trim_end_matches(".gz"),
                    &corpus::read(
                        &from.join(entry.file_name().to_str().unwrap().trim_end_matches(".gz")),
                    ),
                )
            }
        }
    }
}

/// Types random axioms into the committed file until `wanted` of them have broken it. Each must get
/// the one error, in the editor and from `check --since`.
fn make_mistakes(folder: &Folder, name: &str, taxonomy: &Path, wanted: usize, dice: &mut Rng) {
    const TRIES_OF_A_KIND: usize = 12;
    let original = folder.read(name);
    let link = |line: &str| line.split_once('\t').map(|(a, b)| (a.to_owned(), b.to_owned()));
    let property = |line: &str| {
        Some(line.strip_prefix("Declaration(ObjectProperty(")?.strip_suffix("))")?.to_owned())
    };
    let vocabulary = Vocabulary {
        links: corpus::read(taxonomy).lines().filter_map(link).collect(),
        properties: original.lines().filter_map(property).collect(),
    };
    folder.commit();
    let mut client = Client::start();
    let uri = &client.open(&folder.path(name));
    client.verdict(uri).is("consistent", 0);
    let (mut found, first_kind) = (0, dice.usize(..8));
    for kind in (first_kind..).take(100) {
        for _ in 0..TRIES_OF_A_KIND {
            let axiom = vocabulary.careless_axiom(kind, dice);
            client.append(uri, &axiom);
            let seen = client.verdict(uri);
            let is_broken = seen.state().starts_with("inco");
            if is_broken {
                let places: Vec<_> =
                    seen.errors().iter().map(|it| client.quote(uri, &it["range"])).collect();
                assert_eq!(places, [&*axiom], "typed into {name}");
                folder.write(name, client.text(uri));
                let report = folder
                    .run(&["check", "--since", "HEAD", "--format", "json", name])
                    .exits(1)
                    .json();
                let errors: Vec<&Value> = elements(&report["diagnostics"])
                    .iter()
                    .filter(|it| it["severity"] == "error")
                    .collect();
                let places: Vec<_> =
                    errors.iter().map(|it| client.quote(uri, &it["range"])).collect();
                assert_eq!(places, [&*axiom], "added to {name}");
                println!("{name}: {}", text(&errors[0]["message"]));
                found += 1;
            }
            client.replace(uri, &axiom, "");
            if found == wanted {
                return;
            } else if is_broken {
                break;
            }
        }
    }
    panic!("only {found} axioms broke {name}");
}

#[test]
fn thirty_careless_axioms_in_real_ontologies_each_get_the_one_error() {
    let (Some(real), Some(projects)) = (corpus::folder("real"), corpus::folder("projects")) else {
        return;
    };
    let dice = &mut Rng::with_seed(14);
    for name in ["galen", "sio", "wine"] {
        let (folder, file) = (Folder::new(), format!("{name}.ofn"));
        folder.write(&file, &corpus::read(&real.join(&file)));
        make_mistakes(&folder, &file, &real.join(format!("{name}.taxonomy")), 6, dice);
    }
    for name in ["eco", "ro"] {
        let folder = Folder::new();
        copy_into(&folder, &projects.join(name).join("src/ontology"), "");
        let taxonomy = projects.join(format!("{name}.taxonomy"));
        make_mistakes(&folder, &format!("{name}-edit.owl"), &taxonomy, 6, dice);
    }
}

#[test]
fn an_old_axiom_that_is_touched_takes_no_blame() {
    const WRONG: &str = "SubClassOf(:M :B)";
    let class = |at| format!("SubClassOf(:K{at} :A)\nSubClassOf(:K{at} :M)\n");
    let old = format!("{DISJOINT}\n{}", (0..3).map(class).collect::<String>());
    let touches: [&[(&str, &str)]; 5] = [
        &[("(:K0 :A)", "(:K0 :A"), ("(:K0 :A", "(:K0 :A)")],
        &[("SubClassOf(:K1 :A)", ""), ("Disjoint", "SubClassOf(:K1 :A)\nDisjoint")],
        &[("Disjoint", "SubClassOf(:K1 :A) Disjoint"), ("SubClassOf(:K1 :A)\n", "")],
        &[("(:A :B)", "(:B :A)")],
        &[(":K0 :A", ":New :A"), (":K0 :M", ":New :M")],
    ];
    for (has_git, touch) in [false, true].into_iter().flat_map(|git| touches.map(|it| (git, it))) {
        let (folder, mut client) = (Folder::with(&old), Client::start());
        if has_git {
            folder.commit();
            folder.append("test.ofn", WRONG);
        }
        let uri = &client.open(&folder.path("test.ofn"));
        if !has_git {
            client.append(uri, WRONG);
        }
        client.verdict(uri).is("incoherent", 1);
        touch.iter().for_each(|(old, new)| client.replace(uri, old, new));
        let seen = client.verdict(uri).is("incoherent", 1);
        assert_eq!(client.quote(uri, &seen.errors()[0]["range"]), WRONG, "{touch:?}");
    }
}

#[test]
fn an_axiom_of_head_is_old_though_the_file_was_opened_without_it() {
    let (folder, mut client) = (Folder::with(&under_both(3)), Client::start());
    folder.commit();
    folder.write("test.ofn", &folder.read("test.ofn").replace("SubClassOf(:K0 :A)", DISJOINT));
    let uri = &client.open(&folder.path("test.ofn"));
    client.verdict(uri).is("incoherent", 1);
    client.append(uri, "SubClassOf(:K0 :A)");
    let seen = client.verdict(uri).is("incoherent", 1);
    assert_eq!(client.quote(uri, &seen.errors()[0]["range"]), DISJOINT);
}

#[test]
fn an_axiom_that_a_later_commit_removed_is_new_when_it_is_typed_again() {
    let (folder, mut client) = (Folder::with(&(under_both(3) + DISJOINT)), Client::start());
    folder.commit();
    let uri = &client.open(&folder.path("test.ofn"));
    client.verdict(uri).is("incoherent", 3);
    client.replace(uri, DISJOINT, "");
    client.verdict(uri).is("consistent", 0);
    folder.write("test.ofn", client.text(uri));
    folder.commit();
    client.append(uri, DISJOINT);
    let seen = client.verdict(uri).is("incoherent", 1);
    assert_eq!(client.quote(uri, &seen.errors()[0]["range"]), DISJOINT);
}
