//! The Boolean operations, by which every kind of set is combined.

/// Says whether a member of two sets, of one of them, or of neither belongs to their combination.
pub(crate) type SetOperation = fn(bool, bool) -> bool;

pub(crate) const INTERSECTION: SetOperation = |a, b| a && b;
pub(crate) const UNION: SetOperation = |a, b| a || b;
