//! Lengths and ranges as people write them.

use crate::error::{Error, Result, bail, ensure, error};
use crate::series::ruler::Ruler;
use crate::time::duration::{exact_millis, parse_duration};
use crate::time::units::{HOUR, MINUTE};
use jiff::SignedDuration;
use sched_json::Bounds;
use std::fmt::Display;
use std::ops::{RangeFrom, RangeInclusive, RangeToInclusive};
use std::str::FromStr;

/// A length of time. It parses from a number of slots such as `3`, or a duration such as `1h30m`.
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
}

impl FromStr for Extent {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let slots = text.parse().ok().map(Self::Slots);
        slots.or_else(|| parse_duration(text).map(Self::Duration)).ok_or_else(
            || match exact_millis(text) {
                Some(millis) if millis.places() > 0 => error!(Invalid, "{NOT_WHOLE}"),
                Some(_) => error!(Invalid, "the duration is too long"),
                None => {
                    error!(
                        Invalid,
                        "expected a number of slots, or a duration such as 90m or 1h30m"
                    )
                }
            },
        )
    }
}

const NOT_WHOLE: &str = "the duration is not whole milliseconds; round it, best to whole minutes";

impl TryFrom<SignedDuration> for Extent {
    type Error = Error;

    fn try_from(duration: SignedDuration) -> Result<Self> {
        ensure!(duration.subsec_nanos() % 1_000_000 == 0, Invalid, "{NOT_WHOLE}");
        let millis = duration.as_millis().try_into();
        millis.map(Self::Duration).map_err(|_| error!(Invalid, "the duration is too long"))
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
        Self::Duration(i64::from(count) * MINUTE)
    }

    /// So many hours.
    pub fn hours(count: u32) -> Self {
        Self::Duration(i64::from(count) * HOUR)
    }

    /// Its milliseconds, where a slot has `unit` of them.
    pub(crate) fn millis(self, unit: i64) -> i64 {
        match self {
            Self::Slots(count) => i64::try_from(count).unwrap_or(i64::MAX).saturating_mul(unit),
            Self::Duration(millis) => millis,
        }
    }

    /// Whether it has no length.
    pub(crate) fn is_zero(self) -> bool {
        matches!(self, Self::Slots(0) | Self::Duration(0))
    }

    pub(crate) fn slots(self, ruler: &mut Ruler<'_>) -> Result<usize> {
        match self {
            Self::Slots(count) => Ok(ruler.units(count)),
            Self::Duration(millis) => ruler.duration(millis),
        }
    }
}

impl Between<Extent> {
    /// Refuses a range such as `1-4h`.
    pub(crate) fn check_units(self) -> Result<()> {
        if let (Some(Extent::Slots(slots @ 1..)), Some(Extent::Duration(_))) = (self.min, self.max)
        {
            bail!(
                Invalid,
                "{slots} may be slots or may share the other end's unit; give both ends \
                 a unit, or neither"
            );
        }
        Ok(())
    }

    pub(crate) fn bounds(self, ruler: &mut Ruler<'_>) -> Result<Bounds> {
        self.check_units()?;
        let mut end = |end: Option<Extent>| end.map(|extent| extent.slots(ruler)).transpose();
        Ok(Bounds::new(end(self.min)?, end(self.max)?))
    }
}
