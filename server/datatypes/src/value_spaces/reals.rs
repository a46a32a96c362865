//! `owl:real` and the exact numbers within it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::order_facet::OrderFacet;
use crate::DatatypeError;
use crate::intervals::{Cut, IntervalSet};
use crate::operation::SetOperation;

/// Arithmetic on fractions takes time that grows faster than their length.
pub(crate) const MAX_DIGITS: usize = 2_000;

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_decimal_numeral(text: &str) -> bool {
    is_digits(&without_sign(text).replacen('.', "", 1))
}

pub(crate) fn parse_integer(text: &str) -> Option<BigRational> {
    is_digits(without_sign(text)).then(|| text.parse().ok().map(BigRational::from_integer))?
}

pub(crate) fn parse_decimal(text: &str) -> Option<BigRational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = is_decimal_numeral(text).then(|| format!("{whole}{fraction}"))?;
    Some(BigRational::new(digits.parse().ok()?, BigInt::from(10).pow(fraction.len() as u32)))
}

pub(crate) fn parse_rational(text: &str) -> Option<BigRational> {
    let (numerator, denominator) = text.split_once('/')?;
    let denominator = parse_integer(denominator).filter(BigRational::is_positive)?;
    Some(parse_integer(numerator)? / denominator)
}

/// How many digits the number needs after the point, if it is a decimal.
fn decimal_places(number: &BigRational) -> Option<u32> {
    let twos = number.denom().trailing_zeros().unwrap_or(0);
    let mut rest = number.denom() >> twos;
    let mut fives = 0;
    while (&rest % 5u32).is_zero() {
        rest /= 5u32;
        fives += 1;
    }
    rest.is_one().then_some(fives.max(twos as u32))
}

pub(crate) fn write_decimal(number: &BigRational) -> Option<String> {
    let places = decimal_places(number)?;
    let scaled = (number.abs() * BigInt::from(10).pow(places)).to_integer();
    let digits = format!("{scaled:0width$}", width = places as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let sign = if number.is_negative() { "-" } else { "" };
    Some(format!("{sign}{whole}{}{fraction}", if places == 0 { "" } else { "." }))
}

/// A set of real numbers, as four disjoint layers. Each is dense or discrete throughout.
#[derive(Clone, Debug)]
pub(crate) struct RealSet {
    pub integers: IntervalSet<BigInt>,
    /// The decimals that are not integers.
    pub decimals: IntervalSet<Cut>,
    /// The rationals that are not decimals.
    pub fractions: IntervalSet<Cut>,
    pub irrationals: IntervalSet<Cut>,
}

impl RealSet {
    pub fn full() -> RealSet {
        RealSet::uniform(true)
    }

    pub fn uniform(inside: bool) -> RealSet {
        RealSet {
            integers: IntervalSet::uniform(inside),
            decimals: IntervalSet::uniform(inside),
            fractions: IntervalSet::uniform(inside),
            irrationals: IntervalSet::uniform(inside),
        }
    }

    pub fn bounded(bound: OrderFacet, at: &BigRational) -> RealSet {
        // A layer without the number always cuts before it, so that no interval is hollow.
        let ray = |holds_number: bool| {
            IntervalSet::ray(
                Cut { at: at.clone(), after: holds_number && bound.cuts_after() },
                bound.lower,
            )
        };
        let cut =
            if bound.cuts_after() { at.floor().to_integer() + 1 } else { at.ceil().to_integer() };
        let places = decimal_places(at);
        RealSet {
            integers: IntervalSet::ray(cut, bound.lower),
            decimals: ray(places.is_some_and(|places| places > 0)),
            fractions: ray(places.is_none()),
            irrationals: ray(false),
        }
    }

    pub fn combine(&self, other: &RealSet, operation: SetOperation) -> RealSet {
        RealSet {
            integers: self.integers.combine(&other.integers, operation),
            decimals: self.decimals.combine(&other.decimals, operation),
            fractions: self.fractions.combine(&other.fractions, operation),
            irrationals: self.irrationals.combine(&other.irrationals, operation),
        }
    }

    pub fn contains(&self, number: &BigRational) -> bool {
        match decimal_places(number) {
            Some(0) => self.integers.contains(number.numer()),
            Some(_) => self.decimals.contains_number(number),
            None => self.fractions.contains_number(number),
        }
    }

    pub fn size(&self) -> u64 {
        let dense = [&self.decimals, &self.fractions, &self.irrationals];
        dense.iter().map(|layer| layer.size()).fold(self.integers.size(), u64::saturating_add)
    }

    pub fn members(&self) -> impl Iterator<Item = BigRational> {
        let integers = self.integers.members().map(BigRational::from_integer);
        integers.chain(self.decimals.members(10)).chain(self.fractions.members(3))
    }
}

pub(crate) fn check_length(text: &str) -> Result<(), DatatypeError> {
    if text.len() > MAX_DIGITS {
        return Err(format!("it is longer than the limit of {MAX_DIGITS} digits"));
    }
    Ok(())
}
