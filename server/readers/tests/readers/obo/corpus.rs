//! Released ontologies, against the logical axioms that the OWL API reads from them.

use std::collections::BTreeSet;

use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_readers::obo;
use owl_lsp_terms::{Keyword, Term, Terms};
use owl_lsp_test_support::corpus;

use super::is_open;
use crate::support;

#[test]
fn released_ontologies_give_the_axioms_of_the_owl_api() {
    let Some(wild) = corpus::folder("wild") else { return };
    for (name, file, most_warnings) in [
        ("envo-obo", "envo-obo/envo.obo", 2),
        ("so-obo", "so-obo/so.obo", 1),
        ("hp-obo", "hp-obo/hp.obo", 0),
        ("zfa-edit", "zfa-edit/src/ontology/zfa-edit.obo", 1),
    ] {
        let read = support::read(obo::parse, &corpus::read(&wild.join(file)));
        assert!(read.problems.len() <= most_warnings && !is_open(&read), "{:?}", read.problems());
        let terms = &read.terms;
        let expected = corpus::read(&wild.join(format!("{name}.axioms.ofn")));
        let comparable = |axioms: Vec<Term>| -> BTreeSet<Term> {
            let needed = axioms.into_iter().filter(|&axiom| terms.is_for_reasoner(axiom));
            needed.map(|axiom| with_sorted_operands(terms, axiom)).collect()
        };
        let expected = comparable(parse_axioms(terms, &expected).unwrap());
        let found = comparable(read.statements.iter().map(|it| it.axiom).collect());
        let is_logical = |axiom: &&Term| terms.applied(**axiom).unwrap().0.is_logical_axiom();
        let differences = expected.symmetric_difference(&found).filter(is_logical);
        let differences: Vec<String> = differences.take(5).map(|&it| read.show(it)).collect();
        assert!(differences.is_empty(), "{name}: {differences:#?}");
    }
}

fn with_sorted_operands(terms: &Terms, term: Term) -> Term {
    use Keyword::*;
    let Some((keyword, arguments)) = terms.applied(term) else { return term };
    let mut arguments: Vec<Term> =
        arguments.iter().map(|&it| with_sorted_operands(terms, it)).collect();
    if let EquivalentClasses
    | DisjointClasses
    | ObjectIntersectionOf
    | ObjectUnionOf
    | InverseObjectProperties = keyword
    {
        arguments.sort_unstable();
    }
    terms.apply(keyword, &arguments)
}
