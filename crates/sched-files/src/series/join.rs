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

/// The different starts of a timeline, in order.
fn starts_in_order(timeline: &Timeline) -> Vec<Instant> {
    let mut starts: Vec<Instant> = timeline.starts.iter().flatten().copied().collect();
    starts.sort_unstable();
    starts.dedup();
    starts
}

fn steps(starts: &[Instant]) -> impl Iterator<Item = Duration> + Clone {
    starts.windows(2).map(|pair| pair[1] - pair[0])
}

/// The first and the last start of a timeline, and the range of its steps and lengths.
#[derive(Clone, Copy)]
struct Span {
    first: Instant,
    last: Instant,
    shortest: Duration,
    longest: Duration,
}

impl Span {
    fn of(timeline: &Timeline) -> Option<Self> {
        let starts = starts_in_order(timeline);
        let stated = timeline.lengths.iter().copied().filter(|length| length.is_positive());
        let lengths = steps(&starts).chain(stated);
        Some(Self {
            first: *starts.first()?,
            last: *starts.last()?,
            shortest: lengths.clone().min().unwrap_or_default(),
            longest: lengths.max().unwrap_or_default(),
        })
    }

    fn leads_to(self, next: Self) -> bool {
        let goes_further = self.first < next.first && self.last < next.last;
        // An hour more allows for one that the clocks skip.
        let leaves_gap = next.first > self.last + self.longest + HOUR;
        let overlaps = next.first < self.last + self.shortest;
        // Days and months vary in length, but by far less than this.
        let finer = self.shortest.min(next.shortest);
        let steps_differ = finer.is_positive() && 2 * finer <= self.shortest.max(next.shortest);
        goes_further && !leaves_gap && !(overlaps && steps_differ)
    }
}

/// Whether each timeline begins by the end of the one before it in time, and goes further. Only those
/// with like steps may overlap.
pub fn follow_on(timelines: &[&Timeline]) -> bool {
    let spans: Option<Vec<Span>> = timelines.iter().map(|timeline| Span::of(timeline)).collect();
    let Some(mut spans) = spans else { return false };
    spans.sort_unstable_by_key(|span| span.first);
    spans.windows(2).all(|pair| pair[0].leads_to(pair[1]))
}

/// Whether most steps between the times are of one length, and there are several.
pub fn is_even(timeline: &Timeline) -> bool {
    let mut steps: Vec<Duration> = steps(&starts_in_order(timeline)).collect();
    steps.sort_unstable();
    let usual = steps.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0);
    usual > 1 && 2 * usual > steps.len()
}
