//! Rows that are days. Each is one slot, however many hours the clocks give it.

use super::timeline::Timeline;
use crate::options::Options;
use sched_plan::Note;
use sched_plan::support::mention::TIMEZONE;
use sched_plan::support::{DAY, HOUR, is_about_days, note};
use sched_plan::time::Clock;

/// If all rows begin at one time of day on `clock`, counts them on its wall, where days are equally
/// long. Returns the clock that they are on afterwards.
pub fn count_in_days(
    timelines: &mut [Timeline],
    clock: Clock,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Clock {
    let starts = || timelines.iter().flat_map(|timeline| timeline.starts.iter().flatten().copied());
    let mut lengths = timelines.iter().flat_map(|timeline| &timeline.lengths);
    let steps = || starts().zip(starts().skip(1)).map(|(a, b)| (b - a).abs()).filter(|it| *it > 0);
    if !clock.has_dates()
        || steps().next().is_none()
        || !steps().all(is_about_days)
        || !lengths.all(|length| *length == 0 || is_about_days(*length))
    {
        return clock;
    }
    let days = clock.with_changes_before_days(|_| true).on_the_wall();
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
        let may_be_other_zone = clock.has_zone() && options.timezone.is_none();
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

    for timeline in timelines {
        timeline.starts.iter_mut().flatten().for_each(|start| *start = on_its_day(*start, time));
        timeline.lengths.iter_mut().for_each(|length| *length = (*length + HOUR) / DAY * DAY);
    }
    days
}
