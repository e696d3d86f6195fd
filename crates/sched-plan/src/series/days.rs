//! Rows that are days. Each is one slot, however many hours the clocks give it.

use crate::message::mention::TIMEZONE;
use crate::note::{Note, note};
use crate::time::Clock;
use crate::time::units::{DAY, HOUR};

/// The starts and the lengths of one table's rows, as in `RowTimes`.
pub type Table<'a> = (&'a mut [Option<i64>], &'a mut [i64]);

/// Whether a length is within an hour of one or more whole days.
fn is_about_days(length: i64) -> bool {
    length > 2 * HOUR && (length + HOUR) % DAY <= 2 * HOUR
}

/// If all rows begin at one time of day on `clock`, counts them on its wall, where days are equally
/// long. Returns the clock that they are on afterwards.
pub fn count_in_days(
    tables: &mut [Table<'_>],
    clock: Clock,
    is_zone_given: bool,
    notes: &mut Vec<Note>,
) -> Clock {
    let starts = || tables.iter().flat_map(|(starts, _)| starts.iter().flatten().copied());
    let mut lengths = tables.iter().flat_map(|(_, lengths)| lengths.iter());
    let steps = || starts().zip(starts().skip(1)).map(|(a, b)| (b - a).abs()).filter(|it| *it > 0);
    if !clock.has_dates()
        || steps().next().is_none()
        || !steps().all(is_about_days)
        || !lengths.all(|length| *length == 0 || is_about_days(*length))
    {
        return clock;
    }
    let days = clock
        .with_changes_before_days(|change| starts().any(|start| start == change))
        .on_the_wall();
    let wall = |start: i64| start + clock.shift(start);
    let on_its_day = |start: i64, time: i64| wall(start).div_euclid(DAY) * DAY + time;
    let fits_all = |time: &i64| {
        starts().all(|start| {
            let begins = on_its_day(start, *time);
            wall(start) == begins || days.utc_of(begins) == Some(start)
        })
    };
    // The first row may be on a day whose beginning the clocks skip.
    let time = starts().take(2).map(|start| wall(start).rem_euclid(DAY)).find(fits_all);
    let Some(time) = time else {
        let may_be_other_zone = clock.has_zone() && !is_zone_given;
        if may_be_other_zone
            && steps().all(|step| step % HOUR == 0)
            && steps().any(|step| step % DAY != 0)
        {
            notes.push(note!(
                Assumed,
                "the rows are about a day apart, but do not all begin at one time of day; if they \
                 are days, name their zone with {TIMEZONE}"
            ));
        }
        return clock;
    };

    for (starts, lengths) in tables {
        starts.iter_mut().flatten().for_each(|start| *start = on_its_day(*start, time));
        lengths.iter_mut().for_each(|length| *length = (*length + HOUR) / DAY * DAY);
    }
    days
}
