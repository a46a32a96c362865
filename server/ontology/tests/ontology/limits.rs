//! Past a limit comes a clear refusal, and below it everything is read.

use owl_lsp_ontology::{MAX_FILE_BYTES, MAX_IMPORTS};
use owl_lsp_syntax::MAX_NESTING;

use crate::folder::{Folder, ontology};

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let mut folder = Folder::new();
    let path = folder.path("huge.ofn");
    std::fs::File::create(&path).unwrap().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    assert!(
        folder
            .workspace
            .load(&path)
            .unwrap_err()
            .to_string()
            .ends_with("larger than the limit of 1 GiB")
    );
}

#[test]
fn imports_are_followed_up_to_the_limit() {
    let mut folder = Folder::new();
    for number in 1..=MAX_IMPORTS {
        folder.write(
            &format!("{number}.ofn"),
            ontology(&number.to_string(), &format!("Import(<urn:{}>)", number - 1)),
        );
    }
    folder.write("0.ofn", ontology("0", ""));
    let root = folder.load("a.ofn", ontology("a", &format!("Import(<urn:{}>)", MAX_IMPORTS - 1)));
    assert_eq!((folder.names(root).len(), folder.messages(root)), (MAX_IMPORTS + 1, vec![]));
    let refusal = folder.refusal("b.ofn", ontology("b", &format!("Import(<urn:{MAX_IMPORTS}>)")));
    assert!(refusal.ends_with("imports more files than the limit of 1000"), "{refusal}");
}

fn nested_in_each_syntax(depth: usize) -> [String; 5] {
    let nest = |open: &str, core: &str, close: &str| {
        [&open.repeat(depth), core, &close.repeat(depth)].concat()
    };
    let namespaces = r#"xmlns="http://www.w3.org/2002/07/owl#" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#""#;
    [
        ontology("a", &format!("SubClassOf(:A {})", nest("ObjectComplementOf(", ":B", ")"))),
        format!(
            "@prefix : <http://www.w3.org/2002/07/owl#> . <urn:A> :disjointWith {} .",
            nest("[ a :Class ; :complementOf ", "<urn:B>", "]")
        ),
        format!(
            r#"<r:RDF {namespaces}><Class r:about="urn:A"><disjointWith>{}</disjointWith></Class></r:RDF>"#,
            nest("<Class><complementOf>", r#"<Class r:about="urn:B"/>"#, "</complementOf></Class>")
        ),
        format!(
            r#"<Ontology {namespaces}><SubClassOf><Class IRI="urn:A"/>{}</SubClassOf></Ontology>"#,
            nest("<ObjectComplementOf>", r#"<Class IRI="urn:B"/>"#, "</ObjectComplementOf>")
        ),
        format!("Ontology: <urn:a>\nClass: <urn:A> SubClassOf: {}", nest("not (", "<urn:B>", ")")),
    ]
}

#[test]
fn deep_nesting_is_read_or_refused_in_every_syntax() {
    for text in nested_in_each_syntax(200) {
        let mut folder = Folder::new();
        let root = folder.load("a.owl", &text);
        assert_eq!(folder.messages(root), [""; 0], "{}", &text[..80]);
        assert_eq!(folder.axioms(root)[0].matches("ObjectComplementOf").count(), 200);
    }
    let unbracketed = format!(
        "Ontology: <urn:a>\nClass: <urn:A> SubClassOf: {}<urn:B>",
        "<urn:r> some ".repeat(50 * MAX_NESTING)
    );
    for text in nested_in_each_syntax(4 * MAX_NESTING).into_iter().chain([unbracketed]) {
        let refusal = Folder::new().refusal("a.owl", &text);
        assert!(refusal.ends_with("nest deeper than the limit of 1000 levels"), "{refusal}");
    }
    // Here XML's own limit comes first.
    for text in nested_in_each_syntax(100 * MAX_NESTING) {
        let refusal = Folder::new().refusal("a.owl", &text);
        assert!(refusal.contains("nest deeper than the limit of"), "{refusal}");
    }
}

#[test]
fn manchester_restrictions_side_by_side_do_not_count_as_nesting() {
    for separator in [", ", " or ", "\nSubClassOf: "] {
        let restrictions = vec!["<urn:r> some <urn:B>"; 5 * MAX_NESTING].join(separator);
        let mut folder = Folder::new();
        let text = format!("Ontology: <urn:a>\nClass: <urn:A> SubClassOf: {restrictions}");
        let root = folder.load("a.owl", text);
        let mut axioms = folder.axioms(root);
        axioms.dedup();
        assert_eq!((axioms.len(), folder.messages(root)), (1, vec![]));
    }
}

#[test]
fn the_deepest_nesting_is_read_on_every_thread_of_a_large_file() {
    let deep = format!(
        "SubClassOf(:A {}:B{})\n",
        "ObjectComplementOf(".repeat(MAX_NESTING - 1),
        ")".repeat(MAX_NESTING - 1)
    );
    let mut folder = Folder::new();
    let root = folder.load("a.ofn", ontology("a", &deep.repeat(200)));
    assert_eq!(
        (folder.workspace.file(root).axioms().count(), folder.messages(root)),
        (200, vec![])
    );
}
