//! Terms from and to functional syntax.

use owl_lsp_matrix::reduction::fresh;
use owl_lsp_readers::functional::{parse_axioms, with_full_iris};
use owl_lsp_terms::{Keyword, Term, Terms};

pub const TEST: &str = "http://example.org/test#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

const PREFIXES: [(&str, &str); 5] = [
    (":", TEST),
    ("new:", fresh::NAMESPACE),
    ("xsd:", XSD),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
];

#[track_caller]
pub fn parse(terms: &Terms, axiom: &str) -> Term {
    let axioms = parse_axioms(terms, axiom).unwrap();
    assert_eq!(axioms.len(), 1, "{axiom}");
    axioms[0]
}

/// A made-up IRI gets the prefix `new:`.
pub fn write(terms: &Terms, term: Term) -> String {
    let abbreviate = |text: String, (prefix, namespace): (&str, &str)| {
        text.replace(&format!("<{namespace}"), prefix)
    };
    PREFIXES.into_iter().fold(with_full_iris(terms, term), abbreviate).replace('>', "")
}

pub fn write_all(terms: &Terms, axioms: &[Term]) -> String {
    axioms.iter().map(|&axiom| write(terms, axiom)).collect::<Vec<_>>().join(" ")
}

pub fn logical_keywords() -> impl Iterator<Item = Keyword> {
    Keyword::ALL.iter().copied().filter(|keyword| keyword.is_logical_axiom())
}

#[track_caller]
pub fn assert_every_kind_of_axiom_is_among(axioms: &[&str]) {
    let has_none =
        |keyword: &Keyword| !axioms.iter().any(|it| it.starts_with(&format!("{keyword:?}(")));
    assert_eq!(logical_keywords().filter(has_none).collect::<Vec<_>>(), []);
}
