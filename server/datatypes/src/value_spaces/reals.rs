//! Exact numbers, floating-point numbers, and bounds on both.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::line::{Cut, Line};
use crate::{Operation, Reason};

/// Arithmetic on fractions takes time that grows faster than their length.
pub(crate) const MAX_DIGITS: usize = 2_000;

/// One of the four facets that compare.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub lower: bool,
    pub inclusive: bool,
}

impl Bound {
    /// Whether the bound's own value lies before the cut.
    pub fn cuts_after(self) -> bool {
        self.lower != self.inclusive
    }
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn without_sign(text: &str) -> &str {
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
pub(crate) struct Reals {
    pub integers: Line<BigInt>,
    /// The decimals that are not integers.
    pub decimals: Line<Cut>,
    /// The rationals that are not decimals.
    pub fractions: Line<Cut>,
    pub irrationals: Line<Cut>,
}

impl Reals {
    pub fn uniform(inside: bool) -> Reals {
        Reals {
            integers: Line::uniform(inside),
            decimals: Line::uniform(inside),
            fractions: Line::uniform(inside),
            irrationals: Line::uniform(inside),
        }
    }

    pub fn bounded(bound: Bound, at: &BigRational) -> Reals {
        // A layer without the number always cuts before it, so that no interval is hollow.
        let ray = |holds_number: bool| {
            Line::ray(
                Cut { at: at.clone(), after: holds_number && bound.cuts_after() },
                bound.lower,
            )
        };
        let cut =
            if bound.cuts_after() { at.floor().to_integer() + 1 } else { at.ceil().to_integer() };
        let places = decimal_places(at);
        Reals {
            integers: Line::ray(cut, bound.lower),
            decimals: ray(places.is_some_and(|places| places > 0)),
            fractions: ray(places.is_none()),
            irrationals: ray(false),
        }
    }

    pub fn combine(&self, other: &Reals, operation: Operation) -> Reals {
        Reals {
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

    pub fn ranks(self) -> Line<BigInt> {
        Line::between((!self.infinity()).into(), (self.not_a_number() + 1).into())
    }

    /// NaN satisfies no bound, and the two zeros compare as equal.
    pub fn bounded(self, bound: Bound, rank: i64) -> Line<BigInt> {
        if rank == self.not_a_number() {
            return Line::uniform(false);
        }
        let (least, greatest) = if rank == 0 || rank == -1 { (-1, 0) } else { (rank, rank) };
        let cut = if bound.cuts_after() { greatest + 1 } else { least };
        let comparable = Line::between((!self.infinity()).into(), self.not_a_number().into());
        Line::ray(cut.into(), bound.lower).combine(&comparable, crate::AND)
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

pub(crate) fn check_length(text: &str) -> Result<(), Reason> {
    if text.len() > MAX_DIGITS {
        return Err(format!("it is longer than the limit of {MAX_DIGITS} digits"));
    }
    Ok(())
}
