//! Where each window can start and end. These ranges are exact, so the sweep meets no dead end and
//! no blocked slot.

use super::activity::Activity;
use super::error::Infeasible;
use crate::confined::EdgeRanges;
use alloc::vec::Vec;

/// The ranges in the solver's direction.
pub(super) fn find(
    activities: &[Activity],
    slots: usize,
    blocked: Option<&[bool]>,
    mirrored: bool,
) -> Result<Vec<EdgeRanges>, Infeasible> {
    let mut ranges: Vec<EdgeRanges> = Vec::with_capacity(activities.len());
    for (activity, &Activity { anchor, length }) in activities.iter().enumerate() {
        let (min, max) = length.lengths();
        let (min, max) = (min.max(1), max.min(slots));
        let mut from =
            ranges.last().map_or(0, |edges| edges.first_end).max((anchor + 1).saturating_sub(max));
        let mut until =
            activities.get(activity + 1).map_or(slots, |next| next.anchor).min(anchor + max);
        if max == 0 {
            return Err(Infeasible::EmptyWindow { activity });
        }
        if let Some(blocked) = blocked {
            if blocked[anchor] {
                return Err(Infeasible::BlockedAnchor { activity, anchor });
            }
            from += blocked[from..anchor].iter().rposition(|flag| *flag).map_or(0, |last| last + 1);
            until = blocked[anchor..until]
                .iter()
                .position(|flag| *flag)
                .map_or(until, |first| anchor + first);
        }
        if until - from < min {
            return Err(Infeasible::NoRoom { activity, anchor, length: min, room: until - from });
        }
        let (last_start, first_end) = (anchor.min(until - min), (anchor + 1).max(from + min));
        ranges.push(EdgeRanges {
            min,
            max,
            first_start: from,
            last_start,
            first_end,
            last_end: until,
        });
    }
    if mirrored {
        ranges.reverse();
        let mut free_from = 0;
        for edges in &mut ranges {
            let first_start = (slots - edges.last_end).max(free_from);
            free_from = (slots - edges.last_start).max(first_start + edges.min);
            let (last_start, last_end) = (slots - edges.first_end, slots - edges.first_start);
            *edges =
                EdgeRanges { first_start, last_start, first_end: free_from, last_end, ..*edges };
        }
    }
    Ok(ranges)
}
