//! Reads when each row of a table starts, and how long it lasts if the table says.

use super::columns::TimeColumns;
use super::edges::{self, Edges};
use super::ends::{add_offset_of_last_end, stated_lengths, through_clock_changes};
use super::source::{TimeOfDay, TimeSource};
use super::written::{Instants, WrittenTimes};
use crate::options::{Edge, Options};
use crate::tables::Table;
use sched_plan::support::cells::Stamp;
use sched_plan::support::mention::{FILE_TIMEZONE, TIMES, TIMEZONE};
use sched_plan::support::messages::{Result, error, note};
use sched_plan::support::rows::{Grid, are_days_apart};
use sched_plan::support::time::{DAY, Duration, HOUR, Instant, Wall};
use sched_plan::time::Clock;
use sched_plan::{Error, Note};

/// When each row of a table is.
pub struct Timeline {
    /// `None` for a time that the clocks skip.
    pub starts: Vec<Option<Instant>>,
    /// 0 for a row that does not say. Empty if none does.
    pub lengths: Vec<Duration>,
    pub clock: Clock,
    /// The columns that the starts come from, and which edge those hold.
    pub columns: Vec<usize>,
    pub edge: Edge,
}

/// The instant of each row of a table of events, and their clock.
pub fn event_times(
    table: &Table,
    columns: &TimeColumns,
    options: &Options,
) -> Result<(Vec<Option<Instant>>, Clock)> {
    let written = WrittenTimes::read(table, columns.main, options)?;
    let Instants { of_rows, clock } = written.instants(&written.walls, false)?;
    Ok((of_rows, written.shown_clock(&clock)))
}

impl Timeline {
    /// `values` is the column of values.
    pub fn read(
        table: &Table,
        columns: &TimeColumns,
        values: usize,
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
        let instants = if edge == Edge::Ends {
            let (starts, own_lengths) = written.back_from_ends()?;
            lengths = own_lengths;
            starts
        } else {
            written.settle_numbered_days(values, notes)?;
            let mut starts = written.instants(&written.walls, true)?;
            through_clock_changes(&mut lengths, &starts, &written);
            add_offset_of_last_end(&mut starts, &lengths, &written.ends);
            starts
        };
        let is_lost =
            |row: &usize| instants.of_rows[*row].is_none() && table.has_value(*row, values);
        if let Some(row) = (0..table.len()).find(is_lost) {
            return Err(written.skipped_time(row, edge, &instants.clock));
        }
        let clock = written.clock_for_answers(&instants, notes);
        Ok(Self { starts: instants.of_rows, lengths, clock, columns: source.columns(), edge })
    }
}

impl WrittenTimes<'_> {
    /// The rows' lengths on the wall clock, by their own ranges, by another reading, or by their counter.
    fn lengths(&mut self, ends: Option<TimeSource>, grid: Option<Grid>) -> Vec<Duration> {
        if let Some(source) = ends.filter(|_| self.ends.is_empty()) {
            let end = |row: usize| match source.at(self.table, row) {
                Ok((end, None)) => end,
                // A range on another clock than the starts' still says how long the row is.
                Ok((start, Some(end))) => {
                    let time = |stamp: Stamp| stamp.time_or_midnight();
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
                let step = (self.walls[row] - self.walls[row - 1]).abs();
                step.is_positive() && step < lengths[row].min(lengths[row - 1])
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
            _ if lengths.iter().all(|length| length.is_zero()) => Vec::new(),
            _ => lengths,
        }
    }

    /// Times from one step after midnight until midnight look like ends, and until 24:00 they are.
    fn edge_by_its_day(&self, notes: &mut Vec<Note>) -> Edge {
        let first = self.walls.iter().min();
        let last = self.walls.iter().max();
        let step = self
            .walls
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).abs())
            .filter(|step| step.is_positive())
            .min();
        let (Some(first), Some(last), Some(step)) = (first, last, step) else {
            return Edge::Starts;
        };
        let is_counted = matches!(self.source.time, TimeOfDay::Counted(..));
        if first.time_of_day() != step || !last.is_multiple_of(DAY) || is_counted {
            return Edge::Starts;
        }
        let label = self.source.label(self.table);
        if self.stamps.iter().all(|stamp| stamp.time() != Some(Duration::ZERO)) {
            notes.push(note!(
                Assumed,
                "the times in {label} were read as the ends of slots, since they run to 24:00";
                "{TIMES} starts reads them as starts"
            ));
            return Edge::Ends;
        }
        if !self.source.is_named_start(self.table) {
            notes.push(note!(
                Assumed,
                "the times in {label} run from one slot after midnight until midnight, as ends \
                 do, but were read as starts";
                "say which they are with {TIMES} ends or {TIMES} starts"
            ));
        }
        Edge::Starts
    }

    /// The error for a value at a time that the clocks skip. It advises only what was not tried yet.
    fn skipped_time(&self, row: usize, edge: Edge, clock: &Clock) -> Error {
        let before = (self.walls[row] - 2 * DAY).at_offset(Duration::ZERO);
        let why = error!(
            Malformed,
            "{} falls in the hour that the clocks skip in {}",
            self.about(row),
            clock.zone_name().unwrap_or_default();
            "if the file has no summer time, give its fixed offset, as in {FILE_TIMEZONE} {}",
            clock.offset(before.millis())
        );
        let is_counted = matches!(self.source.time, TimeOfDay::Counted(..));
        let may_be_ends = edge == Edge::Starts && self.options.times.is_none() && !is_counted;
        why.advising(
            may_be_ends.then(|| format!("if its times are the ends of slots, give {TIMES} ends")),
        )
    }

    /// The clock of the given zone, unless the rows are days or months only on the file's own.
    fn clock_for_answers(&self, own: &Instants, notes: &mut Vec<Note>) -> Clock {
        let shown = self.shown_clock(&own.clock);
        if !are_days_apart(&self.walls) {
            return shown;
        }
        let starts: Vec<Instant> = own.of_rows.iter().flatten().copied().collect();
        if starts.iter().all(|start| shown.offset_at(*start) == own.clock.offset_at(*start)) {
            return shown;
        }
        let walls: Vec<Wall> = starts.iter().map(|start| shown.wall(*start)).collect();
        let may_be_months = starts.windows(2).all(|pair| (pair[1] - pair[0]).abs() >= 27 * DAY);
        let fits = if may_be_months {
            walls.iter().all(|wall| wall.is_multiple_of(DAY))
        } else {
            are_days_apart(&walls)
                || are_days_apart(
                    &starts
                        .iter()
                        .map(|start| start.on_wall(Duration::ZERO))
                        .collect::<Vec<Wall>>(),
                )
        };
        if fits {
            return shown;
        }
        notes.push(note!(
            Assumed,
            "the rows are days or months on the file's own clock, but not in this {TIMEZONE}, so \
             times are read and given on the file's"
        ));
        own.clock.clone()
    }
}
