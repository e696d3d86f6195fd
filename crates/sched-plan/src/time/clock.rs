//! The clock of a series: prints instants on it, and finds the instants that people mean.

#![allow(missing_docs, reason = "public only through `support`")]

use super::day::Order;
use super::order::{self, DateOrder};
use super::stamp::Stamp;
use super::units::{DAY, HOUR, MINUTE, SECOND, civil};
use super::when::{Meaning, When, not_a_time};
use crate::error::{Result, bail, ensure, error};
use crate::message::mention::TIMEZONE;
use jiff::Timestamp;
use jiff::tz::TimeZone;

/// How far the wall clock is ahead of the instants. A list holds each instant from which a new
/// difference applies, with that difference.
#[derive(Clone, Debug)]
pub enum Local {
    Zone(TimeZone),
    Offsets(Vec<(i64, i64)>),
    /// The file has no zone, so there is no offset to print.
    Wall(Vec<(i64, i64)>),
}

impl Local {
    /// A wall clock that goes back after each of these hours since 1970, which are in order.
    pub fn wall(repeated_hours: impl IntoIterator<Item = i64>) -> Self {
        let shifts =
            (1..).zip(repeated_hours).map(|(count, hour)| ((hour + count) * HOUR, -count * HOUR));
        Self::Wall(shifts.collect())
    }

    /// The hours that [`wall`](Self::wall) was given.
    pub fn repeated_hours(&self) -> Vec<i64> {
        let Self::Wall(shifts) = self else { return Vec::new() };
        shifts.iter().map(|(from, shift)| (from + shift) / HOUR).collect()
    }
}

/// The clock on which the times of a series are written.
#[derive(Clone, Debug)]
pub struct Clock {
    local: Local,
    has_dates: bool,
    date_order: Option<DateOrder>,
    /// Days and months differ in length, so they count on a wall clock. This is their clock with a zone.
    zoned: Option<Box<Clock>>,
}

/// As in "+01:00". Local mean times, from before there were zones, have seconds too.
pub fn format_offset(shift: i64) -> String {
    let sign = if shift < 0 { '-' } else { '+' };
    let [hours, minutes, seconds] = [HOUR, MINUTE, SECOND].map(|unit| shift.abs() / unit % 60);
    let text = format!("{sign}{hours:02}:{minutes:02}");
    if seconds == 0 { text } else { format!("{text}:{seconds:02}") }
}

/// Which occurrence of a time of day is meant.
#[derive(Clone, Copy, Debug)]
pub enum Moment {
    AtOrAfter(i64),
    After(i64),
}

impl Clock {
    #[doc(hidden)]
    pub fn new(local: Local, has_dates: bool, date_order: Option<DateOrder>) -> Self {
        Self { local, has_dates, date_order, zoned: None }
    }

    /// The same spelling of dates on another clock.
    #[doc(hidden)]
    pub fn on(&self, local: Local) -> Self {
        Self::new(local, self.has_dates, self.date_order)
    }

    /// The wall clock on which days or months count. It still reads and writes this clock's offsets.
    #[doc(hidden)]
    pub fn on_the_wall(&self) -> Self {
        let zoned = if self.has_zone() { Some(Box::new(self.clone())) } else { self.zoned.clone() };
        Self { zoned, ..self.on(Local::wall([])) }
    }

    /// Offsets that come from rows change where a row begins. If the clock went back there, it would
    /// show that day's beginning twice, so the change is moved into the day before, where it belongs.
    pub(crate) fn with_changes_before_days(&self, begins_a_day: impl Fn(i64) -> bool) -> Self {
        let Local::Offsets(shifts) = &self.local else { return self.clone() };
        let moved = |&(from, shift): &(i64, i64)| {
            let back = (self.shift(from - 1) - shift).clamp(0, HOUR);
            (if begins_a_day(from) { from - back } else { from }, shift)
        };
        self.on(Local::Offsets(shifts.iter().map(moved).collect()))
    }

    /// The clock that knows the offsets: this one, or the one behind a wall clock.
    #[doc(hidden)]
    pub fn zoned(&self) -> Option<&Self> {
        if self.has_zone() { Some(self) } else { self.zoned.as_deref() }
    }

    /// The instant on this clock of one in UTC; `None` without a zone.
    #[doc(hidden)]
    pub fn instant_of_utc(&self, utc: i64) -> Option<i64> {
        let zoned = self.zoned()?;
        Some(if self.has_zone() { utc } else { utc + zoned.shift(utc) })
    }

    /// The instant in UTC of one on this clock; `None` without a zone.
    #[doc(hidden)]
    pub fn utc_of(&self, instant: i64) -> Option<i64> {
        let zoned = self.zoned()?;
        Some(if self.has_zone() { instant } else { zoned.first_reaches(instant) })
    }

    #[doc(hidden)]
    pub fn local(&self) -> &Local {
        &self.local
    }

    #[doc(hidden)]
    pub fn date_order(&self) -> Option<DateOrder> {
        self.date_order
    }

    /// The zone, as in "Europe/Berlin" or "UTC+01:00", or the first few offsets of a file that has
    /// only those. `None` without a zone.
    pub fn zone_name(&self) -> Option<String> {
        let at = |instant: i64| {
            if self.shift(instant) == 0 {
                "UTC".to_owned()
            } else {
                format!("UTC{}", self.offset(instant))
            }
        };
        match &self.local {
            Local::Wall(_) => self.zoned.as_ref()?.zone_name(),
            Local::Zone(zone) => Some(
                zone.iana_name()
                    .filter(|name| !name.starts_with("Etc/"))
                    .map_or_else(|| at(0), str::to_owned),
            ),
            Local::Offsets(shifts) => {
                let mut names: Vec<String> =
                    shifts.iter().take(4).map(|(from, _)| at(*from)).collect();
                names.sort();
                names.dedup();
                Some(names.join(" and "))
            }
        }
    }

    /// How far the wall clock is ahead at `instant`.
    pub fn shift(&self, instant: i64) -> i64 {
        let latest = |shifts: &[(i64, i64)]| {
            shifts[..shifts.partition_point(|(from, _)| *from <= instant)]
                .last()
                .map(|(_, shift)| *shift)
        };
        match &self.local {
            Local::Zone(zone) => Timestamp::from_millisecond(instant)
                .map_or(0, |at| i64::from(zone.to_offset(at).seconds()) * SECOND),
            Local::Offsets(shifts) => {
                latest(shifts).or(shifts.first().map(|(_, shift)| *shift)).unwrap_or(0)
            }
            Local::Wall(shifts) => latest(shifts).unwrap_or(0),
        }
    }

    /// Whether the file or the options named a zone or an offset.
    pub fn has_zone(&self) -> bool {
        !matches!(self.local, Local::Wall(_))
    }

    /// Whether there are dates, and not just times of day.
    pub fn has_dates(&self) -> bool {
        self.has_dates
    }

    /// The wall clock in a `strftime` format. A format that is not valid comes back as it is.
    pub fn format(&self, instant: i64, format: &str) -> String {
        let wall = civil(instant.saturating_add(self.shift(instant)));
        jiff::fmt::strtime::format(format, wall).unwrap_or_else(|_| format.to_owned())
    }

    /// As in "+01:00", or nothing without a zone.
    pub fn offset(&self, instant: i64) -> String {
        if self.has_zone() { format_offset(self.shift(instant)) } else { String::new() }
    }

    /// In ISO 8601, with the offset if there is a zone.
    pub fn iso(&self, instant: i64) -> String {
        if let Some(zoned) = &self.zoned {
            return zoned.iso(zoned.first_reaches(instant));
        }
        self.format(instant, if self.has_dates { "%Y-%m-%dT%H:%M:%S%.f" } else { "%H:%M:%S%.f" })
            + &self.offset(instant)
    }

    /// For a person, and in a form that questions accept.
    pub fn plain(&self, instant: i64) -> String {
        let date = if self.has_dates { "%Y-%m-%d " } else { "" };
        self.format(
            instant,
            &format!("{date}%H:%M{}", if instant % MINUTE == 0 { "" } else { ":%S%.f" }),
        )
    }

    /// The instant of a date, a time or both. A date alone is its midnight, and `moment` picks the
    /// day of a time alone.
    #[doc(hidden)]
    pub fn find(&self, when: &When, moment: Moment, now: Option<i64>) -> Result<i64> {
        let stamp = match (when.meaning(), now) {
            (Meaning::AfterNow(later), Some(now)) => return Ok(now + later),
            (Meaning::Written(stamp), _) => stamp,
            _ => return Err(not_a_time(&when.to_string())),
        };
        ensure!(
            stamp.offset.is_none() || self.zoned().is_some(),
            Invalid,
            "{} has an offset, but the values' times have none; name their zone with {TIMEZONE}",
            when.quoted()
        );
        let instants = |wall: i64| match stamp.offset {
            Some(offset) => {
                self.instant_of_utc(wall - i64::from(offset) * SECOND).into_iter().collect()
            }
            None => self.instants_showing(wall),
        };
        if let Some(wall) = self.wall_of(when)? {
            return Ok(instants(wall)[0]);
        }
        let earliest = match moment {
            Moment::AtOrAfter(instant) => instant,
            Moment::After(instant) => instant + 1,
        };
        let time = stamp.time.map_or(0, i64::from);
        let today = (earliest + self.shift(earliest)).div_euclid(DAY);
        let mut occurrences = (today - 2..=today + 2).flat_map(|day| instants(day * DAY + time));
        occurrences
            .find(|instant| *instant >= earliest)
            .ok_or_else(|| error!(Invalid, "the time does not occur"))
    }

    /// The time that the clock shows at `when`; `None` unless that has a date.
    #[doc(hidden)]
    pub fn wall_of(&self, when: &When) -> Result<Option<i64>> {
        let Some(Stamp { day: Some(day), time, .. }) = when.stamp() else { return Ok(None) };
        let text = when.quoted();
        ensure!(
            self.has_dates,
            Invalid,
            "{text} has a date, but the values have times of day only"
        );
        let readings =
            [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| order::midnight(day, order));
        let midnight = match (readings, self.date_order) {
            ([Some(a), Some(b)], None) if a != b && day.order == Order::Open => {
                bail!(Invalid, "{text} may be day-first or month-first; write the year first")
            }
            ([a, b], Some(DateOrder::MonthFirst)) => b.or(a),
            (_, Some(DateOrder::YearFirst)) => order::midnight(day, DateOrder::YearFirst),
            ([a, b], _) => a.or(b),
        };
        let Some(midnight) = midnight else {
            bail!(Invalid, "{text} is not a date in the calendar")
        };
        Ok(Some(midnight + time.map_or(0, i64::from)))
    }

    /// The first and last instant at which the clock shows `wall`. A skipped time is read as if the
    /// clocks had not moved yet.
    #[doc(hidden)]
    pub fn instants_at(&self, wall: i64) -> [i64; 2] {
        let near = wall - self.shift(wall);
        let guesses = [near - DAY, near + DAY].map(|instant| wall - self.shift(instant));
        let shows_wall = |instant: &i64| instant + self.shift(*instant) == wall;
        [guesses.into_iter().find(shows_wall), guesses.into_iter().rfind(shows_wall)]
            .map(|found| found.unwrap_or(guesses[0]))
    }
}
