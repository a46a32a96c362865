//! A file in RDF is read with the kinds that the other files give to its properties.

use owl_lsp_ontology::FileSource;

use crate::folder::{Folder, ontology};

const DATA: &str =
    "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    <urn:data> a owl:Ontology . :ann :knows :bob .";
const ASSERTION: &str = "ObjectPropertyAssertion(:knows :ann :bob)";

#[test]
fn an_edit_to_a_declaration_changes_how_another_file_is_read() {
    let mut folder = Folder::new();
    folder.write("data.ttl", DATA);
    let text = |declaration| ontology("root", &format!("Import(<urn:data>)\n{declaration}"));
    let root = folder.workspace.open(FileSource::Path(folder.path("root.ofn")), text(""));
    assert_eq!(folder.axioms(root), [""; 0]);
    folder.workspace.replace(root, text("Declaration(ObjectProperty(:knows))"));
    assert_eq!(folder.axioms(root), [ASSERTION]);
    folder.workspace.replace(root, text("Declaration(ObjectProperty(:know))"));
    assert_eq!(folder.axioms(root), [""; 0]);
}

#[test]
fn a_conclusion_borrows_the_kinds_of_its_premise_and_lends_none() {
    let mut folder = Folder::new();
    let declaring =
        folder.load("schema.ofn", ontology("schema", "Declaration(ObjectProperty(:knows))"));
    let premise = folder.load("premise.ttl", DATA);
    let conclusion = folder.write("conclusion.ttl", DATA);
    let conclusion = folder.workspace.load_with_kinds_of(&conclusion, Some(declaring)).unwrap();
    folder.workspace.load_with_kinds_of(&folder.path("schema.ofn"), Some(premise)).unwrap();
    assert_eq!(folder.axioms(conclusion), [ASSERTION]);
    assert_eq!(folder.axioms(premise), [""; 0]);
}
