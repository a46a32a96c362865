//! Changes of axioms, and the edits that they become.

mod functional;
mod generated;
mod manchester;
mod obo;
mod random;
mod turtle;

use owl_lsp_ontology::File;
use owl_lsp_readers::functional::read_statements;
use owl_lsp_syntax::Prefixes;

use super::Fixture;
use crate::changes::{AnnotatedAxiom, Change, edits_for};

fn statements(file: &File, text: &str, namespace: &str) -> Vec<AnnotatedAxiom> {
    let mut prefixes = Prefixes::default();
    prefixes.insert("", namespace);
    prefixes.insert("ex", "http://example.org/ex/");
    prefixes.insert("obo", "http://purl.obolibrary.org/obo/");
    prefixes.insert("oio", "http://www.geneontology.org/formats/oboInOwl#");
    let reading = read_statements(text, &prefixes, file.terms(), file.source_text().scope);
    let found = reading
        .statements
        .iter()
        .map(|it| AnnotatedAxiom { axiom: it.axiom, annotations: it.annotations.to_vec() });
    found.collect()
}

/// Each is `add`, `remove` or `comment` and an axiom, or `replace` and two. An axiom without
/// annotations stands for all its items.
fn changes(file: &File, script: &[&str]) -> Vec<Change> {
    let mut changes = Vec::new();
    for line in script {
        let (verb, text) = line.split_once(' ').unwrap();
        let found = statements(file, text, "http://example.org/zoo#");
        let (first, last) = (&found[0], &found[found.len() - 1]);
        let is_meant = |it: AnnotatedAxiom| {
            it.axiom == first.axiom && (first.annotations.is_empty() || it == *first)
        };
        let items: Vec<_> =
            file.items().filter(|&item| file.statement(item).is_some_and(is_meant)).collect();
        assert!(verb == "add" || !items.is_empty(), "{line}");
        match verb {
            "add" => changes.push(Change::Add(first.clone())),
            "remove" => changes.extend(items.into_iter().map(Change::Remove)),
            "comment" => changes.extend(items.into_iter().map(Change::CommentOut)),
            _ => changes.extend(items.into_iter().map(|item| Change::Replace(item, last.axiom))),
        }
    }
    changes
}

fn edited(text: &str, script: &[&str]) -> Result<String, String> {
    let mut fixture = Fixture::with_files(text, &[]);
    let view = fixture.view();
    let edits = edits_for(view.project, view.file(), &changes(view.file(), script))?;
    fixture.apply(fixture.root, &edits);
    Ok(fixture.text())
}

/// Each line of `diff` starts with `-`, `+` or `|`, and `·` is a space that ends a line. It must
/// hold with either kind of line break.
#[track_caller]
fn check(head: &str, diff: &str, script: &[&str]) {
    let side = |other: char| {
        let lines = diff.lines().filter(|line| !line.is_empty() && !line.starts_with(other));
        lines.fold(head.to_owned(), |text, line| text + &line[1..].replace('·', " ") + "\n")
    };
    let (before, after) = (side('+'), side('-'));
    let found = edited(&before, script).unwrap();
    assert!(found == after, "{script:?} gave:\n{}", found.replace(" \n", "·\n"));
    let [before, after] = [before, after].map(|it| it.replace('\n', "\r\n"));
    assert_eq!(edited(&before, script).unwrap(), after);
}

#[test]
fn the_xml_syntaxes_give_a_reason() {
    let xml = r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#"></Ontology>"#;
    assert_eq!(
        edited(xml, &["add SubClassOf(:A :B)"]).unwrap_err(),
        "files in OWL/XML are not edited"
    );
}
