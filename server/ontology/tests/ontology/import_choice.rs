//! Which file an import means when several might do, and how often a user hears of one fault.

use crate::folder::{Folder, ontology};

const OBO: &str = "http://purl.obolibrary.org/obo";

fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

fn imported(folder: &mut Folder, iri: &str) -> (Vec<String>, Vec<String>) {
    let root = folder.load("root.ofn", ontology("root", &format!("Import(<{iri}>)")));
    (folder.names(root).split_off(1), folder.messages(root))
}

#[test]
fn a_stated_iri_or_the_very_name_beats_an_obo_id() {
    let stated = format!("Ontology(<{OBO}/ro.owl>)");
    for (other, content, import, taken) in [
        ("z/deep/relations.ofn", &*stated, "ro.owl", "relations.ofn"),
        ("z/deep/relations.ofn", &*stated, "ro.obo", "ro.obo"),
        ("ro.owl", "Ontology(<urn:other>)", "ro.owl", "ro.owl"),
        ("a-copy.obo", "ontology: ro\n", "ro.obo", "ro.obo"),
        ("unrelated/ro.owl", "Ontology(<urn:other>)", "ro.owl", "ro.obo"),
    ] {
        let mut folder = Folder::new();
        folder.write("ro.obo", "format-version: 1.2\nontology: ro\n");
        folder.write(other, content);
        assert_eq!(imported(&mut folder, &format!("{OBO}/{import}")), (vec![taken.into()], vec![]));
    }
}

#[test]
fn an_obo_file_does_not_stand_in_for_the_release_that_it_imports() {
    let mut folder = Folder::new();
    let root = folder.load("ro-edit.obo", format!("ontology: ro\nimport: {OBO}/ro.owl\n"));
    assert!(folder.project(root).problems().iter().any(|problem| problem.incomplete));
}

#[test]
fn next_catalogs_are_searched_depth_first_and_a_disagreement_is_reported() {
    let mut folder = Folder::new();
    let next = |name| format!("<nextCatalog catalog='{name}.xml'/>");
    folder.write("catalog-v001.xml", catalog(&(next("first") + &next("second"))));
    folder.write("first.xml", catalog(&(next("inner") + &next("first"))));
    for name in ["inner", "second"] {
        folder.write(
            &format!("{name}.xml"),
            catalog(&format!("<uri name='urn:x' uri='{name}.ofn'/>")),
        );
        folder.write(&format!("{name}.ofn"), ontology(name, ""));
    }
    let warning = "the import <urn:x> is read from inner.ofn, but another catalog entry maps it \
                   to second.ofn; keep one entry in catalog-v001.xml";
    assert_eq!(imported(&mut folder, "urn:x"), (vec!["inner.ofn".into()], vec![warning.into()]));
}

#[test]
fn a_stale_entry_is_no_rival() {
    let mut folder = Folder::new();
    let entries = "<uri name='urn:x' uri='gone.ofn'/><uri name='urn:x' uri='x.ofn'/>";
    folder.write("catalog-v001.xml", catalog(entries));
    folder.write("x.ofn", ontology("x", ""));
    assert_eq!(imported(&mut folder, "urn:x"), (vec!["x.ofn".into()], vec![]));
}

#[test]
fn entries_that_agree_are_no_fault() {
    let mut folder = Folder::new();
    folder.write(
        "catalog-v001.xml",
        catalog("<uri name='urn:x' uri='x.ofn'/><uri name='urn:x' uri='./x.ofn'/>"),
    );
    folder.write("x.ofn", ontology("x", ""));
    assert_eq!(imported(&mut folder, "urn:x"), (vec!["x.ofn".into()], vec![]));
}

#[test]
fn the_ontologies_of_one_file_satisfy_each_others_imports() {
    let mut folder = Folder::new();
    let root = folder.load(
        "merged.ttl",
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .
         <urn:b> a owl:Ontology ; owl:versionIRI <urn:b1> . <urn:c> a owl:Ontology ; owl:imports <urn:b1> .
         <urn:a> a owl:Ontology ; owl:imports <urn:b>, <urn:c> .",
    );
    assert!(folder.project(root).problems().iter().all(|problem| !problem.incomplete));
    assert_eq!(folder.project(root).root_file().ontology_iri(), Some("urn:a"));
}

#[test]
fn a_missing_import_gets_one_warning_however_many_files_import_it() {
    let mut folder = Folder::new();
    for name in ["a", "b", "c"] {
        folder.write(&format!("{name}.ofn"), ontology(name, "Import(<urn:gone>)"));
    }
    let root = folder
        .load("root.ofn", ontology("root", "Import(<urn:a>) Import(<urn:b>) Import(<urn:c>)"));
    let warning = "cannot find the import <urn:gone> of a.ofn: download it, or map it to a local \
                   file in catalog-v001.xml (2 more files import it too)";
    assert_eq!(folder.messages(root), [warning]);
}
