//! Lengths and ranges as people write them.

use crate::error::{Error, Result, bail, ensure, error};
use crate::series::Slots;
use crate::time::clock::Moment;
use crate::time::{format_duration, parse_duration};
use sched_json::Bounds;
use sched_json::support::quoted;
use std::fmt::Display;
use std::str::FromStr;

/// A length of time. It parses from a number of slots such as `3`, or a duration such as `1h30m`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// So many of the file's slots.
    Slots(usize),
    /// So many milliseconds.
    Duration(i64),
}

/// Inclusive bounds, which parse from `A`, `A-B`, `A-` or `-B`. The default has neither end.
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

impl FromStr for Extent {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let slots = text.parse().ok().map(Self::Slots);
        slots.or_else(|| parse_duration(text).map(Self::Duration)).ok_or_else(|| {
            error!(Invalid, "expected a number of slots, or a duration such as 90m or 1h30m")
        })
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
    pub(super) fn slots(self, slots: &Slots) -> Result<usize> {
        let duration = match self {
            Self::Slots(slots) => return Ok(slots),
            Self::Duration(duration) => duration,
        };
        let text = format_duration(duration);
        let Some(length) = slots.slot_length() else {
            bail!(
                Invalid,
                "{text} needs a file with times and two or more rows; give a number of slots"
            );
        };
        ensure!(
            duration >= 0 && duration % length == 0,
            Invalid,
            "{text} is not a whole number of slots of {}",
            format_duration(length)
        );
        Ok((duration / length) as usize)
    }
}

impl Between<Extent> {
    pub(super) fn bounds(self, slots: &Slots) -> Result<Bounds> {
        if let (Some(Extent::Slots(slots @ 1..)), Some(Extent::Duration(_))) = (self.min, self.max)
        {
            bail!(
                Invalid,
                "{slots} may be slots or may share the other end's unit; give both ends \
                 a unit, or neither"
            );
        }
        let end = |end: Option<Extent>| end.map(|extent| extent.slots(slots)).transpose();
        Ok(Bounds::new(end(self.min)?, end(self.max)?))
    }
}

/// The slot edges at or before, and at or after, a slot number or a time. They are negative before
/// the series. A time of day is its first occurrence from slot `after` on, or past it if `strictly`.
pub(super) fn edges(slots: &Slots, text: &str, after: usize, strictly: bool) -> Result<[i128; 2]> {
    if let Ok(slot) = text.parse::<usize>() {
        return Ok([slot as i128 - slots.first_slot as i128; 2]);
    }
    let Some(times) = &slots.times else {
        bail!(Invalid, "the file has no times, so {} must be a slot number", quoted(text));
    };
    let earliest = times.instant(after.min(slots.values.len()));
    let instant = times
        .clock
        .find(text, if strictly { Moment::After(earliest) } else { Moment::AtOrAfter(earliest) })?;
    Ok([0, times.length - 1]
        .map(|rounding| (instant - times.start + rounding).div_euclid(times.length).into()))
}
