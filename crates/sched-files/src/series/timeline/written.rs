//! The times of a table's rows as they are written, and the instants that they mean.

use super::corrections::{
    carry_whole_days, mark_closing_midnights, mark_elapsed, ranges_in_offsets,
};
use super::source::TimeSource;
use crate::options::Options;
use crate::tables::Table;
use jiff::tz::TimeZone;
use sched_plan::support::cells::{
    NamedZone, Stamp, own_offsets, wall_times, with_zone, without_zone, zone_in_brackets,
};
use sched_plan::support::messages::{Result, error};
use sched_plan::support::rows::are_days_apart;
use sched_plan::support::time::{Duration, Instant, Local, Wall};
use sched_plan::time::Clock;

pub struct WrittenTimes<'a> {
    pub table: &'a Table,
    pub source: TimeSource,
    pub options: &'a Options,
    pub stamps: Vec<Stamp>,
    /// The ends of ranges, with the default for a row that has none. Empty if no row has.
    pub ends: Vec<Stamp>,
    pub walls: Vec<Wall>,
    /// The zone of the times that have no offset.
    pub zone: Option<TimeZone>,
    /// The zone that every time names in brackets, even beside its offset.
    bracketed_zone: Option<TimeZone>,
    /// It has no zone yet.
    pub clock: Clock,
}

/// The instant of each row, or `None` for a time that the clocks skip; and the file's own clock.
pub struct Instants {
    pub of_rows: Vec<Option<Instant>>,
    pub clock: Clock,
}

impl<'a> WrittenTimes<'a> {
    pub fn read(table: &'a Table, source: TimeSource, options: &'a Options) -> Result<Self> {
        let mut stamps = Vec::with_capacity(table.len());
        let mut ends = Vec::new();
        for row in 0..table.len() {
            let (stamp, end) = source.at(table, row).map_err(|column| {
                error!(Malformed, "{} is not a date or time", table.about(row, column))
            })?;
            stamps.push(stamp);
            if let Some(end) = end {
                ends.resize(table.len(), Stamp::default());
                ends[row] = end;
            }
        }
        if ends.is_empty() {
            ends = ranges_in_offsets(&mut stamps);
        }
        mark_closing_midnights(&mut stamps);
        mark_elapsed(&mut stamps, &ends, source.time);
        let first_column = source.columns()[0];
        let (mut walls, date_order) =
            wall_times(&stamps, options.date_order, &|row| table.about(row, first_column))?;
        let has_dates = stamps.iter().any(|stamp| stamp.day.is_some());
        if let Some(column) = source.clock_column(has_dates) {
            carry_whole_days(&mut walls, &stamps, |row| table.cell(row, column));
        }
        let clock = Clock::new(Local::repeating([]), has_dates, date_order);
        let is_in_one_cell = source.columns().len() == 1;
        let cells =
            (0..table.len()).filter(|_| is_in_one_cell).map(|row| table.cell(row, first_column));
        let bracketed_zone = zone_in_brackets(cells, &stamps)?;
        let [written_in, asked_in] = [&options.file_timezone, &options.timezone]
            .map(|zone| zone.clone().map(TimeZone::from));
        let named = || {
            let named = NamedZone::find(&source.header(table), &stamps)?;
            Some(named.or_asked(asked_in.clone(), *walls.first()?))
        };
        let zone = bracketed_zone.clone().or(written_in).or_else(named).or(asked_in);
        Ok(Self { table, source, options, stamps, ends, walls, zone, bracketed_zone, clock })
    }

    /// The start of a message about a row's time.
    pub fn about(&self, row: usize) -> String {
        self.table.about(row, self.source.columns()[0])
    }

    /// The clock on which answers are given, for times that are on the file's `own`.
    pub fn shown_clock(&self, own: &Clock) -> Clock {
        let given = self.options.timezone.clone().filter(|_| own.has_dates());
        given.map_or_else(|| own.clone(), |zone| own.on(Local::Zone(zone.into())))
    }

    /// The instants at which the rows show `walls`. In a series, a time that comes twice is the hour
    /// that the clocks repeat.
    pub fn instants(&self, walls: &[Wall], is_series: bool) -> Result<Instants> {
        if !self.clock.has_dates() {
            let of_rows = walls.iter().map(|wall| Some(wall.at_offset(Duration::ZERO))).collect();
            return Ok(Instants { of_rows, clock: self.clock.clone() });
        }
        let zone = self.zone.clone();
        if zone.is_none() && self.stamps.iter().all(|stamp| stamp.offset().is_none()) {
            let (of_rows, local) = without_zone(walls, is_series);
            return Ok(Instants { of_rows, clock: self.clock.on(local) });
        }
        let mut of_rows =
            with_zone(walls, &self.stamps, zone.as_ref(), is_series, &|row| self.about(row))?;
        let has_all_offsets = self.stamps.iter().all(|stamp| stamp.offset().is_some());
        let zone = zone.filter(|_| !has_all_offsets || self.bracketed_zone.is_some());
        let clock = self.clock.on(zone.map_or_else(|| own_offsets(&of_rows, walls), Local::Zone));
        if are_days_apart(walls) {
            // Where the clocks skip midnight, the day begins when they do.
            for (instant, wall) in of_rows.iter_mut().zip(walls) {
                *instant = instant.or_else(|| Some(clock.showing(*wall).first()));
            }
        }
        Ok(Instants { of_rows, clock })
    }
}
