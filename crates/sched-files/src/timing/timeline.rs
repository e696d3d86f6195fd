//! Turns wall-clock times into instants, through the 23- and 25-hour days.

use super::columns::TimeColumns;
use crate::error::{Result, bail, malformed};
use crate::message::mention::{TIMES, TIMEZONE};
use crate::note::{Note, note};
use crate::options::{Edge, Options};
use crate::table::Table;
use crate::time::clock::{Clock, Local};
use crate::time::order;
use crate::time::stamp::Stamp;
use crate::time::units::{DAY, HOUR, SECOND, civil};
use crate::time::zones::named_zone;
use jiff::civil::Weekday;
use jiff::tz::{AmbiguousOffset, TimeZone};
use std::collections::{BTreeSet, HashSet};

/// When each row of a table starts.
pub struct Timeline {
    /// `None` for a time that the clocks skip.
    pub instants: Vec<Option<i64>>,
    pub clock: Clock,
}

impl Timeline {
    /// In a series, a time that comes twice is the hour that the clocks repeat.
    pub fn read(
        table: &Table,
        columns: &TimeColumns,
        options: &Options,
        is_series: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let about = |row: usize| table.about(row, columns.main);
        let stamps = columns.stamps(table)?;
        let (mut walls, date_order) = order::wall_times(&stamps, options.date_order, &about)?;
        let named_as_ends =
            || columns.named_as_ends(table) && stamps.iter().any(|stamp| stamp.time.is_some());
        if is_series && options.times.map_or_else(named_as_ends, |edge| edge == Edge::Ends) {
            ends_to_starts(&mut walls)?;
            if options.times.is_none() {
                notes.push(note!(
                    Assumed,
                    "by their column's name, the times were read as the ends of slots; \
                 {TIMES} starts reads them as starts"
                ));
            }
        }
        let has_dates = stamps.iter().any(|stamp| stamp.day.is_some());
        // A day is one slot however many hours it has.
        let is_daily = is_series
            && has_dates
            && walls.len() > 1
            && walls.windows(2).all(|pair| pair[0] != pair[1] && (pair[1] - pair[0]) % DAY == 0);
        let clock = |local: Local| Clock::new(local, has_dates, date_order);
        if !has_dates || is_daily {
            return Ok(Self {
                instants: walls.into_iter().map(Some).collect(),
                clock: clock(Local::Wall(Vec::new())),
            });
        }
        let given = options.timezone.as_ref().map(|zone| zone.0.clone());
        let named = named_zone(&columns.names(table), &stamps);
        // A file that names a zone without summer time is converted to the given zone, not read in it.
        let fixed = named.clone().filter(|zone| zone.to_fixed_offset().is_ok());
        let zone = fixed.or(given.clone()).or(named);
        if zone.is_none() && stamps.iter().all(|stamp| stamp.offset.is_none()) {
            if let Some(row) =
                stamps.iter().position(|stamp| stamp.is_elapsed && stamp.time == Some(DAY as i32))
            {
                bail!(
                    Ambiguous,
                    "{} has 25 hours; name the file's zone with {TIMEZONE}",
                    about(row)
                );
            }
            let (instants, local) = without_zone(&walls, is_series);
            return Ok(Self { instants, clock: clock(local) });
        }
        let instants = with_zone(&walls, &stamps, zone.as_ref(), is_series, &about)?;
        let has_all_offsets = stamps.iter().all(|stamp| stamp.offset.is_some());
        let shown_in = given.clone().or(zone.filter(|_| !has_all_offsets));
        let local = shown_in.map_or_else(|| own_offsets(&instants, &walls), Local::Zone);
        Ok(Self { instants, clock: clock(local) })
    }
}

fn oldest_first(walls: &[i64]) -> impl Iterator<Item = usize> {
    let is_reversed = walls.first() > walls.last();
    (0..walls.len()).map(move |row| if is_reversed { walls.len() - 1 - row } else { row })
}

/// The instants on a wall clock that goes back only where a series repeats an hour.
fn without_zone(walls: &[i64], is_series: bool) -> (Vec<Option<i64>>, Local) {
    let repeats = if is_series { repeated_hours(walls) } else { BTreeSet::new() };
    let (mut instants, mut seen) = (vec![None; walls.len()], HashSet::new());
    for row in oldest_first(walls) {
        let hour = walls[row].div_euclid(HOUR);
        let is_second_time = repeats.contains(&hour) && !seen.insert(walls[row]);
        let hours_added = repeats.range(..hour).count() as i64 + i64::from(is_second_time);
        instants[row] = Some(walls[row] + HOUR * hours_added);
    }
    let shifts = (1..).zip(repeats).map(|(count, hour)| ((hour + count) * HOUR, -count * HOUR));
    (instants, Local::Wall(shifts.collect()))
}

/// The instants by each row's own offset, or else by `zone`. `about` describes a row's cell.
fn with_zone(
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
fn own_offsets(instants: &[Option<i64>], walls: &[i64]) -> Local {
    let rows = instants.iter().flatten().zip(walls);
    let mut shifts: Vec<(i64, i64)> =
        rows.map(|(instant, wall)| (*instant, wall - instant)).collect();
    shifts.sort_unstable();
    shifts.dedup_by_key(|(_, shift)| *shift);
    Local::Offsets(shifts)
}

/// Moves each time back by the shortest step.
fn ends_to_starts(walls: &mut [i64]) -> Result<()> {
    let steps: Vec<i64> = walls.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    let length = steps.iter().copied().filter(|step| *step > 0).min().unwrap_or(0);
    if steps.windows(3).any(|run| run[0] > length && run.iter().all(|step| *step == run[0])) {
        bail!(
            Malformed,
            "the times are the ends of slots whose length changes; cut the file where it does"
        );
    }
    walls.iter_mut().for_each(|wall| *wall -= length);
    Ok(())
}

/// The hours since 1970 that come twice at a time when clocks go back somewhere: early on a Sunday
/// in spring or autumn. Any other repeat is a fault in the file.
fn repeated_hours(walls: &[i64]) -> BTreeSet<i64> {
    let may_repeat = |wall: &&i64| {
        let hour = wall.rem_euclid(DAY) / HOUR;
        (1..=3).contains(&hour) && {
            let date = civil(**wall).date();
            date.weekday() == Weekday::Sunday && matches!(date.month(), 3 | 4 | 9..=11)
        }
    };
    let mut seen = HashSet::new();
    walls
        .iter()
        .filter(may_repeat)
        .filter(|wall| !seen.insert(**wall))
        .map(|wall| wall.div_euclid(HOUR))
        .collect()
}
