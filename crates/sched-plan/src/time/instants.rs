//! Turns wall-clock times into instants, through the 23- and 25-hour days.

#![allow(clippy::missing_errors_doc, reason = "public only through `support`")]

use crate::error::{Result, bail, malformed};
use crate::message::mention::TIMEZONE;
use crate::time::clock::Local;
use crate::time::stamp::Stamp;
use crate::time::units::{DAY, HOUR, SECOND, civil};
use jiff::tz::{AmbiguousOffset, TimeZone};
use std::collections::{BTreeSet, HashSet};

fn oldest_first(walls: &[i64]) -> impl Iterator<Item = usize> {
    let is_reversed = walls.first() > walls.last();
    (0..walls.len()).map(move |row| if is_reversed { walls.len() - 1 - row } else { row })
}

/// The instants on a wall clock that goes back only where a series repeats an hour.
pub fn without_zone(walls: &[i64], is_series: bool) -> (Vec<Option<i64>>, Local) {
    let repeats = if is_series { repeated_hours(walls) } else { BTreeSet::new() };
    let (mut instants, mut seen) = (vec![None; walls.len()], HashSet::new());
    for row in oldest_first(walls) {
        let hour = walls[row].div_euclid(HOUR);
        let is_second_time = repeats.contains(&hour) && !seen.insert(walls[row]);
        let hours_added = repeats.range(..hour).count() as i64 + i64::from(is_second_time);
        instants[row] = Some(walls[row] + HOUR * hours_added);
    }
    (instants, Local::wall(repeats))
}

/// The instants by each row's own offset, or else by `zone`. `about` describes a row's cell.
pub fn with_zone(
    walls: &[i64],
    stamps: &[Stamp],
    zone: Option<&TimeZone>,
    is_series: bool,
    about: &dyn Fn(usize) -> String,
) -> Result<Vec<Option<i64>>> {
    let (mut instants, mut seen) = (vec![None; walls.len()], HashSet::new());
    for row in oldest_first(walls) {
        let offset = match (stamps[row].offset, zone) {
            (Some(offset), _) => Some(offset),
            (None, None) => bail!(
                Ambiguous,
                "{} has no offset, though other rows have; name its zone with {TIMEZONE}",
                about(row)
            ),
            (None, Some(zone)) if stamps[row].is_elapsed => {
                let midnight = civil(walls[row] - stamps[row].time.map_or(0, i64::from));
                Some(
                    zone.to_ambiguous_zoned_datetime(midnight)
                        .earlier()
                        .map_err(malformed)?
                        .offset()
                        .seconds(),
                )
            }
            (None, Some(zone)) => match zone.to_ambiguous_timestamp(civil(walls[row])).offset() {
                AmbiguousOffset::Unambiguous { offset } => Some(offset.seconds()),
                AmbiguousOffset::Fold { before, after } => {
                    let is_first_time = !is_series || seen.insert(walls[row]);
                    Some(if is_first_time { before } else { after }.seconds())
                }
                AmbiguousOffset::Gap { .. } => None,
            },
        };
        instants[row] = offset.map(|offset| walls[row] - i64::from(offset) * SECOND);
    }
    Ok(instants)
}

/// The clock of a file in which every row has an offset.
pub fn own_offsets(instants: &[Option<i64>], walls: &[i64]) -> Local {
    let rows = instants.iter().flatten().zip(walls);
    let mut shifts: Vec<(i64, i64)> =
        rows.map(|(instant, wall)| (*instant, wall - instant)).collect();
    shifts.sort_unstable();
    shifts.dedup_by_key(|(_, shift)| *shift);
    Local::Offsets(shifts)
}

/// Whether clocks change on this day somewhere: on a Sunday in spring or autumn.
pub fn is_day_of_change(wall: i64) -> bool {
    // 1970 began on a Thursday.
    wall.div_euclid(DAY).rem_euclid(7) == 3 && matches!(civil(wall).month(), 3 | 4 | 9..=11)
}

/// Whether clocks change at about this time somewhere: early on such a day.
pub fn may_change_clocks(wall: i64) -> bool {
    (1..=3).contains(&(wall.rem_euclid(DAY) / HOUR)) && is_day_of_change(wall)
}

/// The hours since 1970 that come twice because the clocks go back. Where the hours around one come
/// twice too, the rows are repeated for another reason.
fn repeated_hours(walls: &[i64]) -> BTreeSet<i64> {
    let mut seen = HashSet::new();
    let twice = walls.iter().filter(|wall| is_day_of_change(**wall) && !seen.insert(**wall));
    let hours: BTreeSet<i64> = twice.map(|wall| wall.div_euclid(HOUR)).collect();
    let is_alone = |hour: &i64| !hours.contains(&(hour - 1)) && !hours.contains(&(hour + 1));
    hours.iter().copied().filter(|hour| may_change_clocks(hour * HOUR) && is_alone(hour)).collect()
}
