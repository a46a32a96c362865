//! The table of the datatypes that OWL 2 defines, and `rdf:langString` of RDF 1.1.

use crate::namespaces::{OWL, RDF, RDFS, XSD};
use crate::value_spaces::floats::Precision;

/// Datatypes of one family differ at most in their bounds or their pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    Literal,
    Real,
    Rational,
    Decimal,
    /// With its least and greatest values.
    Integer(Option<i128>, Option<i128>),
    Floating(Precision),
    /// Strings with a language tag, and unless one is needed those without.
    Plain {
        needs_tag: bool,
    },
    /// With the pattern that narrows it.
    String(Option<&'static str>),
    Boolean,
    Hex,
    Base64,
    Uri,
    DateTime {
        needs_zone: bool,
    },
    Xml,
}

const fn signed(bits: u32) -> Family {
    Family::Integer(Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1))
}

const fn unsigned(bits: u32) -> Family {
    Family::Integer(Some(0), Some((1 << bits) - 1))
}

/// The namespace, the local name and the family of each.
pub(crate) const MAP: [(&str, &str, Family); 35] = [
    (XSD, "string", Family::String(None)),
    (XSD, "integer", Family::Integer(None, None)),
    (RDF, "PlainLiteral", Family::Plain { needs_tag: false }),
    (RDFS, "Literal", Family::Literal),
    (OWL, "real", Family::Real),
    (OWL, "rational", Family::Rational),
    (XSD, "decimal", Family::Decimal),
    (XSD, "nonNegativeInteger", Family::Integer(Some(0), None)),
    (XSD, "positiveInteger", Family::Integer(Some(1), None)),
    (XSD, "nonPositiveInteger", Family::Integer(None, Some(0))),
    (XSD, "negativeInteger", Family::Integer(None, Some(-1))),
    (XSD, "long", signed(64)),
    (XSD, "int", signed(32)),
    (XSD, "short", signed(16)),
    (XSD, "byte", signed(8)),
    (XSD, "unsignedLong", unsigned(64)),
    (XSD, "unsignedInt", unsigned(32)),
    (XSD, "unsignedShort", unsigned(16)),
    (XSD, "unsignedByte", unsigned(8)),
    (XSD, "float", Family::Floating(Precision::Single)),
    (XSD, "double", Family::Floating(Precision::Double)),
    (XSD, "normalizedString", Family::String(Some(r"[^\t\n\r]*"))),
    (XSD, "token", Family::String(Some(r"(\S+( \S+)*)?"))),
    (XSD, "language", Family::String(Some("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"))),
    (XSD, "Name", Family::String(Some(r"\i\c*"))),
    (XSD, "NCName", Family::String(Some(r"[\i-[:]][\c-[:]]*"))),
    (XSD, "NMTOKEN", Family::String(Some(r"\c+"))),
    (XSD, "boolean", Family::Boolean),
    (XSD, "hexBinary", Family::Hex),
    (XSD, "base64Binary", Family::Base64),
    (XSD, "anyURI", Family::Uri),
    (XSD, "dateTime", Family::DateTime { needs_zone: false }),
    (XSD, "dateTimeStamp", Family::DateTime { needs_zone: true }),
    (RDF, "XMLLiteral", Family::Xml),
    (RDF, "langString", Family::Plain { needs_tag: true }),
];
