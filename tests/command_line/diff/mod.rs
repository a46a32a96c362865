//! `diff`: what two versions state and entail differently.

mod formats;
mod inferred;
mod random;
mod since;
mod stated;

use serde_json::Value;

use crate::support::{Folder, Output, TEST, ontology, strings};

/// With these axioms in `old.ofn` and `new.ofn`.
fn versions(old: &str, new: &str) -> Folder {
    let folder = Folder::new();
    folder.write("old.ofn", &ontology(old));
    folder.write("new.ofn", &ontology(new));
    folder
}

fn diff(folder: &Folder, options: &[&str]) -> Output {
    folder.run(&[&["diff", "old.ofn", "new.ofn"], options].concat())
}

fn json_of(old: &str, new: &str) -> Value {
    diff(&versions(old, new), &["--format=json"]).exits(0).json()
}

/// The texts of a list, with the prefixes that the tests write.
fn texts(list: &Value) -> Vec<String> {
    strings(list, "/text").into_iter().map(abbreviated).collect()
}

fn abbreviated(text: &str) -> String {
    let namespaces = [
        (TEST, ":"),
        ("http://www.w3.org/2002/07/owl#", "owl:"),
        ("http://www.w3.org/2000/01/rdf-schema#", "rdfs:"),
    ];
    let shorten =
        |text: String, (namespace, prefix)| text.replace(&format!("<{namespace}"), prefix);
    namespaces.into_iter().fold(text.to_owned(), shorten).replace('>', "")
}

/// What was removed, each after a `-`, and what was added, each after a `+`.
fn changes(part: &Value) -> Vec<String> {
    let marked = |(list, mark)| texts(&part[list]).into_iter().map(move |it| format!("{mark}{it}"));
    [("removed", '-'), ("added", '+')].into_iter().flat_map(marked).collect()
}
