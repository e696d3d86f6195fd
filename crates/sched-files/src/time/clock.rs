//! A file's own clock: prints instants on it, and finds the instants that people mean.

use super::day::Order;
use super::duration::after_now;
use super::order::{self, DateOrder};
use super::stamp::Stamp;
use super::units::{DAY, HOUR, MINUTE, SECOND, civil};
use crate::error::{Result, bail, ensure, error};
use crate::message::mention::TIMEZONE;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use sched_json::support::quoted;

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

/// The clock on which a file's times are written.
#[derive(Clone, Debug)]
pub struct Clock {
    local: Local,
    has_dates: bool,
    date_order: Option<DateOrder>,
}

/// Which occurrence of a time of day is meant.
#[derive(Clone, Copy)]
pub enum Moment {
    AtOrAfter(i64),
    After(i64),
}

impl Clock {
    pub(crate) fn new(local: Local, has_dates: bool, date_order: Option<DateOrder>) -> Self {
        Self { local, has_dates, date_order }
    }

    /// The same spelling of dates on another clock.
    pub(crate) fn on(&self, local: Local) -> Self {
        Self::new(local, self.has_dates, self.date_order)
    }

    pub(crate) fn local(&self) -> &Local {
        &self.local
    }

    pub(crate) fn date_order(&self) -> Option<DateOrder> {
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
            Local::Wall(_) => None,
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
        let minutes = self.shift(instant) / MINUTE;
        if self.has_zone() {
            format!(
                "{}{:02}:{:02}",
                if minutes < 0 { '-' } else { '+' },
                minutes.abs() / 60,
                minutes.abs() % 60
            )
        } else {
            String::new()
        }
    }

    /// In ISO 8601, with the offset if there is a zone.
    pub fn iso(&self, instant: i64) -> String {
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
    pub(crate) fn find(&self, text: &str, moment: Moment, now: Option<i64>) -> Result<i64> {
        if let Some((now, later)) = now.zip(after_now(text)) {
            return Ok(now + later);
        }
        let stamp = Stamp::parse(text).ok_or_else(|| {
            error!(
                Invalid,
                "{} is not a date or time such as 2026-01-31, 22:00, \"2026-01-31 \
                 22:00\", now or +8h",
                quoted(text)
            )
        })?;
        if stamp.offset.is_some() && !self.has_zone() {
            bail!(
                Invalid,
                "{} has an offset, but the file's times have none; name their zone with {TIMEZONE}",
                quoted(text)
            );
        }
        let earliest = match moment {
            Moment::AtOrAfter(instant) => instant,
            Moment::After(instant) => instant + 1,
        };
        let time = i64::from(stamp.time.unwrap_or(0));
        let instants = |wall: i64| {
            stamp.offset.map_or_else(
                || self.instants_at(wall),
                |offset| [wall - i64::from(offset) * SECOND; 2],
            )
        };
        let Some(day) = stamp.day else {
            let today = (earliest + self.shift(earliest)).div_euclid(DAY);
            let mut occurrences =
                (today - 2..=today + 2).flat_map(|day| instants(day * DAY + time));
            return occurrences
                .find(|instant| *instant >= earliest)
                .ok_or_else(|| error!(Invalid, "the time does not occur"));
        };
        if !self.has_dates {
            bail!(Invalid, "{} has a date, but the file has times of day only", quoted(text));
        }
        let readings =
            [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| order::midnight(day, order));
        let midnight = match (readings, self.date_order) {
            ([Some(a), Some(b)], None) if a != b && day.order == Order::Open => {
                bail!(
                    Invalid,
                    "{} may be day-first or month-first; write the year first",
                    quoted(text)
                )
            }
            ([a, b], Some(DateOrder::MonthFirst)) => b.or(a),
            (_, Some(DateOrder::YearFirst)) => order::midnight(day, DateOrder::YearFirst),
            ([a, b], _) => a.or(b),
        };
        Ok(instants(
            midnight
                .ok_or_else(|| error!(Invalid, "{} is not a date in the calendar", quoted(text)))?
                + time,
        )[0])
    }

    /// The spans from one time of day until the next `until` that overlap `within`. Equal times span a day.
    pub(crate) fn daily(
        &self,
        [from, until]: [Stamp; 2],
        within: [i64; 2],
    ) -> Result<Vec<[i64; 2]>> {
        ensure!(
            self.has_zone() || from.offset.or(until.offset).is_none(),
            Invalid,
            "a time has an offset, but the file's times have none; name their zone with {TIMEZONE}"
        );
        let [start, end] = [from, until].map(|stamp| stamp.time.map_or(0, i64::from));
        let end = start + (end - start - 1).rem_euclid(DAY) + 1;
        let instant = |wall: i64, stamp: Stamp| {
            stamp.offset.map_or_else(
                || self.instants_at(wall)[0],
                |offset| wall - i64::from(offset) * SECOND,
            )
        };
        let [first, last] = within.map(|instant| (instant + self.shift(instant)).div_euclid(DAY));
        let spans = (first - 3..=last + 1)
            .map(|day| [instant(day * DAY + start, from), instant(day * DAY + end, until)]);
        Ok(spans.filter(|[start, end]| *start.max(&within[0]) < *end.min(&within[1])).collect())
    }

    /// The first and last instant at which the clock shows `wall`. A skipped time is read as if the
    /// clocks had not moved yet.
    pub(crate) fn instants_at(&self, wall: i64) -> [i64; 2] {
        let near = wall - self.shift(wall);
        let guesses = [near - DAY, near + DAY].map(|instant| wall - self.shift(instant));
        let shows_wall = |instant: &i64| instant + self.shift(*instant) == wall;
        [guesses.into_iter().find(shows_wall), guesses.into_iter().rfind(shows_wall)]
            .map(|found| found.unwrap_or(guesses[0]))
    }
}
