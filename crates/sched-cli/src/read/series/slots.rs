//! Lays timed rows on a grid of equal slots.

use crate::console::warn;
use crate::limits::Limits;
use crate::read::table::Table;
use crate::read::time::{Clock, DAY, Moment, format_duration};
use anyhow::{Context, Result, bail};

/// So many equal steps in a row, or one fewer at an end of the file, are a slot length, not holes.
const STEADY: usize = 3;

pub struct Slots {
    pub clock: Clock,
    /// The instant at which slot 0 starts.
    pub start: i64,
    pub length: i64,
    /// Whether the offset differs within the series, so that times need it to be told apart.
    offset_changes: bool,
}

impl Slots {
    pub fn instant(&self, slot: usize) -> i64 {
        self.start + self.length * slot as i64
    }

    pub fn is_daily(&self) -> bool {
        self.length % DAY == 0
    }

    /// As in " (UTC+01:00)", if the series has one offset throughout.
    pub fn zone_note(&self) -> String {
        if self.clock.has_zone() && !self.offset_changes {
            format!(" (UTC{})", self.clock.offset(self.start))
        } else {
            String::new()
        }
    }

    pub fn plain(&self, slot: usize) -> String {
        let instant = self.instant(slot);
        match self.offset_changes {
            _ if self.is_daily() && instant % DAY == 0 && !self.clock.has_zone() => {
                self.clock.format(instant, "%Y-%m-%d")
            }
            true => format!("{} {}", self.clock.plain(instant), self.clock.offset(instant)),
            false => self.clock.plain(instant),
        }
    }
}

/// The slots between `from` and `until`, and each row among them after its slot, in order.
pub(super) fn arrange(
    table: &Table,
    instants: Vec<Option<i64>>,
    clock: Clock,
    (from, until): (Option<&str>, Option<&str>),
    limits: &Limits,
) -> Result<(Slots, impl Iterator<Item = (usize, usize)> + use<>)> {
    let mut rows: Vec<(i64, usize)> = instants
        .into_iter()
        .enumerate()
        .filter_map(|(row, instant)| Some((instant?, row)))
        .collect();
    let is_in_order =
        rows.is_sorted() || rows.iter().rev().is_sorted_by_key(|(instant, _)| *instant);
    rows.sort_unstable();
    let (&(first, _), &(last, _)) =
        rows.first().zip(rows.last()).context("no row has a time that exists")?;
    let from = from
        .map(|text| clock.find(text, Moment::AtOrAfter(first)).context("--from"))
        .transpose()?
        .unwrap_or(first);
    let until = until
        .map(|text| clock.find(text, Moment::After(from.max(first))).context("--until"))
        .transpose()?
        .unwrap_or(i64::MAX);
    let nothing_left = || {
        let asked = if until == i64::MAX {
            "on".to_owned()
        } else {
            format!("until {}", clock.plain(until))
        };
        format!(
            "no slot lies from {} {asked}; the rows start from {} to {}",
            clock.plain(from),
            clock.plain(first),
            clock.plain(last)
        )
    };
    let chosen = rows.partition_point(|(instant, _)| *instant < from)
        ..rows.partition_point(|(instant, _)| *instant < until);
    if chosen.is_empty() {
        bail!(nothing_left());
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
    let (&(start, _), &(end, _)) = rows.first().zip(rows.last()).with_context(nothing_left)?;
    let span = format!("slots from {} to {}", clock.plain(start), clock.plain(end));
    limits.admit_cells(((end - start) / length) as u128 + 1, &span)?;
    if !is_in_order {
        warn("the rows are not in order of time, so they were sorted");
    }
    let offset_changes = clock.has_zone()
        && rows.iter().any(|(instant, _)| clock.shift(*instant) != clock.shift(start));
    let slots = Slots { clock, start, length, offset_changes };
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
        .context("one row does not show how long a slot is")?;
    let length = step(shortest);
    if length == 0 {
        let ((instant, a), (_, b)) = (rows[shortest], rows[shortest + 1]);
        bail!(
            "{} and {} both start at {}; keep one series in the file, or read the rows without times with --time-column none",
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
        "the slot length changes from {} to {} on {}; choose a part with --until \"{when}\" or --from \"{when}\", or count rows only with --time-column none",
        format_duration(before),
        format_duration(step(change)),
        table.place(row)
    )
}
