//! A list of times, in any of the forms that programs have them in.

use crate::error::{Result, bail, ensure};
use crate::time::clock::Local;
use crate::time::day::Order;
use crate::time::instants::own_offsets;
use crate::time::order::{DateOrder, midnight};
use crate::time::stamp::Stamp;
use crate::time::units::{DAY, SECOND};
use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};
use sched_json::support::quoted;
use std::ops::Range;

/// The instants of the years 1 to 9998.
pub(super) const CALENDAR: Range<i64> = -719_162 * DAY..2_932_532 * DAY;

/// The starts or the ends of a series' values.
///
/// It collects from jiff's `Timestamp`s, which are in UTC; from `ZonedDateTime` times, which all take the zone
/// of the first; or from `DateTime`s, which have no zone. Times count to the millisecond.
#[derive(Clone, Debug)]
pub struct Times {
    /// Instants, or what the clock shows if `local` has no zone.
    pub(super) millis: Vec<i64>,
    pub(super) local: Local,
}

impl Times {
    /// Reads ISO 8601 times, which must all have an offset, or none.
    ///
    /// # Errors
    /// The first that does not, or that is no such time. Its message begins with `name` and its index.
    pub fn parse(name: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut walls = Vec::new();
        let mut instants: Vec<Option<i64>> = Vec::new();
        for (index, text) in texts.into_iter().enumerate() {
            let Some((wall, offset)) = parse_iso(text.as_ref()) else {
                bail!(
                    Invalid,
                    "{name}[{index}]: expected an ISO 8601 time such as \
                     \"2026-01-14T18:00+01:00\", found {}",
                    quoted(text.as_ref())
                );
            };
            ensure!(
                instants.first().is_none_or(|first| first.is_some() == offset.is_some()),
                Invalid,
                "{name}[{index}] and {name}[0]: give both an offset, or neither"
            );
            walls.push(wall);
            instants.push(offset.map(|offset| wall - offset));
        }
        if instants.first().is_none_or(Option::is_none) {
            return Ok(Self { millis: walls, local: Local::wall([]) });
        }
        let local = own_offsets(&instants, &walls);
        Ok(Self { millis: instants.into_iter().flatten().collect(), local })
    }

    /// Milliseconds since 1970 in UTC. `offsets` holds, in order, each instant from which the local
    /// clock is so many milliseconds ahead; the first holds before its instant too. With no offsets,
    /// the times are on a clock that has no zone.
    #[doc(hidden)]
    pub fn from_millis(millis: Vec<i64>, offsets: Vec<(i64, i64)>) -> Self {
        let local = if offsets.is_empty() { Local::wall([]) } else { Local::Offsets(offsets) };
        Self { millis, local }
    }

    pub(super) fn has_zone(&self) -> bool {
        !matches!(self.local, Local::Wall(_))
    }

    /// Refuses times that do not fit so many values, or the calendar.
    pub(super) fn check(&self, values: usize) -> Result<()> {
        let count = self.millis.len();
        ensure!(values == count, Invalid, "there are {values} values, but {count} times");
        if let Some(row) = self.millis.iter().position(|time| !CALENDAR.contains(time)) {
            bail!(Invalid, "the time at position {row} is outside the years 1 to 9998");
        }
        if let Local::Offsets(offsets) = &self.local {
            let is_sound = |(_, offset): &(i64, i64)| (-DAY..=DAY).contains(offset);
            ensure!(
                offsets.is_sorted() && offsets.iter().all(is_sound),
                Invalid,
                "the offsets must be in order of time, and of at most a day each"
            );
        }
        Ok(())
    }
}

/// What the clock shows, and how far that is ahead of UTC.
fn parse_iso(text: &str) -> Option<(i64, Option<i64>)> {
    let (stamp, None) = Stamp::parse_range(text)? else { return None };
    let day = stamp.day.filter(|day| day.order == Order::Known)?;
    let wall = midnight(day, DateOrder::DayFirst)? + stamp.time.map_or(0, i64::from);
    Some((wall, stamp.offset.map(|seconds| i64::from(seconds) * SECOND)))
}

impl FromIterator<Timestamp> for Times {
    fn from_iter<I: IntoIterator<Item = Timestamp>>(times: I) -> Self {
        let millis = times.into_iter().map(Timestamp::as_millisecond).collect();
        Self { millis, local: Local::Zone(TimeZone::UTC) }
    }
}

impl FromIterator<ZonedDateTime> for Times {
    fn from_iter<I: IntoIterator<Item = ZonedDateTime>>(times: I) -> Self {
        let mut times = times.into_iter().peekable();
        let zone = times.peek().map_or(TimeZone::UTC, |first| first.time_zone().clone());
        Self { local: Local::Zone(zone), ..times.map(|time| time.timestamp()).collect() }
    }
}

impl FromIterator<DateTime> for Times {
    fn from_iter<I: IntoIterator<Item = DateTime>>(times: I) -> Self {
        let epoch = jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0);
        let millis = times.into_iter().map(|time| time.duration_since(epoch).as_millis() as i64);
        Self { millis: millis.collect(), local: Local::wall([]) }
    }
}
