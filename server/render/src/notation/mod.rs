//! Axioms, expressions and clauses as people read them: in DL notation, in English, and as the
//! sets of literals of a matrix. Everything returned is plain text on one line.

mod clauses;
mod dl;
pub(crate) mod english;
#[cfg(test)]
mod tests;

pub use clauses::ClauseWriter;
pub(crate) use clauses::nth_symbol;
use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

pub(crate) use crate::text::{in_digits, printable, quoted, subscript, with_commas};

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
const LONGEST_NAME: usize = 120;
const LONGEST_LITERAL: usize = 60;

/// Writes terms in the user's own names.
#[derive(Clone, Copy)]
pub struct Notation<'a> {
    pub(crate) terms: &'a Terms,
    names: &'a dyn Fn(Term) -> String,
}

impl<'a> Notation<'a> {
    /// `names` gives an IRI's label, or else its short name.
    pub fn new(terms: &'a Terms, names: &'a dyn Fn(Term) -> String) -> Notation<'a> {
        Notation { terms, names }
    }

    /// An entity, an anonymous individual, a literal or a number. Labels with spaces are quoted.
    pub(crate) fn name(self, term: Term) -> String {
        match self.terms.node(term) {
            Node::Iri(_) => quoted(self.bare_name(term)),
            Node::Anonymous { label, .. } => format!("_:{}", printable(label, LONGEST_NAME)),
            Node::Literal { lexical, datatype, language } => {
                self.literal(lexical, datatype, language)
            }
            Node::Number(number) => number.to_string(),
            Node::Apply(..) => self.dl(term),
        }
    }

    pub(crate) fn bare_name(self, term: Term) -> String {
        let Node::Iri(iri) = self.terms.node(term) else { return self.name(term) };
        let name = (self.names)(term);
        let name = if name.trim().is_empty() { short_name(iri) } else { name.trim() };
        printable(name, LONGEST_NAME)
    }

    pub(crate) fn applied(self, term: Term) -> Option<(Keyword, &'a [Term])> {
        match self.terms.node(term) {
            Node::Apply(keyword, arguments) => Some((keyword, arguments)),
            _ => None,
        }
    }

    pub(crate) fn is_iri(self, term: Term) -> bool {
        matches!(self.terms.node(term), Node::Iri(_))
    }

    /// A datatype is left out only where no other datatype's value could be mistaken for this one.
    fn literal(self, lexical: &str, datatype: Term, language: &str) -> String {
        let text = printable(lexical, LONGEST_LITERAL);
        if !language.is_empty() {
            return format!("\"{text}\"@{}", printable(language, LONGEST_LITERAL));
        }
        let local = match self.terms.node(datatype) {
            // A supposition's stand-in for any value at all.
            Node::Iri(iri) if iri.starts_with(owl_lsp_matrix::reduction::fresh::NAMESPACE) => {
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
            format!("\"{text}\"^^{}", self.name(datatype))
        }
    }

    /// A facet with its value, such as `≥ 18` or `length ≤ 3`.
    pub(crate) fn facet(self, facet: Term, value: Term) -> String {
        let Node::Iri(iri) = self.terms.node(facet) else { return self.name(value) };
        let relation = match short_name(iri) {
            "minInclusive" => "≥",
            "minExclusive" => ">",
            "maxInclusive" => "≤",
            "maxExclusive" => "<",
            "minLength" => "length ≥",
            "maxLength" => "length ≤",
            "langRange" => "language",
            other => &printable(other, LONGEST_NAME),
        };
        format!("{relation} {}", self.name(value))
    }
}

/// The last segment of an IRI, or all of it if that is empty.
pub fn short_name(iri: &str) -> &str {
    let trimmed = iri.trim_end_matches(['/', '#']);
    let start = trimmed.rfind(['#', '/']).or_else(|| trimmed.rfind(':')).map_or(0, |at| at + 1);
    if start < trimmed.len() { &trimmed[start..] } else { iri }
}
