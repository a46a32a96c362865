//! Sets of values that datatypes and facets describe: one part for each disjoint value space.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::line::Line;
use crate::machine::{Label, Machine, TooComplex};
use crate::numbers::{Precision, Reals};
use crate::time::Times;
use crate::value::Data;
use crate::words::{CHARACTERS, OCTETS, Words};
use crate::{AND, Operation, pattern};

const LANGUAGE_TAG: &str = "[a-z]{1,8}(-[a-z0-9]{1,8})*";

static TAGS: LazyLock<Machine<Words>> =
    LazyLock::new(|| pattern::compile(LANGUAGE_TAG).expect("the pattern is small and well-formed"));

#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub reals: Reals,
    pub floats: Line<BigInt>,
    pub doubles: Line<BigInt>,
    pub strings: Words,
    /// For each language tag, its texts. What it says of ill-formed tags means nothing.
    pub tagged: Machine<Words>,
    /// Whether `false` and `true` belong.
    pub booleans: [bool; 2],
    pub hex: Words,
    pub base64: Words,
    pub uris: Words,
    pub times: Times,
    pub xml: bool,
    /// The values outside every datatype of the map, which an interpretation is free to have.
    pub foreign: bool,
}

pub(crate) fn symbols(text: &str) -> impl Iterator<Item = u32> + Clone {
    text.chars().map(u32::from)
}

fn spell(word: &[u32]) -> String {
    word.iter().copied().filter_map(char::from_u32).collect()
}

impl Region {
    pub fn uniform(inside: bool) -> Region {
        Region {
            reals: Reals::uniform(inside),
            floats: Line::uniform(inside),
            doubles: Line::uniform(inside),
            strings: Words::uniform(inside),
            tagged: Machine::uniform(inside),
            booleans: [inside; 2],
            hex: Words::uniform(inside),
            base64: Words::uniform(inside),
            uris: Words::uniform(inside),
            times: Times::uniform(inside),
            xml: inside,
            foreign: inside,
        }
    }

    pub fn combine(&self, other: &Region, operation: Operation) -> Result<Region, TooComplex> {
        Ok(Region {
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
            foreign: operation(self.foreign, other.foreign),
        })
    }

    pub fn contains(&self, data: &Data) -> bool {
        match data {
            Data::Number(number) => self.reals.contains(number),
            Data::Floating(Precision::Single, rank) => self.floats.contains(&(*rank).into()),
            Data::Floating(Precision::Double, rank) => self.doubles.contains(&(*rank).into()),
            Data::Text { text, language } if language.is_empty() => {
                self.strings.contains(symbols(text))
            }
            Data::Text { text, language } => {
                self.tagged.label(symbols(language)).contains(symbols(text))
            }
            Data::Boolean(truth) => self.booleans[usize::from(*truth)],
            Data::Hex(octets) => self.hex.contains(octets.iter().map(|&octet| octet.into())),
            Data::Base64(octets) => self.base64.contains(octets.iter().map(|&octet| octet.into())),
            Data::Uri(text) => self.uris.contains(symbols(text)),
            Data::Time(time) => self.times.contains(time),
            Data::Xml(_) => self.xml,
        }
    }

    fn ranks(&self, precision: Precision) -> Line<BigInt> {
        let ranks = if precision == Precision::Single { &self.floats } else { &self.doubles };
        if ranks.is_empty() { ranks.clone() } else { ranks.combine(&precision.ranks(), AND) }
    }

    /// The well-formed tags that have a text. They are infinitely many or none, since a private
    /// subtag can be added to any tag.
    fn tags(&self) -> Result<Words, TooComplex> {
        if self.tagged == Machine::uniform(false) {
            return Ok(Words::uniform(false));
        }
        let tagged = self.tagged.combine(&TAGS, AND)?;
        Machine::explore(0, |state| {
            let state = &tagged.states[state];
            Ok((Line::uniform(state.label.size(CHARACTERS)? > 0), state.edges.clone()))
        })
    }

    pub fn size(&self) -> Result<u64, TooComplex> {
        if self.foreign || self.xml {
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

    pub fn members(&self, limit: usize) -> Vec<Data> {
        let mut found: Vec<Data> = self.reals.members().map(Data::Number).take(limit).collect();
        let texts = |words: &Words, limit| -> Vec<String> {
            words.members(CHARACTERS, limit).iter().map(|word| spell(word)).collect()
        };
        let octets = |words: &Words, limit| {
            let words = words.members(OCTETS, limit).into_iter();
            words.map(|word| word.into_iter().map(|octet| octet as u8).collect())
        };
        let truths = [false, true].into_iter().filter(|&truth| self.booleans[usize::from(truth)]);
        found.extend(truths.map(Data::Boolean).take(limit - found.len()));
        for precision in [Precision::Single, Precision::Double] {
            let ranks = self.ranks(precision);
            let ranks = ranks.members().filter_map(|rank| rank.to_i64()).take(limit - found.len());
            found.extend(ranks.map(|rank| Data::Floating(precision, rank)));
        }
        let strings = texts(&self.strings, limit - found.len()).into_iter();
        found.extend(strings.map(|text| Data::Text { text, language: String::new() }));
        let tags = self.tags().map(|tags| texts(&tags, limit - found.len()));
        for language in tags.unwrap_or_default() {
            let tagged =
                texts(self.tagged.label(symbols(&language)), limit - found.len()).into_iter();
            found.extend(tagged.map(|text| Data::Text { text, language: language.clone() }));
        }
        found.extend(octets(&self.hex, limit - found.len()).map(Data::Hex));
        found.extend(octets(&self.base64, limit - found.len()).map(Data::Base64));
        found.extend(texts(&self.uris, limit - found.len()).into_iter().map(Data::Uri));
        found.extend(self.times.members().map(Data::Time).take(limit - found.len()));
        if self.xml {
            found.extend((found.len()..limit).map(|number| Data::Xml(number.to_string())));
        }
        found
    }
}
