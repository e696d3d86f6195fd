//! Labels of rows that mean something else than they seem to, as the rows around them show.

use super::source::TimeOfDay;
use crate::tables::numerals::past_24_hours;
use sched_plan::support::cells::Stamp;
use sched_plan::support::time::{DAY, Duration, HOUR, Wall};

/// In "2024-01-31 00:00-01:00" the end of a range looks like an offset. But it moves with the start,
/// or is the start of the next row. If so, this takes the offsets out and returns them as ends.
pub fn ranges_in_offsets(stamps: &mut [Stamp]) -> Vec<Stamp> {
    let end = |stamp: &Stamp| {
        let offset = stamp.offset().filter(|offset| !offset.is_positive() && stamp.label.is_none());
        offset.map(|offset| -offset)
    };
    let until = |from: &Stamp, to: &Stamp| Some((end(to)? - from.time()?).past(DAY));
    if stamps.len() < 3
        || stamps.windows(2).all(|pair| pair[0].offset() == pair[1].offset())
        || stamps.iter().any(|stamp| end(stamp).is_none())
    {
        return Vec::new();
    }
    let moves_along =
        stamps.windows(2).all(|pair| until(&pair[0], &pair[0]) == until(&pair[1], &pair[1]));
    let meeting = stamps.windows(2).filter(|pair| {
        until(&pair[1], &pair[0]) == Some(Duration::ZERO)
            || until(&pair[0], &pair[1]) == Some(Duration::ZERO)
    });
    if !moves_along && 2 * meeting.count() <= stamps.len() {
        return Vec::new();
    }
    let take_end = |stamp: &mut Stamp| {
        let end = Stamp::new(None, end(stamp).unwrap_or_default(), None);
        stamp.drop_offset();
        end
    };
    stamps.iter_mut().map(take_end).collect()
}

/// Marks the times that count from midnight, whatever the clock shows. Periods always do. Hours do
/// on a day with a 25th, or with 23 and none skipped; otherwise they follow the clock.
pub fn mark_elapsed(stamps: &mut [Stamp], ends: &[Stamp], time: TimeOfDay) {
    let is_hour_range = |(start, end): (&Stamp, &Stamp)| {
        start.time().zip(end.time()).is_some_and(|(start, end)| (end - start).past(DAY) == HOUR)
    };
    match time {
        TimeOfDay::Counted(period, _) if period.unit < HOUR => {
            return stamps.iter_mut().for_each(|stamp| stamp.is_elapsed = true);
        }
        TimeOfDay::Counted(..) => {}
        _ if !ends.is_empty() && stamps.iter().zip(ends).all(is_hour_range) => {}
        _ => return,
    }
    for day in stamps.chunk_by_mut(|a, b| a.day == b.day) {
        let hours = day
            .iter()
            .filter_map(Stamp::time)
            .fold(0_u32, |hours, time| hours | 1 << (time / HOUR));
        let is_elapsed = hours >> 24 == 1 || hours == (1 << 23) - 1 && day.len() % 23 == 0;
        day.iter_mut().for_each(|stamp| stamp.is_elapsed = is_elapsed);
    }
}

/// A day whose rows run 01:00 ... 23:00, 00:00 under one date ends at 24:00.
pub fn mark_closing_midnights(stamps: &mut [Stamp]) {
    for day in stamps.chunk_by_mut(|a, b| a.day.is_some() && a.day == b.day) {
        // The closing row is the last, or in a file that is newest first, the first.
        let Some(last) = day.len().checked_sub(1).filter(|last| *last > 1) else { continue };
        for rows in [[last, last - 1, last - 2], [0, 1, 2]] {
            let [closing, before, earlier] = rows.map(|row| day[row].time());
            if closing == Some(Duration::ZERO)
                && before >= Some(18 * HOUR)
                && earlier < before
                && day[last - rows[0]].time() != Some(Duration::ZERO)
            {
                day[rows[0]].set_time(DAY);
            }
        }
    }
}

/// Adds the whole days in times such as 25:00, which `stamps` have as 01:00. They count from the row's
/// date, unless the column runs on from one date to the next without beginning again at 00:00.
pub fn carry_whole_days<'a>(walls: &mut [Wall], stamps: &[Stamp], cell: impl Fn(usize) -> &'a str) {
    let is_late = |row: usize| past_24_hours(cell(row)).is_some_and(|time| time > DAY);
    if !(0..stamps.len()).any(is_late) {
        return;
    }
    let on_clock = |row: usize| stamps[row].time_or_midnight();
    let in_full = |row: usize| past_24_hours(cell(row)).unwrap_or(on_clock(row));
    let mut rows = 0..0;
    for date in stamps.chunk_by(|a, b| a.day == b.day) {
        rows = rows.end..rows.end + date.len();
        let days_before = rows.clone().map(in_full).min().unwrap_or_default() / DAY;
        for row in rows.clone() {
            let midnight =
                if date[0].day.is_some() { walls[row] - on_clock(row) } else { Wall::EPOCH };
            walls[row] = midnight + in_full(row) - days_before * DAY;
        }
    }
}
