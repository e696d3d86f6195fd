//! A date or a time as a question writes it, and the instants that it may mean on a series' clock.

use super::clock::{Clock, Showing};
use super::cursor::Notation;
use super::day::{DateOrder, Day, Order};
use super::quantities::{DAY, Duration, Instant, MILLISECOND, WEEK, Wall, map_ends};
use crate::error::{Result, bail, ensure, error};
use crate::message::mention::TIMEZONE;
use jiff::civil::Weekday;
use jiff::tz::TimeZone;
use std::ops::Range;

/// The default is midnight on each day.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    pub day: Option<Day>,
    /// Beside a date, it must be that date's.
    pub weekday: Option<Weekday>,
    /// Since midnight; 24:00 is allowed.
    pub time: Option<Duration>,
    /// Its own offset or zone. Without one it is read on the clock of the series.
    pub zone: Option<TimeZone>,
    pub notation: Notation,
    /// Whether it means the second of two times that the clock shows it.
    pub is_second_time: bool,
}

/// Which occurrence of a time without a date is meant.
#[derive(Clone, Copy, Debug)]
pub enum Next<T = Instant> {
    /// The first that is not before this.
    AtOrAfter(T),
    /// The first that is later than this.
    After(T),
}

/// The clock that a time is read on. Its instants come out as those of the series.
pub struct Reading<'a> {
    series: &'a Clock,
    own: Option<Clock>,
}

impl<'a> Reading<'a> {
    pub fn new(zone: Option<&TimeZone>, series: &'a Clock) -> Result<Self> {
        ensure!(
            zone.is_none() || series.zoned().is_some(),
            Invalid,
            "the time has a zone or an offset, but the values' times have none";
            "name their zone with {TIMEZONE}"
        );
        Ok(Self { series, own: zone.cloned().map(Clock::of_zone) })
    }

    pub fn showing(&self, wall: Wall) -> Showing {
        let Some(own) = &self.own else { return self.series.showing(wall) };
        let on_series = |utc: Instant| self.series.instant_of_utc(utc);
        match own.showing(wall) {
            Showing::Once(only) => Showing::Once(on_series(only)),
            Showing::Skipped(jump) => Showing::Skipped(on_series(jump)),
            Showing::Repeated(first, last) => Showing::Repeated(on_series(first), on_series(last)),
        }
    }

    pub fn runs_showing(&self, walls: Range<Wall>) -> Vec<Range<Instant>> {
        let Some(own) = &self.own else { return self.series.runs_showing(walls) };
        let on_series = |run| map_ends(run, |utc| self.series.instant_of_utc(utc));
        own.runs_showing(walls).into_iter().map(on_series).collect()
    }
}

/// The midnights of the days that `span` may touch on any clock, however its zone differs from the series'.
pub fn days_around(span: Range<Wall>) -> impl Iterator<Item = Wall> {
    const LARGEST_DIFFERENCE: Duration = DAY.times(2);
    let first = (span.start - LARGEST_DIFFERENCE).midnight();
    (0..=(span.end + LARGEST_DIFFERENCE - first) / DAY).map(move |day| first + day * DAY)
}

impl Written {
    pub fn time_or_midnight(&self) -> Duration {
        self.time.unwrap_or_default()
    }

    /// How often it comes back; `None` if it has a date.
    pub fn cycle(&self) -> Option<Duration> {
        self.day.is_none().then_some(if self.weekday.is_some() { WEEK } else { DAY })
    }

    /// Its date and time, with a date read in the order of the series'. `None` if it has no date.
    pub fn wall(&self, clock: &Clock) -> Result<Option<Wall>> {
        let Some(day) = self.day else { return Ok(None) };
        ensure!(clock.has_dates(), Invalid, "it has a date, but the values have times of day only");
        let readings =
            [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| day.midnight(order));
        let midnight = match (readings, clock.date_order()) {
            ([Some(a), Some(b)], None) if a != b && day.order == Order::Open => {
                bail!(Invalid, "it may be day-first or month-first"; "write the year first")
            }
            ([a, b], Some(DateOrder::MonthFirst)) => b.or(a),
            (_, Some(DateOrder::YearFirst)) => day.midnight(DateOrder::YearFirst),
            ([a, b], _) => a.or(b),
        };
        let Some(midnight) = midnight else { bail!(Invalid, "it is not a date in the calendar") };
        let weekday = midnight.weekday();
        ensure!(self.weekday.is_none_or(|it| it == weekday), Invalid, "that date is a {weekday:?}");
        Ok(Some(midnight + self.time_or_midnight()))
    }

    /// When the clock shows it, if it has a date.
    pub fn showing(&self, clock: &Clock) -> Result<Option<Showing>> {
        let reading = Reading::new(self.zone.as_ref(), clock)?;
        Ok(self.wall(clock)?.map(|wall| self.as_meant(reading.showing(wall))))
    }

    /// When the clock first reaches it. `next` picks the day if it has no date.
    pub fn instant(&self, clock: &Clock, next: Next) -> Result<Instant> {
        if let Some(showing) = self.showing(clock)? {
            return Ok(showing.first());
        }
        ensure!(
            clock.has_dates() || self.weekday.is_none(),
            Invalid,
            "days of the week need dates, but the values have times of day only"
        );
        let too_early = match next {
            Next::AtOrAfter(instant) => instant - MILLISECOND,
            Next::After(instant) => instant,
        };
        let reading = Reading::new(self.zone.as_ref(), clock)?;
        let from = clock.wall(too_early);
        let days = days_around(from..from + WEEK);
        let days = days.filter(|day| self.weekday.is_none_or(|weekday| weekday == day.weekday()));
        let mut showings =
            days.map(|day| self.as_meant(reading.showing(day + self.time_or_midnight())));
        let found = showings.find_map(|showing| showing.after(too_early));
        found.ok_or_else(|| error!(Invalid, "the time does not occur"))
    }

    fn as_meant(&self, showing: Showing) -> Showing {
        if self.is_second_time { Showing::Once(showing.last()) } else { showing }
    }
}
