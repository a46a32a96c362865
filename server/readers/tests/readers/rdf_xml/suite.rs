//! The W3C's tests of RDF/XML.

use owl_lsp_readers::rdf::rdf_xml;

use crate::rdf_suite::suite_tests;

#[test]
fn valid_files_give_their_triples_and_invalid_ones_a_problem() {
    let Some(tests) = suite_tests("rdf-xml") else { return };
    assert!(tests.len() > 150);
    let failures: Vec<_> = tests.iter().filter_map(|it| it.check(rdf_xml::parse).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
