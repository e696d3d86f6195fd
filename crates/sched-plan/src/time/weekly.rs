//! Hours that come back each day or week. Blocks, fees, quotas and periods all find theirs here.

use super::clock::Clock;
use super::quantities::{DAY, Duration, Instant, WEEK, Wall, overlap};
use super::written::{Reading, Written, days_around};
use crate::error::{Result, ensure};
use jiff::civil::Weekday;
use jiff::tz::TimeZone;
use std::ops::Range;

/// A flag for each day of the week, from Monday.
pub type Days = [bool; 7];

pub const EVERY_DAY: Days = [true; 7];

/// The part of the calendar in which hours hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Season {
    #[default]
    Always,
    /// A flag for each month.
    Months([bool; 12]),
    /// The first day and the last.
    Dates(Box<[Written; 2]>),
}

/// Hours on some days of the week.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weekly {
    /// The days on which the hours begin are those of the week and of the season.
    pub days: Days,
    pub season: Season,
    /// From the midnight of such a day.
    times: Range<Duration>,
    /// How often the time of the end comes back.
    end_cycle: Duration,
    start_zone: Option<TimeZone>,
    end_zone: Option<TimeZone>,
}

/// The hours of one day. The two fields differ only where the clocks go back across an end.
pub struct Occurrence<T = Instant> {
    /// Every time at which the clock shows the hours.
    pub runs: Vec<Range<T>>,
    /// From when the clock first reaches their start until it first reaches their end. The spans of
    /// different days never overlap.
    pub span: Range<T>,
}

pub fn day_index(day: Weekday) -> usize {
    day.to_monday_zero_offset() as usize
}

impl Weekly {
    /// From one time without a date until the next `until`. Equal times span a whole day, or with days of
    /// the week a whole week.
    pub fn between(from: &Written, until: &Written) -> Self {
        let start = from.time_or_midnight();
        let on_the_clock = until.time_or_midnight() - start;
        let (end_cycle, length) = match from.weekday.zip(until.weekday) {
            Some((first, last)) => (WEEK, i64::from(first.until(last)) * DAY + on_the_clock),
            None => (DAY, on_the_clock),
        };
        let length = length.wrapped(end_cycle);
        let days_spanned = (length - on_the_clock) / DAY;
        let first_day = from.weekday.or(until.weekday.map(|last| last.wrapping_sub(days_spanned)));
        Self {
            days: std::array::from_fn(|day| first_day.is_none_or(|first| day_index(first) == day)),
            season: Season::Always,
            times: start..start + length,
            end_cycle,
            start_zone: from.zone.clone(),
            end_zone: until.zone.clone(),
        }
    }

    /// Whether a time in it is read on the clock of the series.
    pub fn is_local(&self) -> bool {
        self.start_zone.is_none() || self.end_zone.is_none()
    }

    /// Whether it matters which day it is.
    pub fn needs_dates(&self) -> bool {
        self.days != EVERY_DAY || self.season != Season::Always
    }

    /// Those that overlap `within`, in order and uncut.
    pub fn occurrences(&self, clock: &Clock, within: Range<Instant>) -> Result<Vec<Occurrence>> {
        ensure!(
            clock.has_dates() || !self.needs_dates(),
            Invalid,
            "days and months need dates, but the values have times of day only"
        );
        let starts = Reading::new(self.start_zone.as_ref(), clock)?;
        let ends = Reading::new(self.end_zone.as_ref(), clock)?;
        let dates = self.dates(clock)?;
        let is_chosen = |day: &Wall| {
            let is_in_season = match &self.season {
                Season::Months(months) => months[day.civil().month() as usize - 1],
                _ => dates.as_ref().is_none_or(|dates| dates.contains(day)),
            };
            is_in_season && self.days[day_index(day.weekday())]
        };
        let days = days_around(clock.wall(within.start) - self.times.end..clock.wall(within.end));
        let all = days.filter(is_chosen).map(|day| self.on_day(day, &starts, &ends));
        Ok(all.filter(|found| found.runs.iter().any(|run| overlap(run, &within))).collect())
    }

    /// The days of a season of dates.
    fn dates(&self, clock: &Clock) -> Result<Option<Range<Wall>>> {
        let Season::Dates(ends) = &self.season else { return Ok(None) };
        let Some((first, last)) = ends[0].wall(clock)?.zip(ends[1].wall(clock)?) else {
            return Ok(None);
        };
        ensure!(first <= last, Invalid, "the first date is after the last");
        Ok(Some(first..last + DAY))
    }

    fn on_day(&self, day: Wall, starts: &Reading<'_>, ends: &Reading<'_>) -> Occurrence {
        let walls = day + self.times.start..day + self.times.end;
        let start = starts.showing(walls.start).first();
        if self.start_zone == self.end_zone {
            let span = start..ends.showing(walls.end).first();
            return Occurrence { runs: starts.runs_showing(walls), span };
        }
        // On another clock, the next end may be a day or a week off the one on the same wall.
        let mut near =
            (-2..=2).map(|cycles| ends.showing(walls.end + cycles * self.end_cycle).first());
        let span = start..near.find(|end| *end > start).unwrap_or(start);
        Occurrence { runs: vec![span.clone()], span }
    }
}
