//! Reads when each row of a table starts, and how long it lasts if the table says.

use super::columns::TimeColumns;
use super::corrections::{mark_closing_midnights, mark_elapsed, ranges_in_offsets};
use super::edges::{self, Edges};
use super::ends::{stated_lengths, through_clock_changes};
use super::source::{TimeOfDay, TimeSource};
use crate::options::{Edge, Options};
use crate::tables::Table;
use jiff::tz::TimeZone;
use sched_plan::Note;
use sched_plan::support::mention::{TIMES, TIMEZONE};
use sched_plan::support::{
    DAY, Grid, HOUR, Local, Result, Stamp, are_days_apart, bail, civil, error, is_day_of_change,
    lengths_from_steps, named_zone, note, own_offsets, wall_times, with_zone, without_zone,
};
use sched_plan::time::Clock;

/// When each row of a table is.
pub struct Timeline {
    /// `None` for a time that the clocks skip.
    pub starts: Vec<Option<i64>>,
    /// 0 for a row that does not say. Empty if none does.
    pub lengths: Vec<i64>,
    pub clock: Clock,
    /// The columns that the starts come from, and which edge those hold.
    pub columns: Vec<usize>,
    pub edge: Edge,
}

/// The rows' times as they are written.
struct WrittenTimes<'a> {
    table: &'a Table,
    source: TimeSource,
    options: &'a Options,
    stamps: Vec<Stamp>,
    /// The ends of ranges, with the default for a row that has none. Empty if no row has.
    ends: Vec<Stamp>,
    walls: Vec<i64>,
    clock: Clock,
}

/// The instant of each row of a table of events, and their clock.
pub fn event_times(
    table: &Table,
    columns: &TimeColumns,
    options: &Options,
) -> Result<(Vec<Option<i64>>, Clock)> {
    let written = WrittenTimes::read(table, columns.main, options)?;
    written.instants(&written.walls, false)
}

impl Timeline {
    pub fn read(
        table: &Table,
        columns: &TimeColumns,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let Edges { source, mut edge, ends } = edges::settle(table, columns, options, notes);
        let mut written = WrittenTimes::read(table, source, options)?;
        let grid = Grid::of(&written.walls);
        let mut lengths =
            if edge == Edge::Starts { written.lengths(ends, grid) } else { Vec::new() };
        if let Some(grid) = grid {
            grid.snap_all(&mut written.walls, notes);
        }
        if options.times.is_none() && edge == Edge::Starts && lengths.is_empty() {
            edge = written.edge_by_its_day(notes);
        }
        let (starts, clock) = if edge == Edge::Ends {
            let (starts, clock);
            (starts, lengths, clock) = written.back_from_ends()?;
            (starts, clock)
        } else if written.is_daily(&lengths) {
            lengths.iter_mut().for_each(|length| *length = (*length + HOUR) / DAY * DAY);
            written.on_the_wall(&written.walls)
        } else {
            written.check_counted_days(notes)?;
            let (starts, clock) = written.instants(&written.walls, true)?;
            let is_exact = |row: usize| {
                written.stamps[row].is_elapsed
                    || written.stamps[row].offset.is_some()
                        && written.ends.get(row).is_some_and(|end| end.offset.is_some())
            };
            through_clock_changes(&mut lengths, &starts, &written.walls, is_exact, &clock);
            (starts, clock)
        };
        Ok(Self { starts, lengths, clock, columns: source.columns(), edge })
    }
}

impl<'a> WrittenTimes<'a> {
    fn read(table: &'a Table, source: TimeSource, options: &'a Options) -> Result<Self> {
        let (mut stamps, mut ends) = (Vec::with_capacity(table.len()), Vec::new());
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
        let (walls, date_order) =
            wall_times(&stamps, options.date_order, &|row| table.about(row, first_column))?;
        let clock =
            Clock::new(Local::wall([]), stamps.iter().any(|stamp| stamp.day.is_some()), date_order);
        Ok(Self { table, source, options, stamps, ends, walls, clock })
    }

    fn about(&self, row: usize) -> String {
        self.table.about(row, self.source.columns()[0])
    }

    /// The rows' lengths on the wall clock, by their own ranges, by another reading, or by their counter.
    fn lengths(&mut self, ends: Option<TimeSource>, grid: Option<Grid>) -> Vec<i64> {
        if let Some(source) = ends.filter(|_| self.ends.is_empty()) {
            let end = |row: usize| match source.at(self.table, row) {
                Ok((end, None)) => end,
                // A range on another clock than the starts' still says how long the row is.
                Ok((start, Some(end))) => {
                    let time = |stamp: Stamp| stamp.time.unwrap_or(0);
                    Stamp::new(None, time(self.stamps[row]) + time(end) - time(start), None)
                }
                Err(_) => Stamp::default(),
            };
            self.ends = (0..self.table.len()).map(end).collect();
        }
        let lengths =
            stated_lengths(&self.stamps, &self.walls, &self.ends, self.clock.date_order(), grid);
        let overlaps = || {
            (1..lengths.len()).any(|row| {
                (1..lengths[row].min(lengths[row - 1]))
                    .contains(&(self.walls[row] - self.walls[row - 1]).abs())
            })
        };
        match self.source.time {
            // A column that only looked like ends may be the starts on another clock.
            _ if ends.is_some_and(|ends| !ends.is_named_end(self.table))
                && grid.is_none()
                && overlaps() =>
            {
                Vec::new()
            }
            TimeOfDay::Counted(period, None) if period.unit < HOUR => {
                vec![period.unit; self.walls.len()]
            }
            _ if lengths.iter().all(|length| *length == 0) => Vec::new(),
            _ => lengths,
        }
    }

    /// Times from one step after midnight until midnight look like ends, and until 24:00 they are.
    fn edge_by_its_day(&self, notes: &mut Vec<Note>) -> Edge {
        let (first, last) = (self.walls.iter().min(), self.walls.iter().max());
        let step = self
            .walls
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).abs())
            .filter(|step| *step > 0)
            .min();
        let (Some(first), Some(last), Some(step)) = (first, last, step) else {
            return Edge::Starts;
        };
        let is_counted = matches!(self.source.time, TimeOfDay::Counted(..));
        if first.rem_euclid(DAY) != step || last.rem_euclid(DAY) != 0 || is_counted {
            return Edge::Starts;
        }
        let label = self.source.label(self.table);
        if self.stamps.iter().all(|stamp| stamp.time != Some(0)) {
            notes.push(note!(
                Assumed,
                "the times in {label} were read as the ends of slots, since they run to \
             24:00; {TIMES} starts reads them as starts"
            ));
            return Edge::Ends;
        }
        if !self.source.is_named_start(self.table) {
            notes.push(note!(
                Assumed,
                "the times in {label} run from one slot after midnight until midnight, as \
             ends do, but were read as starts; say which they are with {TIMES} ends or \
             {TIMES} starts"
            ));
        }
        Edge::Starts
    }

    /// A day is one slot however many hours it has.
    fn is_daily(&self, lengths: &[i64]) -> bool {
        let is_days = |length: &i64| {
            (length + HOUR) % DAY <= 2 * HOUR && (*length == 0 || *length > 2 * HOUR)
        };
        self.clock.has_dates() && are_days_apart(&self.walls) && lengths.iter().all(is_days)
    }

    fn on_the_wall(&self, walls: &[i64]) -> (Vec<Option<i64>>, Clock) {
        (walls.iter().copied().map(Some).collect(), self.clock.clone())
    }

    /// The zone of the times that have no offset. One without summer time that the file names comes
    /// first: such a file is converted to the given zone, not read in it.
    fn zone(&self) -> Option<TimeZone> {
        let named = named_zone(&self.source.header(self.table), &self.stamps);
        let fixed = named.clone().filter(|zone| zone.to_fixed_offset().is_ok());
        fixed.or(self.options.timezone.clone().map(TimeZone::from)).or(named)
    }

    /// Numbered hours are clock times only through the zone in which the day has so many.
    fn check_counted_days(&self, notes: &mut Vec<Note>) -> Result<()> {
        let counted = || {
            (0..self.stamps.len())
                .filter(|row| self.stamps[*row].is_elapsed && self.stamps[*row].offset.is_none())
        };
        if counted().next().is_none() {
            return Ok(());
        }
        let zone = self.zone();
        let time = |row: usize| self.stamps[row].time.map_or(0, i64::from);
        for row in counted().filter(|row| time(*row) >= 23 * HOUR) {
            let midnight = self.walls[row] - time(row);
            let hours = |zone: &TimeZone| {
                let [start, end] = [midnight, midnight + DAY]
                    .map(|wall| zone.to_timestamp(civil(wall)).map_or(0, |at| at.as_millisecond()));
                end - start
            };
            match zone.as_ref().map(hours) {
                _ if time(row) >= DAY && !self.clock.has_dates() => bail!(
                    Ambiguous,
                    "{} is the 25th hour of a day, so the clock times need a column with its date",
                    self.about(row)
                ),
                None if time(row) >= DAY => bail!(
                    Ambiguous,
                    "{} has 25 hours; name the file's zone with {TIMEZONE}",
                    self.about(row)
                ),
                Some(hours) if time(row) >= hours => bail!(
                    Invalid,
                    "{} has more than the {} hours that this day has in its zone; name \
                     the right one with {TIMEZONE}",
                    self.about(row),
                    hours / HOUR
                ),
                _ => {}
            }
        }
        let day = |row: usize| self.walls[row] - time(row);
        let is_short = |row: &usize| {
            time(*row) / HOUR == 22
                && is_day_of_change(day(*row))
                && !counted()
                    .skip_while(|other| other + 30 < *row)
                    .take(60)
                    .any(|other| day(other) == day(*row) && time(other) >= 23 * HOUR)
        };
        if let Some(row) = counted().find(is_short).filter(|_| zone.is_none()) {
            notes.push(note!(
                Assumed,
                "{} has 23 hours, so if the clocks went forward that day, its later times \
             are an hour early; name the file's zone with {TIMEZONE}",
                self.about(row)
            ));
        }
        Ok(())
    }

    /// In a series, a time that comes twice is the hour that the clocks repeat.
    fn instants(&self, walls: &[i64], is_series: bool) -> Result<(Vec<Option<i64>>, Clock)> {
        if !self.clock.has_dates() {
            return Ok(self.on_the_wall(walls));
        }
        let zone = self.zone();
        if zone.is_none() && self.stamps.iter().all(|stamp| stamp.offset.is_none()) {
            let (instants, local) = without_zone(walls, is_series);
            return Ok((instants, self.clock.on(local)));
        }
        let instants =
            with_zone(walls, &self.stamps, zone.as_ref(), is_series, &|row| self.about(row))?;
        let has_all_offsets = self.stamps.iter().all(|stamp| stamp.offset.is_some());
        let given = self.options.timezone.clone().map(TimeZone::from);
        let shown_in = given.or(zone.filter(|_| !has_all_offsets));
        let local = shown_in.map_or_else(|| own_offsets(&instants, walls), Local::Zone);
        Ok((instants, self.clock.on(local)))
    }

    /// The starts and lengths of rows that give their ends.
    ///
    /// Where the clocks change, a file may label a slot by the time at which it ends, or by its start
    /// plus its length. The second is tried first, and the first if that skips or repeats a time.
    fn back_from_ends(&self) -> Result<(Vec<Option<i64>>, Vec<i64>, Clock)> {
        let lengths_before = |ends: &[i64]| {
            let mut sorted = ends.to_vec();
            sorted.sort_unstable_by(|a, b| b.cmp(a));
            sorted.dedup();
            let lengths = lengths_from_steps(&sorted).unwrap_or_else(|| vec![0]);
            ends.iter()
                .map(|end| lengths[sorted.partition_point(|other| other > end)])
                .collect::<Vec<i64>>()
        };
        let lengths = lengths_before(&self.walls);
        let walls: Vec<i64> =
            self.walls.iter().zip(&lengths).map(|(end, length)| end - length).collect();
        let (starts, clock) = if self.is_daily(&[]) {
            self.on_the_wall(&walls)
        } else {
            self.instants(&walls, true)?
        };
        let faults = |instants: &[Option<i64>]| {
            let distinct: std::collections::HashSet<&i64> = instants.iter().flatten().collect();
            instants.len() - distinct.len()
        };
        let crosses_change = walls.iter().any(|wall| is_day_of_change(*wall));
        if crosses_change && faults(&starts) > 0 {
            let (ends, clock) = self.instants(&self.walls, true)?;
            if faults(&ends) == 0 {
                let lengths = lengths_before(&ends.iter().flatten().copied().collect::<Vec<i64>>());
                let starts = ends.iter().zip(&lengths).map(|(end, length)| Some((*end)? - length));
                return Ok((starts.collect(), lengths, clock));
            }
        }
        Ok((starts, lengths, clock))
    }
}
