//! Rows that are days. Each is one slot, however many hours the clocks give it.

use crate::message::mention::TIMEZONE;
use crate::note::{Note, note};
use crate::time::Clock;
use crate::time::quantities::{DAY, Duration, HOUR, Instant};

/// The starts and the lengths of one table's rows, as in `RowTimes`.
pub type Table<'a> = (&'a mut [Option<Instant>], &'a mut [Duration]);

/// Whether a length is within an hour of one or more whole days.
fn is_about_days(length: Duration) -> bool {
    length > 2 * HOUR && (length + HOUR).past(DAY) <= 2 * HOUR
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
    let steps =
        || starts().zip(starts().skip(1)).map(|(a, b)| (b - a).abs()).filter(|it| it.is_positive());
    if !clock.has_dates()
        || steps().next().is_none()
        || !steps().all(is_about_days)
        || !lengths.all(|length| length.is_zero() || is_about_days(*length))
    {
        return clock;
    }
    let days = clock
        .with_changes_before_days(|change| starts().any(|start| start == change))
        .on_the_wall();
    let wall_on_its_day = |start: Instant, time: Duration| clock.wall(start).midnight() + time;
    let on_its_day = |start, time| wall_on_its_day(start, time).at_offset(Duration::ZERO);
    let fits_all = |time: &Duration| {
        starts().all(|start| {
            clock.wall(start) == wall_on_its_day(start, *time)
                || days.utc_of(on_its_day(start, *time)) == Some(start)
        })
    };
    // The first row may be on a day whose beginning the clocks skip.
    let time = starts().take(2).map(|start| clock.wall(start).time_of_day()).find(fits_all);
    let Some(time) = time else {
        let may_be_other_zone = clock.has_zone() && !is_zone_given;
        if may_be_other_zone
            && steps().all(|step| step.is_multiple_of(HOUR))
            && steps().any(|step| !step.is_multiple_of(DAY))
        {
            notes.push(note!(
                Assumed,
                "the rows are about a day apart, but do not all begin at one time of day";
                "if they are days, name their zone with {TIMEZONE}"
            ));
        }
        return clock;
    };

    for (starts, lengths) in tables {
        starts.iter_mut().flatten().for_each(|start| *start = on_its_day(*start, time));
        lengths.iter_mut().for_each(|length| *length = (*length + HOUR).floor(DAY));
    }
    days
}
