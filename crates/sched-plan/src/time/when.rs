//! A point in time as a question names it.

use super::day::{Day, Order};
use super::duration::{after_now, format_duration};
use super::stamp::Stamp;
use super::units::{HOUR, MINUTE, SECOND};
use crate::error::{Error, Result, ensure, error};
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::Offset;
use jiff::{Timestamp, ZonedDateTime};
use sched_json::support::quoted;
use std::fmt;
use std::str::FromStr;
use std::time::Duration;

/// Further from now than this, sums of instants could overflow.
const FURTHEST: i64 = 1 << 50;

/// A point in time: an instant, a date or a time of day on the clock of the series, a time that counts
/// from now, or the number of a slot.
///
/// It converts from jiff's types, to the millisecond. It parses from `2026-01-31`, `22:00`,
/// `2026-01-31 22:00`, those with an offset, `now`, `+8h`, or digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct When {
    meaning: Meaning,
    /// What messages call it.
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Slot(usize),
    /// So many milliseconds after the current minute.
    AfterNow(i64),
    Written(Stamp),
}

impl When {
    /// The current minute. Unlike a clock time, it is not rounded to the edge of a slot.
    pub fn now() -> Self {
        Self { meaning: Meaning::AfterNow(0), text: "now".to_owned() }
    }

    /// So long after the current minute, and likewise not rounded.
    pub fn after_now(later: Duration) -> Self {
        let millis = later.as_millis().min(FURTHEST as u128) as i64;
        Self { meaning: Meaning::AfterNow(millis), text: format!("+{}", format_duration(millis)) }
    }

    /// The start of the slot with this number, from 0.
    pub fn slot(number: usize) -> Self {
        Self { meaning: Meaning::Slot(number), text: number.to_string() }
    }

    fn written(
        date: Option<Date>,
        time: Option<Time>,
        offset: Option<Offset>,
        text: String,
    ) -> Self {
        let day = |date: Date| Day {
            year: date.year(),
            first: date.day(),
            second: date.month(),
            order: Order::Known,
        };
        let millis = |time: Time| {
            let parts = [(time.hour(), HOUR), (time.minute(), MINUTE), (time.second(), SECOND)];
            let whole: i64 = parts.iter().map(|(count, unit)| i64::from(*count) * unit).sum();
            whole as i32 + i32::from(time.millisecond())
        };
        let stamp = Stamp {
            day: date.map(day),
            time: time.map(millis),
            offset: offset.map(Offset::seconds),
            ..Stamp::default()
        };
        Self { meaning: Meaning::Written(stamp), text }
    }

    pub(crate) fn meaning(&self) -> Meaning {
        self.meaning
    }

    pub(crate) fn stamp(&self) -> Option<Stamp> {
        if let Meaning::Written(stamp) = self.meaning { Some(stamp) } else { None }
    }

    /// The time of day, if it has no date.
    pub(crate) fn time_of_day(&self) -> Option<Stamp> {
        self.stamp().filter(|stamp| stamp.day.is_none())
    }

    pub(crate) fn is_date(&self) -> bool {
        self.stamp().is_some_and(|stamp| stamp.time.is_none())
    }

    /// Whether it is read on the clock of the series.
    pub(crate) fn is_local(&self) -> bool {
        self.stamp().is_some_and(|stamp| stamp.offset.is_none())
    }

    #[doc(hidden)]
    pub fn counts_from_now(&self) -> bool {
        matches!(self.meaning, Meaning::AfterNow(_))
    }

    /// The number of its slot. Eight digits are a date if the series has times.
    pub(crate) fn slot_number(&self, has_times: bool) -> Option<usize> {
        match self.meaning {
            Meaning::Slot(number) => Some(number),
            _ if has_times => None,
            _ => self.text.parse().ok(),
        }
    }

    pub(crate) fn quoted(&self) -> String {
        quoted(&self.text)
    }
}

pub fn not_a_time(text: &str) -> Error {
    error!(
        Invalid,
        "{} is not a date or time such as 2026-01-31, 22:00, \"2026-01-31 22:00\", now or +8h",
        quoted(text)
    )
}

impl FromStr for When {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let meaning = after_now(text)
            .map(|millis| Meaning::AfterNow(millis.min(FURTHEST)))
            .or_else(|| Stamp::parse(text).map(Meaning::Written))
            .or_else(|| text.parse().ok().map(Meaning::Slot))
            .ok_or_else(|| not_a_time(text))?;
        let when = Self { meaning, text: text.to_owned() };
        let names_a_day = text.trim_start().starts_with(char::is_alphabetic);
        ensure!(
            !names_a_day || when.time_of_day().is_none(),
            Invalid,
            "{} names a day of the week, which is not enough here; give its date",
            quoted(text)
        );
        Ok(when)
    }
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl From<ZonedDateTime> for When {
    fn from(at: ZonedDateTime) -> Self {
        Self::written(Some(at.date()), Some(at.time()), Some(at.offset()), at.to_string())
    }
}

impl From<Timestamp> for When {
    fn from(at: Timestamp) -> Self {
        let utc = Offset::UTC.to_datetime(at);
        Self::written(Some(utc.date()), Some(utc.time()), Some(Offset::UTC), at.to_string())
    }
}

impl From<DateTime> for When {
    fn from(at: DateTime) -> Self {
        Self::written(Some(at.date()), Some(at.time()), None, at.to_string())
    }
}

impl From<Date> for When {
    fn from(date: Date) -> Self {
        Self::written(Some(date), None, None, date.to_string())
    }
}

impl From<Time> for When {
    fn from(time: Time) -> Self {
        Self::written(None, Some(time), None, time.to_string())
    }
}
