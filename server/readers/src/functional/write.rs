//! Terms to functional syntax.

use owl_lsp_syntax::{Prefixes, quote};
use owl_lsp_terms::{Node, Term, Terms, vocabulary};

pub fn with_full_iris(terms: &Terms, term: Term) -> String {
    with_names(terms, term, |iri| format!("<{iri}>"))
}

/// With prefixed names where they fit.
pub fn with_prefixes(terms: &Terms, term: Term, prefixes: &Prefixes) -> String {
    with_names(terms, term, |iri| prefixes.abbreviate(iri))
}

fn with_names(terms: &Terms, term: Term, name: impl Fn(&str) -> String) -> String {
    let mut text = String::new();
    write_term(terms, term, &mut |iri, text| text.push_str(&name(iri)), &mut text);
    text
}

/// Appends the term to `text`, and `write_iri` does so for each IRI.
pub(crate) fn write_term<'t>(
    terms: &'t Terms,
    term: Term,
    write_iri: &mut dyn FnMut(&'t str, &mut String),
    text: &mut String,
) {
    match terms.node(term) {
        Node::Iri(iri) => write_iri(iri, text),
        Node::Anonymous { label, .. } => text.extend(["_:", label]),
        Node::Number(number) => text.push_str(&number.to_string()),
        Node::Literal { lexical, datatype, language } => {
            text.push_str(&quote(lexical));
            if !language.is_empty() {
                text.extend(["@", language]);
            } else if datatype != vocabulary::STRING {
                text.push_str("^^");
                write_term(terms, datatype, write_iri, text);
            }
        }
        Node::Apply(keyword, arguments) => {
            text.extend([keyword.as_str(), "("]);
            for (index, &argument) in arguments.iter().enumerate() {
                if index > 0 {
                    text.push(' ');
                }
                write_term(terms, argument, write_iri, text);
            }
            text.push(')');
        }
    }
}
