//! The datatypes of the map: their lexical spaces, value spaces and facets.

use std::sync::OnceLock;

use data_encoding::{BASE64, HEXUPPER_PERMISSIVE};
use num_bigint::BigInt;
use num_traits::Signed;

use crate::line::Line;
use crate::machine::{Label, Machine};
use crate::numbers::{self, Bound, Precision, Reals};
use crate::pattern::{self, too_complex};
use crate::region::Region;
use crate::time::{DateTime, Times};
use crate::value::Data;
use crate::words::Words;
use crate::{Reason, Value, ValueSet, xml};

pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Literal,
    Real,
    Rational,
    Decimal,
    /// With its least and greatest values.
    Integer(Option<i128>, Option<i128>),
    Floating(Precision),
    Plain,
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

const fn signed(bits: u32) -> Kind {
    Kind::Integer(Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1))
}

const fn unsigned(bits: u32) -> Kind {
    Kind::Integer(Some(0), Some((1 << bits) - 1))
}

const MAP: [(&str, &str, Kind); 34] = [
    (XSD, "string", Kind::String(None)),
    (XSD, "integer", Kind::Integer(None, None)),
    (RDF, "PlainLiteral", Kind::Plain),
    (RDFS, "Literal", Kind::Literal),
    (OWL, "real", Kind::Real),
    (OWL, "rational", Kind::Rational),
    (XSD, "decimal", Kind::Decimal),
    (XSD, "nonNegativeInteger", Kind::Integer(Some(0), None)),
    (XSD, "positiveInteger", Kind::Integer(Some(1), None)),
    (XSD, "nonPositiveInteger", Kind::Integer(None, Some(0))),
    (XSD, "negativeInteger", Kind::Integer(None, Some(-1))),
    (XSD, "long", signed(64)),
    (XSD, "int", signed(32)),
    (XSD, "short", signed(16)),
    (XSD, "byte", signed(8)),
    (XSD, "unsignedLong", unsigned(64)),
    (XSD, "unsignedInt", unsigned(32)),
    (XSD, "unsignedShort", unsigned(16)),
    (XSD, "unsignedByte", unsigned(8)),
    (XSD, "float", Kind::Floating(Precision::Single)),
    (XSD, "double", Kind::Floating(Precision::Double)),
    (XSD, "normalizedString", Kind::String(Some(r"[^\t\n\r]*"))),
    (XSD, "token", Kind::String(Some(r"(\S+( \S+)*)?"))),
    (XSD, "language", Kind::String(Some("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"))),
    (XSD, "Name", Kind::String(Some(r"\i\c*"))),
    (XSD, "NCName", Kind::String(Some(r"[\i-[:]][\c-[:]]*"))),
    (XSD, "NMTOKEN", Kind::String(Some(r"\c+"))),
    (XSD, "boolean", Kind::Boolean),
    (XSD, "hexBinary", Kind::Hex),
    (XSD, "base64Binary", Kind::Base64),
    (XSD, "anyURI", Kind::Uri),
    (XSD, "dateTime", Kind::DateTime { needs_zone: false }),
    (XSD, "dateTimeStamp", Kind::DateTime { needs_zone: true }),
    (RDF, "XMLLiteral", Kind::Xml),
];

static SPACES: [OnceLock<ValueSet>; MAP.len()] = [const { OnceLock::new() }; MAP.len()];

const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

/// A datatype of the OWL 2 map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datatype(usize);

impl std::fmt::Display for Datatype {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (namespace, name, _) = MAP[self.0];
        let prefix = match namespace {
            XSD => "xsd",
            OWL => "owl",
            RDF => "rdf",
            _ => "rdfs",
        };
        write!(formatter, "{prefix}:{name}")
    }
}

impl Datatype {
    pub fn from_iri(iri: &str) -> Option<Datatype> {
        let (namespace, name) = iri.split_at(iri.find('#')? + 1);
        MAP.iter().position(|entry| entry.1 == name && entry.0 == namespace).map(Datatype)
    }

    fn kind(self) -> Kind {
        MAP[self.0].2
    }

    pub fn values(self) -> &'static ValueSet {
        SPACES[self.0].get_or_init(|| {
            let mut region = Region::uniform(false);
            match self.kind() {
                Kind::Literal => return ValueSet::all(),
                kind @ (Kind::Real | Kind::Rational | Kind::Decimal) => {
                    region.reals = Reals::uniform(true);
                    region.reals.fractions = Line::uniform(kind != Kind::Decimal);
                    region.reals.irrationals = Line::uniform(kind == Kind::Real);
                }
                Kind::Integer(least, greatest) => {
                    region.reals.integers = match (least, greatest) {
                        (None, None) => Line::uniform(true),
                        (Some(least), None) => Line::ray(least.into(), true),
                        (None, Some(greatest)) => Line::ray((greatest + 1).into(), false),
                        (Some(least), Some(greatest)) => {
                            Line::between(least.into(), (greatest + 1).into())
                        }
                    }
                }
                Kind::Floating(Precision::Single) => region.floats = Line::uniform(true),
                Kind::Floating(Precision::Double) => region.doubles = Line::uniform(true),
                Kind::Plain => {
                    (region.strings, region.tagged) = (Words::uniform(true), Machine::uniform(true))
                }
                Kind::String(None) => region.strings = Words::uniform(true),
                Kind::String(Some(source)) => {
                    region.strings =
                        pattern::compile(source).expect("the map's patterns are sound");
                }
                Kind::Boolean => region.booleans = [true; 2],
                Kind::Hex => region.hex = Words::uniform(true),
                Kind::Base64 => region.base64 = Words::uniform(true),
                Kind::Uri => region.uris = Words::uniform(true),
                Kind::DateTime { needs_zone } => {
                    region.times =
                        Times { zoned: Line::uniform(true), local: Line::uniform(!needs_zone) };
                }
                Kind::Xml => region.xml = true,
            }
            ValueSet::of_region(region).expect("the map's patterns are small")
        })
    }

    /// The value of a literal. `language` is empty unless the literal was written with a tag.
    pub fn parse(self, text: &str, language: &str) -> Result<Value, Reason> {
        if text.contains(['\0', '\u{FFFE}', '\u{FFFF}']) {
            return Err("it holds a character that XML does not allow".to_owned());
        }
        let trimmed = text.trim_matches(WHITE_SPACE);
        if matches!(
            self.kind(),
            Kind::Rational | Kind::Decimal | Kind::Integer(..) | Kind::DateTime { .. }
        ) {
            numbers::check_length(trimmed)?;
        }
        let data = match self.kind() {
            Kind::Literal | Kind::Real => return Err(format!("{self} has no literals of its own")),
            Kind::Rational => numbers::parse_rational(trimmed).map(Data::Number),
            Kind::Decimal => numbers::parse_decimal(trimmed).map(Data::Number),
            Kind::Integer(..) => numbers::parse_integer(trimmed).map(Data::Number),
            Kind::Floating(precision) => {
                precision.parse(trimmed).map(|rank| Data::Floating(precision, rank))
            }
            Kind::Plain => plain_literal(text, language),
            Kind::String(_) => Some(Data::Text { text: text.to_owned(), language: String::new() }),
            Kind::Boolean => match trimmed {
                "true" | "1" => Some(Data::Boolean(true)),
                "false" | "0" => Some(Data::Boolean(false)),
                _ => None,
            },
            Kind::Hex => HEXUPPER_PERMISSIVE.decode(trimmed.as_bytes()).ok().map(Data::Hex),
            Kind::Base64 => {
                let packed = text.replace(WHITE_SPACE, "");
                let padded_at_end = !packed.trim_end_matches('=').contains('=');
                BASE64.decode(packed.as_bytes()).ok().filter(|_| padded_at_end).map(Data::Base64)
            }
            Kind::Uri => Some(Data::Uri(text.to_owned())),
            Kind::DateTime { .. } => DateTime::parse(trimmed).map(Data::Time),
            Kind::Xml => xml::canonical(text).map(Data::Xml),
        };
        let value = data.map(Value::from).filter(|value| self.values().contains(value));
        value.ok_or_else(|| format!("{self} takes {}", self.expected()))
    }

    fn expected(self) -> String {
        let words = match self.kind() {
            Kind::Integer(Some(least), Some(greatest)) => {
                return format!("a whole number from {least} to {greatest}");
            }
            Kind::Integer(Some(least), None) => {
                return format!("a whole number of at least {least}");
            }
            Kind::Integer(None, Some(greatest)) => {
                return format!("a whole number of at most {greatest}");
            }
            Kind::String(Some(pattern)) => return format!("text that matches {pattern}"),
            Kind::Integer(None, None) => "a whole number",
            Kind::Rational => "a fraction such as 2/3",
            Kind::Decimal => "a number such as 1.5, without an exponent",
            Kind::Floating(_) => "a number such as 1.5 or 2E-3, or INF, -INF or NaN",
            Kind::Plain => "a language tag such as en or pt-BR",
            Kind::Boolean => "true, false, 1 or 0",
            Kind::Hex => "pairs of hexadecimal digits",
            Kind::Base64 => "Base64 with its padding",
            Kind::DateTime { needs_zone: false } => {
                "a real date and time, such as 2001-12-31T23:59:00"
            }
            Kind::DateTime { needs_zone: true } => {
                "a real date and time with a zone, such as 2001-12-31T23:59:00Z"
            }
            Kind::Xml => "well-formed XML",
            Kind::Literal | Kind::Real | Kind::String(None) | Kind::Uri => "any text",
        };
        words.to_owned()
    }

    /// The values of this datatype that satisfy the facet with this IRI.
    pub fn restrict(self, facet: &str, value: &Value) -> Result<ValueSet, Reason> {
        let name =
            facet.strip_prefix(XSD).or(facet.strip_prefix(RDF).filter(|name| *name == "langRange"));
        let name = name.ok_or_else(|| format!("<{facet}> is not a facet of OWL 2"))?;
        let kind = self.kind();
        let is_text = matches!(kind, Kind::Plain | Kind::String(_) | Kind::Uri);
        let string = || match &*value.0 {
            Data::Text { text, language } if language.is_empty() => Ok(text),
            _ => Err(format!("the facet {name} needs a string")),
        };
        let region = match name {
            "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive" => {
                self.bounded(name, value)?
            }
            "length" | "minLength" | "maxLength"
                if is_text || matches!(kind, Kind::Hex | Kind::Base64) =>
            {
                self.of_words(Machine::constant(lengths(name, value)?))
            }
            "pattern" if is_text => self.of_words(pattern::compile(string()?)?),
            "langRange" if kind == Kind::Plain && facet.starts_with(RDF) => {
                Region { tagged: language_range(string()?)?, ..Region::uniform(false) }
            }
            _ => return Err(self.lacks(name)),
        };
        Ok(self.values().intersection(&ValueSet::of_region(region).map_err(too_complex)?))
    }

    fn lacks(self, facet: &str) -> Reason {
        format!("OWL 2 does not allow the facet {facet} on {self}")
    }

    fn bounded(self, facet: &str, value: &Value) -> Result<Region, Reason> {
        let bound =
            Bound { lower: facet.starts_with("min"), inclusive: facet.ends_with("Inclusive") };
        let mut region = Region::uniform(false);
        match (self.kind(), &*value.0) {
            (Kind::Real | Kind::Rational | Kind::Decimal | Kind::Integer(..), data) => {
                let Data::Number(number) = data else {
                    return Err(format!(
                        "a bound on {self} must be an integer, decimal or rational"
                    ));
                };
                region.reals = Reals::bounded(bound, number);
            }
            (Kind::Floating(precision), Data::Floating(given, rank)) if precision == *given => {
                let ranks = if precision == Precision::Single {
                    &mut region.floats
                } else {
                    &mut region.doubles
                };
                *ranks = precision.bounded(bound, *rank);
            }
            (Kind::DateTime { .. }, Data::Time(time)) => region.times = Times::bounded(bound, time),
            (Kind::Floating(_) | Kind::DateTime { .. }, _) => {
                return Err(format!("a bound on {self} must itself be of that datatype"));
            }
            _ => return Err(self.lacks(facet)),
        }
        Ok(region)
    }

    fn of_words(self, words: Words) -> Region {
        let mut region = Region::uniform(false);
        match self.kind() {
            Kind::Hex => region.hex = words,
            Kind::Base64 => region.base64 = words,
            Kind::Uri => region.uris = words,
            Kind::Plain => {
                (region.tagged, region.strings) = (Machine::constant(words.clone()), words)
            }
            _ => region.strings = words,
        }
        region
    }
}

/// Without a tag of its own, the text carries one after its last `@`.
fn plain_literal(text: &str, language: &str) -> Option<Data> {
    let written = (text, language);
    let (text, language) =
        if language.is_empty() { text.rsplit_once('@').unwrap_or(written) } else { written };
    (language.is_empty() || is_language_range(language, false))
        .then(|| Data::Text { text: text.to_owned(), language: language.to_ascii_lowercase() })
}

fn is_language_range(range: &str, wildcards: bool) -> bool {
    range.split('-').enumerate().all(|(index, subtag)| {
        let allowed = |c: char| c.is_ascii_alphabetic() || (index > 0 && c.is_ascii_digit());
        (wildcards && subtag == "*")
            || ((1..=8).contains(&subtag.len()) && subtag.chars().all(allowed))
    })
}

/// The extended filtering of RFC 4647: a tag may have further subtags in between, but no singleton.
fn language_range(range: &str) -> Result<Machine<Words>, Reason> {
    if !is_language_range(range, true) {
        return Err("the facet langRange needs a language range such as en, de-CH or *".to_owned());
    }
    let range = range.to_ascii_lowercase();
    let mut subtags = range.split('-');
    let mut source = subtags.next().filter(|first| *first != "*").unwrap_or("[a-z]+").to_owned();
    for subtag in subtags.filter(|subtag| *subtag != "*") {
        source += &format!("(-[a-z0-9]{{2,}})*-{subtag}");
    }
    pattern::compile(&(source + "(-.*)?"))
}

fn lengths(facet: &str, value: &Value) -> Result<Line<BigInt>, Reason> {
    let length = match &*value.0 {
        Data::Number(number) if number.is_integer() && !number.is_negative() => number.to_integer(),
        _ => return Err(format!("the facet {facet} needs a whole number of at least 0")),
    };
    if length > BigInt::from(i64::MAX) {
        return Err(format!("the facet {facet} is past the limit of {}", i64::MAX));
    }
    Ok(match facet {
        "minLength" => Line::ray(length, true),
        "maxLength" => Line::ray(length + 1, false),
        _ => Line::between(length.clone(), length + 1),
    })
}
