//! Sets of values that datatypes and facets describe: one part for each disjoint value space.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::intervals::IntervalSet;
use crate::operation::{INTERSECTION, SetOperation};
use crate::regular::dfa::{Dfa, DfaState, StateLabel, TooComplex};
use crate::regular::language::{CHARACTERS, OCTETS, RegularLanguage};
use crate::regular::pattern;
use crate::value::TypedValue;
use crate::value_spaces::date_times::DateTimeSet;
use crate::value_spaces::floats::Precision;
use crate::value_spaces::reals::RealSet;

const LANGUAGE_TAG: &str = "[a-z]{1,8}(-[a-z0-9]{1,8})*";

static TAGS: LazyLock<Dfa<RegularLanguage>> =
    LazyLock::new(|| pattern::compile(LANGUAGE_TAG).expect("the pattern is small and well-formed"));

#[derive(Clone, Debug)]
pub(crate) struct SymbolicSet {
    pub reals: RealSet,
    pub floats: IntervalSet<BigInt>,
    pub doubles: IntervalSet<BigInt>,
    pub strings: RegularLanguage,
    /// For each language tag, its texts. What it says of ill-formed tags means nothing.
    pub tagged: Dfa<RegularLanguage>,
    /// Whether `false` and `true` belong.
    pub booleans: [bool; 2],
    pub hex: RegularLanguage,
    pub base64: RegularLanguage,
    pub uris: RegularLanguage,
    pub times: DateTimeSet,
    pub xml: bool,
    /// The values outside every datatype of the map, which an interpretation is free to have.
    pub outside_map: bool,
}

pub(crate) fn symbols(text: &str) -> impl Iterator<Item = u32> + Clone {
    text.chars().map(u32::from)
}

fn spell(word: &[u32]) -> String {
    word.iter().copied().filter_map(char::from_u32).collect()
}

impl SymbolicSet {
    pub fn empty() -> SymbolicSet {
        SymbolicSet::uniform(false)
    }

    pub fn full() -> SymbolicSet {
        SymbolicSet::uniform(true)
    }

    fn uniform(inside: bool) -> SymbolicSet {
        SymbolicSet {
            reals: RealSet::uniform(inside),
            floats: IntervalSet::uniform(inside),
            doubles: IntervalSet::uniform(inside),
            strings: RegularLanguage::uniform(inside),
            tagged: Dfa::uniform(inside),
            booleans: [inside; 2],
            hex: RegularLanguage::uniform(inside),
            base64: RegularLanguage::uniform(inside),
            uris: RegularLanguage::uniform(inside),
            times: DateTimeSet::uniform(inside),
            xml: inside,
            outside_map: inside,
        }
    }

    pub fn combine(
        &self,
        other: &SymbolicSet,
        operation: SetOperation,
    ) -> Result<SymbolicSet, TooComplex> {
        Ok(SymbolicSet {
            reals: self.reals.combine(&other.reals, operation),
            floats: self.floats.combine(&other.floats, operation),
            doubles: self.doubles.combine(&other.doubles, operation),
            strings: self.strings.combine(&other.strings, operation)?,
            tagged: self.tagged.combine(&other.tagged, operation)?,
            booleans: [0, 1].map(|truth| operation(self.booleans[truth], other.booleans[truth])),
            hex: self.hex.combine(&other.hex, operation)?,
            base64: self.base64.combine(&other.base64, operation)?,
            uris: self.uris.combine(&other.uris, operation)?,
            times: self.times.combine(&other.times, operation),
            xml: operation(self.xml, other.xml),
            outside_map: operation(self.outside_map, other.outside_map),
        })
    }

    pub fn contains(&self, data: &TypedValue) -> bool {
        match data {
            TypedValue::Number(number) => self.reals.contains(number),
            TypedValue::Floating(Precision::Single, rank) => self.floats.contains(&(*rank).into()),
            TypedValue::Floating(Precision::Double, rank) => self.doubles.contains(&(*rank).into()),
            TypedValue::Text { text, language } if language.is_empty() => {
                self.strings.contains(symbols(text))
            }
            TypedValue::Text { text, language } => {
                self.tagged.label(symbols(language)).contains(symbols(text))
            }
            TypedValue::Boolean(truth) => self.booleans[usize::from(*truth)],
            TypedValue::Hex(octets) => self.hex.contains(octets.iter().map(|&octet| octet.into())),
            TypedValue::Base64(octets) => {
                self.base64.contains(octets.iter().map(|&octet| octet.into()))
            }
            TypedValue::Uri(text) => self.uris.contains(symbols(text)),
            TypedValue::Time(time) => self.times.contains(time),
            TypedValue::Xml(_) => self.xml,
        }
    }

    fn ranks(&self, precision: Precision) -> IntervalSet<BigInt> {
        let ranks = if precision == Precision::Single { &self.floats } else { &self.doubles };
        if ranks.is_empty() {
            ranks.clone()
        } else {
            ranks.combine(&precision.ranks(), INTERSECTION)
        }
    }

    /// The well-formed tags that have a text. They are infinitely many or none, since a private
    /// subtag can be added to any tag.
    fn tags(&self) -> Result<RegularLanguage, TooComplex> {
        if self.tagged == Dfa::empty() {
            return Ok(RegularLanguage::empty());
        }
        let tagged = self.tagged.combine(&TAGS, INTERSECTION)?;
        Dfa::explore(0, |state| {
            let state = &tagged.states[state];
            let label = IntervalSet::uniform(state.label.size(CHARACTERS)? > 0);
            Ok(DfaState { label, edges: state.edges.clone() })
        })
    }

    pub fn size(&self) -> Result<u64, TooComplex> {
        if self.outside_map || self.xml {
            return Ok(u64::MAX);
        }
        let sizes = [
            self.reals.size(),
            self.ranks(Precision::Single).size(),
            self.ranks(Precision::Double).size(),
            self.strings.size(CHARACTERS)?,
            self.tags()?.size(CHARACTERS)?,
            self.booleans.into_iter().map(u64::from).sum(),
            self.hex.size(OCTETS)?,
            self.base64.size(OCTETS)?,
            self.uris.size(CHARACTERS)?,
            self.times.size(),
        ];
        Ok(sizes.into_iter().fold(0, u64::saturating_add))
    }

    pub fn members(&self, limit: usize) -> Vec<TypedValue> {
        let mut found: Vec<TypedValue> =
            self.reals.members().map(TypedValue::Number).take(limit).collect();
        let texts = |words: &RegularLanguage, limit| -> Vec<String> {
            words.members(CHARACTERS, limit).iter().map(|word| spell(word)).collect()
        };
        let octets = |words: &RegularLanguage, limit| {
            let words = words.members(OCTETS, limit).into_iter();
            words.map(|word| word.into_iter().map(|octet| octet as u8).collect())
        };
        let truths = [false, true].into_iter().filter(|&truth| self.booleans[usize::from(truth)]);
        found.extend(truths.map(TypedValue::Boolean).take(limit - found.len()));
        for precision in [Precision::Single, Precision::Double] {
            let ranks = self.ranks(precision);
            let ranks = ranks.members().filter_map(|rank| rank.to_i64()).take(limit - found.len());
            found.extend(ranks.map(|rank| TypedValue::Floating(precision, rank)));
        }
        let strings = texts(&self.strings, limit - found.len()).into_iter();
        found.extend(strings.map(|text| TypedValue::Text { text, language: String::new() }));
        let tags = self.tags().map(|tags| texts(&tags, limit - found.len()));
        for language in tags.unwrap_or_default() {
            let tagged =
                texts(self.tagged.label(symbols(&language)), limit - found.len()).into_iter();
            found.extend(tagged.map(|text| TypedValue::Text { text, language: language.clone() }));
        }
        found.extend(octets(&self.hex, limit - found.len()).map(TypedValue::Hex));
        found.extend(octets(&self.base64, limit - found.len()).map(TypedValue::Base64));
        found.extend(texts(&self.uris, limit - found.len()).into_iter().map(TypedValue::Uri));
        found.extend(self.times.members().map(TypedValue::Time).take(limit - found.len()));
        if self.xml {
            found.extend((found.len()..limit).map(|number| TypedValue::Xml(number.to_string())));
        }
        found
    }
}
