//! Terms to functional syntax.

use owl_lsp_syntax::{Prefixes, quote};
use owl_lsp_terms::{Node, Term, Terms, vocabulary};

pub fn with_full_iris(terms: &Terms, term: Term) -> String {
    let mut text = String::new();
    write(terms, term, &|iri| format!("<{iri}>"), &mut text);
    text
}

/// With prefixed names where they fit.
pub fn with_prefixes(terms: &Terms, term: Term, prefixes: &Prefixes) -> String {
    let mut text = String::new();
    write(terms, term, &|iri| prefixes.abbreviate(iri), &mut text);
    text
}

/// `name` says how to write each IRI.
fn write(terms: &Terms, term: Term, name: &dyn Fn(&str) -> String, text: &mut String) {
    match terms.node(term) {
        Node::Iri(iri) => text.push_str(&name(iri)),
        Node::Anonymous { label, .. } => text.extend(["_:", label]),
        Node::Number(number) => text.push_str(&number.to_string()),
        Node::Literal { lexical, datatype, language } => {
            text.push_str(&quote(lexical));
            if !language.is_empty() {
                text.extend(["@", language]);
            } else if datatype != vocabulary::STRING {
                text.push_str("^^");
                write(terms, datatype, name, text);
            }
        }
        Node::Apply(keyword, arguments) => {
            text.extend([keyword.as_str(), "("]);
            for (index, &argument) in arguments.iter().enumerate() {
                if index > 0 {
                    text.push(' ');
                }
                write(terms, argument, name, text);
            }
            text.push(')');
        }
    }
}
