//! A list of times, in any of the forms that programs have them in.

use crate::error::{About, Result, bail, ensure};
use crate::time::cells::header::zone_in_brackets;
use crate::time::cells::instants::own_offsets;
use crate::time::cells::order::{across_midnights, wall_times};
use crate::time::cells::stamp::Stamp;
use crate::time::clock::{Clock, Local};
use crate::time::day::{DateOrder, Order};
use crate::time::quantities::{DAY, Duration, Instant, Wall};
use crate::time::zones::zone_by_name;
use jiff::civil::{DateTime, Time};
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};
use sched_json::support::quoted;
use std::ops::Range;

/// The years 1 to 9998.
pub(super) const CALENDAR: Range<Duration> = DAY.times(-719_162)..DAY.times(2_932_532);

/// The starts or the ends of a series' values.
///
/// It collects from jiff's `Timestamp`s, which are in UTC; from `ZonedDateTime` times, which all take the zone
/// of the first; from `DateTime`s, which have no zone; or from `Time`s, for a tariff that has no dates.
/// Times count to the millisecond.
#[derive(Clone, Debug)]
pub struct Times(pub(super) List);

#[derive(Clone, Debug)]
pub(super) enum List {
    Instants(Vec<Instant>, Local),
    Walls(Vec<Wall>, Hints),
    /// They count from the start of 1970.
    TimesOfDay(Vec<Wall>),
}

/// What times without offsets say besides.
#[derive(Clone, Debug, Default)]
pub(super) struct Hints {
    /// The zone that they name.
    pub zone: Option<TimeZone>,
    /// The rows that are in the second of two hours that the clocks repeat.
    pub second_times: Vec<usize>,
}

impl Times {
    /// Reads ISO 8601 times, which must all have an offset, or none. All may name a zone in brackets, as
    /// in RFC 9557. They may also all be times of day, without dates.
    ///
    /// # Errors
    /// The first that does not, or that is no such time. Its message begins with `name` and its index.
    pub fn parse(name: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let texts: Vec<_> = texts.into_iter().collect();
        let mut stamps: Vec<Stamp> = Vec::new();
        for (index, text) in texts.iter().enumerate() {
            let Some(stamp) = parse_iso(text.as_ref()) else {
                bail!(
                    Invalid,
                    "{name}[{index}]: expected an ISO 8601 time such as \
                     \"2026-01-14T18:00+01:00\", found {}",
                    quoted(text.as_ref())
                );
            };
            let first = stamps.first().unwrap_or(&stamp);
            for (part, is_alike) in [
                ("a date", first.day.is_some() == stamp.day.is_some()),
                ("an offset", first.offset().is_some() == stamp.offset().is_some()),
            ] {
                ensure!(
                    is_alike,
                    Invalid,
                    "{name}[{index}] and {name}[0]: give both {part}, or neither"
                );
            }
            stamps.push(stamp);
        }
        let (walls, _) = wall_times(&stamps, None, &|index| format!("{name}[{index}]"))?;
        let zone = zone_in_brackets(texts.iter().map(AsRef::as_ref), &stamps).about(name)?;
        let Some(first) = stamps.first() else {
            return Ok(Self(List::Walls(walls, Hints::default())));
        };
        if first.offset().is_none() {
            let has_dates = first.day.is_some();
            let second_times =
                (0..stamps.len()).filter(|row| stamps[*row].is_second_time).collect();
            return Ok(Self(if has_dates {
                List::Walls(walls, Hints { zone, second_times })
            } else {
                List::TimesOfDay(walls)
            }));
        }
        let instant = |(wall, stamp): (&Wall, &Stamp)| Some(wall.at_offset(stamp.offset()?));
        let instants: Vec<Option<Instant>> = walls.iter().zip(&stamps).map(instant).collect();
        let local = zone.map_or_else(|| own_offsets(&instants, &walls), Local::Zone);
        Ok(Self(List::Instants(instants.into_iter().flatten().collect(), local)))
    }

    /// Milliseconds since 1970 in UTC. `offsets` holds, in order, each instant from which the local
    /// clock is so many milliseconds ahead; the first holds before its instant too. With no offsets,
    /// the times are on a clock that has no zone.
    #[doc(hidden)]
    pub fn from_millis(millis: Vec<i64>, offsets: Vec<(i64, i64)>) -> Self {
        if offsets.is_empty() {
            return Self(List::Walls(
                millis.into_iter().map(Wall::from_millis).collect(),
                Hints::default(),
            ));
        }
        let change = |(from, offset)| (Instant::from_millis(from), Duration::from_millis(offset));
        let local = Local::Offsets(offsets.into_iter().map(change).collect());
        Self(List::Instants(millis.into_iter().map(Instant::from_millis).collect(), local))
    }

    /// The same times in the zone of this name, if that is known and has their offsets.
    #[doc(hidden)]
    #[must_use]
    pub fn in_zone_named(mut self, name: &str) -> Self {
        if let (List::Instants(_, local), Some(zone)) = (&mut self.0, zone_by_name(name))
            && let Local::Offsets(changes) = local
        {
            let clock = Clock::of_zone(zone);
            if changes.iter().all(|(from, offset)| clock.offset_at(*from) == *offset) {
                *local = clock.local().clone();
            }
        }
        self
    }

    /// Refuses times that do not fit so many values, or the calendar.
    pub(super) fn check(&self, values: usize) -> Result<()> {
        let is_outside = |wall: Wall| !CALENDAR.contains(&(wall - Wall::EPOCH));
        let (count, outside) = match &self.0 {
            List::Instants(all, _) => {
                (all.len(), all.iter().position(|it| is_outside(it.on_wall(Duration::ZERO))))
            }
            List::Walls(all, _) | List::TimesOfDay(all) => {
                (all.len(), all.iter().position(|it| is_outside(*it)))
            }
        };
        ensure!(values == count, Invalid, "there are {values} values, but {count} times");
        if let Some(row) = outside {
            bail!(Invalid, "the time at position {row} is outside the years 1 to 9998");
        }
        if let List::Instants(_, Local::Offsets(changes)) = &self.0 {
            ensure!(
                changes.is_sorted() && changes.iter().all(|(_, offset)| offset.abs() <= DAY),
                Invalid,
                "the offsets must be in order of time, and of at most a day each"
            );
        }
        Ok(())
    }
}

fn parse_iso(text: &str) -> Option<Stamp> {
    let (stamp, None) = Stamp::parse_range(text)? else { return None };
    let is_sound = match stamp.day {
        Some(day) => day.order == Order::Known && day.midnight(DateOrder::DayFirst).is_some(),
        None => stamp.offset().is_none() && text.starts_with(|c: char| c.is_ascii_digit()),
    };
    is_sound.then_some(stamp)
}

impl FromIterator<Timestamp> for Times {
    fn from_iter<I: IntoIterator<Item = Timestamp>>(times: I) -> Self {
        Self(List::Instants(
            times.into_iter().map(Into::into).collect(),
            Local::Zone(TimeZone::UTC),
        ))
    }
}

impl FromIterator<ZonedDateTime> for Times {
    fn from_iter<I: IntoIterator<Item = ZonedDateTime>>(times: I) -> Self {
        let mut times = times.into_iter().peekable();
        let zone = times.peek().map_or(TimeZone::UTC, |first| first.time_zone().clone());
        Self(List::Instants(times.map(|time| time.timestamp().into()).collect(), Local::Zone(zone)))
    }
}

impl FromIterator<DateTime> for Times {
    fn from_iter<I: IntoIterator<Item = DateTime>>(times: I) -> Self {
        Self(List::Walls(times.into_iter().map(Into::into).collect(), Hints::default()))
    }
}

impl FromIterator<Time> for Times {
    fn from_iter<I: IntoIterator<Item = Time>>(times: I) -> Self {
        let stamp = |time: Time| Stamp::new(None, Duration::since_midnight(time), None);
        let stamps: Vec<Stamp> = times.into_iter().map(stamp).collect();
        Self(List::TimesOfDay(across_midnights(&stamps)))
    }
}
