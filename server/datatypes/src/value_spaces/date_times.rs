//! Values of `xsd:dateTime`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::order_facet::OrderFacet;
use super::reals::{is_digits, parse_decimal, write_decimal};
use crate::intervals::{Cut, IntervalSet};
use crate::operation::SetOperation;

/// In minutes, to either side.
const MAX_OFFSET: i16 = 14 * 60;
const DAY: i64 = 86_400;
/// The calendar repeats after 400 years.
const DAYS_IN_CYCLE: i64 = 146_097;

/// The same instant in two time zones makes two values, which compare as equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct DateTime {
    /// Seconds since the start of the year 0, in UTC if there is an offset.
    seconds: BigRational,
    pub offset: Option<i16>,
}

/// `year` counts within the cycle.
fn month_lengths(year: i64) -> [i64; 12] {
    let leap = year % 4 == 0 && (year % 100 != 0 || year == 0);
    [31, 28 + i64::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

fn days_before(year: i64) -> i64 {
    365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
}

fn two_digits(text: &str) -> Option<i64> {
    (text.len() == 2 && is_digits(text)).then(|| text.parse().ok())?
}

fn parse_days(date: &str) -> Option<BigInt> {
    let (rest, day) = date.rsplit_once('-')?;
    let (year, month) = rest.rsplit_once('-')?;
    let digits = year.strip_prefix('-').unwrap_or(year);
    if !is_digits(digits) || digits.len() < 4 || (digits.len() > 4 && digits.starts_with('0')) {
        return None;
    }
    let (cycles, year) = year.parse::<BigInt>().ok()?.div_mod_floor(&400.into());
    let (year, day) = (year.to_i64()?, two_digits(day)?);
    let month = usize::try_from(two_digits(month)? - 1).ok()?;
    let lengths = month_lengths(year);
    (1..=*lengths.get(month)?).contains(&day).then(|| {
        cycles * DAYS_IN_CYCLE + days_before(year) + lengths[..month].iter().sum::<i64>() + day - 1
    })
}

fn parse_clock(clock: &str) -> Option<BigRational> {
    let (hour, rest) = clock.split_once(':')?;
    let (minute, second) = rest.split_once(':')?;
    let (whole, fraction) = second.split_once('.').unwrap_or((second, "0"));
    let (hour, minute) = (two_digits(hour)?, two_digits(minute)?);
    if minute > 59 || two_digits(whole)? > 59 || !is_digits(fraction) {
        return None;
    }
    let seconds = parse_decimal(second)? + BigInt::from(hour * 3600 + minute * 60);
    (seconds <= BigRational::from_integer(DAY.into())).then_some(seconds)
}

fn parse_offset(zone: &str) -> Option<i16> {
    if zone == "Z" {
        return Some(0);
    }
    let (hours, minutes) = zone.strip_prefix(['+', '-'])?.split_once(':')?;
    let offset = (two_digits(hours)? * 60 + two_digits(minutes).filter(|&m| m < 60)?) as i16;
    (offset <= MAX_OFFSET).then_some(if zone.starts_with('-') { -offset } else { offset })
}

fn in_seconds(offset: Option<i16>) -> BigInt {
    BigInt::from(offset.unwrap_or(0)) * 60
}

impl DateTime {
    pub fn parse(text: &str) -> Option<DateTime> {
        let (date, time) = text.split_once('T')?;
        let (clock, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
        let offset = if zone.is_empty() { None } else { Some(parse_offset(zone)?) };
        let seconds = parse_clock(clock)? + parse_days(date)? * DAY - in_seconds(offset);
        Some(DateTime { seconds, offset })
    }

    pub fn write(&self) -> String {
        let local = &self.seconds + in_seconds(self.offset);
        let (cycles, rest) =
            local.floor().to_integer().div_mod_floor(&(DAYS_IN_CYCLE * DAY).into());
        let rest = rest.to_i64().unwrap_or(0);
        let year = (0..400).rfind(|&year| days_before(year) <= rest / DAY).unwrap_or(0);
        let (mut month, mut day) = (0, rest / DAY - days_before(year));
        while day >= month_lengths(year)[month] {
            day -= month_lengths(year)[month];
            month += 1;
        }
        let year: BigInt = cycles * 400 + year;
        let sign = if year < BigInt::zero() { "-" } else { "" };
        let date = format!("{sign}{:04}-{:02}-{:02}", year.magnitude(), month + 1, day + 1);
        let clock = format!("{:02}:{:02}:{:02}", rest / 3600 % 24, rest / 60 % 60, rest % 60);
        let fraction = write_decimal(&(&local - local.floor())).unwrap_or_default();
        let zone = match self.offset {
            None => String::new(),
            Some(0) => "Z".to_owned(),
            Some(offset) => {
                let sign = if offset < 0 { '-' } else { '+' };
                format!("{sign}{:02}:{:02}", offset.abs() / 60, offset.abs() % 60)
            }
        };
        format!("{date}T{clock}{}{zone}", fraction.trim_start_matches('0'))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct DateTimeSet {
    /// Each instant stands for its values in all time zones.
    pub zoned: IntervalSet<Cut>,
    pub local: IntervalSet<Cut>,
}

impl DateTimeSet {
    pub fn uniform(inside: bool) -> DateTimeSet {
        DateTimeSet { zoned: IntervalSet::uniform(inside), local: IntervalSet::uniform(inside) }
    }

    /// A time without a zone is before or after one with a zone only if it is so in every zone.
    pub fn bounded(bound: OrderFacet, time: &DateTime) -> DateTimeSet {
        let at = time.seconds.clone();
        let margin = in_seconds(Some(if bound.lower { MAX_OFFSET } else { -MAX_OFFSET }));
        let unlike = IntervalSet::ray(Cut { at: &at + margin, after: bound.lower }, bound.lower);
        let like = IntervalSet::ray(Cut { at, after: bound.cuts_after() }, bound.lower);
        match time.offset {
            Some(_) => DateTimeSet { zoned: like, local: unlike },
            None => DateTimeSet { zoned: unlike, local: like },
        }
    }

    pub fn combine(&self, other: &DateTimeSet, operation: SetOperation) -> DateTimeSet {
        DateTimeSet {
            zoned: self.zoned.combine(&other.zoned, operation),
            local: self.local.combine(&other.local, operation),
        }
    }

    pub fn contains(&self, time: &DateTime) -> bool {
        if time.offset.is_some() { &self.zoned } else { &self.local }.contains_number(&time.seconds)
    }

    pub fn size(&self) -> u64 {
        let zones = 2 * MAX_OFFSET as u64 + 1;
        self.zoned.size().saturating_mul(zones).saturating_add(self.local.size())
    }

    pub fn members(&self) -> impl Iterator<Item = DateTime> {
        let zoned = self.zoned.members(10).flat_map(|seconds| {
            let offsets = (0..=MAX_OFFSET).chain(-MAX_OFFSET..0);
            offsets.map(move |offset| DateTime { seconds: seconds.clone(), offset: Some(offset) })
        });
        zoned.chain(self.local.members(10).map(|seconds| DateTime { seconds, offset: None }))
    }
}
