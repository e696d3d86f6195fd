//! How long the rows are that state their ends.

use super::written::{Instants, WrittenTimes};
use sched_plan::support::cells::{DateOrder, Order, Stamp, may_change_clocks};
use sched_plan::support::rows::Grid;
use sched_plan::support::time::{
    DAY, Duration, HOUR, Local, MILLISECOND, MINUTE, SECOND, Showing, Wall,
};

/// The time from a start, which is at `wall`, to an end: in truth if both have offsets, and
/// otherwise on the wall clock.
fn length(start: &Stamp, wall: Wall, end: &Stamp, order: Option<DateOrder>) -> Option<Duration> {
    let time = end.time_or_midnight();
    let shift = start.offset().zip(end.offset()).map_or(Duration::ZERO, |(start, end)| end - start);
    let Some(day) = end.day.filter(|_| start.day.is_some()) else {
        return Some((time - wall.time_of_day() - shift).past(DAY));
    };
    if Some(day) == start.day {
        return Some(time - start.time_or_midnight() - shift);
    }
    // The starts may not show the order, as with 01/01, where the nearer reading is the right one.
    let orders = order.map_or([DateOrder::DayFirst, DateOrder::MonthFirst], |order| [order; 2]);
    let read = |order: DateOrder| Some(day.midnight(order)? + time - wall - shift);
    if orders[0] == orders[1] || day.order == Order::Known {
        return read(orders[0]);
    }
    orders.into_iter().filter_map(read).min_by_key(|length| length.abs())
}

/// Each row's length, or 0 where it states none that makes sense. `walls` are as the file has them.
pub fn stated_lengths(
    starts: &[Stamp],
    walls: &[Wall],
    ends: &[Stamp],
    order: Option<DateOrder>,
    grid: Option<Grid>,
) -> Vec<Duration> {
    let stated = |row: usize| {
        (ends[row] != Stamp::default())
            .then(|| length(&starts[row], walls[row], &ends[row], order))
            .flatten()
    };
    let lengths: Vec<Option<Duration>> = (0..ends.len()).map(stated).collect();
    // An end may be written as the last day, minute or second of its slot.
    let forwards = walls.first() <= walls.last();
    let falls_short_by = |unit: Duration| {
        let gaps = (1..lengths.len().min(400)).filter_map(|row| {
            Some((walls[row] - walls[row - 1]).abs() - lengths[row - usize::from(forwards)]?)
        });
        2 * gaps.clone().filter(|gap| *gap == unit).count() > gaps.count()
    };
    let is_by_day = ends.iter().all(|end| end.time().is_none());
    let units = if is_by_day { &[DAY][..] } else { &[MILLISECOND, SECOND, MINUTE] };
    let last_unit = units.iter().copied().find(|unit| falls_short_by(*unit)).unwrap_or_default();
    let mend = |(length, wall): (&Option<Duration>, &Wall)| {
        let end = *wall + (*length)? + last_unit;
        Some(grid.map_or(end - *wall, |grid| grid.snap(end) - grid.snap(*wall)))
    };
    lengths.iter().zip(walls).map(|row| mend(row).unwrap_or_default().max(Duration::ZERO)).collect()
}

/// Corrects the lengths on the wall clock of rows in which the clocks change.
///
/// Files write the hour before the clocks go forward as 01:00 to 02:00 or as 01:00 to 03:00. So a
/// row there that is an hour off the length of its neighbour has that length.
pub fn through_clock_changes(
    lengths: &mut [Duration],
    starts: &Instants,
    written: &WrittenTimes<'_>,
) {
    let Instants { of_rows: starts, clock } = starts;
    let walls = &written.walls;
    for row in 0..lengths.len() {
        let length = lengths[row];
        let Some(start) =
            starts[row].filter(|_| length.is_positive() && !written.stamps[row].is_elapsed)
        else {
            continue;
        };
        let end_offset = written.ends.get(row).and_then(Stamp::offset);
        if let Some((start_offset, end_offset)) = written.stamps[row].offset().zip(end_offset) {
            // A program that adds to the wall time puts the end an hour after the next row's start.
            let mut beside = starts[row.saturating_sub(1)..].iter().take(3);
            if start_offset > end_offset
                && length > HOUR
                && beside.any(|it| *it == Some(start + length - HOUR))
            {
                lengths[row] -= HOUR;
            }
            continue;
        }
        let neighbour =
            lengths.get(if row == 0 { 1 } else { row - 1 }).copied().unwrap_or_default();
        if length == neighbour && length <= HOUR {
            continue;
        }
        let is_near_change = clock.offset_at(start) != clock.offset_at(start + length + HOUR)
            || !clock.has_zone() && may_change_clocks(walls[row] + length);
        if is_near_change
            && neighbour.is_positive()
            && neighbour <= HOUR
            && (length - neighbour).abs() == HOUR
            && length <= 2 * HOUR
        {
            lengths[row] = neighbour;
        } else if is_near_change {
            lengths[row] = match clock.showing(walls[row] + length) {
                // The end was written as if the clocks had not moved yet.
                Showing::Skipped(_) => length,
                showing => showing.after(start).map_or(Duration::ZERO, |end| end - start),
            };
        }
    }
}

/// On a clock of the rows' own offsets, a change within the last row shows only in that row's end.
pub fn add_offset_of_last_end(starts: &mut Instants, lengths: &[Duration], ends: &[Stamp]) {
    let Local::Offsets(shifts) = starts.clock.local() else { return };
    let Some(last) = (0..ends.len().min(lengths.len())).max_by_key(|row| starts.of_rows[*row])
    else {
        return;
    };
    let Some((start, shift)) = starts.of_rows[last].zip(ends[last].offset()) else { return };
    if lengths[last] > 2 * HOUR && (shift - starts.clock.offset_at(start)).abs() == HOUR {
        let shifts = [&shifts[..], &[(start + lengths[last], shift)]].concat();
        starts.clock = starts.clock.on(Local::Offsets(shifts));
    }
}
