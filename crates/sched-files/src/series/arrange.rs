//! Lays timed rows on a grid of equal slots.

use super::slots::SlotTimes;
use crate::error::{About, Result, bail, error};
use crate::limits::Limits;
use crate::message::mention::{FROM, TIME_COLUMN, UNTIL};
use crate::note::{Note, note};
use crate::table::Table;
use crate::time::clock::Moment;
use crate::time::{Clock, format_duration};

/// So many equal steps in a row, or one fewer at an end of the file, are a slot length, not holes.
const STEADY: usize = 3;

/// The slots between `from` and `until`, and each row among them after its slot, in order.
pub(super) fn arrange(
    table: &Table,
    instants: &[Option<i64>],
    clock: Clock,
    (from, until): (Option<&str>, Option<&str>),
    limits: &Limits,
    notes: &mut Vec<Note>,
) -> Result<(SlotTimes, impl Iterator<Item = (usize, usize)> + use<>)> {
    let mut rows: Vec<(i64, usize)> = instants
        .iter()
        .copied()
        .enumerate()
        .filter_map(|(row, instant)| Some((instant?, row)))
        .collect();
    let is_in_order =
        rows.is_sorted() || rows.iter().rev().is_sorted_by_key(|(instant, _)| *instant);
    rows.sort_unstable();
    let (&(first, _), &(last, _)) = rows
        .first()
        .zip(rows.last())
        .ok_or_else(|| error!(Malformed, "no row has a time that exists"))?;
    let from = from
        .map(|text| clock.find(text, Moment::AtOrAfter(first)).about(FROM))
        .transpose()?
        .unwrap_or(first);
    let until = until
        .map(|text| clock.find(text, Moment::After(from.max(first))).about(UNTIL))
        .transpose()?
        .unwrap_or(i64::MAX);
    let nothing_left = || {
        let asked = if until == i64::MAX {
            "on".to_owned()
        } else {
            format!("until {}", clock.plain(until))
        };
        error!(
            Invalid,
            "no slot lies from {} {asked}; the rows start from {} to {}",
            clock.plain(from),
            clock.plain(first),
            clock.plain(last)
        )
    };
    let chosen = rows.partition_point(|(instant, _)| *instant < from)
        ..rows.partition_point(|(instant, _)| *instant < until);
    if chosen.is_empty() {
        return Err(nothing_left());
    }
    // A single row takes its length from a neighbour.
    let measured = if chosen.len() > 1 {
        chosen.clone()
    } else {
        chosen.start.min(rows.len().saturating_sub(2))..(chosen.end + 1).min(rows.len())
    };
    let length = slot_length(table, &rows[measured], &clock)?;
    rows.truncate(chosen.end);
    rows.drain(..chosen.start);
    rows.pop_if(|(instant, _)| *instant + length > until);
    let (&(start, _), &(end, _)) = rows.first().zip(rows.last()).ok_or_else(nothing_left)?;
    let span = format!("slots from {} to {}", clock.plain(start), clock.plain(end));
    limits.admit_cells(((end - start) / length) as u128 + 1, &span)?;
    if !is_in_order {
        notes.push(note!(Order, "the rows are not in order of time, so they were sorted"));
    }
    let offset_changes = clock.has_zone()
        && rows.iter().any(|(instant, _)| clock.shift(*instant) != clock.shift(start));
    let slots = SlotTimes { clock, start, length, offset_changes };
    Ok((
        slots,
        rows.into_iter().map(move |(instant, row)| (((instant - start) / length) as usize, row)),
    ))
}

/// The shortest step between starts, if all others are holes of whole slots.
fn slot_length(table: &Table, rows: &[(i64, usize)], clock: &Clock) -> Result<i64> {
    let step = |index: usize| rows[index + 1].0 - rows[index].0;
    let steps = 0..rows.len() - 1;
    let shortest = steps
        .clone()
        .min_by_key(|index| step(*index))
        .ok_or_else(|| error!(Malformed, "one row does not show how long a slot is"))?;
    let length = step(shortest);
    if length == 0 {
        let ((instant, a), (_, b)) = (rows[shortest], rows[shortest + 1]);
        bail!(
            Malformed,
            "{} and {} both start at {}; keep one series in the file, or read the rows \
             without times with {TIME_COLUMN} none",
            table.place(a),
            table.place(b),
            clock.plain(instant)
        );
    }
    let is_steady = |index: usize| {
        let run =
            (index..steps.end).take(STEADY).take_while(|other| step(*other) == step(index)).count();
        run == STEADY || run == STEADY - 1 && (index == 0 || index + run == steps.end)
    };
    let Some(odd) = steps
        .clone()
        .find(|index| step(*index) != length && (step(*index) % length != 0 || is_steady(*index)))
    else {
        return Ok(length);
    };
    let change = if odd < shortest {
        (odd..=shortest)
            .find(|index| step(*index) != step(odd) && (step(*index) % step(odd) != 0))
            .unwrap_or(shortest)
    } else {
        odd
    };
    let (before, (instant, row)) = (if odd < shortest { step(odd) } else { length }, rows[change]);
    let when = clock.plain(instant) + &clock.offset(instant);
    bail!(
        Malformed,
        "the slot length changes from {} to {} on {}; choose a part with {UNTIL} \
         \"{when}\" or {FROM} \"{when}\", or count rows only with {TIME_COLUMN} none",
        format_duration(before),
        format_duration(step(change)),
        table.place(row)
    )
}
