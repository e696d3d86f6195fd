//! Lengths and ranges as people write them.

use crate::error::{Error, Result, bail, error};
use crate::time::duration::{read_duration, whole_millis};
use crate::time::quantities::{Duration, HOUR, MINUTE};
use jiff::SignedDuration;
use sched_json::{Bounds, Decimal};
use std::fmt::{self, Display};
use std::ops::{RangeFrom, RangeInclusive, RangeToInclusive};
use std::str::FromStr;

/// A length of time. It parses from a number of slots such as `3`, or a duration such as `1h30m` or
/// `PT1H30M`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// So many of the series' slots.
    Slots(usize),
    /// So many milliseconds.
    Duration(i64),
}

/// Inclusive bounds, which parse from `A`, `A-B`, `A-` or `-B`, and convert from a value or
/// a range. The default has neither end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Between<T> {
    /// The least.
    pub min: Option<T>,
    /// The greatest.
    pub max: Option<T>,
}

impl<T> Default for Between<T> {
    fn default() -> Self {
        Self { min: None, max: None }
    }
}

impl<T: Copy> From<T> for Between<T> {
    fn from(exactly: T) -> Self {
        Self { min: Some(exactly), max: Some(exactly) }
    }
}

impl<T> From<RangeInclusive<T>> for Between<T> {
    fn from(range: RangeInclusive<T>) -> Self {
        let (min, max) = range.into_inner();
        Self { min: Some(min), max: Some(max) }
    }
}

impl<T> From<RangeFrom<T>> for Between<T> {
    fn from(range: RangeFrom<T>) -> Self {
        Self { min: Some(range.start), max: None }
    }
}

impl<T> From<RangeToInclusive<T>> for Between<T> {
    fn from(range: RangeToInclusive<T>) -> Self {
        Self { min: None, max: Some(range.end) }
    }
}

impl<T> Between<T> {
    /// Whether it has an end.
    pub(crate) fn is_given(&self) -> bool {
        self.min.is_some() || self.max.is_some()
    }

    pub(crate) fn try_map<U>(self, convert: impl Fn(T) -> Result<U>) -> Result<Between<U>> {
        Ok(Between {
            min: self.min.map(&convert).transpose()?,
            max: self.max.map(convert).transpose()?,
        })
    }

    pub(crate) fn check_order(self) -> Result<()>
    where
        T: Ord + Display,
    {
        match self.min.zip(self.max) {
            Some((min, max)) if min > max => {
                bail!(Invalid, "the least, {min}, is above the greatest, {max}")
            }
            _ => Ok(()),
        }
    }
}

impl Between<usize> {
    pub(crate) fn bounds(self) -> Bounds {
        Bounds::new(self.min, self.max)
    }
}

impl FromStr for Extent {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match (text.parse(), read_duration(text)) {
            (Ok(slots), _) => Ok(Self::Slots(slots)),
            (_, Some(duration)) => Ok(Self::Duration(duration?.millis())),
            _ => bail!(Invalid, "expected a number of slots, or a duration such as 90m or 1h30m"),
        }
    }
}

impl Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Slots(count) => write!(f, "{count}"),
            Self::Duration(millis) => write!(f, "{}", Duration::from_millis(millis)),
        }
    }
}

impl TryFrom<SignedDuration> for Extent {
    type Error = Error;

    fn try_from(duration: SignedDuration) -> Result<Self> {
        Ok(Self::Duration(whole_millis(Decimal::new(duration.as_nanos(), -6))?.millis()))
    }
}

impl<T: FromStr<Err: Display>> FromStr for Between<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let end = |text: &str| {
            (!text.is_empty())
                .then(|| text.parse().map_err(|why| error!(Invalid, "{why}")))
                .transpose()
        };
        let (min, max) = text.split_once('-').unwrap_or((text, text));
        match (end(min.trim())?, end(max.trim())?) {
            (None, None) => bail!(Invalid, "expected a value or a range, as in 2, 1-3, 2- or -3"),
            (min, max) => Ok(Self { min, max }),
        }
    }
}

impl Extent {
    /// So many minutes.
    pub fn minutes(count: u32) -> Self {
        Self::Duration((i64::from(count) * MINUTE).millis())
    }

    /// So many hours.
    pub fn hours(count: u32) -> Self {
        Self::Duration((i64::from(count) * HOUR).millis())
    }

    /// How long it is, where a slot is as long as `unit`.
    pub(crate) fn duration(self, unit: Duration) -> Duration {
        match self {
            Self::Slots(count) => i64::try_from(count).unwrap_or(i64::MAX) * unit,
            Self::Duration(millis) => Duration::from_millis(millis),
        }
    }

    /// Whether it has no length.
    pub(crate) fn is_zero(self) -> bool {
        matches!(self, Self::Slots(0) | Self::Duration(0))
    }
}
