//! What entities, anonymous individuals and literals are called, in every notation.

pub(crate) mod ambiguous;

use owl_lsp_matrix::reduction::fresh;
use owl_lsp_terms::{Node, Term, Terms, vocabulary};

use crate::text::{one_line, printable, quoted};

pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const LONGEST_NAME: usize = 120;
const LONGEST_LITERAL: usize = 60;

#[derive(Clone, Copy)]
pub(crate) struct Namer<'a> {
    pub terms: &'a Terms,
    labels: &'a dyn Fn(Term) -> String,
}

impl<'a> Namer<'a> {
    /// `labels` gives an IRI's label, or else its short name.
    pub fn new(terms: &'a Terms, labels: &'a dyn Fn(Term) -> String) -> Namer<'a> {
        Namer { terms, labels }
    }

    /// None for an expression or an axiom. Labels with spaces are quoted.
    pub fn name(self, term: Term) -> Option<String> {
        Some(match self.terms.node(term) {
            Node::Iri(_) => quoted(self.unquoted_name(term)),
            Node::Anonymous { label, .. } => format!("_:{}", printable(label, LONGEST_NAME)),
            Node::Literal { lexical, datatype, language } => {
                self.literal(lexical, datatype, language)
            }
            Node::Number(number) => number.to_string(),
            Node::Apply(..) => return None,
        })
    }

    pub fn unquoted_name(self, entity: Term) -> String {
        printable(&self.whole_name(entity), LONGEST_NAME)
    }

    /// Without quotes, however long it is.
    pub fn whole_name(self, entity: Term) -> String {
        let Node::Iri(iri) = self.terms.node(entity) else {
            return self.name(entity).unwrap_or_default();
        };
        let label = (self.labels)(entity);
        one_line(if label.trim().is_empty() { short_name(iri) } else { label.trim() })
    }

    /// A datatype is left out only where no other datatype's value could be mistaken for this one.
    fn literal(self, lexical: &str, datatype: Term, language: &str) -> String {
        let text = printable(lexical, LONGEST_LITERAL);
        if !language.is_empty() {
            return format!("\"{text}\"@{}", printable(language, LONGEST_LITERAL));
        }
        let local = match self.terms.node(datatype) {
            // A supposition's stand-in for any value at all.
            Node::Iri(iri) if iri.starts_with(fresh::NAMESPACE) => {
                return if lexical == "some value" { "v".into() } else { text };
            }
            Node::Iri(iri) => iri.strip_prefix(XSD).unwrap_or_default(),
            _ => "",
        };
        let exact_number = ["decimal", "integer", "int", "long", "short", "byte"].contains(&local)
            || local.ends_with("Integer")
            || local.starts_with("unsigned");
        let one_word = !text.is_empty() && !text.contains([' ', ',', '(', ')']);
        if one_word && (exact_number || ["boolean", "dateTime", "dateTimeStamp"].contains(&local)) {
            text
        } else if datatype == vocabulary::STRING || datatype == vocabulary::PLAIN_LITERAL {
            format!("\"{text}\"")
        } else {
            format!("\"{text}\"^^{}", self.name(datatype).unwrap_or_default())
        }
    }
}

/// The last segment of an IRI, or all of it if that is empty.
pub fn short_name(iri: &str) -> &str {
    let trimmed = iri.trim_end_matches(['/', '#']);
    let start = trimmed.rfind(['#', '/']).or_else(|| trimmed.rfind(':')).map_or(0, |at| at + 1);
    if start < trimmed.len() { &trimmed[start..] } else { iri }
}
