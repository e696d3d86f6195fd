//! The gaps that must be longer than the greatest.
//!
//! Idea: sweep forwards, and keep the latest start and the latest end that a schedule can have at or before
//! each edge. Where a run could start, but every end is too long ago and no run is under way, a gap must be
//! too long. It runs from the latest end to that start. So each such gap begins as late as it can and
//! ends as soon as it can, and it excuses no other.
//!
//! Invariant: each start and end that is kept belongs to a schedule that keeps the lengths and the gaps,
//! apart from the long gaps found so far.
//!
//! Example: with gaps of at most 2, on `..####..` the gap 2..6 is found. The device must then be on just
//! before it and just after.

use crate::rules::device::Lengths;
use std::ops::Range;

/// In order. `usable` has a flag for each slot. A device that is not `running` has been off since slot 0,
/// and one that is has had its least length.
pub fn unavoidable_gaps(
    usable: &[bool],
    running: Option<usize>,
    lengths: &Lengths,
) -> Vec<Range<usize>> {
    let Some(max_gap) = lengths.max_gap else { return Vec::new() };
    let (shortest, longest) = (lengths.shortest_run(), lengths.longest_run());
    let mut free_ahead = vec![0; usable.len() + 1];
    for slot in (0..usable.len()).rev().filter(|slot| usable[*slot]) {
        free_ahead[slot] = free_ahead[slot + 1] + 1;
    }
    let running_until =
        running.map_or(0, |lasted| free_ahead[0].min(longest.saturating_sub(lasted)));
    let mut gaps = Vec::new();
    let mut latest_starts: Vec<Option<usize>> = Vec::with_capacity(free_ahead.len());
    let mut latest_ends: Vec<usize> = Vec::with_capacity(free_ahead.len());
    for edge in 0..=usable.len() {
        let start_long_enough = edge.checked_sub(shortest).and_then(|by| latest_starts[by]);
        let lasts = |start: usize| edge - start <= longest.min(free_ahead[start]);
        let can_end = edge <= running_until || start_long_enough.is_some_and(lasts);
        let latest_end = if can_end { edge } else { latest_ends[edge - 1] };
        latest_ends.push(latest_end);

        let latest_start = latest_starts.last().copied().flatten();
        let rested_end = match edge.checked_sub(lengths.min_gap) {
            Some(by) => Some(latest_ends[by]),
            // The rest after an earlier run is not usable, so the first gap has no least length.
            None => running.is_none().then_some(0),
        };
        let fits = free_ahead[edge] >= shortest;
        let is_in_time = rested_end.is_some_and(|end| edge - end <= max_gap);
        let is_under_way = latest_start.is_some_and(|start| start + shortest > edge);
        let is_overdue = edge - latest_end > max_gap && !is_under_way;
        if is_overdue && (fits || edge == usable.len()) {
            gaps.push(latest_end..edge);
        }
        latest_starts.push(if fits && (is_in_time || is_overdue) {
            Some(edge)
        } else {
            latest_start
        });
    }
    gaps
}
