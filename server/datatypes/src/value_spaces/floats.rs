//! `xsd:float` and `xsd:double`, whose values are finitely many and so are held as integer ranks.

use num_bigint::BigInt;

use super::order_facet::OrderFacet;
use super::reals::without_sign;
use crate::intervals::IntervalSet;
use crate::operation::INTERSECTION;

/// A floating-point format. Its values are ranked: -0 is -1, +0 is 0, and NaN follows +INF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    fn infinity(self) -> i64 {
        match self {
            Precision::Single => f32::INFINITY.to_bits().into(),
            Precision::Double => f64::INFINITY.to_bits() as i64,
        }
    }

    fn not_a_number(self) -> i64 {
        self.infinity() + 1
    }

    pub fn ranks(self) -> IntervalSet<BigInt> {
        IntervalSet::between((!self.infinity()).into(), (self.not_a_number() + 1).into())
    }

    /// NaN satisfies no bound, and the two zeros compare as equal.
    pub fn bounded(self, bound: OrderFacet, rank: i64) -> IntervalSet<BigInt> {
        if rank == self.not_a_number() {
            return IntervalSet::empty();
        }
        let (least, greatest) = if rank == 0 || rank == -1 { (-1, 0) } else { (rank, rank) };
        let cut = if bound.cuts_after() { greatest + 1 } else { least };
        let comparable =
            IntervalSet::between((!self.infinity()).into(), self.not_a_number().into());
        IntervalSet::ray(cut.into(), bound.lower).combine(&comparable, INTERSECTION)
    }

    pub fn parse(self, text: &str) -> Option<i64> {
        if text == "NaN" {
            return Some(self.not_a_number());
        }
        let unsigned = without_sign(text);
        let magnitude = match self {
            _ if unsigned == "INF" => self.infinity(),
            // Rust also reads words such as "infinity", which XML Schema does not.
            _ if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') => return None,
            Precision::Single => unsigned.parse::<f32>().ok()?.to_bits().into(),
            Precision::Double => unsigned.parse::<f64>().ok()?.to_bits() as i64,
        };
        Some(if text.starts_with('-') { !magnitude } else { magnitude })
    }

    pub fn write(self, rank: i64) -> String {
        let (sign, magnitude) = if rank < 0 { ("-", !rank) } else { ("", rank) };
        match self {
            _ if rank == self.not_a_number() => "NaN".to_owned(),
            _ if magnitude == self.infinity() => format!("{sign}INF"),
            Precision::Single => format!("{sign}{:?}", f32::from_bits(magnitude as u32)),
            Precision::Double => format!("{sign}{:?}", f64::from_bits(magnitude as u64)),
        }
    }
}
