//! The W3C's tests of RDF/XML, and the corpus's files that were once misread.

use owl_lsp_readers::rdf::{mapping, rdf_xml};
use owl_lsp_test_support::corpus;

use crate::rdf_suite::suite_tests;
use crate::support::read;

#[test]
fn valid_files_give_their_triples_and_invalid_ones_a_problem() {
    let Some(tests) = suite_tests("rdf-xml") else { return };
    assert!(tests.len() > 150);
    let failures: Vec<_> = tests.iter().filter_map(|it| it.check(rdf_xml::parse).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn files_that_were_misread_give_their_axioms() {
    let Some(folder) = corpus::folder("misread") else { return };
    for (name, axiom, count) in [
        ("rdf_entities", "SubClassOf(<http://example.org/rdf_entities#Ajar> ", 2),
        ("rdf_entity_single_quotes", "SubClassOf(:A owl:Nothing)", 1),
        ("rdf_id_digit", "Declaration(Class(:1.0))", 1),
        ("rdf_crlf_in_literal", "DataPropertyAssertion(:p :a ", 1),
    ] {
        let text = corpus::read(&folder.join(format!("{name}.rdf")));
        let read =
            read(|text, context| mapping::parse(rdf_xml::parse(text, context), context), &text);
        assert_eq!(read.all().iter().filter(|it| it.starts_with(axiom)).count(), count, "{name}");
        assert!(read.problems.iter().all(|it| !it.incomplete), "{name}");
    }
}
