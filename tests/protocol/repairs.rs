//! Quick fixes on conflicts, and the truth of their titles.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{
    Client, Folder, TEST, Unit, assert_has, elements, example, random, strings, text,
};

fn fixes(client: &mut Client, uri: &str, error: &Value) -> Vec<Value> {
    let is_fix = |action: &Value| action["edit"].is_object() && action["diagnostics"][0] == *error;
    client.eventually(|client| {
        let fixes: Vec<_> =
            client.actions(uri, &error["range"]).into_iter().filter(is_fix).collect();
        Some(fixes).filter(|fixes| !fixes.is_empty())
    })
}

fn fixes_of_the_error(client: &mut Client, uri: &str) -> Vec<Value> {
    let error = client.verdict(uri).errors()[0].clone();
    fixes(client, uri, &error)
}

fn titles(actions: &[Value]) -> Vec<&str> {
    actions.iter().map(|action| text(&action["title"])).collect()
}

#[test]
fn the_likeliest_culprit_comes_first() {
    let mut client = Client::start();
    let uri = &client.open(&example("zoo.ofn"));
    let fixes = fixes_of_the_error(&mut client, uri);
    assert_eq!(
        titles(&fixes),
        [
            "Comment out Penguin ⊑ ¬Flier (line 34): mends 2 classes",
            "Comment out Penguin ⊑ Bird (line 32): mends 2 classes",
            "Comment out Bird ⊑ Flier (line 31): mends 2 classes",
        ]
    );
    assert_eq!((&fixes[0]["isPreferred"], &fixes[1]["isPreferred"]), (&json!(true), &json!(false)));
    client.apply(&fixes[0]["edit"]);
    assert_has(client.text(uri), "\n# SubClassOf(:Penguin ObjectComplementOf(:Flier))\n");
    client.verdict(uri).is("consistent", 0);
}

#[test]
fn a_fix_drops_just_the_part_that_the_proof_used() {
    let axioms = "SubClassOf(:A ObjectIntersectionOf(:B :C :Other))\nDisjointClasses(:B :Else :C)";
    for (title, result) in [
        ("Drop C from A", "SubClassOf(:A ObjectIntersectionOf(:B :Other))"),
        ("Drop B from Disjoint", "DisjointClasses(:Else :C)"),
    ] {
        let mut client = Client::start();
        let uri = &client.open_axioms(axioms);
        let fixes = fixes_of_the_error(&mut client, uri);
        let all = titles(&fixes);
        assert!(!all.iter().any(|it| it.starts_with("Drop Other") || it.starts_with("Drop Else")));
        let chosen = all.iter().position(|it| it.starts_with(title));
        client.apply(&fixes[chosen.unwrap_or_else(|| panic!("{all:#?}"))]["edit"]);
        assert_has(client.text(uri), result);
        client.verdict(uri).is("consistent", 0);
    }
}

#[test]
fn axioms_in_imports_are_named_but_not_edited() {
    let capabilities = json!({"textDocument": {"codeAction": {"disabledSupport": true}}});
    let (folder, mut client) =
        (Folder::garden(), Client::start_with(json!({"capabilities": capabilities})));
    let uri = &client.open(&folder.path("garden-edit.owl"));
    client.append(uri, "SubClassOf(ex:GARDEN_0003 ex:PLANT_0003)");
    let fixes = fixes_of_the_error(&mut client, uri);
    assert_eq!(fixes.len(), 2);
    assert!(fixes.iter().all(|fix| fix["edit"]["changes"].as_object().unwrap().keys().eq([uri])));
    let mut actions = client.actions(uri, &fixes[0]["diagnostics"][0]["range"]);
    actions.retain(|action| action["disabled"].is_object());
    assert_eq!(actions.len(), 2);
    assert!(titles(&actions).iter().all(|title| title.ends_with("comes from plants.ofn")));
}

/// Some share a line, some span lines, and some are stated twice.
fn random_axioms(dice: &mut Rng) -> String {
    let mut axioms: Vec<_> = (0..dice.usize(5..10)).map(|_| random::axiom(dice)).collect();
    if dice.bool() {
        axioms.push(axioms[0].clone());
    }
    axioms.iter().map(|axiom| format!("{axiom}{}", if dice.bool() { "\n" } else { " " })).collect()
}

/// What a fresh `check` says.
struct Fresh {
    inconsistent: bool,
    empty: BTreeSet<String>,
    errors: usize,
    /// The text, with the axioms that are set aside blanked out.
    remainder: String,
}

fn check(folder: &Folder, ontology: &str) -> Fresh {
    folder.write("test.ofn", ontology);
    let report = folder.run(&["check", "--format=json", "test.ofn"]).json();
    assert_ne!(report["verdict"], "unknown", "{}\n{ontology}", report["message"]);
    let severities = strings(&report["diagnostics"], "/severity");
    let remainder =
        elements(&report["setAside"]).iter().fold(ontology.to_owned(), |rest, axiom| {
            let written = &ontology[Unit::Utf16.span(ontology, &axiom["range"])];
            rest.replace(written, &" ".repeat(written.len()))
        });
    Fresh {
        remainder,
        inconsistent: report["verdict"] == "inconsistent",
        empty: strings(&report["unsatisfiable"], "").into_iter().map(String::from).collect(),
        errors: severities.into_iter().filter(|&it| it == "error").count(),
    }
}

/// The claim that a fix for this error would have to make.
fn true_claim(error: &Value, before: &Fresh, after: &Fresh) -> String {
    let rest = if after.errors > 0 { ", but other errors remain" } else { "" };
    let class = text(&error["message"]).split(':').next().unwrap().rsplit(' ').next().unwrap();
    let is_mended = !after.empty.contains(&format!("{TEST}{class}"));
    if error["code"] == "inconsistent" && !after.inconsistent {
        format!("mends the inconsistency{rest}")
    } else if !after.inconsistent && is_mended && after.empty.is_subset(&before.empty) {
        let rest = if before.inconsistent { ", the inconsistency aside" } else { rest };
        match before.empty.difference(&after.empty).count() {
            1 => format!("mends 1 class{rest}"),
            number => format!("mends {number} classes{rest}"),
        }
    } else {
        "another conflict remains".to_owned()
    }
}

#[test]
fn every_title_is_true() {
    let (folder, mut claims) = (Folder::new(), BTreeSet::new());
    for seed in 0..random::cases(80) {
        let mut client = Client::start();
        let uri = &client.open_axioms(&random_axioms(&mut Rng::with_seed(seed)));
        let original = client.text(uri).to_owned();
        let (verdict, before) = (client.verdict(uri), check(&folder, &original));
        for error in verdict.errors() {
            for fix in fixes(&mut client, uri, error) {
                let ground =
                    if error["code"] == "inconsistent" { &original } else { &before.remainder };
                let mut edited = ground.clone();
                for edit in fix["edit"]["changes"][uri].as_array().unwrap().iter().rev() {
                    let span = client.unit.span(&original, &edit["range"]);
                    edited.replace_range(span, text(&edit["newText"]));
                }
                let (action, claim) = text(&fix["title"]).rsplit_once(": ").unwrap();
                let truth = true_claim(error, &before, &check(&folder, &edited));
                assert_eq!(claim, truth, "seed {seed}, {action}:\n{original}\n{error:#}");
                let word = |text: &str, at| text.split(' ').nth(at).unwrap().to_owned();
                claims.insert((word(action, 0), word(claim, 1)));
            }
        }
    }
    assert!(claims.len() >= 6, "too few kinds of fix were offered: {claims:?}");
}
