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

pub(crate) struct MapEntry {
    pub namespace: &'static str,
    pub name: &'static str,
    pub family: Family,
}

const fn entry(namespace: &'static str, name: &'static str, family: Family) -> MapEntry {
    MapEntry { namespace, name, family }
}

pub(crate) const MAP: [MapEntry; 35] = [
    entry(XSD, "string", Family::String(None)),
    entry(XSD, "integer", Family::Integer(None, None)),
    entry(RDF, "PlainLiteral", Family::Plain { needs_tag: false }),
    entry(RDFS, "Literal", Family::Literal),
    entry(OWL, "real", Family::Real),
    entry(OWL, "rational", Family::Rational),
    entry(XSD, "decimal", Family::Decimal),
    entry(XSD, "nonNegativeInteger", Family::Integer(Some(0), None)),
    entry(XSD, "positiveInteger", Family::Integer(Some(1), None)),
    entry(XSD, "nonPositiveInteger", Family::Integer(None, Some(0))),
    entry(XSD, "negativeInteger", Family::Integer(None, Some(-1))),
    entry(XSD, "long", signed(64)),
    entry(XSD, "int", signed(32)),
    entry(XSD, "short", signed(16)),
    entry(XSD, "byte", signed(8)),
    entry(XSD, "unsignedLong", unsigned(64)),
    entry(XSD, "unsignedInt", unsigned(32)),
    entry(XSD, "unsignedShort", unsigned(16)),
    entry(XSD, "unsignedByte", unsigned(8)),
    entry(XSD, "float", Family::Floating(Precision::Single)),
    entry(XSD, "double", Family::Floating(Precision::Double)),
    entry(XSD, "normalizedString", Family::String(Some(r"[^\t\n\r]*"))),
    entry(XSD, "token", Family::String(Some(r"(\S+( \S+)*)?"))),
    entry(XSD, "language", Family::String(Some("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"))),
    entry(XSD, "Name", Family::String(Some(r"\i\c*"))),
    entry(XSD, "NCName", Family::String(Some(r"[\i-[:]][\c-[:]]*"))),
    entry(XSD, "NMTOKEN", Family::String(Some(r"\c+"))),
    entry(XSD, "boolean", Family::Boolean),
    entry(XSD, "hexBinary", Family::Hex),
    entry(XSD, "base64Binary", Family::Base64),
    entry(XSD, "anyURI", Family::Uri),
    entry(XSD, "dateTime", Family::DateTime { needs_zone: false }),
    entry(XSD, "dateTimeStamp", Family::DateTime { needs_zone: true }),
    entry(RDF, "XMLLiteral", Family::Xml),
    entry(RDF, "langString", Family::Plain { needs_tag: true }),
];
