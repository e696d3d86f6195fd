//! Turns the wall times of rows into instants, through the 23- and 25-hour days.

#![allow(clippy::missing_errors_doc, reason = "public only through `support`")]

use super::stamp::Stamp;
use crate::error::{Result, bail};
use crate::message::mention::TIMEZONE;
use crate::time::clock::{Changes, Clock, Local, Showing};
use crate::time::quantities::{HOUR, Instant, Wall};
use jiff::civil::Weekday;
use jiff::tz::TimeZone;
use std::collections::{BTreeSet, HashSet};

fn oldest_first(walls: &[Wall]) -> impl Iterator<Item = usize> {
    let is_reversed = walls.first() > walls.last();
    (0..walls.len()).map(move |row| if is_reversed { walls.len() - 1 - row } else { row })
}

/// The instants on a wall clock that goes back only where a series repeats an hour.
pub fn without_zone(walls: &[Wall], is_series: bool) -> (Vec<Option<Instant>>, Local) {
    let repeats = if is_series { repeated_hours(walls) } else { BTreeSet::new() };
    let mut instants = vec![None; walls.len()];
    let mut seen = HashSet::new();
    for row in oldest_first(walls) {
        let hour = walls[row].floor(HOUR);
        let is_second_time = repeats.contains(&hour) && !seen.insert(walls[row]);
        let hours_added = repeats.range(..hour).count() as i64 + i64::from(is_second_time);
        instants[row] = Some(walls[row].at_offset(-hours_added * HOUR));
    }
    (instants, Local::repeating(repeats))
}

/// The instants by each row's own offset, or else by `zone`. A time that the clocks skip has none.
/// `about` describes a row's cell.
pub fn with_zone(
    walls: &[Wall],
    stamps: &[Stamp],
    zone: Option<&TimeZone>,
    is_series: bool,
    about: &dyn Fn(usize) -> String,
) -> Result<Vec<Option<Instant>>> {
    let clock = zone.cloned().map(Clock::of_zone);
    let mut instants = vec![None; walls.len()];
    let mut seen = HashSet::new();
    for row in oldest_first(walls) {
        let (wall, stamp) = (walls[row], &stamps[row]);
        instants[row] = match (stamp.offset(), &clock) {
            (Some(offset), _) => Some(wall.at_offset(offset)),
            (None, None) => bail!(
                Ambiguous,
                "{} has no offset, though other rows have", about(row);
                "name its zone with {TIMEZONE}"
            ),
            (None, Some(clock)) if stamp.is_elapsed => {
                let elapsed = stamp.time_or_midnight();
                Some(clock.showing(wall - elapsed).first() + elapsed)
            }
            (None, Some(clock)) => match clock.showing(wall) {
                Showing::Once(instant) => Some(instant),
                Showing::Skipped(_) => None,
                Showing::Repeated(first, second) => {
                    let is_second_time = stamp.is_second_time || is_series && !seen.insert(wall);
                    Some(if is_second_time { second } else { first })
                }
            },
        };
    }
    Ok(instants)
}

/// The clock of a file in which every row has an offset.
pub fn own_offsets(instants: &[Option<Instant>], walls: &[Wall]) -> Local {
    let rows = instants.iter().flatten().zip(walls);
    let mut changes: Changes =
        rows.map(|(instant, wall)| (*instant, wall.offset_from(*instant))).collect();
    changes.sort_unstable();
    changes.dedup_by_key(|(_, offset)| *offset);
    Local::Offsets(changes)
}

/// Whether clocks change on this day somewhere: on a Sunday in spring or autumn.
pub fn is_day_of_change(wall: Wall) -> bool {
    wall.weekday() == Weekday::Sunday && matches!(wall.civil().month(), 3 | 4 | 9..=11)
}

/// Whether clocks change at about this time somewhere: early on such a day.
pub fn may_change_clocks(wall: Wall) -> bool {
    (1..=3).contains(&(wall.time_of_day() / HOUR)) && is_day_of_change(wall)
}

/// The starts of the hours that come twice because the clocks go back. Where the hours around one come
/// twice too, the rows are repeated for another reason.
fn repeated_hours(walls: &[Wall]) -> BTreeSet<Wall> {
    let mut seen = HashSet::new();
    let twice = walls.iter().filter(|wall| is_day_of_change(**wall) && !seen.insert(**wall));
    let hours: BTreeSet<Wall> = twice.map(|wall| wall.floor(HOUR)).collect();
    let is_alone = |hour: Wall| !hours.contains(&(hour - HOUR)) && !hours.contains(&(hour + HOUR));
    hours.iter().copied().filter(|hour| may_change_clocks(*hour) && is_alone(*hour)).collect()
}
