//! Bounds on sums of levels.

use core::ops::{RangeFrom, RangeFull, RangeInclusive, RangeToInclusive};

/// Inclusive bounds on a sum of levels, made from `3`, `-4..=6`, `2..`, `..=5` or `..`.
///
/// Unlike those of [`Bounds`](crate::Bounds), the ends may be negative, and a missing one is no bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct SumBounds {
    min: Option<i64>,
    max: Option<i64>,
}

impl SumBounds {
    /// Bounds whose ends are known only at run time.
    pub const fn new(min: Option<i64>, max: Option<i64>) -> Self {
        Self { min, max }
    }

    /// The lower end, if one was given.
    pub const fn min(self) -> Option<i64> {
        self.min
    }

    /// The upper end, if one was given.
    pub const fn max(self) -> Option<i64> {
        self.max
    }

    /// The lower and the upper end, if they are the wrong way round.
    pub(super) fn crossed(self) -> Option<(i64, i64)> {
        self.min.zip(self.max).filter(|(min, max)| min > max)
    }
}

impl From<i64> for SumBounds {
    fn from(exactly: i64) -> Self {
        Self::new(Some(exactly), Some(exactly))
    }
}

impl From<RangeInclusive<i64>> for SumBounds {
    fn from(range: RangeInclusive<i64>) -> Self {
        Self::new(Some(*range.start()), Some(*range.end()))
    }
}

impl From<RangeFrom<i64>> for SumBounds {
    fn from(range: RangeFrom<i64>) -> Self {
        Self::new(Some(range.start), None)
    }
}

impl From<RangeToInclusive<i64>> for SumBounds {
    fn from(range: RangeToInclusive<i64>) -> Self {
        Self::new(None, Some(range.end))
    }
}

impl From<RangeFull> for SumBounds {
    fn from(_: RangeFull) -> Self {
        Self::default()
    }
}

/// Bounds on the sum of the levels in the first slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Target {
    /// How many slots are added up.
    pub at: usize,
    /// What their sum must be.
    pub sum: SumBounds,
}

impl Target {
    /// The levels of the first `at` slots must add up to `sum`.
    pub fn new(at: usize, sum: impl Into<SumBounds>) -> Self {
        Self { at, sum: sum.into() }
    }
}
