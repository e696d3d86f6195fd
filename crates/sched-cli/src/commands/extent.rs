//! Lengths, counts and activities as flags spell them, and their meaning on a given series.

use crate::console::quoted;
use crate::read::series::Series;
use crate::read::time::{Moment, format_duration, parse_duration};
use anyhow::{Context, Result, bail, ensure};
use sched_time::Bounds;
use std::str::FromStr;

/// A number of slots, or a duration.
#[derive(Clone, Copy)]
pub enum Extent {
    Slots(usize),
    Duration(i64),
}

/// `A`, `A-B`, `A-` or `-B`.
#[derive(Clone, Copy)]
pub struct Between<T> {
    min: Option<T>,
    max: Option<T>,
}

/// Parts joined by commas: maybe a length, then `key=value` pairs.
#[derive(Clone)]
pub struct ActivityFlag {
    pub length: Option<Between<Extent>>,
    pairs: Vec<(String, String)>,
}

impl FromStr for Extent {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        let slots = text.parse().ok().map(Self::Slots);
        slots
            .or_else(|| parse_duration(text).map(Self::Duration))
            .ok_or("expected a number of slots, or a duration such as 90m or 1h30m")
    }
}

impl<T: FromStr<Err: ToString> + Copy> FromStr for Between<T> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let end = |text: &str| {
            (!text.is_empty())
                .then(|| text.parse().map_err(|why: T::Err| why.to_string()))
                .transpose()
        };
        let (min, max) = text.split_once('-').unwrap_or((text, text));
        match (end(min.trim())?, end(max.trim())?) {
            (None, None) => Err("expected a value or a range, as in 2, 1-3, 2- or -3".to_owned()),
            (min, max) => Ok(Self { min, max }),
        }
    }
}

impl FromStr for ActivityFlag {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut flag = Self { length: None, pairs: Vec::new() };
        for part in text.split(',').map(str::trim) {
            match part.split_once('=') {
                Some((key, _)) if flag.get(key).is_some() => {
                    return Err(format!("{} is given twice", quoted(key)));
                }
                Some((key, value)) => flag.pairs.push((key.to_owned(), value.to_owned())),
                None if flag.length.is_none() && flag.pairs.is_empty() => {
                    flag.length = Some(part.parse()?)
                }
                None => return Err(format!("expected key=value in place of {}", quoted(part))),
            }
        }
        Ok(flag)
    }
}

impl Extent {
    pub fn slots(self, series: &Series) -> Result<usize> {
        let duration = match self {
            Self::Slots(slots) => return Ok(slots),
            Self::Duration(duration) => duration,
        };
        let text = format_duration(duration);
        let length = series
            .slots
            .as_ref()
            .with_context(|| {
                format!(
                    "{text} needs a file with times and two or more rows; give a number of slots"
                )
            })?
            .length;
        ensure!(
            duration % length == 0,
            "{text} is not a whole number of slots of {}",
            format_duration(length)
        );
        Ok((duration / length) as usize)
    }
}

impl Between<usize> {
    pub fn bounds(self) -> Bounds {
        Bounds::new(self.min, self.max)
    }
}

impl Between<Extent> {
    pub fn bounds(self, series: &Series) -> Result<Bounds> {
        if let (Some(Extent::Slots(slots @ 1..)), Some(Extent::Duration(_))) = (self.min, self.max)
        {
            bail!(
                "{slots} may be slots or may share the other end's unit; give both ends a unit, or neither"
            );
        }
        let slots = |end: Option<Extent>| end.map(|extent| extent.slots(series)).transpose();
        Ok(Bounds::new(slots(self.min)?, slots(self.max)?))
    }
}

impl ActivityFlag {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.pairs.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    pub fn allow_only(&self, keys: &[&str]) -> Result<()> {
        match self.pairs.iter().find(|(key, _)| !keys.contains(&key.as_str())) {
            Some((key, _)) => {
                bail!("unknown key {}; the keys are {}", quoted(key), keys.join(", "))
            }
            None => Ok(()),
        }
    }

    pub fn bounds(&self, series: &Series) -> Result<Bounds> {
        self.length.map_or(Ok(Bounds::default()), |length| length.bounds(series))
    }
}

/// The slot edges at or before, and at or after, a slot number or a time. They are negative before
/// the series. A time of day is its first occurrence from slot `after` on, or past it if `strictly`.
pub fn edges(series: &Series, text: &str, after: usize, strictly: bool) -> Result<[i128; 2]> {
    if let Ok(slot) = text.parse::<usize>() {
        return Ok([slot as i128 - series.first_slot as i128; 2]);
    }
    let slots = series.slots.as_ref().with_context(|| {
        format!("the file has no times, so {} must be a slot number", quoted(text))
    })?;
    let earliest = slots.instant(after.min(series.len));
    let instant = slots
        .clock
        .find(text, if strictly { Moment::After(earliest) } else { Moment::AtOrAfter(earliest) })?;
    Ok([0, slots.length - 1]
        .map(|rounding| (instant - slots.start + rounding).div_euclid(slots.length).into()))
}
