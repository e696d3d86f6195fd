//! Lengths and ranges as people write them.

use crate::error::{Error, Result, bail, error};
use crate::series::ruler::Ruler;
use crate::time::parse_duration;
use sched_json::Bounds;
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
    pub(super) fn slots(self, ruler: &mut Ruler<'_>) -> Result<usize> {
        match self {
            Self::Slots(count) => Ok(ruler.units(count)),
            Self::Duration(millis) => ruler.duration(millis),
        }
    }
}

impl Between<Extent> {
    pub(super) fn bounds(self, ruler: &mut Ruler<'_>) -> Result<Bounds> {
        if let (Some(Extent::Slots(slots @ 1..)), Some(Extent::Duration(_))) = (self.min, self.max)
        {
            bail!(
                Invalid,
                "{slots} may be slots or may share the other end's unit; give both ends \
                 a unit, or neither"
            );
        }
        let mut end = |end: Option<Extent>| end.map(|extent| extent.slots(ruler)).transpose();
        Ok(Bounds::new(end(self.min)?, end(self.max)?))
    }
}
