//! The greedy rule, for activities in order of their anchors.
//!
//! It keeps a largest packing that ends as early as possible, and without its last interval that is
//! also the earliest-ending packing of one fewer.

use super::sort::Item;
use crate::lane::Lane;
use alloc::vec::Vec;

pub(super) struct Line<L> {
    /// The end of the last interval and of the one before it; `from` where there is none.
    last_end: L,
    end_before: L,
    until: L,
}

impl<L: Lane> Line<L> {
    pub fn new(from: L, until: L) -> Self {
        Self { last_end: from, end_before: from, until }
    }

    /// Takes what it can of a group with one anchor, and mirrors that in `placed`, where `place`
    /// makes the entry for an item with a given end.
    #[inline(always)]
    pub fn offer<P, E>(
        &mut self,
        group: &[Item<L>],
        placed: &mut Vec<P>,
        place: impl Fn(&Item<L>, L) -> Result<P, E>,
    ) -> Result<(), E> {
        let anchor = group[0].anchor;
        // If the last interval lies over this anchor, only replacing it can help.
        let replaces = self.last_end > anchor;
        let free_from = if replaces { self.end_before } else { self.last_end };
        if free_from > anchor {
            return Ok(());
        }
        let (shortest, runner_up) = two_shortest(group);
        // Two share an anchor only if one ends and the other starts there. The later is best short.
        let pair = runner_up.and_then(|runner_up| {
            let fits = |(first, second): &(&Item<L>, &Item<L>)| {
                free_from + first.length <= anchor && anchor + second.length <= self.until
            };
            [(runner_up, shortest), (shortest, runner_up)].into_iter().find(fits)
        });
        let end = anchor.max(free_from + shortest.length);
        if pair.is_none() && (end > self.until || (replaces && end >= self.last_end)) {
            return Ok(());
        }
        placed.truncate(placed.len() - usize::from(replaces));
        if let Some((first, second)) = pair {
            (self.end_before, self.last_end) = (anchor, anchor + second.length);
            placed.extend([place(first, anchor)?, place(second, self.last_end)?]);
        } else {
            (self.end_before, self.last_end) = (free_from, end);
            placed.push(place(shortest, end)?);
        }
        Ok(())
    }
}

/// Equal lengths go by their index, so the order within a group does not matter.
#[inline(always)]
fn two_shortest<L: Lane>(group: &[Item<L>]) -> (&Item<L>, Option<&Item<L>>) {
    let key = |item: &Item<L>| (item.length, item.activity);
    let (mut shortest, mut runner_up) = (&group[0], None);
    for item in &group[1..] {
        let longer =
            if key(item) < key(shortest) { core::mem::replace(&mut shortest, item) } else { item };
        if runner_up.is_none_or(|other| key(longer) < key(other)) {
            runner_up = Some(longer);
        }
    }
    (shortest, runner_up)
}
