//! Where each window can start and end. These ranges are exact, so the sweep meets no dead end and
//! no blocked slot.

use super::{Activity, Infeasible};
use alloc::vec::Vec;

/// Every start from `first_start` to `last_start` has an end that fits, and the reverse.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub min: usize,
    pub max: usize,
    pub first_start: usize,
    pub last_start: usize,
    pub first_end: usize,
    pub last_end: usize,
}

/// The spans in the solver's direction.
pub(super) fn find(
    activities: &[Activity],
    slots: usize,
    blocked: Option<&[bool]>,
    mirrored: bool,
) -> Result<Vec<Span>, Infeasible> {
    let mut spans: Vec<Span> = Vec::with_capacity(activities.len());
    for (activity, &Activity { anchor, length }) in activities.iter().enumerate() {
        let (min, max) = length.lengths();
        let (min, max) = (min.max(1), max.min(slots));
        let mut from =
            spans.last().map_or(0, |span| span.first_end).max((anchor + 1).saturating_sub(max));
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
        spans.push(Span { min, max, first_start: from, last_start, first_end, last_end: until });
    }
    if mirrored {
        spans.reverse();
        let mut free_from = 0;
        for span in &mut spans {
            let first_start = (slots - span.last_end).max(free_from);
            free_from = (slots - span.last_start).max(first_start + span.min);
            let (last_start, last_end) = (slots - span.first_end, slots - span.first_start);
            *span = Span { first_start, last_start, first_end: free_from, last_end, ..*span };
        }
    }
    Ok(spans)
}
