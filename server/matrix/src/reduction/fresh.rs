//! The names that a supposition makes up.

use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms};

/// The namespace of the made-up IRIs.
pub const NAMESPACE: &str = "urn:owl-lsp:supposed#";

pub fn iri(terms: &Terms, name: &str) -> Term {
    terms.iri(&format!("{NAMESPACE}{name}"))
}

pub(super) fn someone(terms: &Terms, number: usize) -> Term {
    let label = ["it", "other", "third"]
        .get(number)
        .map_or_else(|| format!("other{number}"), |label| label.to_string());
    terms.intern(Node::Anonymous { label: &label, scope: Scope::QUESTION })
}

/// The assertion that a class has a member.
pub(super) fn member_of(terms: &Terms, class: Term) -> Term {
    terms.apply(Keyword::ClassAssertion, &[class, someone(terms, 0)])
}
