//! When a clock shows a range of times, also on the nights when it is changed.
//!
//! Between two changes the clock is a fixed distance ahead of the instants. So the instants that show
//! a range are at most one run in each such stretch, whether the clock skips or repeats part of it.

use super::clock::{Clock, Local};
use super::units::DAY;
use jiff::Timestamp;

/// More than any clock has ever been moved at once.
const LARGEST_CHANGE: i64 = 2 * DAY;

impl Clock {
    /// The instants after `first` and before `last` at which the clock is changed, in order.
    fn changes(&self, first: i64, last: i64) -> Vec<i64> {
        match self.local() {
            Local::Zone(zone) => {
                let Ok(start) = Timestamp::from_millisecond(first) else { return Vec::new() };
                let instants = zone.following(start).map(|at| at.timestamp().as_millisecond());
                instants.take_while(|instant| *instant < last).collect()
            }
            Local::Offsets(shifts) | Local::Wall(shifts) => {
                let later = &shifts[shifts.partition_point(|(from, _)| *from <= first)..];
                later.iter().map(|(from, _)| *from).take_while(|from| *from < last).collect()
            }
        }
    }

    /// The runs of instants at which the clock shows `from` or later, but less than `until`.
    pub(crate) fn runs_showing(&self, [from, until]: [i64; 2]) -> Vec<[i64; 2]> {
        let first = from - self.shift(from) - LARGEST_CHANGE;
        let last = until - self.shift(until) + LARGEST_CHANGE;
        let mut runs: Vec<[i64; 2]> = Vec::new();
        let mut stretch_start = first;
        for stretch_end in self.changes(first, last).into_iter().chain([last]) {
            let shift = self.shift(stretch_start);
            let start = stretch_start.max(from - shift);
            let end = stretch_end.min(until - shift);
            match runs.last_mut() {
                _ if start >= end => {}
                Some([_, last_end]) if *last_end == start => *last_end = end,
                _ => runs.push([start, end]),
            }
            stretch_start = stretch_end;
        }
        runs
    }

    /// The first instant at which the clock shows `wall` or later.
    pub(crate) fn first_reaches(&self, wall: i64) -> i64 {
        self.runs_showing([wall, wall + LARGEST_CHANGE]).first().map_or(wall, |[start, _]| *start)
    }

    /// The instants at which the clock shows `wall`, or else the one at which it skips that.
    pub(crate) fn instants_showing(&self, wall: i64) -> Vec<i64> {
        let runs = self.runs_showing([wall, wall + 1]);
        if runs.is_empty() {
            return vec![self.first_reaches(wall)];
        }
        runs.into_iter().map(|[start, _]| start).collect()
    }
}
