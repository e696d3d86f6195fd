//! Inclusive bounds on a count or a length.

use core::ops::{RangeFrom, RangeFull, RangeInclusive, RangeToInclusive};

/// Inclusive bounds on a count or a length, made from `3`, `2..=5`, `2..`, `..=5` or `..`.
///
/// Without a lower end, counts start at 0 and lengths at 1. `2..5` is left out on purpose, since it
/// is so easily meant as `2..=5`.
///
/// ```
/// use sched_time::Bounds;
///
/// assert_eq!(Bounds::from(3), Bounds::from(3..=3));
/// assert_eq!(Bounds::from(2..), Bounds::new(Some(2), None));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Bounds {
    min: Option<usize>,
    max: Option<usize>,
}

impl Bounds {
    /// Bounds whose ends are known only at run time.
    pub const fn new(min: Option<usize>, max: Option<usize>) -> Self {
        Self { min, max }
    }

    /// The lower end, if one was given.
    pub const fn min(self) -> Option<usize> {
        self.min
    }

    /// The upper end, if one was given.
    pub const fn max(self) -> Option<usize> {
        self.max
    }

    pub(crate) fn counts(self) -> (usize, usize) {
        (self.min.unwrap_or(0), self.max.unwrap_or(usize::MAX))
    }

    pub(crate) fn lengths(self) -> (usize, usize) {
        (self.min.unwrap_or(1), self.max.unwrap_or(usize::MAX))
    }
}

impl From<usize> for Bounds {
    fn from(exactly: usize) -> Self {
        Self::new(Some(exactly), Some(exactly))
    }
}

impl From<RangeInclusive<usize>> for Bounds {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self::new(Some(*range.start()), Some(*range.end()))
    }
}

impl From<RangeFrom<usize>> for Bounds {
    fn from(range: RangeFrom<usize>) -> Self {
        Self::new(Some(range.start), None)
    }
}

impl From<RangeToInclusive<usize>> for Bounds {
    fn from(range: RangeToInclusive<usize>) -> Self {
        Self::new(None, Some(range.end))
    }
}

impl From<RangeFull> for Bounds {
    fn from(_: RangeFull) -> Self {
        Self::default()
    }
}
