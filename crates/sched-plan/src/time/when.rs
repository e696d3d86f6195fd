//! A point in time as a question names it.

use super::clock::Clock;
use super::duration::read_duration;
use super::grammar::read_moment;
use super::quantities::{Duration, Instant};
use super::written::{Next, Written};
use crate::error::{About, Error, Result, error};
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, ZonedDateTime};
use sched_json::support::quoted;
use std::fmt;
use std::str::FromStr;

/// Further from now than this, sums of instants could overflow.
const FURTHEST: Duration = Duration::from_millis(1 << 50);

/// A point in time: an instant, a date or a time of day on the clock of the series, a time that counts
/// from now, or the number of a slot.
///
/// It converts from jiff's types, to the millisecond. It parses from `2026-01-31`, `22:00`, `mon 22:00`,
/// `2026-01-31 22:00`, those with an offset or a zone, `now`, `+8h`, `-1h`, or digits. It is never a
/// range, so `07:00-05:00` is seven o'clock at that offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct When {
    meaning: Meaning,
    /// What messages call it. Empty for a slot.
    text: Box<str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Meaning {
    Slot(usize),
    /// So long after the current minute.
    AfterNow(Duration),
    Written(Box<Written>),
}

impl When {
    /// The current minute. Unlike a clock time, it is not rounded to the edge of a slot.
    pub fn now() -> Self {
        Self { meaning: Meaning::AfterNow(Duration::ZERO), text: "now".into() }
    }

    /// So long after the current minute, and likewise not rounded.
    pub fn after_now(later: std::time::Duration) -> Self {
        let later =
            later.as_millis().try_into().map_or(FURTHEST, Duration::from_millis).min(FURTHEST);
        Self { meaning: Meaning::AfterNow(later), text: format!("+{later}").into() }
    }

    /// The start of the slot with this number, from 0.
    pub fn slot(number: usize) -> Self {
        Self { meaning: Meaning::Slot(number), text: Box::default() }
    }

    fn of_parts(
        date: Option<Date>,
        time: Option<Time>,
        offset: Option<Offset>,
        text: String,
    ) -> Self {
        let written = Written {
            day: date.map(Into::into),
            time: time.map(Duration::since_midnight),
            zone: offset.map(TimeZone::fixed),
            ..Written::default()
        };
        Self { meaning: Meaning::Written(Box::new(written)), text: text.into() }
    }

    /// `None` if the text has another form. An error says what is wrong with a text of this form.
    pub(crate) fn read(text: &str) -> Option<Result<Self>> {
        let written = || Some(read_moment(text)?.map(Box::new).map(Meaning::Written));
        let after_now = read_after_now(text).map(|later| later.map(Meaning::AfterNow));
        let meaning = after_now.or_else(written)?.about(quoted(text));
        Some(meaning.map(|meaning| Self { meaning, text: text.into() }))
    }

    pub(crate) fn written(&self) -> Option<&Written> {
        if let Meaning::Written(written) = &self.meaning { Some(written) } else { None }
    }

    pub(super) fn written_mut(&mut self) -> Option<&mut Written> {
        if let Meaning::Written(written) = &mut self.meaning { Some(written) } else { None }
    }

    /// The time of day or of the week, if it has no date.
    pub(crate) fn recurring(&self) -> Option<&Written> {
        self.written().filter(|written| written.day.is_none())
    }

    /// The date and maybe the time, if it has a date.
    pub(crate) fn dated(&self) -> Option<&Written> {
        self.written().filter(|written| written.day.is_some())
    }

    /// Whether it is a date alone.
    pub(crate) fn is_date(&self) -> bool {
        self.dated().is_some_and(|written| written.time.is_none())
    }

    /// Whether it is read on the clock of the series.
    pub(crate) fn is_local(&self) -> bool {
        self.written().is_some_and(|written| written.zone.is_none())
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
        quoted(&self.to_string())
    }

    /// Its instant on `clock`. A date alone is its midnight, and `next` picks the day of a time without
    /// a date.
    #[doc(hidden)]
    pub fn instant(&self, clock: &Clock, next: Next, now: Option<Instant>) -> Result<Instant> {
        match (&self.meaning, now) {
            (Meaning::AfterNow(later), Some(now)) => Ok(now + *later),
            (Meaning::Written(written), _) => written.instant(clock, next).about(self.quoted()),
            _ => Err(not_a_time(&self.to_string())),
        }
    }
}

/// How long after now a time such as `now`, `+8h`, `-1h` or `now+8h` is.
fn read_after_now(text: &str) -> Option<Result<Duration>> {
    let text = text.trim();
    let says_now = text.get(..3).is_some_and(|word| word.eq_ignore_ascii_case("now"));
    let rest = if says_now { text[3..].trim_start() } else { text };
    if says_now && rest.is_empty() {
        return Some(Ok(Duration::ZERO));
    }
    let distance = read_duration(rest.strip_prefix(['+', '-'])?)?;
    let sign = if rest.starts_with('-') { -1 } else { 1 };
    Some(distance.map(|distance| sign * distance.min(FURTHEST)))
}

fn not_a_time(text: &str) -> Error {
    error!(
        Invalid,
        "{} is not one date or time such as 2026-01-31, 22:00, \"mon 22:00\", \"2026-01-31 22:00\", \
         now or +8h",
        quoted(text)
    )
}

impl FromStr for When {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let slot = || text.parse().map(Self::slot).map_err(|_| not_a_time(text));
        Self::read(text).unwrap_or_else(slot)
    }
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.meaning {
            Meaning::Slot(number) => write!(f, "{number}"),
            _ => f.write_str(&self.text),
        }
    }
}

impl From<ZonedDateTime> for When {
    fn from(at: ZonedDateTime) -> Self {
        Self::of_parts(Some(at.date()), Some(at.time()), Some(at.offset()), at.to_string())
    }
}

impl From<Timestamp> for When {
    fn from(at: Timestamp) -> Self {
        let utc = Offset::UTC.to_datetime(at);
        Self::of_parts(Some(utc.date()), Some(utc.time()), Some(Offset::UTC), at.to_string())
    }
}

impl From<DateTime> for When {
    fn from(at: DateTime) -> Self {
        Self::of_parts(Some(at.date()), Some(at.time()), None, at.to_string())
    }
}

impl From<Date> for When {
    fn from(date: Date) -> Self {
        Self::of_parts(Some(date), None, None, date.to_string())
    }
}

impl From<Time> for When {
    fn from(time: Time) -> Self {
        Self::of_parts(None, Some(time), None, time.to_string())
    }
}
