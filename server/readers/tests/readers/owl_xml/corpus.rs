//! The corpus's files in OWL/XML.

use owl_lsp_readers::owl_xml;
use owl_lsp_test_support::corpus;

use crate::support::read;

#[test]
fn entities_and_character_references_are_expanded_in_attributes() {
    let Some(folder) = corpus::folder("misread") else { return };
    let read = read(owl_xml::parse, &corpus::read(&folder.join("owx_entities.owx")));
    assert!(
        read.logical()[0].ends_with(r#"#miller's_gate> "7"^^xsd:integer)"#),
        "{:?}",
        read.logical()
    );
    assert_eq!(read.problems(), [""; 0]);
}

#[test]
fn a_real_file_has_as_many_axioms_of_each_kind_as_the_owl_api_finds() {
    let Some(folder) = corpus::folder("wild") else { return };
    let path = folder.join("ore-y/273536b1-3179-489a-a2e3-36a80ac9b1b7_y_v1.2.rdf");
    let read = read(owl_xml::parse, &corpus::read(&path));
    assert_eq!(read.problems(), [""; 0]);
    let keyword = |axiom: &str| owl_lsp_terms::Keyword::from_word(axiom.split('(').next()?);
    let listed = corpus::read(&folder.join("ore-y.axioms.ofn"));
    let mut expected: Vec<_> =
        listed.lines().filter_map(keyword).filter(|it| it.is_logical_axiom()).collect();
    let mut found: Vec<_> = read.logical().iter().filter_map(|it| keyword(it)).collect();
    expected.sort_unstable();
    found.sort_unstable();
    assert_eq!(found, expected);
}
