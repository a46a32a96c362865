//! Whatever edits and questions came before, the server says what a fresh start would.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Client, Folder, random, strings};

/// Adds, removes, breaks or mends one axiom, each of which has a line to itself.
fn random_edit(client: &mut Client, uri: &str, dice: &mut Rng) {
    let lines: Vec<_> = client.text(uri).lines().map(String::from).collect();
    let axioms = &lines[2..lines.len() - 1];
    let broken = axioms.iter().find(|line| line.ends_with('('));
    match (broken, dice.choice(axioms)) {
        (Some(line), _) if dice.bool() => client.replace(uri, &format!("{line}\n"), ""),
        (_, Some(line)) if dice.usize(..14) < axioms.len() => {
            client.replace(uri, &format!("\n{line}\n"), "\n");
        }
        _ if dice.usize(..10) == 0 => client.append(uri, "SubClassOf(:A ObjectUnionOf("),
        _ => client.append(uri, &random::axiom(dice).replace('\n', " ")),
    }
}

fn query(client: &mut Client, uri: &str, expression: &str) -> Value {
    client.request("owl-lsp/query", json!({"textDocument": {"uri": uri}, "expression": expression}))
}

#[test]
fn bursts_of_edits_end_as_a_fresh_start_would() {
    let (folder, mut states) = (Folder::new(), BTreeSet::new());
    for seed in 0..random::cases(8) {
        let (mut client, dice) = (Client::start(), &mut Rng::with_seed(seed));
        let uri = &client.open_axioms("SubClassOf(:A :B)");
        for _ in 0..15 {
            for _ in 0..dice.usize(1..5) {
                if dice.bool() {
                    client.begin("owl-lsp/hierarchy", json!({"textDocument": {"uri": uri}}));
                }
                random_edit(&mut client, uri, dice);
            }
            let verdict = client.verdict(uri);
            let context = format!("seed {seed}:\n{}", client.text(uri));
            folder.write("test.ofn", client.text(uri));
            let fresh = folder.run(&["check", "--format=json", "test.ofn"]).json();
            let state = verdict.state().replace("incoherent", "consistent");
            assert_eq!(state, fresh["verdict"], "{context}");
            states.insert(verdict.state().to_owned());
            if state != "inconsistent" {
                let empty = strings(&fresh["unsatisfiable"], "");
                assert_eq!(
                    verdict.with_code("unsatisfiable-class").len(),
                    empty.len(),
                    "{context}"
                );
                let below = query(&mut client, uri, "ObjectComplementOf(owl:Thing)");
                assert_eq!(strings(&below["equivalents"], "/iri"), empty, "{context}");
            }
        }
    }
    assert_eq!(states.len(), 4, "not every state came up: {states:?}");
}
