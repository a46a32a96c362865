//! The words of Manchester syntax.

macro_rules! headings {
    (frames: $($frame:ident)*; sections: $($section:ident)*;) => {
        /// A word with a colon, which starts a frame or a section of one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Heading {
            $($frame,)*
            $($section,)*
        }

        impl Heading {
            pub const ALL: &[Heading] = &[$(Heading::$frame,)* $(Heading::$section,)*];

            /// `word` has no colon.
            #[inline]
            pub fn from_word(word: &str) -> Option<Heading> {
                match word {
                    $(stringify!($frame) => Some(Heading::$frame),)*
                    $(stringify!($section) => Some(Heading::$section),)*
                    _ => None,
                }
            }

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Heading::$frame => stringify!($frame),)*
                    $(Heading::$section => stringify!($section),)*
                }
            }

            pub fn is_section(self) -> bool {
                matches!(self, $(Heading::$section)|*)
            }
        }
    };
}

headings! {
    frames: Prefix Ontology Import Class ObjectProperty DataProperty AnnotationProperty Individual
        Datatype EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties
        SameIndividual DifferentIndividuals Rule ValuePartition;
    sections: Annotations SubClassOf SuperClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey
        Individuals Instances Domain Range Characteristics SubPropertyOf SuperPropertyOf InverseOf
        SubPropertyChain Types Facts SameAs DifferentFrom;
}

impl Heading {
    pub fn from_word_in_any_case(word: &str) -> Option<Heading> {
        Heading::ALL.iter().copied().find(|it| it.as_str().eq_ignore_ascii_case(word))
    }

    pub fn similar_to(word: &str) -> Option<Heading> {
        most_similar(word, Heading::ALL.iter().map(|&it| (it.as_str(), it)))
    }
}

/// A word within an expression. It is one only where a name would make no sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    And,
    Or,
    Not,
    Inverse,
    Some,
    Only,
    OnlySome,
    Value,
    Min,
    Max,
    Exactly,
    HasSelf,
}

pub(crate) const OPERATORS: [(&str, Operator); 14] = [
    ("and", Operator::And),
    ("that", Operator::And),
    ("or", Operator::Or),
    ("not", Operator::Not),
    ("inverse", Operator::Inverse),
    ("inv", Operator::Inverse),
    ("some", Operator::Some),
    ("only", Operator::Only),
    ("onlysome", Operator::OnlySome),
    ("value", Operator::Value),
    ("min", Operator::Min),
    ("max", Operator::Max),
    ("exactly", Operator::Exactly),
    ("Self", Operator::HasSelf),
];

impl Operator {
    #[inline]
    pub fn from_word_in_any_case(word: &str) -> Option<Operator> {
        if word.len() > "onlysome".len() {
            return None;
        }
        OPERATORS.iter().find(|it| it.0.eq_ignore_ascii_case(word)).map(|it| it.1)
    }

    /// Whether it follows a property.
    pub fn starts_restriction(self) -> bool {
        !matches!(self, Operator::And | Operator::Or | Operator::Not | Operator::Inverse)
    }
}

/// The candidate that `word` is likely a slip for.
pub(super) fn most_similar<'a, T>(
    word: &str,
    candidates: impl Iterator<Item = (&'a str, T)>,
) -> Option<T> {
    let word = (3..30).contains(&word.len()).then(|| word.to_ascii_lowercase())?;
    let most_slips = if word.len() < 8 { 1 } else { 2 };
    let slips = |name: &str| strsim::osa_distance(&word, &name.to_ascii_lowercase());
    let scored = candidates.map(|(name, candidate)| (slips(name), candidate));
    scored.filter(|it| it.0 <= most_slips).min_by_key(|it| it.0).map(|it| it.1)
}

/// The datatypes that the note lets go without a prefix.
pub(crate) const BARE_DATATYPES: &[&str] = &["integer", "decimal", "float", "string"];

/// Protégé shows these without a prefix too.
pub(crate) const OTHER_XSD_DATATYPES: &str = "double boolean int long short byte \
    nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger unsignedLong unsignedInt \
    unsignedShort unsignedByte dateTime dateTimeStamp date anyURI hexBinary base64Binary \
    normalizedString token language Name NCName NMTOKEN";

/// The OWL API reads these without a prefix.
pub(super) const SWRL_BUILT_INS: &str = "equal notEqual lessThan lessThanOrEqual greaterThan \
    greaterThanOrEqual add subtract multiply divide integerDivide mod pow unaryPlus unaryMinus abs \
    ceiling floor round roundHalfToEven sin cos tan booleanNot stringEqualIgnoreCase stringConcat \
    substring stringLength normalizeSpace upperCase lowerCase translate contains \
    containsIgnoreCase startsWith endsWith substringBefore substringAfter matches replace tokenize \
    yearMonthDuration dayTimeDuration dateTime date time addYearMonthDurations \
    subtractYearMonthDurations multiplyYearMonthDurations divideYearMonthDurations \
    addDayTimeDurations subtractDayTimeDurations multiplyDayTimeDurations divideDayTimeDurations \
    subtractDates subtractTimes addYearMonthDurationToDateTime addDayTimeDurationToDateTime \
    subtractYearMonthDurationFromDateTime subtractDayTimeDurationFromDateTime \
    addYearMonthDurationToDate addDayTimeDurationToDate subtractYearMonthDurationFromDate \
    subtractDayTimeDurationFromDate addDayTimeDurationToTime subtractDayTimeDurationFromTime \
    subtractDateTimesYieldingYearMonthDuration subtractDateTimesYieldingDayTimeDuration resolveURI \
    anyURI";

pub(super) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(super) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(super) const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";
