//! A data domain of five values, with its own reading of literals, datatypes and facets.

use owl_lsp_terms::{Node, Term, Terms};

use crate::text::XSD;

#[derive(Clone, Copy, PartialEq)]
enum DataValue<'a> {
    Number(f64),
    Text(&'a str),
    Truth(bool),
}

const DOMAIN: [DataValue; 5] = [
    DataValue::Number(1.0),
    DataValue::Number(2.0),
    DataValue::Number(2.5),
    DataValue::Text("ab"),
    DataValue::Truth(true),
];

pub const SIZE: usize = DOMAIN.len();

/// Lexical forms with their datatypes. The first are those of the domain's values, in order.
pub const LITERALS: [(&str, &str); 10] = [
    ("1", "integer"),
    ("2", "integer"),
    ("2.5", "decimal"),
    ("ab", "string"),
    ("true", "boolean"),
    ("01", "int"),
    ("1.0", "decimal"),
    ("2.50", "decimal"),
    ("ab", "token"),
    ("1", "boolean"),
];

pub const DATATYPES: [&str; 4] = ["integer", "decimal", "string", "boolean"];

pub fn xsd(terms: &Terms, name: &str) -> Term {
    terms.iri(&format!("{XSD}{name}"))
}

pub fn literal(terms: &Terms, (lexical, datatype): (&str, &str)) -> Term {
    terms.intern(Node::Literal { lexical, datatype: xsd(terms, datatype), language: "" })
}

fn xsd_name(terms: &Terms, term: Term) -> Option<&str> {
    terms.iri_of(term)?.strip_prefix(XSD)
}

fn value(terms: &Terms, literal: Term) -> Option<DataValue<'_>> {
    let Node::Literal { lexical, datatype, .. } = terms.node(literal) else { return None };
    Some(match xsd_name(terms, datatype)? {
        "integer" | "int" | "decimal" => DataValue::Number(lexical.parse().unwrap()),
        "string" | "token" => DataValue::Text(lexical),
        "boolean" => DataValue::Truth(matches!(lexical, "true" | "1")),
        other => panic!("xsd:{other} has no meaning here"),
    })
}

/// The element that a literal of an XSD datatype denotes.
pub fn element(terms: &Terms, literal: Term) -> Option<usize> {
    let value = value(terms, literal)?;
    Some(DOMAIN.iter().position(|&it| it == value).expect("the value is in the domain"))
}

/// Gives nothing for a datatype outside XSD.
pub fn is_in_datatype(terms: &Terms, element: usize, datatype: Term) -> Option<bool> {
    Some(match (xsd_name(terms, datatype)?, DOMAIN[element]) {
        ("integer", DataValue::Number(number)) => number.fract() == 0.0,
        ("decimal", DataValue::Number(_))
        | ("string", DataValue::Text(_))
        | ("boolean", DataValue::Truth(_)) => true,
        _ => false,
    })
}

pub fn satisfies_facet(terms: &Terms, element: usize, facet: Term, bound: Term) -> bool {
    let Some(DataValue::Number(bound)) = value(terms, bound) else { panic!("a bound is a number") };
    match (xsd_name(terms, facet).unwrap(), DOMAIN[element]) {
        ("minInclusive", DataValue::Number(number)) => number >= bound,
        ("minExclusive", DataValue::Number(number)) => number > bound,
        ("maxInclusive", DataValue::Number(number)) => number <= bound,
        ("maxExclusive", DataValue::Number(number)) => number < bound,
        ("minLength", DataValue::Text(text)) => text.len() as f64 >= bound,
        ("maxLength", DataValue::Text(text)) => text.len() as f64 <= bound,
        _ => false,
    }
}
