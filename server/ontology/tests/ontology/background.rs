//! An editor's workspace reads large files on another thread, and a command's obeys its time limit.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use owl_lsp_ontology::{FileId, FileSource};
use owl_lsp_syntax::Span;

use crate::folder::{Folder, ontology};

const CLASSES: usize = 12_000;

/// Too large to be read at once.
fn large_turtle(name: &str, more: &str) -> String {
    let classes: String =
        (0..CLASSES).map(|it| format!(":{name}{it} rdfs:subClassOf :Top .\n")).collect();
    format!(
        "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
         <urn:{name}> a owl:Ontology . {more}\n{classes}"
    )
}

fn in_background() -> (Folder, Receiver<()>) {
    let (mut folder, (sender, news)) = (Folder::new(), channel());
    folder.workspace.read_in_background(Arc::new(move || _ = sender.send(())));
    (folder, news)
}

fn wait(folder: &mut Folder, news: &Receiver<()>, root: FileId) {
    while folder.project(root).is_being_read() {
        assert!(folder.project(root).problems().iter().any(|problem| problem.incomplete));
        news.recv_timeout(Duration::from_secs(120)).unwrap();
        folder.workspace.receive_readings();
    }
}

#[test]
fn imports_arrive_later_and_are_read_with_each_others_kinds() {
    let (mut folder, news) = in_background();
    folder.write(
        "data.ttl",
        large_turtle("data", "<urn:data> owl:imports <urn:schema> . :ann :knows :bob ."),
    );
    folder.write("schema.ttl", large_turtle("schema", ":knows a owl:ObjectProperty ."));
    let source = FileSource::Path(folder.path("root.ofn"));
    let root = folder.workspace.open(source, ontology("root", "Import(<urn:data>)"));
    assert!(folder.project(root).is_being_read());
    wait(&mut folder, &news, root);
    assert_eq!(folder.messages(root), [""; 0]);
    let axioms = folder.axioms(root);
    assert_eq!(
        (axioms.len(), &*axioms[0]),
        (2 * CLASSES + 1, "ObjectPropertyAssertion(:knows :ann :bob)")
    );
}

#[test]
fn the_last_reading_serves_until_the_newest_text_is_read() {
    let (mut folder, news) = in_background();
    let text = large_turtle("C", "");
    let root = folder.workspace.open(FileSource::Untitled("buffer".into()), text.clone());
    wait(&mut folder, &news, root);
    let mut end = text.len();
    // A new prefix takes a whole reading.
    for typed in ["@prefix x: <urn:x> . ", ":A ", "owl:disjointWith ", ":B", "ee ."] {
        folder.workspace.edit(root, Span::new(end, end), typed);
        end += typed.len();
        assert_eq!(folder.axioms(root).len(), CLASSES);
    }
    wait(&mut folder, &news, root);
    assert_eq!(folder.axioms(root)[0], "DisjointClasses(:A :Bee)");
    let file = folder.workspace.file(root);
    let edited =
        file.axioms().flat_map(|axiom| file.items_of(axiom)).filter(|&it| file.edited_at(it) > 0);
    let edited: Vec<_> = edited.map(|item| file.text().slice(file.span(item))).collect();
    assert_eq!(edited, [":A owl:disjointWith :Bee"]);
}

#[test]
fn a_file_that_the_time_limit_cuts_short_gives_no_axiom_and_says_so() {
    let mut folder = Folder::new();
    folder.workspace.stop_reading_when(Box::new(|| true));
    let root = folder.load("large.ttl", large_turtle("C", ""));
    assert_eq!(folder.axioms(root), [""; 0]);
    assert_eq!(folder.messages(root), ["the time limit ran out while this file was being read"]);
    assert!(folder.project(root).problems()[0].incomplete);
}

#[test]
fn an_edit_to_one_statement_of_a_large_file_is_read_at_once_also_if_it_was_an_import() {
    let (mut folder, news) = in_background();
    let text = large_turtle("C", "");
    let path = folder.write("large.ttl", &text);
    folder.workspace.load(&path).unwrap();
    let root = folder.workspace.open(FileSource::Path(path), text.clone());
    wait(&mut folder, &news, root);
    let at = text.find(":C500 ").unwrap();
    for (typed, key) in ":A owl:disjointWith :B .\n".char_indices() {
        folder.workspace.edit(root, Span::new(at + typed, at + typed), &key.to_string());
        assert!(!folder.project(root).is_being_read());
    }
    assert_eq!(folder.axioms(root)[0], "DisjointClasses(:A :B)");

    // The edits of a rename are read together.
    folder.workspace.expect_edits(root, 1000);
    folder.workspace.edit(root, Span::new(at + 1, at + 2), "Ant");
    assert!(folder.project(root).is_being_read());
    wait(&mut folder, &news, root);
    assert_eq!(folder.axioms(root)[0], "DisjointClasses(:Ant :B)");
}

#[test]
fn places_follow_the_edits_while_a_file_is_read_whole() {
    let (mut folder, news) = in_background();
    let frames = (0..CLASSES).map(|it| format!("Class: C{it} SubClassOf: Top{it}\n"));
    let mut text = format!("Prefix: : <urn:x:>\n{}Class: no:prefix\n", String::from_iter(frames));
    let root = folder.workspace.open(FileSource::Untitled("buffer".into()), text.clone());
    wait(&mut folder, &news, root);
    let removed = "Class: C6000 SubClassOf: Top6000\n";
    for (before, old, new) in [
        ("Top7\n", "", "# é\n"),
        ("Top5999\n", removed, ""),
        ("Top6001", "", "x"),
        ("Top6002", "", " "),
    ] {
        let start = text.find(before).unwrap() + before.len();
        text.replace_range(start..start + old.len(), new);
        folder.workspace.edit(root, Span::new(start, start + old.len()), new);
    }
    let file = folder.workspace.file(root);
    assert!(file.is_being_read());
    let at = |word: &str| text.find(word).unwrap();
    let names = file.names_within(Span::new(at("C5999"), at("C6003")));
    let written: Vec<&str> = names.iter().map(|name| &text[name.span.range()]).collect();
    assert_eq!(written, ["C5999", "Top5999", "C6001", "C6002", "Top6002", "C6003"]);
    for name in file.names_within(Span::new(0, text.len())) {
        assert_eq!(file.resolve(&format!(":{}", &text[name.span.range()])), Some(name.entity));
    }
    assert_eq!(file.item_at(at("Top6001")), None);
    assert_eq!(&text[file.span(file.item_at(at("Top11999")).unwrap()).range()], "Top11999");
    assert_eq!(&text[file.problems().last().unwrap().span.range()], "no:prefix");
}
