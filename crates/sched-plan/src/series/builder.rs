//! Makes a series of values and times that are in memory already.

use super::axis::Axis;
use super::days::count_in_days;
use super::jitter::Grid;
use super::rows::{Row, RowTimes, arrange};
use super::steps::are_days_apart;
use super::times::{CALENDAR, List, Times};
use super::values::{Facts, Series};
use crate::error::{About, Result, bail, ensure};
use crate::limits::Limits;
use crate::message::mention::{FILE_TIMEZONE, TIMEZONE};
use crate::note::Note;
use crate::time::cells::instants::{with_zone, without_zone};
use crate::time::cells::stamp::Stamp;
use crate::time::clock::{Clock, Local};
use crate::time::quantities::{DAY, Duration, Instant, Wall};
use crate::time::zones::Zone;
use jiff::tz::TimeZone;
use sched_json::Numbers;
use std::mem::discriminant;

/// Gathers the parts of a [`Series`].
#[derive(Clone, Debug)]
#[must_use]
pub struct SeriesBuilder {
    values: Numbers,
    name: String,
    starts: Option<Times>,
    ends: Option<Times>,
    timezone: Option<TimeZone>,
    file_timezone: Option<TimeZone>,
    limits: Limits,
}

impl Series {
    /// Begins a series of these values, of which a missing one blocks its slot. Unless it is given
    /// starts, it is a row of numbered slots.
    pub fn builder(values: impl Into<Numbers>) -> SeriesBuilder {
        SeriesBuilder {
            values: values.into(),
            name: "values".to_owned(),
            starts: None,
            ends: None,
            timezone: None,
            file_timezone: None,
            limits: Limits::default(),
        }
    }
}

impl SeriesBuilder {
    /// When each value starts. They may come in any order, and have holes.
    pub fn starts(self, starts: Times) -> Self {
        Self { starts: Some(starts), ..self }
    }

    /// When each value ends. Without this, the steps between the starts show how long a slot is.
    pub fn ends(self, ends: Times) -> Self {
        Self { ends: Some(ends), ..self }
    }

    /// The zone of questions and answers, and of starts that have none.
    pub fn timezone(self, zone: impl Into<Zone>) -> Self {
        Self { timezone: Some(zone.into().into()), ..self }
    }

    /// The zone in which starts and ends that have none are written, if that is not `timezone`.
    pub fn file_timezone(self, zone: impl Into<Zone>) -> Self {
        Self { file_timezone: Some(zone.into().into()), ..self }
    }

    /// What messages call the series. The default is "values".
    pub fn name(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    /// How many rows it may have, and into how many slots a question may cut it.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The series. What is doubtful about its times comes back with each answer.
    ///
    /// # Errors
    /// The lists differ in length or are past the limits, a time is out of range or does not exist, or
    /// the times do not show how long a slot is.
    pub fn build(self) -> Result<Series> {
        let mut notes = Vec::new();
        let (rows, axis) = self.arranged(&mut notes).about(&self.name)?;
        let facts = Facts {
            subject: self.name.clone(),
            name: self.name,
            rows,
            axis,
            numbered_rows: self.starts.is_none().then_some(self.values.len()),
            timezone: self.timezone.or(self.file_timezone),
            states_ends: self.ends.is_some(),
            limits: self.limits,
        };
        Ok(Series { notes, ..Series::with_store(self.values, facts) })
    }

    fn arranged(&self, notes: &mut Vec<Note>) -> Result<(Vec<Row>, Axis)> {
        let Some(starts) = &self.starts else {
            ensure!(self.ends.is_none(), Invalid, "ends need starts");
            ensure!(self.timezone.is_none(), Invalid, "{TIMEZONE} needs starts");
            ensure!(self.file_timezone.is_none(), Invalid, "{FILE_TIMEZONE} needs starts");
            return Ok((Vec::new(), Axis::Rows));
        };
        let count = self.values.len();
        starts.check(count)?;
        self.limits.admit_cells(count as u128, "rows")?;
        ensure!(u32::try_from(count).is_ok(), Limit, "a series can have at most {} rows", u32::MAX);

        let (mut instants, own_clock) = self.instants(starts, notes)?;
        let mut lengths = self.lengths(starts, &instants, &own_clock)?;
        let clock = self.asked_clock(own_clock);
        let table = (&mut instants[..], &mut lengths[..]);
        let clock = count_in_days(&mut [table], clock, self.timezone.is_some(), notes);
        let times = RowTimes { starts: &instants, lengths: &lengths };
        let Some(arranged) = arrange(&[times], clock, None, notes) else {
            bail!(Invalid, "it takes two different times to show how long a slot is");
        };
        let (rows, axis) = &arranged;
        let latest = Instant::from_millis(CALENDAR.end.millis()) + 300 * DAY;
        ensure!(
            rows.iter().all(|row| axis.instant(row.end) <= latest),
            Invalid,
            "the last slot ends outside the years 1 to 9999"
        );
        Ok(arranged)
    }

    /// The clock of questions and answers, for times that are on their `own`.
    fn asked_clock(&self, own: Clock) -> Clock {
        self.timezone.clone().filter(|_| own.has_dates()).map_or(own, Clock::of_zone)
    }

    /// The instant of each start, and the clock that they are written on.
    fn instants(
        &self,
        starts: &Times,
        notes: &mut Vec<Note>,
    ) -> Result<(Vec<Option<Instant>>, Clock)> {
        let mut snapped = |mut walls: Vec<Wall>| {
            if let Some(grid) = Grid::of(&walls).filter(|_| self.ends.is_none()) {
                grid.snap_all(&mut walls, notes);
            }
            walls
        };
        match &starts.0 {
            List::Instants(instants, local) => {
                let clock = self.asked_clock(Clock::new(local.clone(), true, None));
                let walls = snapped(instants.iter().map(|instant| clock.wall(*instant)).collect());
                let moved = |(wall, given): (&Wall, &Instant)| {
                    Some(wall.at_offset(clock.offset_at(*given)))
                };
                Ok((walls.iter().zip(instants).map(moved).collect(), clock))
            }
            List::Walls(walls, hints) => {
                let zone =
                    [&hints.zone, &self.file_timezone, &self.timezone].into_iter().flatten().next();
                self.in_zone(&snapped(walls.clone()), &hints.second_times, zone)
            }
            List::TimesOfDay(walls) => {
                let instants = walls.iter().map(|wall| Some(wall.at_offset(Duration::ZERO)));
                Ok((instants.collect(), Clock::new(Local::repeating([]), false, None)))
            }
        }
    }

    fn in_zone(
        &self,
        walls: &[Wall],
        second_times: &[usize],
        zone: Option<&TimeZone>,
    ) -> Result<(Vec<Option<Instant>>, Clock)> {
        let Some(zone) = zone else {
            let (instants, local) = without_zone(walls, true);
            return Ok((instants, Clock::new(local, true, None)));
        };
        let clock = Clock::of_zone(zone.clone());
        if are_days_apart(walls) {
            let instants = walls.iter().map(|wall| Some(clock.showing(*wall).first()));
            return Ok((instants.collect(), clock));
        }
        let mut stamps = vec![Stamp::default(); walls.len()];
        second_times.iter().for_each(|row| stamps[*row].is_second_time = true);
        let instants = with_zone(walls, &stamps, Some(zone), true, &|row| row.to_string())?;
        let is_lost = |row: &usize| instants[*row].is_none() && self.values.get(*row).is_some();
        if let Some(row) = (0..walls.len()).find(is_lost) {
            let setting = if self.file_timezone.is_some() { FILE_TIMEZONE } else { TIMEZONE };
            bail!(
                Invalid,
                "the time at position {row} does not exist in this {setting}, since the clocks skip it"
            );
        }
        Ok((instants, clock))
    }

    /// How long each row is by its end; empty without ends.
    fn lengths(
        &self,
        starts: &Times,
        instants: &[Option<Instant>],
        clock: &Clock,
    ) -> Result<Vec<Duration>> {
        let Some(ends) = &self.ends else { return Ok(Vec::new()) };
        ends.check(self.values.len()).about("ends")?;
        ensure!(
            discriminant(&ends.0) == discriminant(&starts.0),
            Invalid,
            "give both the starts and the ends a zone and dates, or neither"
        );
        let length = |(row, start): (usize, &Option<Instant>)| {
            let Some(start) = *start else { return Ok(Duration::ZERO) };
            let end = match &ends.0 {
                List::Instants(ends, _) => Some(ends[row]).filter(|end| *end > start),
                // An end in the hour that the clocks repeat is the first after its start.
                List::Walls(ends, _) => clock.showing(ends[row]).after(start),
                List::TimesOfDay(ends) => {
                    Some(start + (ends[row] - clock.wall(start)).wrapped(DAY))
                }
            };
            match end {
                Some(end) => Ok(end - start),
                None => bail!(Invalid, "ends[{row}] is not after its start"),
            }
        };
        instants.iter().enumerate().map(length).collect()
    }
}
