//! Unions of intervals on an ordered line.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::operation::SetOperation;

/// Membership flips at each cut, and a cut belongs to the interval that it starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IntervalSet<T> {
    starts_inside: bool,
    cuts: Vec<T>,
}

impl<T: Ord + Clone> IntervalSet<T> {
    pub fn uniform(inside: bool) -> Self {
        IntervalSet { starts_inside: inside, cuts: Vec::new() }
    }

    pub fn empty() -> Self {
        Self::uniform(false)
    }

    pub fn full() -> Self {
        Self::uniform(true)
    }

    pub fn starting_at(cut: T) -> Self {
        Self::ray(cut, true)
    }

    pub fn below(cut: T) -> Self {
        Self::ray(cut, false)
    }

    /// Everything from `cut` on if `upwards`, and else everything before it.
    pub fn ray(cut: T, upwards: bool) -> Self {
        IntervalSet { starts_inside: !upwards, cuts: vec![cut] }
    }

    /// From `start` up to, but without, the greater `end`.
    pub fn between(start: T, end: T) -> Self {
        IntervalSet { starts_inside: false, cuts: vec![start, end] }
    }

    pub fn is_empty(&self) -> bool {
        !self.starts_inside && self.cuts.is_empty()
    }

    pub fn contains(&self, point: &T) -> bool {
        self.starts_inside ^ (self.cuts.partition_point(|cut| cut <= point) % 2 == 1)
    }

    pub fn combine(&self, other: &Self, operation: SetOperation) -> Self {
        let starts_inside = operation(self.starts_inside, other.starts_inside);
        let mut candidates: Vec<&T> = self.cuts.iter().chain(&other.cuts).collect();
        candidates.sort();
        let mut inside = starts_inside;
        candidates.retain(|cut| {
            let next = operation(self.contains(cut), other.contains(cut));
            std::mem::replace(&mut inside, next) != next
        });
        IntervalSet { starts_inside, cuts: candidates.into_iter().cloned().collect() }
    }

    /// The start and end of each interval, with `None` where it is unbounded.
    pub fn intervals(&self) -> impl Iterator<Item = (Option<&T>, Option<&T>)> {
        (usize::from(!self.starts_inside)..=self.cuts.len())
            .step_by(2)
            .map(|end| (end.checked_sub(1).map(|start| &self.cuts[start]), self.cuts.get(end)))
    }
}

impl IntervalSet<BigInt> {
    pub fn size(&self) -> u64 {
        let width = |interval| match interval {
            (Some(start), Some(end)) => u64::try_from(end - start).unwrap_or(u64::MAX),
            _ => u64::MAX,
        };
        self.intervals().map(width).fold(0, u64::saturating_add)
    }

    pub fn members(&self) -> impl Iterator<Item = BigInt> {
        self.intervals().flat_map(|interval| {
            let (first, step, stop) = match interval {
                (Some(start), end) => (start.clone(), 1, end),
                (None, Some(end)) => (end - 1, -1, None),
                (None, None) => (BigInt::zero(), 1, None),
            };
            std::iter::successors(Some(first), move |last| Some(last + step))
                .take_while(move |number| Some(number) != stop)
        })
    }
}

/// A cut in a dense line, just before its number or just after it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cut {
    pub at: BigRational,
    pub after: bool,
}

impl IntervalSet<Cut> {
    pub fn contains_number(&self, number: &BigRational) -> bool {
        self.contains(&Cut { at: number.clone(), after: false })
    }

    /// Every interval is a single point or else infinite.
    pub fn size(&self) -> u64 {
        let width = |interval: (Option<&Cut>, Option<&Cut>)| match interval {
            (Some(start), Some(end)) if start.at == end.at => 1,
            _ => u64::MAX,
        };
        self.intervals().map(width).fold(0, u64::saturating_add)
    }

    /// The isolated points, and in each wider interval ever more multiples of powers of `1 / base`.
    pub fn members(&self, base: u32) -> impl Iterator<Item = BigRational> {
        self.intervals().flat_map(move |interval| {
            let one = BigRational::one();
            let (start, end) = match interval {
                (Some(start), Some(end)) => (start.at.clone(), end.at.clone()),
                (Some(start), None) => (start.at.clone(), &start.at + one),
                (None, Some(end)) => (&end.at - one, end.at.clone()),
                (None, None) => (BigRational::zero(), one),
            };
            let point = (start == end).then(|| start.clone());
            let inner = (start != end).then(|| fractions_between(start, end, base));
            point.into_iter().chain(inner.into_iter().flatten())
        })
    }
}

/// Distinct numbers strictly inside the interval, none of them an integer.
fn fractions_between(
    start: BigRational,
    end: BigRational,
    base: u32,
) -> impl Iterator<Item = BigRational> {
    let scales = std::iter::successors(Some(BigInt::from(base)), move |scale| Some(scale * base));
    scales.flat_map(move |scale| {
        let first = (&start * &scale).floor().to_integer() + 1;
        let stop = (&end * &scale).ceil().to_integer();
        std::iter::successors(Some(first), |last: &BigInt| Some(last + 1))
            .take_while(move |numerator| *numerator < stop)
            .filter(move |numerator| !(numerator % base).is_zero())
            .map(move |numerator| BigRational::new(numerator, scale.clone()))
    })
}
