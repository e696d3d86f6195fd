//! The greedy rule, for activities in order of their anchors.
//!
//! **Idea.** Of two packings of one size, the one that ends earlier is at least as good for all that
//! follows. So add an activity if the last interval ends by its anchor, and otherwise let it replace
//! that interval if it can end sooner.
//!
//! **Invariant.** The chosen intervals are a largest packing that ends as early as possible, and
//! without the last they are the earliest-ending packing of one fewer.
//!
//! **Example.** Take (anchor, length) = (4, 9), (5, 4), (7, 3) on a line from 0. The first gets 0 to 9.
//! That lies over the anchor 5, and the second replaces it with 1 to 5. The third adds 5 to 8.

use super::sort::Item;
use crate::lane::Lane;
use crate::tuning::Tuning;
use alloc::vec::Vec;
use sched_core::support::{Halt, Meter};

/// Keeps a largest packing of the sorted `items`, with each anchor moved to the end of its interval.
#[inline(never)]
pub(super) fn choose<L: Lane>(
    mut items: Vec<Item<L>>,
    from: L,
    until: L,
    meter: &Meter<'_>,
) -> Result<Vec<Item<L>>, Halt> {
    let mut line = Line { chosen: 0, last_end: from, end_before: from, until };
    let (mut first, mut groups) = (0, 0_usize);
    while let Some(&Item { anchor, .. }) = items.get(first) {
        if groups.is_multiple_of(Tuning::DEFAULT.items_per_report) {
            meter.advance(0)?;
        }
        let end =
            first + 1 + items[first + 1..].iter().take_while(|item| item.anchor == anchor).count();
        let (shortest, runner_up) = two_shortest(&items[first..end]);
        // No more are chosen than have been read, so they can take the front of the same list.
        line.offer(*shortest, runner_up.copied(), &mut items[..end]);
        (first, groups) = (end, groups + 1);
    }
    items.truncate(line.chosen);
    Ok(items)
}

struct Line<L> {
    chosen: usize,
    /// The end of the last interval and of the one before it; `from` where there is none.
    last_end: L,
    end_before: L,
    until: L,
}

impl<L: Lane> Line<L> {
    /// Takes what it can of the two shortest activities on one anchor.
    #[inline(always)]
    fn offer(&mut self, shortest: Item<L>, runner_up: Option<Item<L>>, chosen: &mut [Item<L>]) {
        let anchor = shortest.anchor;
        // If the last interval lies over this anchor, only replacing it can help.
        let replaces = self.last_end > anchor;
        let free_from = if replaces { self.end_before } else { self.last_end };
        if free_from > anchor {
            return;
        }
        // Two share an anchor only if one ends and the other starts there. The later is best short.
        let pair = runner_up.and_then(|runner_up| {
            let fits = |(first, second): &(Item<L>, Item<L>)| {
                free_from + first.length <= anchor && anchor + second.length <= self.until
            };
            [(runner_up, shortest), (shortest, runner_up)].into_iter().find(fits)
        });
        let end = anchor.max(free_from + shortest.length);
        if pair.is_none() && (end > self.until || (replaces && end >= self.last_end)) {
            return;
        }
        self.chosen -= usize::from(replaces);
        self.last_end = free_from;
        if let Some((first, second)) = pair {
            self.push(first, anchor, chosen);
            self.push(second, anchor + second.length, chosen);
        } else {
            self.push(shortest, end, chosen);
        }
    }

    #[inline(always)]
    fn push(&mut self, item: Item<L>, end: L, chosen: &mut [Item<L>]) {
        debug_assert!((self.last_end..=item.anchor).contains(&(end - item.length)));
        debug_assert!((item.anchor..=self.until).contains(&end));
        chosen[self.chosen] = Item { anchor: end, ..item };
        (self.chosen, self.end_before, self.last_end) = (self.chosen + 1, self.last_end, end);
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
