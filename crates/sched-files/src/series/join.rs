//! Puts the timelines of several tables on one clock.

use crate::series::timeline::Timeline;
use sched_plan::support::mention::TIMEZONE;
use sched_plan::support::messages::{Result, ensure};
use sched_plan::support::time::{Duration, HOUR, Instant, Local, Wall};
use sched_plan::time::Clock;
use std::collections::BTreeSet;

/// The clock of all `timelines`, whose starts may move to fit it. `name` says whose each is.
pub fn common_clock(timelines: &mut [Timeline], name: impl Fn(usize) -> String) -> Result<Clock> {
    let first = timelines[0].clock.clone();
    for (index, other) in timelines.iter().enumerate() {
        let [with, without] = if first.has_zone() { [0, index] } else { [index, 0] };
        ensure!(
            other.clock.has_zone() == first.has_zone(),
            Ambiguous,
            "the times of {} have a zone, but those of {} have none", name(with), name(without);
            "name theirs with {TIMEZONE}"
        );
        ensure!(
            other.clock.has_dates() == first.has_dates(),
            Invalid,
            "only one of {} and {} has dates, so they cannot be joined",
            name(0),
            name(index)
        );
    }
    let locals = || timelines.iter().map(|timeline| timeline.clock.local());
    if let Some(zone) = locals().find(|local| matches!(local, Local::Zone(_))) {
        return Ok(first.on(zone.clone()));
    }
    if first.has_zone() {
        let own = locals()
            .flat_map(|local| if let Local::Offsets(shifts) = local { &shifts[..] } else { &[] });
        let mut shifts: Vec<(Instant, Duration)> = own.copied().collect();
        shifts.sort_unstable();
        shifts.dedup_by_key(|(_, shift)| *shift);
        return Ok(first.on(Local::Offsets(shifts)));
    }
    // Without a zone, an hour that one table repeats puts the later rows of all an hour further on.
    let repeated: BTreeSet<Wall> = locals().flat_map(Local::repeated_hours).collect();
    for Timeline { starts, clock, .. } in timelines {
        let own = clock.local().repeated_hours();
        let foreign: Vec<Wall> =
            repeated.iter().copied().filter(|hour| !own.contains(hour)).collect();
        for start in starts.iter_mut().flatten().filter(|_| !foreign.is_empty()) {
            let hour = clock.wall(*start).floor(HOUR);
            *start += foreign.partition_point(|earlier| *earlier < hour) as i64 * HOUR;
        }
    }
    Ok(first.on(Local::repeating(repeated)))
}

/// Whether each timeline begins by the end of the one before it in time, and goes further.
pub fn follow_on(timelines: &[&Timeline]) -> bool {
    let span = |timeline: &&Timeline| {
        let mut starts: Vec<Instant> = timeline.starts.iter().flatten().copied().collect();
        starts.sort_unstable();
        let longest_step = starts
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .chain(timeline.lengths.iter().copied())
            .max();
        Some((*starts.first()?, *starts.last()?, longest_step.unwrap_or_default()))
    };
    let Some(mut spans) = timelines.iter().map(span).collect::<Option<Vec<_>>>() else {
        return false;
    };
    spans.sort_unstable();
    spans.windows(2).all(|pair| {
        let [(first, last, step), (next_first, next_last, _)] = [pair[0], pair[1]];
        // An hour more allows for one that the clocks skip.
        first < next_first && last < next_last && next_first <= last + step + HOUR
    })
}
