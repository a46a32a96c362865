//! Real files, and those that were once misread.

use std::collections::BTreeSet;

use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_readers::manchester;
use owl_lsp_terms::{Node, Term, Terms};
use owl_lsp_test_support::corpus;

use crate::support;

#[test]
fn the_misread_cases_are_read() {
    let Some(folder) = corpus::folder("misread") else { return };
    for (name, part) in [
        ("omn_builtin", r#"swrlb#greaterThan> Variable(<urn:swrl:var#w>) "50"^^xsd:integer)"#),
        (
            "omn_facet_literals",
            r#"xsd:minExclusive "2.5"^^xsd:double xsd:maxExclusive "0.5"^^xsd:double"#,
        ),
        ("omn_rule_data_range", "DataRangeAtom(DatatypeRestriction(xsd:integer xsd:minExclusive"),
        ("omn_some_self", "ObjectHasSelf("),
    ] {
        let read =
            support::read(manchester::parse, &corpus::read(&folder.join(format!("{name}.omn"))));
        assert!(read.logical().iter().any(|it| it.contains(part)), "{:?}", read.logical());
        assert!(read.problems.iter().all(|it| !it.incomplete), "{:?}", read.problems());
    }
}

/// Blind to the order of arguments and to the datatypes of literals, which the OWL API changes.
fn outline(terms: &Terms, term: Term) -> String {
    match terms.node(term) {
        Node::Apply(keyword, arguments) => {
            let arguments: BTreeSet<String> =
                arguments.iter().map(|&it| outline(terms, it)).collect();
            format!("{keyword:?}({})", Vec::from_iter(arguments).join(" "))
        }
        Node::Literal { lexical, .. } => lexical.to_owned(),
        Node::Iri(iri) => iri.to_owned(),
        other => format!("{other:?}"),
    }
}

#[test]
fn the_open_energy_ontology_has_the_axioms_that_the_owl_api_finds() {
    let Some(folder) = corpus::folder("wild") else { return };
    let terms = Terms::default();
    let expected = parse_axioms(&terms, &corpus::read(&folder.join("oeo.axioms.ofn"))).unwrap();
    let expected: BTreeSet<String> = expected.iter().map(|&it| outline(&terms, it)).collect();
    for module in ["model", "physical", "sector", "shared", "shared-axioms", "social"] {
        let path = folder.join(format!("oeo/src/ontology/edits/oeo-{module}.omn"));
        let read = support::read(manchester::parse, &corpus::read(&path));
        assert_eq!(read.problems(), [""; 0]);
        let axioms =
            read.statements.iter().map(|it| it.axiom).filter(|&it| read.terms.is_for_reasoner(it));
        let found: BTreeSet<String> = axioms.map(|it| outline(&read.terms, it)).collect();
        assert!(found.len() > 50);
        assert_eq!(found.difference(&expected).next(), None, "{module}");
    }
}
