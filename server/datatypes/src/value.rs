//! Data values and their canonical literals.

use std::sync::Arc;

use data_encoding::{BASE64, HEXUPPER};
use num_rational::BigRational;

use crate::datatype::{OWL, RDF, XSD};
use crate::numbers::{Precision, write_decimal};
use crate::time::DateTime;

/// A data value. Equality is identity in the sense of OWL 2, so `+0` and `-0` differ as floats,
/// and NaN equals itself. The order is arbitrary between datatypes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub(crate) Arc<Data>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Data {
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
pub struct Lexical {
    pub text: String,
    /// A full IRI.
    pub datatype: String,
    pub language: String,
}

impl From<Data> for Value {
    fn from(data: Data) -> Value {
        Value(Arc::new(data))
    }
}

impl Value {
    /// The one literal that stands for this value.
    pub fn lexical(&self) -> Lexical {
        let mut tag = "";
        let (namespace, name, text) = match &*self.0 {
            Data::Number(number) => match write_decimal(number) {
                Some(text) => (XSD, if number.is_integer() { "integer" } else { "decimal" }, text),
                None => (OWL, "rational", number.to_string()),
            },
            Data::Floating(format @ Precision::Single, rank) => (XSD, "float", format.write(*rank)),
            Data::Floating(format @ Precision::Double, rank) => {
                (XSD, "double", format.write(*rank))
            }
            Data::Text { text, language } if language.is_empty() => (XSD, "string", text.clone()),
            Data::Text { text, language } => {
                tag = language;
                (RDF, "PlainLiteral", text.clone())
            }
            Data::Boolean(truth) => (XSD, "boolean", truth.to_string()),
            Data::Hex(octets) => (XSD, "hexBinary", HEXUPPER.encode(octets)),
            Data::Base64(octets) => (XSD, "base64Binary", BASE64.encode(octets)),
            Data::Uri(text) => (XSD, "anyURI", text.clone()),
            Data::Time(time) => (XSD, "dateTime", time.write()),
            Data::Xml(text) => (RDF, "XMLLiteral", text.clone()),
        };
        Lexical { text, datatype: format!("{namespace}{name}"), language: tag.to_owned() }
    }
}
