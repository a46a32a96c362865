//! The datatypes of the map: their lexical spaces, value spaces and facets.

use std::sync::OnceLock;

use data_encoding::{BASE64, HEXUPPER_PERMISSIVE};
use num_bigint::BigInt;
use num_traits::Signed;

use crate::DatatypeError;
use crate::intervals::IntervalSet;
use crate::language_tags::{language_range, plain_literal};
use crate::map::{Family, MAP, MapEntry};
use crate::namespaces::{OWL, RDF, XSD};
use crate::regular::dfa::{Dfa, StateLabel};
use crate::regular::language::RegularLanguage;
use crate::regular::pattern::{self, too_complex};
use crate::symbolic_set::SymbolicSet;
use crate::value::{TypedValue, Value};
use crate::value_set::ValueSet;
use crate::value_spaces::date_times::{DateTime, DateTimeSet};
use crate::value_spaces::floats::Precision;
use crate::value_spaces::order_facet::OrderFacet;
use crate::value_spaces::reals::{self, RealSet};
use crate::value_spaces::xml;

static SPACES: [OnceLock<ValueSet>; MAP.len()] = [const { OnceLock::new() }; MAP.len()];

const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

/// A datatype of the OWL 2 map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datatype(usize);

impl std::fmt::Display for Datatype {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let MapEntry { namespace, name, .. } = MAP[self.0];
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
        MAP.iter()
            .position(|entry| entry.name == name && entry.namespace == namespace)
            .map(Datatype)
    }

    fn family(self) -> Family {
        MAP[self.0].family
    }

    pub fn values(self) -> &'static ValueSet {
        SPACES[self.0].get_or_init(|| {
            let mut set = SymbolicSet::empty();
            match self.family() {
                Family::Literal => return ValueSet::all(),
                family @ (Family::Real | Family::Rational | Family::Decimal) => {
                    set.reals = RealSet::full();
                    set.reals.fractions = IntervalSet::uniform(family != Family::Decimal);
                    set.reals.irrationals = IntervalSet::uniform(family == Family::Real);
                }
                Family::Integer(least, greatest) => {
                    set.reals.integers = match (least, greatest) {
                        (None, None) => IntervalSet::full(),
                        (Some(least), None) => IntervalSet::starting_at(least.into()),
                        (None, Some(greatest)) => IntervalSet::below((greatest + 1).into()),
                        (Some(least), Some(greatest)) => {
                            IntervalSet::between(least.into(), (greatest + 1).into())
                        }
                    }
                }
                Family::Floating(Precision::Single) => set.floats = IntervalSet::full(),
                Family::Floating(Precision::Double) => set.doubles = IntervalSet::full(),
                Family::Plain { needs_tag: true } => set.tagged = Dfa::full(),
                Family::Plain { needs_tag: false } => {
                    (set.strings, set.tagged) = (RegularLanguage::full(), Dfa::full())
                }
                Family::String(None) => set.strings = RegularLanguage::full(),
                Family::String(Some(source)) => {
                    set.strings = pattern::compile(source).expect("the map's patterns are sound");
                }
                Family::Boolean => set.booleans = [true; 2],
                Family::Hex => set.hex = RegularLanguage::full(),
                Family::Base64 => set.base64 = RegularLanguage::full(),
                Family::Uri => set.uris = RegularLanguage::full(),
                Family::DateTime { needs_zone } => {
                    set.times = DateTimeSet {
                        zoned: IntervalSet::full(),
                        local: IntervalSet::uniform(!needs_zone),
                    };
                }
                Family::Xml => set.xml = true,
            }
            ValueSet::of_symbolic(set).expect("the map's patterns are small")
        })
    }

    /// The value of a literal. `language` is empty unless the literal was written with a tag.
    pub fn parse(self, text: &str, language: &str) -> Result<Value, DatatypeError> {
        if text.contains(['\0', '\u{FFFE}', '\u{FFFF}']) {
            return Err("it holds a character that XML does not allow".to_owned());
        }
        let trimmed = text.trim_matches(WHITE_SPACE);
        if matches!(
            self.family(),
            Family::Rational | Family::Decimal | Family::Integer(..) | Family::DateTime { .. }
        ) {
            reals::check_length(trimmed)?;
        }
        let data = match self.family() {
            Family::Literal | Family::Real => {
                return Err(format!("{self} has no literals of its own"));
            }
            Family::Rational => reals::parse_rational(trimmed).map(TypedValue::Number),
            Family::Decimal => reals::parse_decimal(trimmed).map(TypedValue::Number),
            Family::Integer(..) => reals::parse_integer(trimmed).map(TypedValue::Number),
            Family::Floating(precision) => {
                precision.parse(trimmed).map(|rank| TypedValue::Floating(precision, rank))
            }
            // Only `rdf:PlainLiteral` writes its tag within the text.
            Family::Plain { needs_tag: true } if language.is_empty() => None,
            Family::Plain { .. } => plain_literal(text, language),
            Family::String(_) => {
                Some(TypedValue::Text { text: text.to_owned(), language: String::new() })
            }
            Family::Boolean => match trimmed {
                "true" | "1" => Some(TypedValue::Boolean(true)),
                "false" | "0" => Some(TypedValue::Boolean(false)),
                _ => None,
            },
            Family::Hex => HEXUPPER_PERMISSIVE.decode(trimmed.as_bytes()).ok().map(TypedValue::Hex),
            Family::Base64 => {
                let packed = text.replace(WHITE_SPACE, "");
                let padded_at_end = !packed.trim_end_matches('=').contains('=');
                BASE64
                    .decode(packed.as_bytes())
                    .ok()
                    .filter(|_| padded_at_end)
                    .map(TypedValue::Base64)
            }
            Family::Uri => Some(TypedValue::Uri(text.to_owned())),
            Family::DateTime { .. } => DateTime::parse(trimmed).map(TypedValue::Time),
            Family::Xml => xml::canonical(text).map(TypedValue::Xml),
        };
        let value = data.map(Value::from).filter(|value| self.values().contains(value));
        value.ok_or_else(|| format!("{self} takes {}", self.expected()))
    }

    fn expected(self) -> String {
        let words = match self.family() {
            Family::Integer(Some(least), Some(greatest)) => {
                return format!("a whole number from {least} to {greatest}");
            }
            Family::Integer(Some(least), None) => {
                return format!("a whole number of at least {least}");
            }
            Family::Integer(None, Some(greatest)) => {
                return format!("a whole number of at most {greatest}");
            }
            Family::String(Some(pattern)) => return format!("text that matches {pattern}"),
            Family::Integer(None, None) => "a whole number",
            Family::Rational => "a fraction such as 2/3",
            Family::Decimal => "a number such as 1.5, without an exponent",
            Family::Floating(_) => "a number such as 1.5 or 2E-3, or INF, -INF or NaN",
            Family::Plain { needs_tag: false } => "a language tag such as en or pt-BR",
            Family::Plain { needs_tag: true } => {
                "a string with a language tag, written \"text\"@en"
            }
            Family::Boolean => "true, false, 1 or 0",
            Family::Hex => "pairs of hexadecimal digits",
            Family::Base64 => "Base64 with its padding",
            Family::DateTime { needs_zone: false } => {
                "a real date and time, such as 2001-12-31T23:59:00"
            }
            Family::DateTime { needs_zone: true } => {
                "a real date and time with a zone, such as 2001-12-31T23:59:00Z"
            }
            Family::Xml => "well-formed XML",
            Family::Literal | Family::Real | Family::String(None) | Family::Uri => "any text",
        };
        words.to_owned()
    }

    /// The values of this datatype that satisfy the facet with this IRI.
    pub fn restrict(self, facet: &str, value: &Value) -> Result<ValueSet, DatatypeError> {
        let name =
            facet.strip_prefix(XSD).or(facet.strip_prefix(RDF).filter(|name| *name == "langRange"));
        let name = name.ok_or_else(|| format!("<{facet}> is not a facet of OWL 2"))?;
        let family = self.family();
        let is_text = matches!(family, Family::Plain { .. } | Family::String(_) | Family::Uri);
        let string = || match &*value.0 {
            TypedValue::Text { text, language } if language.is_empty() => Ok(text),
            _ => Err(format!("the facet {name} needs a string")),
        };
        let set = match name {
            "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive" => {
                self.bounded(name, value)?
            }
            "length" | "minLength" | "maxLength"
                if is_text || matches!(family, Family::Hex | Family::Base64) =>
            {
                self.with_language(Dfa::constant(lengths(name, value)?))
            }
            "pattern" if is_text => self.with_language(pattern::compile(string()?)?),
            "langRange" if matches!(family, Family::Plain { .. }) && facet.starts_with(RDF) => {
                SymbolicSet { tagged: language_range(string()?)?, ..SymbolicSet::empty() }
            }
            _ => return Err(self.lacks(name)),
        };
        Ok(self.values().intersection(&ValueSet::of_symbolic(set).map_err(too_complex)?))
    }

    fn lacks(self, facet: &str) -> DatatypeError {
        format!("OWL 2 does not allow the facet {facet} on {self}")
    }

    fn bounded(self, facet: &str, value: &Value) -> Result<SymbolicSet, DatatypeError> {
        let bound =
            OrderFacet { lower: facet.starts_with("min"), inclusive: facet.ends_with("Inclusive") };
        let mut set = SymbolicSet::empty();
        match (self.family(), &*value.0) {
            (Family::Real | Family::Rational | Family::Decimal | Family::Integer(..), data) => {
                let TypedValue::Number(number) = data else {
                    return Err(format!(
                        "a bound on {self} must be an integer, decimal or rational"
                    ));
                };
                set.reals = RealSet::bounded(bound, number);
            }
            (Family::Floating(precision), TypedValue::Floating(given, rank))
                if precision == *given =>
            {
                let ranks =
                    if precision == Precision::Single { &mut set.floats } else { &mut set.doubles };
                *ranks = precision.bounded(bound, *rank);
            }
            (Family::DateTime { .. }, TypedValue::Time(time)) => {
                set.times = DateTimeSet::bounded(bound, time)
            }
            (Family::Floating(_) | Family::DateTime { .. }, _) => {
                return Err(format!("a bound on {self} must itself be of that datatype"));
            }
            _ => return Err(self.lacks(facet)),
        }
        Ok(set)
    }

    fn with_language(self, language: RegularLanguage) -> SymbolicSet {
        let mut set = SymbolicSet::empty();
        match self.family() {
            Family::Hex => set.hex = language,
            Family::Base64 => set.base64 = language,
            Family::Uri => set.uris = language,
            Family::Plain { .. } => {
                (set.tagged, set.strings) = (Dfa::constant(language.clone()), language)
            }
            _ => set.strings = language,
        }
        set
    }
}

fn lengths(facet: &str, value: &Value) -> Result<IntervalSet<BigInt>, DatatypeError> {
    let length = match &*value.0 {
        TypedValue::Number(number) if number.is_integer() && !number.is_negative() => {
            number.to_integer()
        }
        _ => return Err(format!("the facet {facet} needs a whole number of at least 0")),
    };
    if length > BigInt::from(i64::MAX) {
        return Err(format!("the facet {facet} is past the limit of {}", i64::MAX));
    }
    Ok(match facet {
        "minLength" => IntervalSet::starting_at(length),
        "maxLength" => IntervalSet::below(length + 1),
        _ => IntervalSet::between(length.clone(), length + 1),
    })
}
