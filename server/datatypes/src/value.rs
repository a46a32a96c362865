//! Data values and their canonical literals.

use std::sync::Arc;

use data_encoding::{BASE64, HEXUPPER};
use num_rational::BigRational;

use crate::namespaces::{OWL, RDF, XSD};
use crate::value_spaces::date_times::DateTime;
use crate::value_spaces::floats::Precision;
use crate::value_spaces::reals::write_decimal;

/// A data value. Equality is identity in the sense of OWL 2, so `+0` and `-0` differ as floats,
/// and NaN equals itself. The order is arbitrary between datatypes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub(crate) Arc<TypedValue>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum TypedValue {
    Number(BigRational),
    /// The rank within its format.
    Floating(Precision, i64),
    /// `language` is in lower case, and empty for a plain string.
    Text {
        text: String,
        language: String,
    },
    Boolean(bool),
    Hex(Vec<u8>),
    Base64(Vec<u8>),
    Uri(String),
    Time(DateTime),
    Xml(String),
}

/// The parts of a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CanonicalLiteral {
    pub text: String,
    /// A full IRI.
    pub datatype: String,
    pub language: String,
}

impl From<TypedValue> for Value {
    fn from(data: TypedValue) -> Value {
        Value(Arc::new(data))
    }
}

impl Value {
    /// The one literal that stands for this value.
    pub fn lexical(&self) -> CanonicalLiteral {
        let mut tag = "";
        let (namespace, name, text) = match &*self.0 {
            TypedValue::Number(number) => match write_decimal(number) {
                Some(text) => (XSD, if number.is_integer() { "integer" } else { "decimal" }, text),
                None => (OWL, "rational", number.to_string()),
            },
            TypedValue::Floating(format @ Precision::Single, rank) => {
                (XSD, "float", format.write(*rank))
            }
            TypedValue::Floating(format @ Precision::Double, rank) => {
                (XSD, "double", format.write(*rank))
            }
            TypedValue::Text { text, language } if language.is_empty() => {
                (XSD, "string", text.clone())
            }
            TypedValue::Text { text, language } => {
                tag = language;
                (RDF, "PlainLiteral", text.clone())
            }
            TypedValue::Boolean(truth) => (XSD, "boolean", truth.to_string()),
            TypedValue::Hex(octets) => (XSD, "hexBinary", HEXUPPER.encode(octets)),
            TypedValue::Base64(octets) => (XSD, "base64Binary", BASE64.encode(octets)),
            TypedValue::Uri(text) => (XSD, "anyURI", text.clone()),
            TypedValue::Time(time) => (XSD, "dateTime", time.write()),
            TypedValue::Xml(text) => (RDF, "XMLLiteral", text.clone()),
        };
        CanonicalLiteral { text, datatype: format!("{namespace}{name}"), language: tag.to_owned() }
    }
}
