//! The rows of all tables as intervals in order of time.

#![allow(missing_docs, reason = "public only through `support`")]

use super::axis::{Axis, MONTH, Tick, month_of, month_start};
use super::steps::lengths_from_steps;
use crate::note::{Note, note};
use crate::time::Clock;
use crate::time::quantities::{DAY, Duration, Instant};

/// What goes into a hole between the rows of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fill {
    /// The value of the row before it, as in a log that records only changes.
    Previous,
}

/// When the rows of one table are, in the order in which they stand.
#[derive(Clone, Copy, Debug)]
pub struct RowTimes<'a> {
    /// `None` for a time that the clocks skip.
    pub starts: &'a [Option<Instant>],
    /// 0 for a row that does not say. Empty if none does.
    pub lengths: &'a [Duration],
}

/// A row of a table as an interval of ticks.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub start: Tick,
    pub end: Tick,
    /// The length of its slot. A row that fills the hole after it has several.
    pub slot: i64,
    /// Where its slots count from, even once it is cut short.
    pub origin: Tick,
    pub table: u32,
    pub row: u32,
}

/// The rows by their starts, and their axis. `None` if they do not show how long a slot is.
pub fn arrange(
    timelines: &[RowTimes<'_>],
    clock: Clock,
    fill: Option<Fill>,
    notes: &mut Vec<Note>,
) -> Option<(Vec<Row>, Axis)> {
    let mut rows = Vec::with_capacity(timelines.iter().map(|timeline| timeline.starts.len()).sum());
    for (table, timeline) in (0..).zip(timelines) {
        let row = |(row, start): (u32, &Option<Instant>)| {
            let slot = timeline.lengths.get(row as usize).map_or(0, |length| length.millis());
            let start = Tick::at((*start)?);
            Some(Row { start, end: start, origin: start, slot, table, row })
        };
        rows.extend((0..).zip(timeline.starts).filter_map(row));
    }
    let is_in_order = |timeline: &RowTimes<'_>| {
        let starts = timeline.starts.iter().flatten();
        starts.clone().is_sorted() || starts.rev().is_sorted()
    };
    if !timelines.iter().all(is_in_order) {
        notes.push(note!(Order, "the rows are not in order of time, so they were sorted"));
    }
    rows.sort_by_key(|row| row.start);
    let axis = as_months(&mut rows, &clock).unwrap_or(Axis::Time(clock));
    for row in &mut rows {
        row.origin = row.start;
        row.end = row.start + row.slot;
    }
    if rows.iter().any(|row| row.slot == 0) {
        infer_slots(&mut rows, &axis, fill, notes)?;
    }
    let mut next_start = None;
    for same_start in rows.chunk_by_mut(|a, b| a.start == b.start).rev() {
        for row in same_start.iter_mut() {
            row.end = match next_start.filter(|_| fill.is_some()) {
                // Until now, only a stated end is past its start.
                Some(next) => row.end.max(next),
                None => row.start + row.slot,
            };
        }
        next_start = Some(same_start[0].start);
    }
    Some((rows, axis)).filter(|(rows, _)| !rows.is_empty())
}

/// Gives the rows that state no end the lengths that the steps between starts show.
fn infer_slots(
    rows: &mut [Row],
    axis: &Axis,
    fill: Option<Fill>,
    notes: &mut Vec<Note>,
) -> Option<()> {
    let mut starts: Vec<Tick> = rows.iter().map(|row| row.start).collect();
    starts.dedup();
    let mut steps: Vec<i64> = starts.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mut lengths = lengths_from_steps(&steps)?;
    if fill.is_some() {
        // A log may begin or restart at any time, so its slot is the shortest step that divides most.
        steps.sort_unstable();
        let is_slot = |step: &&i64| {
            2 * steps.iter().filter(|other| *other % **step == 0).count() > steps.len()
        };
        lengths.fill(*steps.iter().take(100).find(is_slot).unwrap_or(&steps[0]));
    }
    let is_all_inferred = rows.iter().all(|row| row.slot == 0);
    if let Some(at) =
        lengths.windows(2).position(|pair| pair[0] != pair[1]).filter(|_| is_all_inferred)
    {
        let [before, after] =
            [lengths[at], lengths[at + 1]].map(|length| axis.how_long(length as u128));
        notes.push(note!(
            Assumed,
            "by the steps between the times, the slot length changes from {before} to \
         {after} at {}",
            axis.when(starts[at + 1])
        ));
    }
    for (same_start, length) in rows.chunk_by_mut(|a, b| a.start == b.start).zip(lengths) {
        same_start.iter_mut().filter(|row| row.slot == 0).for_each(|row| row.slot = length);
    }
    Some(())
}

/// If the rows are months or runs of months, moves them to an axis of months.
fn as_months(rows: &mut [Row], clock: &Clock) -> Option<Axis> {
    let steps = || rows.windows(2).map(|pair| pair[1].start - pair[0].start);
    const SHORTEST_MONTH: Duration = DAY.times(27);
    let is_long = |length: i64| length == 0 || length >= SHORTEST_MONTH.millis();
    if !steps().all(is_long)
        || steps().all(|step| step == 0)
        || !rows.iter().all(|row| is_long(row.slot))
    {
        return None;
    }
    let wall = |tick: Tick| clock.wall(tick.instant());
    let into_month = |row: &Row| wall(row.start) - month_start(month_of(wall(row.start)));
    // Data frames label each month by its last day.
    let is_last_day =
        |row: &Row| row.slot == 0 && month_of(wall(row.start) + DAY) > month_of(wall(row.start));
    let begins = if rows.iter().all(is_last_day) {
        Duration::ZERO
    } else {
        Some(into_month(&rows[0])).filter(|begins| {
            *begins < 28 * DAY && rows.iter().all(|row| into_month(row) == *begins)
        })?
    };
    for row in rows {
        let month = month_of(wall(row.start));
        let months = if row.slot == 0 {
            0
        } else {
            month_of(wall(row.start) + Duration::from_millis(row.slot) - begins + DAY) - month
        };
        row.start = Tick(month * MONTH);
        row.slot = months * MONTH;
    }
    Some(Axis::months(clock, begins))
}
