//! Finding imports, and noticing that they changed.

use owl_lsp_ontology::{FileSource, catalog};
use owl_lsp_syntax::ProblemKind;

use crate::folder::{Folder, ontology};

fn catalog_of(entries: &str) -> String {
    format!("<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">{entries}</catalog>")
}

#[test]
fn each_kind_of_catalog_entry_is_followed() {
    for entries in [
        r#"<uri name="http://x.org/a/b.owl?v=1&amp;w" uri="my%20files/b.txt"/>"#,
        r#"<uri name="http://x.org/a/b.owl?v=1&amp;w" uri="my files/b.txt"/>"#,
        r#"<uri name="http://x.org/a/b.owl?v=1&amp;w" uri="my files\b.txt"/>"#,
        r#"<group xml:base="elsewhere/"/><group xml:base="my%20files/"><uri name="http://x.org/a/b.owl?v=1&amp;w" uri="b.txt"/></group>"#,
        r#"<rewriteURI uriStartString="http://x.org/" rewritePrefix="no/"/>
           <rewriteURI uriStartString="http://x.org/a/b.owl" rewritePrefix="my%20files/b.txt"/>"#,
        r#"<uriSuffix uriSuffix="1&amp;w" uri="my%20files/b.txt"/>"#,
        r#"<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="my%20files/more.xml"/>"#,
    ] {
        let mut folder = Folder::new();
        folder.write("catalog-v001.xml", catalog_of(entries));
        folder.write(
            "my files/more.xml",
            catalog_of(r#"<uri name="http://x.org/a/b.owl?v=1&amp;w" uri="b.txt"/>"#),
        );
        folder.write("my files/b.txt", ontology("b", ""));
        let root = folder.load("src/a.ofn", ontology("a", "Import(<http://x.org/a/b.owl?v=1&w>)"));
        assert_eq!(
            (folder.names(root), folder.messages(root)),
            (vec!["a.ofn".into(), "b.txt".into()], vec![]),
            "{entries}"
        );
    }
}

#[test]
fn file_iris_and_the_iris_of_nearby_files_need_no_catalog() {
    let mut folder = Folder::new();
    let absolute = url::Url::from_file_path(folder.write("b é.txt", ontology("b", ""))).unwrap();
    folder.write("c.txt", ontology("c", ""));
    folder.write("deep/d.owl", "# a comment\nOntology(<urn:d> <urn:d:2>)");
    folder.write("e.ttl", "<http://x.org/e> a <http://www.w3.org/2002/07/owl#Ontology> .");
    let body =
        format!("Import(<{absolute}>) Import(<c.txt>) Import(<urn:d:2>) Import(<http://x.org/e>)");
    let root = folder.load("a.ofn", ontology("a", &body));
    assert_eq!(folder.names(root), ["a.ofn", "b é.txt", "c.txt", "d.owl", "e.ttl"]);
    assert_eq!(folder.messages(root), [""; 0]);
}

#[test]
fn a_file_url_may_name_localhost_and_no_other_host() {
    let mut folder = Folder::new();
    let on = |host: &str, name: &str| {
        let url = url::Url::from_file_path(folder.write(name, ontology(name, ""))).unwrap();
        format!("file://{host}{}", url.path())
    };
    let entries = format!(
        r#"<uri name="urn:near" uri="{}"/><uri name="urn:far" uri="{}"/>"#,
        on("LocalHost", "b.txt"),
        on("other.invalid", "c.txt")
    );
    let (near, far) = (on("localhost", "d.txt"), on("other.invalid", "e.txt"));
    let next = format!(r#"<nextCatalog catalog="{}"/>"#, on("localhost", "next.xml"));
    folder.write("catalog-v001.xml", catalog_of(&next));
    folder.write("next.xml", catalog_of(&entries));
    let body = format!("Import(<urn:near>) Import(<urn:far>) Import(<{near}>) Import(<{far}>)");
    let root = folder.load("a.ofn", ontology("a", &body));
    assert_eq!(folder.names(root), ["a.ofn", "b.txt", "d.txt"]);
    let messages = folder.messages(root);
    assert!(messages[0].contains("c.txt is not a local file"), "{messages:?}");
    assert!(messages[1].contains("it is on another computer"), "{messages:?}");
}

#[test]
fn two_buffers_on_one_file_keep_their_own_text() {
    let mut folder = Folder::new();
    let path = folder.write("b.ofn", ontology("b", "SubClassOf(:On :Disk)"));
    let importer = folder.load("a.ofn", ontology("a", "Import(<b.ofn>)"));
    let mut open = |class: &str| {
        let text = ontology("b", &format!("Import(<a.ofn>) SubClassOf(:In {class})"));
        folder.workspace.open(FileSource::Path(path.clone()), text)
    };
    let (first, second) = (open(":First"), open(":Second"));
    assert_eq!(folder.axioms(first), ["SubClassOf(:In :First)"]);
    assert_eq!(folder.axioms(second), ["SubClassOf(:In :Second)"]);
    assert_eq!(folder.axioms(importer), ["SubClassOf(:In :First)"]);
    folder.workspace.close(first);
    assert_eq!(folder.axioms(importer), ["SubClassOf(:In :Second)"]);
    folder.workspace.close(second);
    assert_eq!(folder.axioms(importer), ["SubClassOf(:On :Disk)"]);
}

#[test]
fn cycles_and_diamonds_load_each_file_once() {
    let mut folder = Folder::new();
    folder.write("b.ofn", ontology("b", "Import(<urn:d>)"));
    folder.write("c.ofn", ontology("c", "Import(<x/../d.ofn>)"));
    folder.write("d.ofn", ontology("d", "Import(<urn:a>) Import(<urn:d>) ClassAssertion(:A _:x)"));
    let root = folder
        .load("a.ofn", ontology("a", "Import(<urn:b>) Import(<urn:c>) ClassAssertion(:A _:x)"));
    assert_eq!(folder.names(root), ["a.ofn", "b.ofn", "c.ofn", "d.ofn"]);
    let axioms: Vec<_> = folder.project(root).each_file().flat_map(|file| file.axioms()).collect();
    assert!(
        axioms.len() == 2 && axioms[0] != axioms[1],
        "each file has its own anonymous individuals"
    );
}

#[test]
fn what_is_wrong_in_an_import_is_told_on_the_line_that_brings_it_in() {
    let mut folder = Folder::new();
    folder.write("catalog-v001.xml", catalog_of(r#"<uri name="urn:moved" uri="old.ofn"/>"#));
    folder.write("b.ofn", ontology("b", "Import(<urn:gone>)\nSubClassOf(:A)"));
    let root = folder.load("a.ofn", ontology("a", "Import(<urn:b>) Import(<urn:moved>)"));
    let problems = folder.project(root).problems();
    let text = folder.workspace.file(root).text();
    let found: Vec<_> =
        problems.iter().map(|it| format!("{} {}", it.kind.as_str(), text.slice(it.span))).collect();
    assert_eq!(
        found,
        [
            "missing-import Import(<urn:moved>)",
            "missing-import Import(<urn:b>)",
            "syntax Import(<urn:b>)"
        ]
    );
    assert!(problems.iter().all(|it| it.incomplete));
    assert!(
        problems[0]
            .message
            .ends_with("old.ofn: there is no such file; mend its entry in catalog-v001.xml")
    );
    assert!(problems[1].message.contains("<urn:gone> of b.ofn: download it, or map it"));
    assert!(
        problems[2].message.starts_with("in the import b.ofn, line 4: expected a class expression")
    );
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let mut folder = Folder::new();
    let path = folder.write("b.ofn", ontology("b", "SubClassOf(:On :Disk)"));
    let root = folder.load("a.ofn", ontology("a", "Import(<urn:b>)"));
    let buffer =
        folder.workspace.open(FileSource::Path(path), ontology("b", "SubClassOf(:In :Buffer)"));
    folder.write("b.ofn", ontology("b", "SubClassOf(:Changed :Disk)"));
    folder.workspace.poll();
    assert_eq!(folder.axioms(root), ["SubClassOf(:In :Buffer)"]);
    folder.workspace.close(buffer);
    assert_eq!(folder.axioms(root), ["SubClassOf(:Changed :Disk)"]);
}

#[test]
fn changes_to_files_and_catalogs_are_noticed() {
    let mut folder = Folder::new();
    let root = folder.load("a.ofn", ontology("a", "Import(<urn:b>)"));
    folder.write("b.txt", ontology("other", "SubClassOf(:A :B)"));
    assert!(!folder.workspace.poll());
    catalog::add_entry(&folder.path("catalog-v001.xml"), "urn:b", "b.txt").unwrap();
    assert!(folder.workspace.poll());
    assert_eq!(folder.axioms(root), ["SubClassOf(:A :B)"]);

    // A checkout or a copy can keep both the size and the time.
    let modified = folder.path("b.txt").metadata().unwrap().modified().unwrap();
    let draft = folder.write("draft", ontology("other", "SubClassOf(:A :C)"));
    std::fs::File::options().write(true).open(&draft).unwrap().set_modified(modified).unwrap();
    std::fs::rename(draft, folder.path("b.txt")).unwrap();
    if cfg!(unix) {
        assert!(folder.workspace.poll());
        assert_eq!(folder.axioms(root), ["SubClassOf(:A :C)"]);
    }

    std::fs::remove_file(folder.path("b.txt")).unwrap();
    assert!(folder.workspace.poll() && !folder.workspace.poll());
    assert_eq!(folder.project(root).problems()[0].kind, ProblemKind::MissingImport);
}

#[test]
fn a_new_entry_leaves_the_rest_of_the_catalog_as_it_is() {
    let folder = Folder::new();
    let path =
        folder.write("catalog-v001.xml", "<catalog>\r\n  <!-- </catalog> -->\r\n</catalog>\r\n");
    catalog::add_entry(&path, "urn:a&b", "my imports/b.owl").unwrap();
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        "<catalog>\r\n  <!-- </catalog> -->\r\n    <uri name=\"urn:a&amp;b\" uri=\"my%20imports/b.owl\"/>\r\n</catalog>\r\n"
    );
}
