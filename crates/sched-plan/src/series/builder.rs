//! Makes a series of values and times that are in memory already.

use super::axis::Axis;
use super::days::count_in_days;
use super::jitter::Grid;
use super::rows::{Row, RowTimes, arrange};
use super::steps::are_days_apart;
use super::times::{CALENDAR, Times};
use super::values::{Facts, Series};
use crate::error::{About, Result, bail, ensure};
use crate::limits::Limits;
use crate::message::mention::TIMEZONE;
use crate::note::Note;
use crate::time::clock::{Clock, Local};
use crate::time::instants::{with_zone, without_zone};
use crate::time::stamp::Stamp;
use crate::time::units::DAY;
use crate::time::zones::Zone;
use jiff::tz::TimeZone;
use sched_json::Numbers;

/// Gathers the parts of a [`Series`].
#[derive(Clone, Debug)]
#[must_use]
pub struct SeriesBuilder {
    values: Numbers,
    name: String,
    starts: Option<Times>,
    ends: Option<Times>,
    timezone: Option<TimeZone>,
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
            is_zone_given: self.timezone.is_some(),
            limits: self.limits,
        };
        Ok(Series { notes, ..Series::with_store(self.values, facts) })
    }

    fn arranged(&self, notes: &mut Vec<Note>) -> Result<(Vec<Row>, Axis)> {
        let Some(starts) = &self.starts else {
            ensure!(self.ends.is_none(), Invalid, "ends need starts");
            ensure!(self.timezone.is_none(), Invalid, "{TIMEZONE} needs starts");
            return Ok((Vec::new(), Axis::Rows));
        };
        let count = self.values.len();
        starts.check(count)?;
        self.limits.admit_cells(count as u128, "rows")?;
        ensure!(u32::try_from(count).is_ok(), Limit, "a series can have at most {} rows", u32::MAX);

        let given = Clock::new(starts.local.clone(), true, None);
        let clock = self.timezone.clone().map_or(given.clone(), |zone| given.on(Local::Zone(zone)));
        let shift = |time: i64| if starts.has_zone() { clock.shift(time) } else { 0 };
        let mut walls: Vec<i64> = starts.millis.iter().map(|time| time + shift(*time)).collect();
        if let Some(grid) = Grid::of(&walls).filter(|_| self.ends.is_none()) {
            grid.snap_all(&mut walls, notes);
        }
        let (mut instants, clock): (Vec<Option<i64>>, Clock) = if starts.has_zone() {
            let pairs = walls.iter().zip(&starts.millis);
            (pairs.map(|(wall, time)| Some(wall - shift(*time))).collect(), clock.clone())
        } else {
            self.on_local_clock(&walls, &clock)?
        };
        let mut lengths = self.lengths(starts, &instants, &clock)?;
        let table = (&mut instants[..], &mut lengths[..]);
        let clock = count_in_days(&mut [table], clock, self.timezone.is_some(), notes);
        let times = RowTimes { starts: &instants, lengths: &lengths };
        let Some(arranged) = arrange(&[times], clock, None, notes) else {
            bail!(Invalid, "it takes two different times to show how long a slot is");
        };
        let (rows, axis) = &arranged;
        let end = rows.iter().map(|row| axis.instant(row.end)).max().unwrap_or(0);
        ensure!(
            end <= CALENDAR.end + 300 * DAY,
            Invalid,
            "the last slot ends outside the years 1 to 9999"
        );
        Ok(arranged)
    }

    /// The instants of starts that have no zone of their own, and their clock.
    fn on_local_clock(&self, walls: &[i64], clock: &Clock) -> Result<(Vec<Option<i64>>, Clock)> {
        let Some(zone) = &self.timezone else {
            let (instants, local) = without_zone(walls, true);
            return Ok((instants, clock.on(local)));
        };
        if are_days_apart(walls) {
            let instants = walls.iter().map(|wall| Some(clock.first_reaches(*wall)));
            return Ok((instants.collect(), clock.clone()));
        }
        let stamps = vec![Stamp::default(); walls.len()];
        let instants = with_zone(walls, &stamps, Some(zone), true, &|row| row.to_string())?;
        let is_lost = |row: &usize| instants[*row].is_none() && self.values.get(*row).is_some();
        if let Some(row) = (0..walls.len()).find(is_lost) {
            bail!(
                Invalid,
                "the time at position {row} does not exist in this {TIMEZONE}, since the clocks \
                 skip it"
            );
        }
        Ok((instants, clock.clone()))
    }

    /// How long each row is by its end; empty without ends.
    fn lengths(&self, starts: &Times, instants: &[Option<i64>], clock: &Clock) -> Result<Vec<i64>> {
        let Some(ends) = &self.ends else { return Ok(Vec::new()) };
        ends.check(self.values.len()).about("ends")?;
        ensure!(
            ends.has_zone() == starts.has_zone(),
            Invalid,
            "give both the starts and the ends a zone, or neither"
        );
        let length = |(row, (start, end)): (usize, (&Option<i64>, &i64))| {
            let Some(start) = *start else { return Ok(0) };
            // An end in the hour that the clocks repeat is the first after its start.
            let meant = if ends.has_zone() { vec![*end] } else { clock.instants_showing(*end) };
            match meant.into_iter().find(|end| *end > start) {
                Some(end) => Ok(end - start),
                None => bail!(Invalid, "ends[{row}] is not after its start"),
            }
        };
        instants.iter().zip(&ends.millis).enumerate().map(length).collect()
    }
}
