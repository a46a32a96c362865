//! Files as people save them.

use owl_lsp_syntax::{ProblemKind, ProblemSeverity};

use crate::folder::{Folder, ontology};

const AXIOM: &str = "SubClassOf(:Crème DataHasValue(:price \"5 €\"^^xsd:anyURI))";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_clean_files_axioms() {
    let clean = ontology("test", &format!("# a comment\n{AXIOM}"));
    let marked = format!("\u{feff}{clean}");
    for (name, bytes) in [
        ("mark", marked.clone().into_bytes()),
        ("two marks", format!("\u{feff}{marked}").into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(&clean, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(&clean, u16::to_be_bytes)),
        ("CRLF", clean.replace('\n', "\r\n").into_bytes()),
        ("CR", clean.replace('\n', "\r").into_bytes()),
        (
            "spaced prefix",
            clean
                .replace("(:=<http://example.org/>)", " ( : = <http://example.org/> )")
                .into_bytes(),
        ),
    ] {
        let mut folder = Folder::new();
        let root = folder.load("test.owl", bytes);
        assert_eq!(
            (folder.axioms(root), folder.messages(root)),
            (vec![AXIOM.to_owned()], vec![]),
            "{name}"
        );
    }
}

#[test]
fn windows_1252_is_read_with_a_warning_at_the_first_guess() {
    let mut folder = Folder::new();
    let root =
        folder.load("test.ofn", encoding_rs::WINDOWS_1252.encode(&ontology("test", AXIOM)).0);
    assert_eq!(folder.axioms(root), [AXIOM]);
    let [problem] = &folder.project(root).problems()[..] else { panic!("not one problem") };
    assert_eq!(
        (problem.kind, problem.severity, problem.incomplete),
        (ProblemKind::Encoding, ProblemSeverity::Warning, false)
    );
    assert_eq!(folder.workspace.file(root).text().slice(problem.span), "è");
}

#[test]
fn what_is_no_text_is_refused_with_the_reason() {
    let mut folder = Folder::new();
    assert!(folder.refusal("a.zip", b"PK\x03\x04").ends_with("unpack it first"));
    assert!(folder.refusal("b.ofn", b"\x7fELF\x02\0\0").ends_with("it is not a text file"));
    assert!(folder.refusal("c.ofn", b"\xff\xfe\0\0O\0\0\0").ends_with("save it as UTF-8"));
}

#[test]
fn an_unknown_prefix_costs_only_the_axioms_that_need_it() {
    let mut folder = Folder::new();
    let body =
        format!("SubClassOf(Annotation(x:p \"\") :A :B)\n{}", "SubClassOf(:A y:B)\n".repeat(30));
    let root = folder.load("test.ofn", ontology("test", &body));
    assert_eq!(folder.axioms(root), ["SubClassOf(:A :B)"]);
    let problems = folder.project(root).problems();
    assert_eq!(
        problems.iter().map(|it| it.incomplete).collect::<Vec<_>>(),
        [[false].as_slice(), &[true; 10]].concat()
    );
    assert_eq!(problems[10].message, "the prefix `y:` is not declared (and 20 more like this)");
}

#[test]
fn an_undeclared_empty_prefix_is_the_ontologys_namespace() {
    let mut folder = Folder::new();
    let root = folder.load("test.ofn", "Ontology(<http://example.org/> SubClassOf(:A :B))");
    assert_eq!(folder.axioms(root), ["SubClassOf(:A :B)"]);
    assert_eq!(
        folder.messages(root),
        [
            "the prefix `:` is not declared; it is read as <http://example.org/> (and 1 more like this)"
        ]
    );
}
